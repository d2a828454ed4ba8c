//! The edge of a plane region, as segments between numbered vertices. Each is straight, or a
//! Bézier curve that turns little and is clear of all the others.

use crate::curve::casteljau::point_and_slope;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::flat::cross;
use crate::host::geometry::nearby::{Boxes, closest_pairs};
use crate::host::geometry::space::{Point, box_around};
use crate::host::plate::bezier::{Interpolation, MOST_DEGREE, Uv, straight, swept_area};
use crate::numeric::geometry::{between, off_chord};
use crate::numeric::vector::Vector;
use std::collections::BTreeSet;

/// Curves that come within this fraction of the size touch, as in the kernel.
pub const TOUCHING: f64 = 1e-9;
/// A control point is at most this fraction of the chord away from it. A quarter circle's is 0.23.
const MOST_BULGE: f64 = 0.25;
/// Each round halves, so more would pass the resolution of a parameter.
const ROUNDS: usize = 48;
/// A bound on the memory.
const MOST_SEGMENTS: usize = 2_000_000;

/// A span of one of the wire's curves: the curve's place in the wire, and the span's in the curve.
pub type Span = [usize; 2];

#[derive(Clone)]
pub struct Segment {
    pub span: Span,
    pub ends: [usize; 2],
    /// A straight one has none.
    pub bend: Option<Bend>,
    /// Whether a vertex has been put inside the region, to be the apex of its triangle.
    pub has_apex: bool,
}

#[derive(Clone)]
pub struct Bend {
    range: [f64; 2],
    /// It ends exactly at the segment's vertices.
    pub polygon: Vec<Uv>,
    /// The largest distance of a control point from the chord.
    pub bulge: f64,
    /// How far it is from the wire's own curve.
    pub deviation: f64,
}

pub enum Fault {
    /// The wire is not closed, or its segments are too many.
    Unfit,
    /// Each place where two spans touch or cross.
    Contacts(Vec<([Span; 2], Uv)>),
}

pub struct Edge<'a> {
    paths: &'a [Path],
    pub degree: usize,
    interpolation: Interpolation,
    pub vertices: Vec<Uv>,
    pub segments: Vec<Segment>,
    /// The furthest that an end has moved to close a gap.
    pub shift: f64,
}

pub fn lifted([u, v]: Uv) -> Point {
    [u, v, 0.0]
}

fn point_at(path: &Path, t: f64) -> Uv {
    let [u, v, _] = path.carrier.point_at(t);
    [u, v]
}

/// Where two chords are nearest, and their distance there.
pub fn nearest(first: [Uv; 2], second: [Uv; 2]) -> (Uv, f64) {
    let heights = |[a, b]: [Uv; 2], ends: [Uv; 2]| ends.map(|end| cross(b.minus(a), end.minus(a)));
    let [[p, q], [r, s]] = [heights(first, second), heights(second, first)];
    let ends = first.map(|end| (end, second)).into_iter().chain(second.map(|end| (end, first)));
    let gaps = ends.map(|(end, chord)| (end, off_chord(lifted(end), chord.map(lifted))));
    let least = gaps.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    // On one line the heights are only rounding, and the boxes tell.
    let overlap = (0..2).all(|c| {
        first[0][c].min(first[1][c]) <= second[0][c].max(second[1][c])
            && second[0][c].min(second[1][c]) <= first[0][c].max(first[1][c])
    });
    if overlap && p * q < 0.0 && r * s < 0.0 {
        (between(second[0], second[1], p / (p - q)), 0.0)
    } else {
        least
    }
}

impl<'a> Edge<'a> {
    /// Ends within `gap` are joined. The spans that are `straightened` are taken as their chords.
    pub fn new(paths: &'a [Path], gap: f64, straightened: &BTreeSet<Span>) -> Result<Self, Fault> {
        let highest =
            paths.iter().map(|path| path.polynomial_degree().unwrap_or(MOST_DEGREE)).max();
        let degree = match highest {
            None | Some(..=1) => 1,
            Some(2..=3) => 3,
            Some(_) => MOST_DEGREE,
        };
        let mut edge = Self {
            paths,
            degree,
            interpolation: Interpolation::new(degree),
            vertices: Vec::new(),
            segments: Vec::new(),
            shift: 0.0,
        };
        let extent = |path: &Path| path.bounds()[1].minus(path.bounds()[0]).length();
        let curves: Vec<usize> =
            (0..paths.len()).filter(|&k| extent(&paths[k]) > TOUCHING).collect();
        let ends: Vec<Point> = curves
            .iter()
            .flat_map(|&k| paths[k].range.map(|t| lifted(point_at(&paths[k], t))))
            .collect();
        let mut joints = vec![None; ends.len()];
        for [a, b] in closest_pairs(&ends, gap) {
            let [u, v, _] =
                if ends[a] == ends[b] { ends[a] } else { between(ends[a], ends[b], 0.5) };
            edge.shift = edge.shift.max(0.5 * ends[a].minus(ends[b]).length());
            joints[a] = Some(edge.add_vertex([u, v]));
            joints[b] = joints[a];
        }
        for (&curve, joints) in curves.iter().zip(joints.as_chunks().0) {
            let [Some(first), Some(last)] = *joints else { return Err(Fault::Unfit) };
            edge.add_curve(curve, [first, last], straightened);
        }
        Ok(edge)
    }

    pub fn add_vertex(&mut self, point: Uv) -> usize {
        self.vertices.push(point);
        self.vertices.len() - 1
    }

    fn add_curve(
        &mut self,
        curve: usize,
        [mut start, last]: [usize; 2],
        straightened: &BTreeSet<Span>,
    ) {
        let path = &self.paths[curve];
        let has_length = |&[from, to]: &[f64; 2]| {
            [0.5 * (from + to), to]
                .iter()
                .any(|&t| point_at(path, t).minus(point_at(path, from)).length() > TOUCHING)
        };
        let spans: Vec<[f64; 2]> = path.spans().into_iter().filter(has_length).collect();
        let is_polyline = path.polynomial_degree() == Some(1);
        for (k, &range) in spans.iter().enumerate() {
            let end =
                if k + 1 == spans.len() { last } else { self.add_vertex(point_at(path, range[1])) };
            let is_straight = is_polyline || straightened.contains(&[curve, k]);
            self.segments.push(self.segment(
                [curve, k],
                [start, end],
                (!is_straight).then_some(range),
            ));
            start = end;
        }
    }

    fn fitted(&self, curve: usize, [from, to]: [f64; 2]) -> Vec<Uv> {
        self.interpolation.through(|t| point_at(&self.paths[curve], (1.0 - t) * from + t * to))
    }

    fn segment(&self, span: Span, ends: [usize; 2], range: Option<[f64; 2]>) -> Segment {
        let chord = ends.map(|end| self.vertices[end]);
        let bend = range.map(|range @ [from, to]| {
            let mut polygon = self.fitted(span[0], range);
            let miss = |t: f64| {
                let on_wire = point_at(&self.paths[span[0]], (1.0 - t) * from + t * to);
                point_and_slope(&polygon, t)[0].minus(on_wire).length()
            };
            // The error of the fit peaks between its nodes, and most in the middle.
            let deviation = [0.06, 0.24, 0.5, 0.76, 0.94].map(miss).largest();
            let shifts = [chord[0].minus(polygon[0]), chord[1].minus(polygon[self.degree])];
            polygon
                .iter_mut()
                .zip(straight(shifts, self.degree))
                .for_each(|(point, shift)| *point = point.plus(shift));
            [polygon[0], polygon[self.degree]] = chord;
            let bulge = polygon
                .iter()
                .map(|&point| off_chord(lifted(point), chord.map(lifted)))
                .fold(0.0, f64::max);
            Bend { range, polygon, bulge, deviation }
        });
        // A spline may be straight too, and at rest at an end, where a patch would have no normal.
        let bend = bend.filter(|bend| {
            bend.bulge.max(bend.deviation) > 1e-3 * TOUCHING
                || bend.bulge > 1e-6 * chord[1].minus(chord[0]).length()
        });
        Segment { span, ends, bend, has_apex: false }
    }

    pub fn chord(&self, segment: &Segment) -> [Uv; 2] {
        segment.ends.map(|end| self.vertices[end])
    }

    pub fn length(&self, segment: &Segment) -> f64 {
        let [start, end] = self.chord(segment);
        end.minus(start).length()
    }

    /// Halves these segments, which are bent.
    pub fn split(&mut self, chosen: impl IntoIterator<Item = usize>) -> Result<(), Fault> {
        for k in chosen {
            let Segment {
                span,
                ends: [start, end],
                bend: Some(Bend { range: [from, to], .. }),
                ..
            } = self.segments[k]
            else {
                continue;
            };
            let t = 0.5 * (from + to);
            let middle = self.add_vertex(point_at(&self.paths[span[0]], t));
            self.segments[k] = self.segment(span, [start, middle], Some([from, t]));
            self.segments.push(self.segment(span, [middle, end], Some([t, to])));
        }
        if self.segments.len() > MOST_SEGMENTS { Err(Fault::Unfit) } else { Ok(()) }
    }

    /// Halves segments until each turns little, and is within `allowed` of the wire.
    pub fn follow(&mut self, allowed: f64) -> Result<(), Fault> {
        for _ in 0..ROUNDS {
            let is_rough = |segment: &Segment| {
                segment.bend.as_ref().is_some_and(|bend| {
                    bend.deviation > allowed
                        || bend.bulge > TOUCHING.max(MOST_BULGE * self.length(segment))
                })
            };
            let rough: Vec<usize> =
                (0..self.segments.len()).filter(|&k| is_rough(&self.segments[k])).collect();
            if rough.is_empty() {
                return Ok(());
            }
            self.split(rough)?;
        }
        Err(Fault::Unfit)
    }

    pub fn bulge(&self, k: usize) -> f64 {
        self.segments[k].bend.as_ref().map_or(0.0, |bend| bend.bulge)
    }

    /// A box that holds a segment.
    pub fn bounds(&self, k: usize) -> [Point; 2] {
        let [low, high] = box_around(&self.chord(&self.segments[k]).map(lifted));
        [low.map(|x| x - self.bulge(k)), high.map(|x| x + self.bulge(k))]
    }

    pub fn boxes(&self) -> Boxes {
        Boxes::new((0..self.segments.len()).map(|k| self.bounds(k)))
    }

    /// Where two segments may touch, other than at a vertex that they share.
    fn closeness(&self, [a, b]: [usize; 2]) -> Option<Uv> {
        let [first, second] = [a, b].map(|k| &self.segments[k]);
        let apart = |own: &Segment, other: &Segment| {
            own.ends.into_iter().find(|end| !other.ends.contains(end)).map(|end| self.vertices[end])
        };
        if !first.ends.iter().any(|end| second.ends.contains(end)) {
            let (place, gap) = nearest(self.chord(first), self.chord(second));
            return (gap <= self.bulge(a) + self.bulge(b) + TOUCHING).then_some(place);
        }
        // Neighbours touch if one runs back along the other.
        let runs_back = |own: &Segment, other: &Segment| match apart(own, other) {
            Some(end) => {
                (off_chord(lifted(end), self.chord(other).map(lifted)) <= TOUCHING).then_some(end)
            }
            None => Some(self.chord(own)[0]),
        };
        runs_back(first, second).or_else(|| runs_back(second, first))
    }

    /// Halves segments until the chords have the same topology as the curves.
    pub fn separate(&mut self) -> Result<(), Fault> {
        for _ in 0..ROUNDS {
            let boxes = self.boxes();
            let mut crowded = BTreeSet::new();
            let mut contacts = Vec::new();
            for own in 0..self.segments.len() {
                for other in boxes.near(self.bounds(own), TOUCHING).filter(|&other| other > own) {
                    let Some(place) = self.closeness([own, other]) else { continue };
                    let wider = if self.bulge(own) >= self.bulge(other) { own } else { other };
                    match self.bulge(wider) > TOUCHING {
                        true => _ = crowded.insert(wider),
                        false => {
                            contacts.push(([own, other].map(|k| self.segments[k].span), place))
                        }
                    }
                }
                if contacts.len() > self.segments.len() {
                    break;
                }
            }
            if !contacts.is_empty() {
                return Err(Fault::Contacts(contacts));
            }
            if crowded.is_empty() {
                return Ok(());
            }
            self.split(crowded)?;
        }
        Err(Fault::Unfit)
    }

    /// The area that a segment sweeps about the origin, and how much more the wire's own curve does.
    pub fn areas(&self, segment: &Segment) -> [f64; 2] {
        let [start, end] = self.chord(segment);
        let of_chord = 0.5 * cross(start, end.minus(start));
        let Some(Bend { range: range @ [from, to], ref polygon, .. }) = segment.bend else {
            return [of_chord, 0.0];
        };
        let whole = self.fitted(segment.span[0], range);
        // A quarter's area is a million times nearer to the truth than the whole's.
        let quarter = |k: u8| {
            let ends = [k, k + 1].map(|k| between([from], [to], f64::from(k) / 4.0)[0]);
            swept_area(&self.fitted(segment.span[0], ends), whole[0])
        };
        [
            of_chord + swept_area(polygon, start),
            (0..4).map(quarter).sum::<f64>() - swept_area(&whole, whole[0]),
        ]
    }
}
