//! A sum that keeps what rounding takes from it (Kahan, 1965). Over thousands of faces, a plain
//! one would hide a step's gain.

use crate::numeric::real::Real;

#[derive(Clone, Copy, Default)]
pub struct Compensated<T> {
    pub total: T,
    lost: T,
}

impl<T: Real> Compensated<T> {
    #[inline]
    pub fn add(&mut self, term: T) {
        let (before, term) = (self.total, term - self.lost);
        self.total = before + term;
        self.lost = self.total - before - term;
    }
}
