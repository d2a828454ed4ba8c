//! The two scalar types behind one trait.

use crate::numeric::precision::{Chosen, Double, PerPrecision, Single};
use core::fmt::{Debug, Display};
use num_traits::float::FloatCore;

/// `f32` or `f64`. Every routine is generic over it; nothing else can implement it.
pub trait Real: FloatCore + Default + Debug + Display + Send + Sync + Internals {
    /// The value nearest to `x`.
    fn of(x: f64) -> Self;
    /// The same value as an `f64`.
    fn widen(self) -> f64;
}

pub trait Internals: Copy + PartialOrd + 'static {
    const ZERO: Self;
    const ONE: Self;
    /// The largest coordinate: two derivatives of a net within it cannot overflow.
    const COORDINATE_LIMIT: Self;
    /// The relative error past which a solve is refused.
    const TRUSTED_ERROR: Self;
    type Choose<C: PerPrecision>: Chosen<C::Of<Self>>;

    fn from_count(count: usize) -> Self;
    // libm by name: `num_traits::Float` turns to the platform's when `std` is on.
    fn root(self) -> Self;
    fn sine(self) -> Self;
    /// The angle of the point (`self`, `y`), from −π to π.
    fn angle(self, y: Self) -> Self;
    /// An index kept in a workspace of scalars. Its bits are stored, so it is exact.
    fn from_index(index: usize) -> Self;
    fn to_index(self) -> usize;
    /// The power of two at or below the magnitude, and at least the least normal number.
    fn binade(self) -> Self;

    // Unlike the built-in pair, these pick the same zero on every target. A NaN in `self`
    // gives the bound.
    #[inline]
    fn at_least(self, bound: Self) -> Self {
        if self > bound { self } else { bound }
    }
    #[inline]
    fn at_most(self, bound: Self) -> Self {
        if self < bound { self } else { bound }
    }
}

macro_rules! real {
    ($float:ident, $choice:ident, $sqrt:ident, $sin:ident, $atan2:ident, $trusted:expr) => {
        impl Real for $float {
            #[inline]
            fn of(x: f64) -> Self {
                x as $float
            }
            #[inline]
            fn widen(self) -> f64 {
                self.into()
            }
        }

        impl Internals for $float {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const COORDINATE_LIMIT: Self = $float::MAX / 65536.0;
            const TRUSTED_ERROR: Self = $trusted;
            type Choose<C: PerPrecision> = $choice<C>;

            #[inline]
            fn from_count(count: usize) -> Self {
                count as u32 as $float
            }
            #[cfg_attr(simd, inline)]
            #[cfg_attr(not(simd), inline(never))]
            fn root(self) -> Self {
                libm::$sqrt(self)
            }
            #[cfg_attr(simd, inline)]
            #[cfg_attr(not(simd), inline(never))]
            fn sine(self) -> Self {
                libm::$sin(self)
            }
            fn angle(self, y: Self) -> Self {
                libm::$atan2(y, self)
            }
            #[inline]
            fn from_index(index: usize) -> Self {
                $float::from_bits((index as u32).into())
            }
            #[inline]
            fn to_index(self) -> usize {
                self.to_bits() as u32 as usize
            }
            #[inline]
            fn binade(self) -> Self {
                $float::from_bits(self.to_bits() & $float::INFINITY.to_bits())
                    .at_least($float::MIN_POSITIVE)
            }
        }
    };
}

// The trusted errors are those that docs/guarantees.md promises under a mask.
real!(f32, Single, sqrtf, sinf, atan2f, 1e-3);
real!(f64, Double, sqrt, sin, atan2, 1e-6);
