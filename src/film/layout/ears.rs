//! A triangulation in at most quadratic time, for a sheet with many holes or many corners: bridges and ear clipping in its
//! projection (after Eberly, 2002).

use crate::film::layout::halves::{HalfEdgeId, Halves};
use crate::film::layout::polygon::{BridgeId, CornerId, Polygon, add_bridge, add_loop};
use crate::film::layout::templates::WireNumbering;
use crate::film::wire::pieces::LoopId;
use crate::film::wire::segments::Segments;
use crate::numeric::geometry::{distance, perpendicular, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, record};
use crate::numeric::vector::{Vector, cross};

/// A point whose sine from a line is less than this is on it. It is far above the rounding of `f32`,
/// so that the holes of a grid count as in line.
const IN_LINE: f64 = 1e-4;

record! {
    /// A corner among those that are left, with the side that leaves it.
    pub struct Remaining {
        pub before: CornerId,
        pub after: CornerId,
        /// That side of the ear that was clipped there.
        pub beyond: Option<HalfEdgeId>,
        pub bridge: Option<BridgeId>,
    }
}

/// The view along a unit vector.
#[derive(Clone, Copy)]
pub struct Projection<T> {
    axis: [T; 3],
    is_flat: bool,
    in_line: T,
}

impl<T: Real> Projection<T> {
    pub fn along(axis: [T; 3], is_flat: bool) -> Self {
        Self { axis, is_flat, in_line: T::of(IN_LINE) }
    }

    /// The sine of the angle at `from`, anticlockwise from `to` round to `point`.
    #[inline(never)]
    fn sine(self, from: [T; 3], to: [T; 3], point: [T; 3]) -> T {
        cross(unit(to.minus(from)), unit(point.minus(from))).dot(self.axis)
    }

    fn is_left(self, from: [T; 3], to: [T; 3], point: [T; 3]) -> bool {
        self.sine(from, to, point) > self.in_line
    }

    /// Whether two chords without a common end meet, or nearly.
    fn meet(self, first: [[T; 3]; 2], second: [[T; 3]; 2]) -> bool {
        let is_clear = |[a, b]: [[T; 3]; 2], [c, d]: [[T; 3]; 2]| {
            let is_beyond = |point: [T; 3]| point.minus(b).dot(b.minus(a)) > T::ZERO;
            (self.is_left(a, b, c) && self.is_left(a, b, d))
                || (self.is_left(b, a, c) && self.is_left(b, a, d))
                || (is_beyond(c)
                    && is_beyond(d)
                    && self.sine(a, b, c).abs() + self.sine(a, b, d).abs() < T::of(0.1))
        };
        let ([a, b], [c, d]) = (first, second);
        !(first.contains(&c)
            || first.contains(&d)
            || is_clear(first, second)
            || is_clear(second, first)
            || is_clear([b, a], [c, d]))
    }

    /// Whether `point` is seen from the middle corner, on the left of the path through the three.
    fn sees(self, [before, own, after]: [[T; 3]; 3], point: [T; 3]) -> bool {
        let sides = [self.is_left(before, own, point), self.is_left(own, after, point)];
        if self.sine(before, own, after) > T::ZERO {
            sides == [true; 2]
        } else {
            sides != [false; 2]
        }
    }

    /// Joins the holes to the outer loop, the furthest in one direction first, so that each has a
    /// corner in sight. Says whether all had. `is_joined` has a false for each loop.
    pub fn write_polygon(
        self,
        segments: &Segments<'_, T>,
        is_joined: &mut Table<'_, T, bool, LoopId>,
        polygon: &mut Polygon<'_, T>,
    ) -> bool {
        // Off the axes, along which holes tend to line up.
        let across = perpendicular(self.axis);
        let way = across.plus_scaled(T::of(0.37), cross(self.axis, across));
        for joined in 0..is_joined.len() {
            let furthest = segments
                .with_most(|own| (!is_joined.get(own.loop_id)).then(|| own.ends[0].dot(way)));
            let Some(entry) = furthest else { return false };
            let Some(bridge) = joined.checked_sub(1).map(BridgeId::new) else {
                add_loop(segments, entry, is_joined, polygon);
                continue;
            };
            let [start, after] = segments.get(entry).ends;
            let hole = [segments.get(segments.before(entry)).ends[0], start, after];
            let point =
                |index: usize| polygon.get(CornerId::new(index % polygon.len().max(1))).point;
            let (mut least, mut foot) = (T::infinity(), None);
            for (id, corner) in polygon.entries() {
                let (length, bridge) = (distance(start, corner.point), [start, corner.point]);
                if length < least
                    && self.sees([polygon.len() - 1, 0, 1].map(|k| point(id.index() + k)), start)
                    && self.sees(hole, corner.point)
                    && !segments.iter().any(|segment| self.meet(bridge, segment.ends))
                    && !polygon.entries().any(|(id, side)| {
                        side.bridge.is_some()
                            && self.meet(bridge, [side.point, point(id.index() + 1)])
                    })
                {
                    (least, foot) = (length, Some(id));
                }
            }
            let Some(foot) = foot else { return false };
            add_bridge(segments, bridge, (foot, entry), is_joined, polygon);
        }
        true
    }

    /// Adds the polygon's triangles to `halves`, and says whether it was simple. `left` has room for
    /// each corner.
    pub fn clip_ears(
        mut self,
        polygon: &Polygon<'_, T>,
        segments: &Segments<'_, T>,
        left: &mut Table<'_, T, Remaining, CornerId>,
        halves: &mut Halves<'_, T>,
    ) -> bool {
        let (count, numbering) = (polygon.len(), WireNumbering { segments: segments.len() });
        for (k, corner) in polygon.iter().enumerate() {
            let [before, after] = [count - 1, 1].map(|step| CornerId::new((k + step) % count));
            left.push(Remaining { before, after, beyond: None, bridge: corner.bridge });
        }
        let (mut own, mut remaining, mut misses) = (CornerId::default(), count, 0);
        while remaining > 2 {
            let Remaining { before, after, .. } = left.get(own);
            if !self.is_ear(polygon, segments, [before, own, after]) {
                (own, misses) = (after, misses + 1);
                // Only slivers may be left.
                if misses > remaining {
                    (self.in_line, misses) = (self.in_line * T::of(0.01), 0);
                }
                if self.in_line < T::epsilon() {
                    return false;
                }
                continue;
            }
            let triangle = [before, own, after];
            let first =
                halves.add_triangle(triangle.map(|id| numbering.start(polygon.get(id).segment)));
            for (k, corner) in
                triangle.into_iter().enumerate().take(if remaining > 3 { 2 } else { 3 })
            {
                halves.join(first.after(k), left.get(corner).beyond);
                halves.update(first.after(k), |half| half.bridge = left.get(corner).bridge);
            }
            left.update(before, |corner| {
                *corner = Remaining { after, beyond: Some(first.after(2)), bridge: None, ..*corner }
            });
            left.update(after, |corner| corner.before = before);
            // Passing over the next corner keeps the triangles from making a fan.
            (own, remaining, misses) = (left.get(after).after, remaining - 1, 0);
        }
        halves.join_bridges();
        true
    }

    fn is_ear(
        self,
        polygon: &Polygon<'_, T>,
        segments: &Segments<'_, T>,
        triangle: [CornerId; 3],
    ) -> bool {
        let [a, b, c] = triangle.map(|corner| polygon.get(corner).point);
        // Off a plane, a corner may be far above the ear that hides it.
        let radius = if self.is_flat {
            T::of(1.01) * distance(a, b).at_least(distance(b, c))
        } else {
            T::infinity()
        };
        let is_outside = |point: [T; 3]| {
            // A side that is clear by a wide margin needs no sine.
            let is_far = |[from, to]: [[T; 3]; 2]| {
                let (side, way) = (to.minus(from), point.minus(from));
                let area = cross(side, way).dot(self.axis);
                area > T::ZERO
                    && area * area
                        > T::of(4.0) * self.in_line * self.in_line * side.dot(side) * way.dot(way)
            };
            [[a, c], [b, a], [c, b]].into_iter().any(is_far)
                || [a, b, c].contains(&point)
                || [[a, c], [b, a], [c, b]].iter().any(|&[from, to]| self.is_left(from, to, point))
        };
        self.is_left(a, b, c)
            && segments.near(b, radius, 0).all(|id| is_outside(segments.get(id).ends[0]))
    }
}
