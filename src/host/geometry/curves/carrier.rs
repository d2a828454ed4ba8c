//! An untrimmed curve, and the stretch of it between two places.

use crate::host::geometry::curves::pose::{Pose, is_round};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, along, between, cross, difference, distance, dot};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Trims on a conic within this angle of each other, or of a full turn apart, take all of it.
pub const SAME_ANGLE: f64 = 1e-8;
/// A spline whose ends are within this share of its width is closed.
const SAME_END: f64 = 1e-7;

/// Trims on a closed spline within this share of its range take all of it.
const SAME_PARAMETER: f64 = 1e-9;
/// A hyperbola's parameter past this would overflow, so no more pieces are needed.
const MOST_PIECES: f64 = 1500.0;

#[derive(Clone, Debug)]
pub enum Carrier {
    Line {
        origin: Point,
        step: Point,
    },
    /// The point at angle t is the centre, plus cos t of one axis and sin t of the other.
    Conic {
        center: Point,
        axes: [Point; 2],
    },
    /// The point at t is the vertex, plus t² of one axis and 2t of the other.
    Parabola {
        vertex: Point,
        axes: [Point; 2],
    },
    /// As a conic, with cosh t and sinh t.
    Hyperbola {
        center: Point,
        axes: [Point; 2],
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
            Self::Parabola { vertex, axes: [a, b] } => {
                along(along(*vertex, *a, t * t), *b, 2.0 * t)
            }
            Self::Hyperbola { center, axes: [a, b] } => {
                along(along(*center, *a, libm::cosh(t)), *b, libm::sinh(t))
            }
            Self::Spline(spline) => spline.point_at(spline.settled(t)),
        }
    }

    pub fn placed(mut self, pose: &Pose) -> Self {
        let (origin, axes) = match &mut self {
            Self::Line { origin, step } => (origin, std::slice::from_mut(step)),
            Self::Conic { center: origin, axes }
            | Self::Parabola { vertex: origin, axes }
            | Self::Hyperbola { center: origin, axes } => (origin, &mut axes[..]),
            Self::Spline(spline) => {
                spline.points.iter_mut().for_each(|(point, _)| *point = pose.place(*point));
                return self;
            }
        };
        *origin = pose.place(*origin);
        axes.iter_mut().for_each(|axis| *axis = pose.turn(*axis));
        self
    }

    pub fn parameter_of(&self, point: Point) -> f64 {
        let share = |from: Point, axis: Point| dot(difference(point, from), axis) / dot(axis, axis);
        match self {
            Self::Line { origin, step } => share(*origin, *step),
            Self::Conic { center, axes: [a, b], .. } => {
                libm::atan2(share(*center, *b), share(*center, *a))
            }
            Self::Parabola { vertex, axes } => 0.5 * share(*vertex, axes[1]),
            Self::Hyperbola { center, axes } => libm::asinh(share(*center, axes[1])),
            Self::Spline(spline) => spline.parameter_of(point),
        }
    }

    /// The parameters of all of it, unless it has no ends.
    pub fn whole(&self) -> Option<[f64; 2]> {
        match self {
            Self::Line { .. } | Self::Parabola { .. } | Self::Hyperbola { .. } => None,
            Self::Conic { .. } => Some([0.0, TAU]),
            Self::Spline(spline) => Some(spline.range()),
        }
    }

    /// From one parameter to the other the way that they rise, past the seam of a closed curve.
    /// A spline is closed if its ends are within `gap`.
    pub fn stretch(self, [from, to]: [f64; 2], gap: f64) -> Vec<Side> {
        match self {
            Self::Line { .. } => vec![Side::Polyline(vec![self.point_at(from), self.point_at(to)])],
            Self::Conic { center, axes } => {
                let sweep = (to - from).rem_euclid(TAU);
                let sweep = if sweep.min(TAU - sweep) < SAME_ANGLE { TAU } else { sweep };
                let at = |share: f64| self.point_at(from + share * sweep);
                match is_round(axes) {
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
                    false => vec![conic_arc(center, sweep, libm::cos, at)],
                }
            }
            Self::Parabola { .. } => {
                let [start, middle, end] = [from, 0.5 * (from + to), to].map(|t| self.point_at(t));
                vec![Side::Bezier(vec![start, between(between(start, end, 0.5), middle, 2.0), end])]
            }
            Self::Hyperbola { center, .. } => {
                let at = |share: f64| self.point_at(from + share * (to - from));
                vec![conic_arc(center, (to - from).abs(), libm::cosh, at)]
            }
            Self::Spline(spline) => spline_stretch(spline, [from, to], gap),
        }
    }
}

/// Rational quadratic pieces of at most a quarter turn. `cosine` is cosh for a hyperbola.
fn conic_arc(center: Point, sweep: f64, cosine: fn(f64) -> f64, at: impl Fn(f64) -> Point) -> Side {
    let pieces = ((sweep / FRAC_PI_2).ceil().min(MOST_PIECES) as usize).max(1);
    let middle_weight = cosine(sweep / (2 * pieces) as f64);
    let control = |k: usize| {
        let (on_curve, weight) = (at(k as f64 / (2 * pieces) as f64), [1.0, middle_weight][k % 2]);
        (along(on_curve, difference(on_curve, center), 1.0 / weight - 1.0), weight)
    };
    let (points, weights) = (0..=2 * pieces).map(control).unzip();
    let knots = (0..2 * pieces + 4).map(|k| (k.saturating_sub(1) / 2).min(pieces) as f64).collect();
    Side::Nurbs { points, weights, knots, degree: 2 }
}

fn spline_stretch(spline: Spline, trims: [f64; 2], gap: f64) -> Vec<Side> {
    let [start, end] = spline.range();
    let is_closed = distance(spline.point_at(start), spline.point_at(end))
        <= gap.max(SAME_END * spline.width());
    let wrapped = |t: f64| if is_closed { start + (t - start).rem_euclid(end - start) } else { t };
    let [from, to] = trims.map(|t| spline.settled(wrapped(t)));
    let to =
        if is_closed && (to - from).abs() <= SAME_PARAMETER * (end - start) { from } else { to };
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
