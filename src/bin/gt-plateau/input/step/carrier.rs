//! An untrimmed curve, and the stretch of it between two places.

use crate::input::step::spline::Spline;
use crate::model::source::{Point, Side};
use crate::model::space::{along, cross, difference, distance, dot, width_of};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Trims on a conic within this angle of each other, or of a full turn apart, take all of it.
const SAME_ANGLE: f64 = 1e-8;
/// A spline whose ends are within this share of its width is closed.
const SAME_END: f64 = 1e-7;

pub enum Carrier {
    Line {
        origin: Point,
        step: Point,
    },
    /// The point at angle t is the centre, plus cos t of one axis and sin t of the other.
    Conic {
        center: Point,
        axes: [Point; 2],
        is_circle: bool,
    },
    Spline(Spline),
}

impl Carrier {
    pub fn point_at(&self, t: f64) -> Point {
        match self {
            Self::Line { origin, step } => along(*origin, *step, t),
            Self::Conic { center, axes: [a, b], .. } => {
                along(along(*center, *a, libm::cos(t)), *b, libm::sin(t))
            }
            Self::Spline(spline) => spline.point_at(spline.settled(t)),
        }
    }

    pub fn parameter_of(&self, point: Point) -> f64 {
        let share = |from: Point, axis: Point| dot(difference(point, from), axis) / dot(axis, axis);
        match self {
            Self::Line { origin, step } => share(*origin, *step),
            Self::Conic { center, axes: [a, b], .. } => {
                libm::atan2(share(*center, *b), share(*center, *a))
            }
            Self::Spline(spline) => spline.parameter_of(point),
        }
    }

    /// The parameters of all of it, unless it has no ends.
    pub fn whole(&self) -> Option<[f64; 2]> {
        match self {
            Self::Line { .. } => None,
            Self::Conic { .. } => Some([0.0, TAU]),
            Self::Spline(spline) => Some(spline.range()),
        }
    }

    /// From one parameter to the other the way that they rise, past the seam of a closed curve.
    pub fn stretch(self, [from, to]: [f64; 2]) -> Vec<Side> {
        match self {
            Self::Line { .. } => vec![Side::Polyline(vec![self.point_at(from), self.point_at(to)])],
            Self::Conic { center, axes, is_circle } => {
                let sweep = (to - from).rem_euclid(TAU);
                let sweep = if sweep.min(TAU - sweep) < SAME_ANGLE { TAU } else { sweep };
                let at = |share: f64| self.point_at(from + share * sweep);
                match is_circle {
                    true if sweep == TAU && from == 0.0 => {
                        let (radius, normal) =
                            (distance(axes[0], [0.0; 3]), cross(axes[0], axes[1]));
                        vec![Side::Circle { center, normal, radius }]
                    }
                    // Three points hold an arc badly once its ends draw together.
                    true if sweep > 1.5 * PI => {
                        [0.0, 0.5].map(|s| Side::Arc([s, s + 0.25, s + 0.5].map(at))).into()
                    }
                    true => vec![Side::Arc([0.0, 0.5, 1.0].map(at))],
                    false => vec![elliptic_arc(center, sweep, at)],
                }
            }
            Self::Spline(spline) => spline_stretch(spline, [from, to]),
        }
    }
}

/// Rational quadratic pieces of at most a quarter turn.
fn elliptic_arc(center: Point, sweep: f64, at: impl Fn(f64) -> Point) -> Side {
    let pieces = ((sweep / FRAC_PI_2).ceil() as usize).max(1);
    let middle_weight = libm::cos(sweep / (2 * pieces) as f64);
    let control = |k: usize| {
        let (on_curve, weight) = (at(k as f64 / (2 * pieces) as f64), [1.0, middle_weight][k % 2]);
        (along(on_curve, difference(on_curve, center), 1.0 / weight - 1.0), weight)
    };
    let (points, weights) = (0..=2 * pieces).map(control).unzip();
    let knots = (0..2 * pieces + 4).map(|k| (k.saturating_sub(1) / 2).min(pieces) as f64).collect();
    Side::Nurbs { points, weights, knots, degree: 2 }
}

fn spline_stretch(spline: Spline, trims: [f64; 2]) -> Vec<Side> {
    let [start, end] = spline.range();
    let width = width_of(spline.points.iter().map(|(point, _)| point));
    let is_closed = distance(spline.point_at(start), spline.point_at(end)) <= SAME_END * width;
    let wrapped = |t: f64| if is_closed { start + (t - start).rem_euclid(end - start) } else { t };
    let [from, to] = trims.map(|t| spline.settled(wrapped(t)));
    let stretches = match is_closed && to <= from {
        true => [[from, end], [start, to]],
        false => [[from.min(to), from.max(to)], [end, end]],
    };
    stretches
        .into_iter()
        .filter(|[a, b]| a < b)
        .flat_map(|[a, b]| spline.clone().between(a, b))
        .collect()
}
