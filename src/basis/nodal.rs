//! Polynomials by their values at the Gauss–Lobatto nodes.
//!
//! Unlike Bernstein's, this basis stays well conditioned at every degree, and its
//! coefficients are points of the surface.

use crate::basis::degree::{MAX_DEGREE, MAX_ORDER};
use crate::basis::strips::blend_net;
use crate::basis::tables::{Nodal, Tabulated};
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head, rolled, rows, rows_mut};
use crate::numeric::vector::{LANES, Vector};
use core::array::from_fn;
use core::iter::zip;

/// The highest degree of a film. In `f32`, control points past 8 are too coarsely rounded
/// to prove a small patch regular.
pub const fn top_degree<T>() -> usize {
    if size_of::<T>() == size_of::<f32>() { 8 } else { MAX_DEGREE }
}

impl<T: Real> Nodal<T> {
    const FOR_FILMS: [&'static Self; MAX_DEGREE] = {
        let (mut all, mut k) = (T::NODAL, top_degree::<T>());
        while k < MAX_DEGREE {
            (all[k], k) = (all[k - 1], k + 1);
        }
        all
    };

    /// As [`of`](Self::of), but it neither links nor gives a degree above a film's.
    pub fn for_film(degree: usize) -> &'static Self {
        let all = &Self::FOR_FILMS;
        all.get(degree.wrapping_sub(1)).expected("a degree is from 1 to 10").unwrap_or(&all[0])
    }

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
    #[inline(never)]
    pub fn functions(&self, t: T) -> [T; MAX_ORDER] {
        let (mut values, mut before, mut after) = ([T::ZERO; MAX_ORDER], T::ONE, T::ONE);
        for (value, (&node, &scale)) in rolled(zip(&mut values, zip(self.nodes, self.scales))) {
            (*value, before) = (scale * before, before * (t - node));
        }
        for (value, &node) in rolled(zip(&mut values, self.nodes).rev()) {
            (*value, after) = (*value * after, after * (t - node));
        }
        values
    }

    /// The control points of the curve through `points` at the nodes. The ends keep their bits.
    pub fn to_polygon(&self, points: &[[T; 3]]) -> [[T; 3]; MAX_ORDER] {
        let (mut polygon, first) = ([[T::ZERO; 3]; MAX_ORDER], points.at(0));
        // Measured from the first point, rounding scales with the curve and not its place.
        let order = self.order();
        for (block, shares) in zip(polygon.chunks_mut(LANES), rows(self.to_bernstein, order)) {
            let sums = zip(points, shares).fold([[T::ZERO; LANES]; 3], |sums, (point, share)| {
                from_fn(|c| sums[c].plus_scaled(point[c] - first[c], *share))
            });
            zip(block, 0..LANES)
                .for_each(|(point, lane)| *point = from_fn(|c| first[c] + sums[c][lane]));
        }
        polygon.put(self.degree(), points.at(self.degree()));
        polygon
    }
}

/// Takes a net's nodes at one degree to those of the surface through it at another.
pub struct Resampler<T: Real> {
    shares: [[T; LANES]; MAX_ORDER.div_ceil(LANES) * MAX_ORDER],
    orders: [usize; 2],
}

impl<T: Real> Resampler<T> {
    pub fn new(from: &Nodal<T>, to: &Nodal<T>) -> Self {
        let mut shares = [[T::ZERO; LANES]; _];
        for (nodes, block) in zip(to.nodes.chunks(LANES), rows_mut(&mut shares, from.order())) {
            for (lane, &t) in zip(0..LANES, nodes) {
                zip(&mut *block, from.functions(t)).for_each(|(all, share)| all[lane] = share);
            }
        }
        Self { shares, orders: [from.order(), to.order()] }
    }

    pub fn apply(&self, from: &[[T; 3]], to: &mut [[T; 3]]) {
        let [width, order] = self.orders;
        blend_net(from, head(&self.shares, order.div_ceil(LANES) * width), order, to);
    }
}

/// Σ share · point.
#[inline]
pub fn weighted<T: Real>(shares: &[T], points: &[[T; 3]]) -> [T; 3] {
    rolled(zip(shares, points))
        .fold([T::ZERO; 3], |sum, (&share, &point)| sum.plus_scaled(share, point))
}
