//! Checks of a caller's numbers.

use crate::error::{Error, Setting};
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;

/// `value`, unless it overflowed.
#[inline]
pub fn finite<T: Real>(value: T) -> Result<T, Error> {
    if value.is_finite() { Ok(value) } else { Err(Error::Overflow) }
}

#[inline]
pub fn require(holds: bool, setting: Setting) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::InvalidSetting(setting)) }
}

#[inline]
pub fn check_tolerance<T: Real>(tolerance: T) -> Result<(), Error> {
    require(tolerance >= T::ZERO && tolerance.is_finite(), Setting::Tolerance)
}

/// Refuses a point beyond the coordinate limit, with `non_finite` if it is no number at all.
#[inline]
pub fn check_point<T: Real, const K: usize>(point: [T; K], non_finite: Error) -> Result<(), Error> {
    match point.in_range() {
        true => Ok(()),
        false if point.iter().all(|x| x.is_finite()) => Err(Error::Overflow),
        false => Err(non_finite),
    }
}

/// An energy that cancellation may have taken below zero. NaN stays NaN.
#[inline]
pub fn not_negative<T: Real>(energy: T) -> T {
    T::ZERO.at_least(energy)
}
