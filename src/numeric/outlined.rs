//! The arithmetic of [`vector`], as calls, for code that runs seldom.
//!
//! On a microcontroller a call takes a quarter of the flash that the same sums take in place. The bits
//! are the same, and so is the code on a target with vector registers.

use crate::numeric::real::Real;
use crate::numeric::vector;

pub trait Vector<T>: Copy {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn scaled(self, factor: T) -> Self;
    fn plus_scaled(self, factor: T, other: Self) -> Self;
    fn dot(self, other: Self) -> T;
    fn largest(self) -> T;
    fn length(self) -> T;
    fn in_range(self) -> bool;
}

impl<T: Real, const K: usize> Vector<T> for [T; K] {
    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn plus(self, other: Self) -> Self {
        vector::Vector::plus(self, other)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn minus(self, other: Self) -> Self {
        vector::Vector::minus(self, other)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn scaled(self, factor: T) -> Self {
        vector::Vector::scaled(self, factor)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn plus_scaled(self, factor: T, other: Self) -> Self {
        vector::Vector::plus_scaled(self, factor, other)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn dot(self, other: Self) -> T {
        vector::Vector::dot(self, other)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn largest(self) -> T {
        vector::Vector::largest(self)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn length(self) -> T {
        vector::Vector::length(self)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn in_range(self) -> bool {
        vector::Vector::in_range(self)
    }
}

#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn cross<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    vector::cross(a, b)
}
