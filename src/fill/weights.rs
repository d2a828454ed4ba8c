//! The monomials in θ that multiply the tabulated Gram matrices.
//!
//! With σ = (θ1 + θ2)/2 − 2 and δ = (θ1 − θ2)/2, mirroring t turns δ to −δ. So an entry
//! that pairs modes of like parity is a sum over 1, σ, σ², δ², and any other entry a sum
//! over δ, σδ: half the work of six weights each. Everything is linear in these weights,
//! so a derivative in θ is the same code run on differentiated weights.

use crate::basis::shape::{Basis, Shape};
use crate::numeric::real::Real;

/// 1, σ, σ², δ², then δ, σδ.
pub type Weights<T> = [T; 6];

#[inline(always)]
pub fn at<T: Real>([first, second]: [T; 2]) -> Weights<T> {
    let (mean, skew) = ((first + second) * T::of(0.5) - T::of(2.0), (first - second) * T::of(0.5));
    [T::ONE, mean, mean * mean, skew * skew, skew, mean * skew]
}

/// The weights in u and in v.
#[inline(always)]
pub fn of_shape<T: Real>(shape: Shape<T>) -> [Weights<T>; 2] {
    let [alpha, beta] = shape.pairs();
    [at(alpha), at(beta)]
}

/// The Bernstein tables read only the weight 1, so any shape serves there.
pub fn of_basis<T: Real>(basis: Basis<T>) -> [Weights<T>; 2] {
    of_shape(basis.shape().unwrap_or_default())
}

/// The first derivative of `weights` in θ1 (`which` is 0) or θ2.
#[inline(always)]
fn slope<T: Real>(weights: &Weights<T>, which: usize) -> Weights<T> {
    let (mean, skew, half) = (weights[1], weights[4], T::of(0.5));
    let sign = if which == 0 { T::ONE } else { -T::ONE };
    [T::ZERO, half, mean, sign * skew, sign * half, (skew + sign * mean) * half]
}

/// The second derivative: in θ1 twice (`which` is 0), in both (1), or in θ2 twice (2).
#[inline(always)]
fn bend<T: Real>(which: usize) -> Weights<T> {
    let half = T::of(0.5);
    let (square, product) = match which {
        0 => (half, half),
        1 => (-half, T::ZERO),
        _ => (half, -half),
    };
    [T::ZERO, T::ZERO, half, square, T::ZERO, product]
}

/// The weights of the derivative in shape parameter `a`.
#[inline(always)]
pub fn first<T: Real>([u, v]: &[Weights<T>; 2], a: usize) -> [Weights<T>; 2] {
    if a < 2 { [slope(u, a), *v] } else { [*u, slope(v, a - 2)] }
}

/// The weights of the derivative in shape parameters `a` and `b`, for `a` ≤ `b`.
#[inline(always)]
pub fn second<T: Real>([u, v]: &[Weights<T>; 2], a: usize, b: usize) -> [Weights<T>; 2] {
    match (a < 2, b < 2) {
        (_, true) => [bend(a + b), *v],
        (true, false) => [slope(u, a), slope(v, b - 2)],
        (false, false) => [*u, bend(a + b - 4)],
    }
}
