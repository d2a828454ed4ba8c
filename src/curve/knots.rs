//! Knot insertion, which also evaluates a B-spline and cuts it into Bézier pieces.

use crate::numeric::real::Real;
use crate::numeric::slices::At;

/// Inserts the knot `t` once (Boehm, 1980). Repeated until one point is left, it is de Boor's
/// algorithm.
///
/// Each of the first `legs` points of `polygon` is replaced by a point on the leg that starts at
/// it. `interval` gives the two knots that belong to the ends of a leg, and `blend` gives the
/// point at a fraction of the way between two others.
#[inline(always)]
pub fn insert_knot<T: Real, P: Copy + Default>(
    polygon: &mut [P],
    legs: usize,
    t: T,
    interval: impl Fn(usize) -> [T; 2],
    blend: impl Fn(P, P, T) -> P,
) {
    for k in 0..legs {
        let [low, high] = interval(k);
        polygon.put(k, blend(polygon.at(k), polygon.at(k + 1), (t - low) / (high - low)));
    }
}
