//! The one-dimensional basis functions, with two derivatives.
//!
//! Both bases come from the recurrence `F[k] ← (1 − t) F[k] + t F[k − 1]`: Bernstein's from
//! the constant 1, and GT from three trigonometric functions. At t = 0 and t = 1 the
//! values are exactly 0 and 1.

use crate::basis::degree::MAX_ORDER;
use crate::basis::shape::Family;
use crate::error::Error;
use crate::numeric::real::Real;
use crate::numeric::slices::head_mut;
use crate::numeric::vector::Vector;
use core::f64::consts::FRAC_PI_2;

/// A value with its first and second derivative.
pub type Jet<T> = [T; 3];

/// One jet for each control point; those past the degree are zero.
pub type Functions<T> = [Jet<T>; MAX_ORDER];

/// The functions of one direction in a product that makes up a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Blend {
    Bernstein,
    Gt,
    /// The linear blend of the two end points.
    Line,
    /// `Bernstein` less `Line`, which vanishes at both ends.
    Bubble,
}

/// A surface is the sum of these products of a blend in u and a blend in v.
#[inline]
pub fn products(family: Option<Family>) -> &'static [[Blend; 2]] {
    use Blend::{Bernstein, Bubble, Gt, Line};
    match family {
        None => &[[Bernstein, Bernstein]],
        Some(Family::Gt) => &[[Gt, Gt]],
        Some(Family::TbCoons) => &[[Bubble, Gt], [Gt, Bubble], [Line, Line]],
    }
}

/// The same as [`Blend::at`] gives, without linking a sine.
pub fn bernstein<T: Real>(degree: usize, t: T) -> Functions<T> {
    let mut functions = [[T::ZERO; 3]; MAX_ORDER];
    functions[0][0] = T::ONE;
    raise(&mut functions, 0, degree, t);
    functions
}

impl Blend {
    /// Only `Gt` reads `theta`.
    pub fn at<T: Real>(self, degree: usize, theta: [T; 2], t: T) -> Functions<T> {
        let mut functions = [[T::ZERO; 3]; MAX_ORDER];
        match self {
            Self::Line => {}
            Self::Gt => {
                [functions[0], functions[1], functions[2]] = gt_seed(theta, t);
                raise(&mut functions, 2, degree, t);
            }
            Self::Bernstein | Self::Bubble => functions = bernstein(degree, t),
        }
        let sign = match self {
            Self::Line => T::ONE,
            Self::Bubble => -T::ONE,
            Self::Bernstein | Self::Gt => return functions,
        };
        functions[0] = functions[0].plus_scaled(sign, [T::ONE - t, -T::ONE, T::ZERO]);
        if let Some(last) = functions.get_mut(degree) {
            *last = last.plus_scaled(sign, [t, T::ONE, T::ZERO]);
        }
        functions
    }
}

/// The quadratic GT basis, in factored forms that cannot go negative.
pub fn gt_seed<T: Real>(theta: [T; 2], t: T) -> [Jet<T>; 3] {
    let rate = T::of(FRAC_PI_2);
    // The cosine as a mirrored sine: exact at both ends, and exactly symmetric.
    let (sine, cosine) = ((rate * t).sine(), (rate * (T::ONE - t)).sine());
    let half = theta.scaled(T::of(0.5));
    let end = |half: T, f: T, slope: T| {
        let bend = -rate * rate * f;
        let second = T::of(2.0) * (half - T::ONE);
        let first = second * f - half;
        let value = (T::ONE - f) * (T::ONE + f - half * f);
        [value, first * slope, second * slope * slope + first * bend]
    };
    let first = end(half[0], sine, rate * cosine);
    let last = end(half[1], cosine, -rate * sine);
    let middle = half[0] * sine * (T::ONE - sine) + half[1] * cosine * (T::ONE - cosine);
    [first, [middle, -first[1] - last[1], -first[2] - last[2]], last]
}

#[inline]
fn raise<T: Real>(functions: &mut Functions<T>, from: usize, to: usize, t: T) {
    for degree in from..to {
        let mut left = [T::ZERO; 3];
        for function in head_mut(functions, degree + 2) {
            let rise = left.minus(*function);
            let blend = function.scaled(T::ONE - t).plus_scaled(t, left);
            left = *function;
            *function = [blend[0], blend[1] + rise[0], blend[2] + (rise[1] + rise[1])];
        }
    }
}

/// Σ function · point, for the value and both derivatives.
#[inline]
pub fn combine<T: Real, const K: usize>(
    functions: &Functions<T>,
    points: impl Iterator<Item = [T; K]>,
) -> [[T; K]; 3] {
    functions.iter().zip(points).fold([[T::ZERO; K]; 3], |sums, (function, point)| {
        core::array::from_fn(|order| sums[order].plus_scaled(function[order], point))
    })
}

#[inline]
pub fn check_parameter<T: Real>(t: T) -> Result<(), Error> {
    if t >= T::ZERO && t <= T::ONE { Ok(()) } else { Err(Error::ParameterOutOfRange) }
}
