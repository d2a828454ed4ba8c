//! Degrees as run-time values.

use crate::basis::tables::{Tables, Tabulated};
use crate::error::Error;
use crate::numeric::real::Real;
use core::fmt;

/// The highest degree in either direction.
pub const MAX_DEGREE: usize = 10;

/// The most control points in one direction.
pub(crate) const MAX_ORDER: usize = MAX_DEGREE + 1;

/// A supported degree together with its tables, for sizes chosen at run time.
#[derive(Clone, Copy)]
pub struct Degree<T: Real>(&'static Tables<T>);

impl<T: Real> Degree<T> {
    /// Any degree from 1 to 10. This links the tables of all ten.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] for any other.
    pub fn new(degree: usize) -> Result<Self, Error> {
        match T::TABLES.get(degree.wrapping_sub(1)) {
            Some(tables) => Ok(Self(tables)),
            None => Err(Error::UnsupportedDegree { degree }),
        }
    }

    /// The degree `D`, which links only its own tables.
    pub const fn of<const D: usize>() -> Self {
        const {
            assert!(D >= 1 && D <= MAX_DEGREE, "gt-plateau supports degrees 1 to 10");
            Self(T::TABLES[D - 1])
        }
    }

    /// The degree as a number.
    #[inline]
    pub fn get(self) -> usize {
        usize::from(self.0.degree).min(MAX_DEGREE)
    }

    pub(crate) fn tables(self) -> &'static Tables<T> {
        self.0
    }

    /// The number of control points.
    #[inline]
    pub(crate) fn order(self) -> usize {
        self.get() + 1
    }
}

impl<T: Real> PartialEq for Degree<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Real> fmt::Debug for Degree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

pub(crate) fn mismatch(expected: [usize; 2], found: [usize; 2]) -> Error {
    Error::DegreeMismatch { expected: expected.map(|d| d as u8), found: found.map(|d| d as u8) }
}

/// Refuses a patch whose bidegree is not the one that a solver was set up for.
pub(crate) fn check_same<T: Real>(
    expected: [Degree<T>; 2],
    found: [Degree<T>; 2],
) -> Result<(), Error> {
    let numbers = |[u, v]: [Degree<T>; 2]| [u.get(), v.get()];
    if expected == found { Ok(()) } else { Err(mismatch(numbers(expected), numbers(found))) }
}

/// Refuses a degree below `least` or above the maximum.
pub(crate) fn check(degree: usize, least: usize) -> Result<(), Error> {
    if (least..=MAX_DEGREE).contains(&degree) {
        Ok(())
    } else {
        Err(Error::UnsupportedDegree { degree })
    }
}

/// `work(order)`. Where there are vector registers it is compiled for each order apart,
/// because loops this short vectorise well only when their length is a constant.
#[inline(always)]
pub(crate) fn unrolled<R>(order: usize, work: impl FnOnce(usize) -> R) -> R {
    if !cfg!(simd) {
        return work(order);
    }
    match order {
        ..=2 => work(2),
        3 => work(3),
        4 => work(4),
        5 => work(5),
        6 => work(6),
        7 => work(7),
        8 => work(8),
        9 => work(9),
        10 => work(10),
        _ => work(MAX_ORDER),
    }
}

/// The GT basis starts at degree 2.
pub(crate) fn check_gt_degree([m, n]: [usize; 2]) -> Result<(), Error> {
    check(m.min(n), 2)
}
