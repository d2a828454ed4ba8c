//! The equations Ax = b on the unknowns, with one right-hand side for each coordinate.

use crate::error::Error;
use crate::numeric::ldl;
use crate::numeric::real::Real;
use crate::numeric::vector::{LanePoint, Vector, as_points};

/// `W` systems in lockstep.
pub struct Equations<'a, T, const W: usize> {
    /// A, packed; after [`factor`](Self::factor), its factors.
    pub matrix: &'a mut [[T; W]],
    /// b; after [`substitute`](Self::substitute), x.
    pub right_sides: &'a mut [LanePoint<T, W>],
}

impl<T: Real, const W: usize> Equations<'_, T, W> {
    // One copy of the factorisation for each lane count.
    #[inline(never)]
    pub fn factor(&mut self) {
        ldl::factor(self.matrix, self.right_sides.len());
    }

    /// bᵀA⁻¹b, summed over the coordinates, without finishing the solve. It spoils b.
    pub fn gain(&mut self) -> [T; W] {
        let [x, y, z] = ldl::forward(self.matrix, self.right_sides);
        x.plus(y).plus(z)
    }
}

impl<T: Real> Equations<'_, T, 1> {
    /// Whether the factorisation succeeded.
    pub fn check(&self) -> Result<(), Error> {
        ldl::check(self.matrix, self.right_sides.len())
    }

    /// b or x, a point for each unknown.
    pub fn points(&mut self) -> &mut [[T; 3]] {
        as_points(self.right_sides)
    }

    /// Replaces b with A⁻¹b, and returns bᵀA⁻¹b.
    #[inline(never)]
    pub fn substitute(&mut self) -> T {
        let [x, y, z] = ldl::solve(self.matrix, as_points(self.right_sides));
        x + y + z
    }
}
