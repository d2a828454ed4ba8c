//! Polynomials by their values at the Gauss–Lobatto nodes.
//!
//! Unlike Bernstein's, this basis stays well conditioned at every degree, and its
//! coefficients are points of the surface.

use crate::basis::degree::MAX_ORDER;
use crate::basis::tables::{Nodal, Tabulated};
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head_mut, rows};
use crate::numeric::vector::Vector;
use core::iter::zip;

impl<T: Real> Nodal<T> {
    pub fn of(degree: usize) -> &'static Self {
        let all = &T::NODAL;
        all.get(degree.wrapping_sub(1)).expected("a degree is from 1 to 10").unwrap_or(&all[0])
    }

    /// The number of nodes.
    #[inline]
    pub fn order(&self) -> usize {
        self.nodes.len().clamp(2, MAX_ORDER)
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.order() - 1
    }

    /// The value of each function at `t`.
    pub fn functions(&self, t: T) -> [T; MAX_ORDER] {
        let (mut values, mut before, mut after) = ([T::ZERO; MAX_ORDER], T::ONE, T::ONE);
        for (value, (&node, &scale)) in zip(&mut values, zip(self.nodes, self.scales)) {
            (*value, before) = (scale * before, before * (t - node));
        }
        for (value, &node) in zip(&mut values, self.nodes).rev() {
            (*value, after) = (*value * after, after * (t - node));
        }
        values
    }

    /// The control points of the curve through `points` at the nodes. The ends keep their bits.
    pub fn to_polygon(&self, points: &[[T; 3]]) -> [[T; 3]; MAX_ORDER] {
        let (mut polygon, first) = ([[T::ZERO; 3]; MAX_ORDER], points.at(0));
        // Measured from the first point, rounding scales with the curve and not its place.
        for (point, shares) in zip(points, rows(self.to_bernstein, self.order())).skip(1) {
            let offset = point.minus(first);
            zip(&mut polygon, shares)
                .for_each(|(sum, &share)| *sum = sum.plus_scaled(share, offset));
        }
        head_mut(&mut polygon, self.order())
            .iter_mut()
            .for_each(|point| *point = point.plus(first));
        polygon.put(self.degree(), points.at(self.degree()));
        polygon
    }
}

/// Σ share · point.
#[inline]
pub fn weighted<T: Real>(shares: &[T], points: &[[T; 3]]) -> [T; 3] {
    zip(shares, points).fold([T::ZERO; 3], |sum, (&share, &point)| sum.plus_scaled(share, point))
}
