//! The least of a quadratic model over a box, by an active-set method.

use crate::numeric::ldl;
use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;
use crate::numeric::vector::Vector;
use crate::optimize::objective::{Bounds, Derivatives};
use core::{array::from_fn, iter::zip};

/// With the damping just enough, each round of inverse iteration at least doubles the share
/// of the most negative curvature beside any positive one.
const INVERSE_ITERATIONS: usize = 8;
/// The way off a ridge is taken only where it promises this many times what the slope does.
const RIDGE_MARGIN: f64 = 1e3;

pub struct Step<T, const D: usize> {
    /// Exactly on each face that the step reaches.
    pub target: [T; D],
    /// The decrease that the model predicts.
    pub gain: T,
    /// Whether the Hessian was positive definite on every face visited.
    pub is_convex: bool,
}

/// The Newton step in the coordinates that are not `held`, with `shift` added to the
/// Hessian's diagonal. `None` if that matrix is not positive definite.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn newton_step<T: Real, const D: usize>(
    hessian: &[[T; D]; D],
    gradient: [T; D],
    held: [bool; D],
    shift: [T; D],
) -> Option<[T; D]> {
    let mut storage = [[[T::ZERO; 1]; D]; D];
    let matrix = storage.as_flattened_mut();
    for (i, row) in zip(0..D, ldl::rows_mut(matrix, D)) {
        for (k, entry) in zip(i..D, row) {
            *entry = [match (held[i] || held[k], i == k) {
                (true, true) => T::ONE,
                (true, false) => T::ZERO,
                (false, true) => hessian[i][k] + shift[i],
                (false, false) => hessian[i][k],
            }];
        }
    }
    ldl::factor(matrix, D);
    ldl::check(matrix, D).ok()?;
    let mut step: [[T; 1]; D] = from_fn(|k| [if held[k] { T::ZERO } else { -gradient[k] }]);
    ldl::solve(matrix, &mut step);
    Some(from_fn(|k| step[k][0]))
}

/// The model's gradient at the end of `path`.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
fn slope_after<T: Real, const D: usize>(at: &Derivatives<T, D>, path: [T; D]) -> [T; D] {
    from_fn(|k| at.gradient[k] + at.hessian[k].dot(path))
}

/// Walks from `start` toward the model's minimum. A coordinate is held when it meets a
/// face, and let go when the model pulls it back in. Where the Hessian is not positive
/// definite, a growing multiple of the identity is added (Levenberg's damping).
#[inline(never)]
pub fn minimize<T: Real, const D: usize>(
    at: &Derivatives<T, D>,
    start: [T; D],
    bounds: &Bounds<T, D>,
) -> Step<T, D> {
    let is_blocked = |point: &[T; D], gradient: &[T; D], k: usize| {
        (point[k] <= bounds.lower[k] && gradient[k] >= T::ZERO)
            || (point[k] >= bounds.upper[k] && gradient[k] <= T::ZERO)
    };
    let slope_at = |point: [T; D]| slope_after(at, point.minus(start));
    let mut held: [bool; D] = from_fn(|k| is_blocked(&start, &at.gradient, k));
    let (mut point, mut gradient, mut shift) = (start, at.gradient, T::ZERO);
    // Each coordinate may be held, freed and held again. The damping starts at 1/1024 of the
    // largest curvature and grows fourfold, so 16 more rounds take it far past any need.
    for _ in 0..3 * D + 16 {
        let Some(step) = newton_step(&at.hessian, gradient, held, [shift; D]) else {
            let curvature =
                at.hessian.iter().fold(T::ZERO, |most, row| row.largest().at_least(most));
            let scale = curvature.at_least(at.gradient.largest() / bounds.width().largest());
            let grown = (shift * T::of(4.0)).at_least(scale * T::of(1.0 / 1024.0));
            gradient = gradient.plus_scaled(grown - shift, point.minus(start));
            shift = grown;
            continue;
        };
        // The share of the step that reaches the first face.
        let (mut share, mut face) = (T::ONE, None);
        for k in never_unrolled(0..D).map(|k| k % D) {
            let wall = if step[k] > T::ZERO { bounds.upper[k] } else { bounds.lower[k] };
            if (share * step[k]).abs() > (wall - point[k]).abs() {
                (share, face) = ((wall - point[k]) / step[k], Some((k, wall)));
            }
        }
        point = bounds.clamp(from_fn(|k| match face {
            Some((hit, wall)) if hit == k => wall,
            _ => point[k] + share * step[k],
        }));
        gradient = slope_at(point).plus_scaled(shift, point.minus(start));
        let change = face
            .map(|(k, _)| k)
            .or_else(|| (0..D).find(|&k| held[k] && !is_blocked(&point, &gradient, k)));
        match change.and_then(|k| held.get_mut(k)) {
            Some(is_held) => *is_held = face.is_some(),
            None => break,
        }
    }
    let gain_at =
        |point: [T; D]| at.gradient.plus(slope_at(point)).dot(start.minus(point)) * T::of(0.5);
    let mut gain = gain_at(point);
    if shift > T::ZERO {
        // On a maximum or a saddle the slope leads nowhere, and the curvature does.
        let mut direction = bounds.width().times(from_fn(|k| T::ONE / T::from_count(k + 3)));
        let pinned: [bool; D] = from_fn(|k| held[k] && at.gradient[k] != T::ZERO);
        for round in never_unrolled(0..INVERSE_ITERATIONS) {
            let Some(next) = newton_step(&at.hessian, direction, pinned, [shift; D]) else { break };
            direction = next.scaled(bounds.width().largest() / next.largest());
            // Each step reverses the direction, so both ways are tried.
            let trial = bounds.clamp(start.plus(direction));
            let promise = gain_at(trial);
            if round > 1 && promise > T::of(RIDGE_MARGIN) * gain {
                (point, gain) = (trial, promise);
            }
        }
    }
    Step { target: point, gain, is_convex: shift == T::ZERO }
}
