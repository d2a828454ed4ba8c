//! One face's matrix: the Laplacian of its own metric, and a term for its curvature.
//!
//! Together they are Jacobi's operator, the second variation of the energy for a move along
//! the normal. Sums along v are finished before any product with a function of u is formed,
//! so the cost is O(degree⁵).

use crate::basis::degree::{MAX_ORDER, unrolled};
use crate::basis::tables::Nodal;
use crate::film::mesh::quads::{Element, along_side, for_each_node};
use crate::film::relax::integrals::{Line, MAX_RULE, for_each_line};
use crate::numeric::geometry::norm;
use crate::numeric::invariant::Expected;
use crate::numeric::ldl::packed_len;
use crate::numeric::real::Real;
use crate::numeric::regions::split;
use crate::numeric::slices::{At, copy, head, rows, rows_mut, tail, tail_mut};
use crate::numeric::vector::{Vector, cross};
use crate::patch::bezier::MAX_POINTS;
use core::iter::zip;

/// The arrays of [`Stiffness`].
pub const fn stiffness_regions(order: usize) -> [usize; 2] {
    let square = order * order;
    [packed_len(order) * square, 4 * square]
}

pub struct Stiffness<'a, T> {
    /// For each pair i ≤ k of functions of u, a square over the pairs (j, l) of functions of v.
    pub blocks: &'a mut [T],
    /// Four such squares for one line of the rule.
    pub sums: &'a mut [T],
}

impl<T: Real> Stiffness<'_, T> {
    #[inline(never)]
    pub fn write_laplacian(&mut self, element: &Element<T>) {
        self.blocks.fill(T::ZERO);
        unrolled(
            element.nodal.order(),
            #[inline(always)]
            |order| {
                for_each_line(
                    element.points(),
                    element.nodal,
                    order,
                    #[inline(always)]
                    |line| self.add_line(line, element.nodal, order),
                );
            },
        );
    }

    #[inline(always)]
    fn add_line(&mut self, line: Line<'_, T>, nodal: &Nodal<T>, order: usize) {
        let square = order * order;
        // They multiply U′U′, U′U, UU′ and UU.
        let Some([uu, uv, vu, vv]) = split(self.sums, [square; 4]).expected("the sums have room")
        else {
            return;
        };
        let mut metrics = [[T::ZERO; 3]; MAX_RULE];
        zip(&mut metrics, line.samples).for_each(|(metric, sample)| *metric = sample.metric());
        for j in 0..order {
            let mut sums = [[T::ZERO; MAX_ORDER]; 4];
            for (metric, (values, slopes)) in
                zip(&metrics, zip(rows(nodal.values, order), rows(nodal.slopes, order)))
            {
                let (value, slope) = (values.at(j), slopes.at(j));
                let shares =
                    [metric[0] * value, metric[1] * value, metric[1] * slope, metric[2] * slope];
                for (sum, (share, others)) in
                    zip(&mut sums, zip(shares, [values, slopes, values, slopes]))
                {
                    zip(sum, others).for_each(|(sum, &other)| *sum = *sum + share * other);
                }
            }
            for (sum, square) in zip(&sums, [&mut *uu, &mut *uv, &mut *vu, &mut *vv]) {
                copy(head(sum, order), tail_mut(square, j * order));
            }
        }
        let mut blocks = rows_mut(self.blocks, square);
        for (i, (&value, &slope)) in zip(line.values, line.slopes).enumerate() {
            for ((&other, &other_slope), block) in
                zip(tail(line.values, i), tail(line.slopes, i)).zip(&mut blocks)
            {
                let [a, b, c, d] =
                    [slope * other_slope, slope * other, value * other_slope, value * other];
                for ((((sum, uu), uv), vu), vv) in
                    block.iter_mut().zip(&*uu).zip(&*uv).zip(&*vu).zip(&*vv)
                {
                    *sum = *sum + ((a * *uu + b * *uv) + (c * *vu + d * *vv));
                }
            }
        }
    }

    /// Adds `share` times (2K − P²) dA, lumped at the nodes. K dA is the area that the unit
    /// `normals` sweep, which stays bounded at a singular corner.
    #[inline(never)]
    pub fn add_curvature(
        &mut self,
        element: &Element<T>,
        normals: &[[T; 3]],
        pressure: T,
        share: T,
    ) {
        let (nodal, order) = (element.nodal, element.nodal.order());
        let mut add = |[i, j]: [usize; 2], density: T| {
            let at = (packed_len(order) - packed_len(order - i)) * order * order + j * order + j;
            self.blocks.put(
                at,
                self.blocks.at(at)
                    + share * nodal.node_weights.at(i) * nodal.node_weights.at(j) * density,
            );
        };
        let mut own = element.gather(normals);
        // A corner without a normal borrows that of the node diagonally inside it.
        for corner in 0..4 {
            let (at, opposite) = (along_side(order, corner, 0), along_side(order, corner + 2, 0));
            if own.at(at) == [T::ZERO; 3] {
                let inside = own.at((at * (order - 2) + opposite) / (order - 1).max(1));
                own.put(at, inside);
            }
        }
        let own = head(&own, order * order);
        for_each_node(own, nodal, |[i, j], du, dv| {
            add([i, j], T::of(2.0) * own.at(i * order + j).dot(cross(du, dv)))
        });
        if pressure != T::ZERO {
            for_each_node(element.points(), nodal, |place, du, dv| {
                add(place, -pressure * pressure * norm(cross(du, dv)))
            });
        }
    }

    /// Writes the packed `matrix` of `size` rows. Node k of the face has row `places[k]`,
    /// or none if that is past the last.
    #[inline(never)]
    pub fn scatter(&self, order: usize, places: &[u8], size: usize, matrix: &mut [[T; 1]]) {
        let mut starts = [0; MAX_POINTS];
        zip(0..size, &mut starts).for_each(|(row, start)| *start = row_start(size, row) as u16);
        let mut blocks = rows(self.blocks, order * order);
        for (i, own) in rows(places, order).enumerate() {
            for (others, block) in rows(places, order).skip(i).zip(&mut blocks) {
                for (&a, entries) in
                    zip(own, rows(block, order)).filter(|(a, _)| usize::from(**a) < size)
                {
                    for (&b, &entry) in
                        zip(others, entries).filter(|(b, _)| usize::from(**b) < size)
                    {
                        matrix.put(
                            usize::from(starts.at(a.min(b).into())) + usize::from(a.max(b)),
                            [entry],
                        );
                    }
                }
            }
        }
    }
}

/// Entry (row, column) of a packed matrix is at this plus the column.
#[inline]
pub fn row_start(size: usize, row: usize) -> usize {
    packed_len(size) - packed_len(size - row) - row
}
