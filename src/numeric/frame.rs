//! A local origin and unit, so that neither place nor size costs accuracy.

use crate::error::Error;
use crate::numeric::checks::finite;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;

#[derive(Clone, Copy, Debug)]
pub struct Frame<T, const K: usize = 3> {
    pub origin: [T; K],
    /// A power of two, so that scaling by it is exact.
    pub unit: T,
    per_unit: T,
}

impl<T: Real, const K: usize> Frame<T, K> {
    /// A frame at the first point, in which no coordinate of any point reaches 2.
    #[inline]
    pub fn around(mut points: impl Iterator<Item = [T; K]>) -> Self {
        let origin = points.next().unwrap_or([T::ZERO; K]);
        let reach =
            points.fold(T::ZERO, |most, point| point.minus(origin).largest().at_least(most));
        Self::at(origin, reach)
    }

    /// A frame at `origin`, in which `reach` is from 1 to 2.
    #[inline]
    pub fn at(origin: [T; K], reach: T) -> Self {
        let unit = reach.binade();
        Self { origin, unit, per_unit: T::ONE / unit }
    }

    #[inline]
    pub fn to_local(self, point: [T; K]) -> [T; K] {
        point.minus(self.origin).scaled(self.per_unit)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn to_world(self, point: [T; K]) -> [T; K] {
        self.origin.plus_scaled(self.unit, point)
    }
}

/// An area or an energy, measured in `unit`, in the caller's units.
#[inline]
pub fn squared_to_world<T: Real>(value: T, unit: T) -> Result<T, Error> {
    finite(value * unit * unit)
}
