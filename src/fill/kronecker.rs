//! What a Kronecker product `left ⊗ right` does, without forming it.

use crate::basis::degree::{MAX_ORDER, unrolled};
use crate::numeric::ldl;
use crate::numeric::real::Real;
use crate::numeric::slices::{rows, rows_mut, tail};
use crate::numeric::vector::Vector;
use core::{array::from_fn, iter::zip};

/// Two square matrices, `W` of each in lockstep, that act on a net's rows and columns.
#[derive(Clone, Copy)]
pub struct Kronecker<'a, T, const W: usize> {
    pub left: &'a [[T; W]],
    pub right: &'a [[T; W]],
    /// The orders of `left` and `right`.
    pub size: [usize; 2],
}

impl<T: Real, const W: usize> Kronecker<'_, T, W> {
    /// `image += leftᵀ · net · right`, one direction at a time.
    #[inline(never)]
    pub fn apply<const K: usize>(self, net: &[[T; K]], image: &mut [[[T; W]; K]]) {
        unrolled(
            self.size[1],
            #[inline(always)]
            |width| self.apply_at(width, net, image),
        );
    }

    #[inline(always)]
    fn apply_at<const K: usize>(self, width: usize, net: &[[T; K]], image: &mut [[[T; W]; K]]) {
        let height = self.size[0];
        for (left, row) in zip(rows(self.left, height), rows(net, width)) {
            let mut line = [[[T::ZERO; W]; MAX_ORDER]; K];
            // A net without its interior, or a direction of a mask, is mostly zeros.
            let terms =
                zip(rows(self.right, width), row).filter(|(_, point)| **point != [T::ZERO; K]);
            for (right, point) in terms {
                for (sums, &coordinate) in zip(&mut line, point) {
                    add_multiple(sums, [coordinate; W], right);
                }
            }
            // Skipping zeros also keeps the compiler from vectorising across rows, by gathers.
            let terms =
                zip(left, rows_mut(image, width)).filter(|(entry, _)| **entry != [T::ZERO; W]);
            for (entry, row) in terms {
                for (j, sum) in zip(0..MAX_ORDER, row) {
                    *sum = from_fn(|c| sum[c].plus(entry.times(line[c][j])));
                }
            }
        }
    }

    /// Adds the block that couples interior modes to a packed `matrix`.
    #[inline(never)]
    pub fn add_interior(self, matrix: &mut [[T; W]]) {
        unrolled(
            self.size[1],
            #[inline(always)]
            |width| self.add_interior_at(width, matrix),
        );
    }

    #[inline(always)]
    fn add_interior_at(self, width: usize, matrix: &mut [[T; W]]) {
        let (height, inner) = (self.size[0], width.saturating_sub(2));
        let mut packed = ldl::rows_mut(matrix, height.saturating_sub(2) * inner);
        for (i, left) in rows(self.left, height).enumerate().skip(2) {
            let Some((diagonal, beyond)) = tail(left, i).split_first() else { return };
            for ((j, right), row) in rows(self.right, width).enumerate().skip(2).zip(&mut packed) {
                // The row starts at its diagonal, part of the way through a block.
                let Some((partial, whole)) = row.split_at_mut_checked(width - j) else { return };
                add_multiple(partial, *diagonal, tail(right, j));
                for (factor, block) in zip(beyond, rows_mut(whole, inner)) {
                    add_multiple(block, *factor, tail(right, 2));
                }
            }
        }
    }
}

#[inline(always)]
fn add_multiple<T: Real, const W: usize>(sums: &mut [[T; W]], factor: [T; W], entries: &[[T; W]]) {
    zip(sums, entries).for_each(|(sum, entry)| *sum = sum.plus(factor.times(*entry)));
}
