//! One curve, as a function of the share of the way along its parameter.

use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::pose::{Pose, is_round};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{
    Point, along, between, box_around, cross, difference, direction, distance, dot, multiple,
    perpendicular, turn,
};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// An arc that turns by less than this is its two chords, since its centre is lost in rounding.
const STRAIGHT: f64 = 1e-6;
/// Chords on each span. With Richardson's extrapolation they give a length to about eight digits.
const CHORDS: usize = 64;

#[derive(Clone, Debug)]
pub struct Path {
    pub carrier: Carrier,
    pub range: [f64; 2],
}

/// A length of wire, and its centroid.
#[derive(Clone, Copy, Default)]
pub struct Measure {
    pub length: f64,
    pub centre: Point,
}

impl Measure {
    pub fn plus(self, other: Self) -> Self {
        let length = self.length + other.length;
        let share = if length > 0.0 { other.length / length } else { 1.0 };
        Self { length, centre: between(self.centre, other.centre, share) }
    }

    fn of_chords(corners: &[Point]) -> Self {
        let chord = |leg: &[Point]| Self {
            length: distance(leg[0], leg[1]),
            centre: between(leg[0], leg[1], 0.5),
        };
        corners.windows(2).map(chord).fold(Self::default(), Self::plus)
    }

    /// Each chord counts as the arc that turns as much as the samples do at its ends.
    fn of_samples(points: &[Point]) -> Self {
        let turn_at = |k: usize| {
            let k = k.clamp(1, points.len() - 2);
            turn([points[k - 1], points[k], points[k + 1]])
        };
        let arc = |k: usize| {
            let (chord, half) =
                (Self::of_chords(&points[k..k + 2]), 0.25 * (turn_at(k) + turn_at(k + 1)));
            Self {
                length: chord.length * if half > 0.0 { half / libm::sin(half) } else { 1.0 },
                ..chord
            }
        };
        (0..points.len() - 1).map(arc).fold(Self::default(), Self::plus)
    }

    pub fn of(side: &Side) -> Option<Self> {
        match side {
            Side::Samples { points, .. } if points.len() > 2 => Some(Self::of_samples(points)),
            Side::Polyline(points) => Some(Self::of_chords(points)),
            _ => Path::of(side).map(|path| path.measure()),
        }
    }
}

impl Path {
    /// `None` for a curve whose degree, weights, knots or normal make no sense. Samples are taken
    /// as a polyline.
    pub fn of(side: &Side) -> Option<Self> {
        let spline = |degree: usize, points: &[Point], weights: &[f64], knots: &[f64]| {
            let (degree, points) =
                if let [only] = *points { (1, vec![only; 2]) } else { (degree, points.to_vec()) };
            let knots = if knots.is_empty() {
                Spline::clamped_knots(degree, points.len())
            } else {
                knots.to_vec()
            };
            let spline = Spline::new(degree, points, weights.to_vec(), knots).ok()?;
            Some(Self { range: spline.range(), carrier: Carrier::Spline(spline) })
        };
        match side {
            Side::Polyline(points) | Side::Samples { points, .. } => spline(1, points, &[], &[]),
            Side::Cable { ends, .. } => spline(1, ends, &[], &[]),
            Side::Bezier(points) => spline(points.len().saturating_sub(1), points, &[], &[]),
            Side::Nurbs { points, weights, knots, degree } => {
                spline(*degree, points, weights, knots)
            }
            Side::Arc(points) => Self::arc(*points).or_else(|| spline(1, points, &[], &[])),
            &Side::Circle { center, normal, radius } => {
                let normal = direction(normal)?;
                let x = multiple(perpendicular(normal), radius);
                Some(Self {
                    carrier: Carrier::Conic { center, axes: [x, cross(normal, x)] },
                    range: [0.0, TAU],
                })
            }
        }
    }

    fn arc(points @ [start, through, end]: [Point; 3]) -> Option<Self> {
        // By the inscribed angle theorem, the turn at any point between is half the arc's angle.
        let half = Some(turn(points)).filter(|half| (STRAIGHT..PI - STRAIGHT).contains(half))?;
        let normal = direction(cross(
            direction(difference(through, start))?,
            direction(difference(end, through))?,
        ))?;
        let inward = cross(normal, difference(end, start));
        let center = along(between(start, end, 0.5), inward, 0.5 / libm::tan(half));
        let x = difference(start, center);
        Some(Self {
            carrier: Carrier::Conic { center, axes: [x, cross(normal, x)] },
            range: [0.0, 2.0 * half],
        })
    }

    pub fn parameter(&self, share: f64) -> f64 {
        (1.0 - share) * self.range[0] + share * self.range[1]
    }

    pub fn at(&self, share: f64) -> Point {
        self.carrier.point_at(self.parameter(share))
    }

    /// Where it passes within `reach` of `point`, if it does, and the work of finding out.
    pub fn passes(&self, point: Point, reach: f64) -> (Option<f64>, usize) {
        let (t, work) = match &self.carrier {
            Carrier::Spline(spline) if !spline.may_pass(point, reach) => {
                return (None, spline.points.len());
            }
            Carrier::Spline(spline) => (spline.parameter_of(point), spline.search_cost()),
            conic => (conic.parameter_of(point).rem_euclid(TAU), 10),
        };
        let share = ((t - self.range[0]) / (self.range[1] - self.range[0])).clamp(0.0, 1.0);
        ([share, 0.0].into_iter().find(|&share| distance(self.at(share), point) <= reach), work)
    }

    /// A box that holds it.
    pub fn bounds(&self) -> [Point; 2] {
        if let Carrier::Spline(spline) = &self.carrier {
            return box_around(spline.points.iter().map(|(point, _)| point));
        }
        // A sixteenth of a circle stands off its chord by less than a tenth of that.
        let points: [Point; 17] = std::array::from_fn(|k| self.at(k as f64 / 16.0));
        let ([low, high], sagitta) = (box_around(&points), 0.1 * distance(points[0], points[1]));
        [low.map(|x| x - sagitta), high.map(|x| x + sagitta)]
    }

    /// Ranges of its parameter on each of which it is smooth. Those of a conic are at most a
    /// quarter of a turn.
    pub fn spans(&self) -> Vec<[f64; 2]> {
        if let Carrier::Spline(spline) = &self.carrier {
            return spline.spans().collect();
        }
        let count = ((self.range[1] - self.range[0]) / FRAC_PI_2 - 1e-9).ceil().clamp(1.0, 4.0);
        (0..count as u8).map(|k| [k, k + 1].map(|k| self.parameter(f64::from(k) / count))).collect()
    }

    /// The degree of its spans, unless they are no polynomials.
    pub fn polynomial_degree(&self) -> Option<usize> {
        let Carrier::Spline(Spline { degree, points, .. }) = &self.carrier else { return None };
        (*degree == 1 || points.iter().all(|point| point.1 == points[0].1)).then_some(*degree)
    }

    pub fn part(&self, shares: [f64; 2]) -> Vec<Side> {
        self.carrier.clone().stretch(shares.map(|share| self.parameter(share)), 0.0)
    }

    fn measure(&self) -> Measure {
        let span = |[from, to]: [f64; 2]| {
            let at =
                |k: usize| self.carrier.point_at(from + (to - from) * k as f64 / CHORDS as f64);
            let fine: Vec<Point> = (0..=CHORDS).map(at).collect();
            let coarse: Vec<Point> = fine.iter().copied().step_by(2).collect();
            let [fine, coarse] = [fine, coarse].map(|corners| Measure::of_chords(&corners));
            Measure {
                length: (4.0 * fine.length - coarse.length) / 3.0,
                centre: between(coarse.centre, fine.centre, 4.0 / 3.0),
            }
        };
        match &self.carrier {
            Carrier::Conic { axes: [a, _], .. } => {
                Measure { length: dot(*a, *a).sqrt() * self.range[1], ..span(self.range) }
            }
            Carrier::Spline(spline) => {
                spline.spans().map(span).fold(Measure::default(), Measure::plus)
            }
            _ => span(self.range),
        }
    }
}

/// The curve under an affine map, which may make an ellipse of a circle.
pub fn placed(side: &Side, pose: &Pose) -> Vec<Side> {
    let mut moved = side.clone();
    if matches!(side, Side::Arc(_) | Side::Circle { .. })
        && let Some(Path { carrier, range }) = Path::of(side)
        && let conic @ Carrier::Conic { axes, .. } = carrier.placed(pose)
        && !(is_round(axes) && matches!(side, Side::Arc(_)))
    {
        return conic.stretch(range, 0.0);
    }
    moved.points_mut().iter_mut().for_each(|point| *point = pose.place(*point));
    vec![moved]
}
