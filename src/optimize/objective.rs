//! What the optimizers minimise.

use crate::error::{Error, Setting};
use crate::numeric::checks::require;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;
use core::{array::from_fn, iter::zip};

/// A box in `D` dimensions. A side of zero width holds that coordinate fixed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds<T, const D: usize> {
    pub(crate) lower: [T; D],
    pub(crate) upper: [T; D],
}

impl<T: Real, const D: usize> Bounds<T, D> {
    /// Each lower bound must be at most its upper bound, and the width finite.
    ///
    /// # Errors
    /// [`Error::InvalidSetting`] otherwise.
    pub fn new(lower: [T; D], upper: [T; D]) -> Result<Self, Error> {
        let usable = upper.minus(lower).iter().all(|&width| width >= T::ZERO && width.is_finite());
        require(usable, Setting::Bounds).map(|()| Self { lower, upper })
    }

    /// The lowest corner.
    pub fn lower(&self) -> [T; D] {
        self.lower
    }

    /// The highest corner.
    pub fn upper(&self) -> [T; D] {
        self.upper
    }

    /// Whether `point` is in the box or on it.
    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn contains(&self, point: &[T; D]) -> bool {
        (0..D).all(|k| point[k] >= self.lower[k] && point[k] <= self.upper[k])
    }

    #[inline]
    pub(super) fn width(&self) -> [T; D] {
        self.upper.minus(self.lower)
    }

    /// The nearest point of the box. NaN goes to the lower bound.
    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    pub(super) fn clamp(&self, point: [T; D]) -> [T; D] {
        from_fn(|k| point[k].at_least(self.lower[k]).at_most(self.upper[k]))
    }

    /// The point at these fractions of each side.
    #[inline]
    pub(super) fn at(&self, fractions: [T; D]) -> [T; D] {
        self.clamp(self.lower.plus(self.width().times(fractions)))
    }

    pub(super) fn narrowed(self, inner: Option<Self>) -> Result<Self, Error> {
        let inner = inner.unwrap_or(self);
        require(self.contains(&inner.lower) && self.contains(&inner.upper), Setting::Bounds)
            .map(|()| inner)
    }
}

/// A function to minimise over a box.
pub trait Objective<T: Real, const D: usize> {
    /// The box. An optimizer never asks for a value outside it.
    fn bounds(&self) -> Bounds<T, D>;

    /// The value at `point`. `None`, NaN and the infinities all mean that it failed there.
    fn value(&mut self, point: &[T; D]) -> Option<T>;

    /// The values at many points, with one that is not finite for each failure.
    fn values(&mut self, points: &[[T; D]], values: &mut [T]) {
        zip(points, values)
            .for_each(|(point, value)| *value = self.value(point).unwrap_or(T::nan()));
    }
}

/// An objective with two derivatives.
pub trait Smooth<T: Real, const D: usize>: Objective<T, D> {
    /// The value, gradient and Hessian at `point`, or `None` if it failed there.
    fn derivatives(&mut self, point: &[T; D]) -> Option<Derivatives<T, D>>;
}

/// An objective's value at a point, with its derivatives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Derivatives<T, const D: usize> {
    /// The same as [`Objective::value`].
    pub value: T,
    /// The first derivatives.
    pub gradient: [T; D],
    /// The second derivatives, a symmetric matrix.
    pub hessian: [[T; D]; D],
}

impl<T: Real, const D: usize> Derivatives<T, D> {
    /// For implementers of [`Smooth`].
    pub fn new(value: T, gradient: [T; D], hessian: [[T; D]; D]) -> Self {
        Self { value, gradient, hessian }
    }

    #[inline]
    pub(crate) fn set_curvature(&mut self, a: usize, b: usize, curvature: T) {
        for (a, b) in [(a, b), (b, a)] {
            if let Some(entry) = self.hessian.get_mut(a).and_then(|row| row.get_mut(b)) {
                *entry = curvature;
            }
        }
    }

    /// Itself, if every number is finite.
    #[inline]
    pub(crate) fn checked(self) -> Option<Self> {
        // Zero times a number is zero, and times anything else NaN.
        let start = self.gradient.scaled(T::ZERO);
        let zeros = self.hessian.iter().fold(start, |sum, row| sum.plus_scaled(T::ZERO, *row));
        (self.value.is_finite() && zeros.dot(zeros) == T::ZERO).then_some(self)
    }
}

/// A closure over a box, as an [`Objective`].
#[derive(Clone, Debug)]
pub struct Function<T, const D: usize, F> {
    bounds: Bounds<T, D>,
    function: F,
}

impl<T: Real, const D: usize, F: FnMut(&[T; D]) -> Option<T>> Function<T, D, F> {
    /// `function` returns `None` where it fails.
    pub fn new(bounds: Bounds<T, D>, function: F) -> Self {
        Self { bounds, function }
    }
}

impl<T: Real, const D: usize, F: FnMut(&[T; D]) -> Option<T>> Objective<T, D>
    for Function<T, D, F>
{
    fn bounds(&self) -> Bounds<T, D> {
        self.bounds
    }

    fn value(&mut self, point: &[T; D]) -> Option<T> {
        (self.function)(point)
    }
}
