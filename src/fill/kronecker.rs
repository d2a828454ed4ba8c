//! What a Kronecker product `left ⊗ right` does, without forming it.

use crate::Real;
use crate::degree::MAX_ORDER;
use crate::ldl;
use crate::slices::{head_mut, rows, rows_mut, tail};
use crate::vector::Vector;
use core::{array::from_fn, iter::zip, mem::take};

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
    pub fn apply<const K: usize>(self, net: &[[T; K]], image: &mut [[[T; W]; K]]) {
        let [height, width] = self.size;
        let mut line = [[[T::ZERO; W]; K]; MAX_ORDER];
        let line = head_mut(&mut line, width);
        for (left, row) in zip(rows(self.left, height), rows(net, width)) {
            line.fill([[T::ZERO; W]; K]);
            // A net without its interior, or a direction of a mask, is mostly zeros.
            let terms =
                zip(rows(self.right, width), row).filter(|(_, point)| **point != [T::ZERO; K]);
            for (right, point) in terms {
                for (sum, entry) in zip(&mut *line, right) {
                    *sum = from_fn(|c| sum[c].plus_scaled(point[c], *entry));
                }
            }
            for (entry, row) in zip(left, rows_mut(image, width)) {
                for (sum, point) in zip(row, &*line) {
                    *sum = from_fn(|c| sum[c].plus(entry.times(point[c])));
                }
            }
        }
    }

    /// Adds the block that couples interior modes to a packed `matrix`.
    pub fn add_interior(self, matrix: &mut [[T; W]]) {
        let [height, width] = self.size;
        let mut packed = ldl::rows_mut(matrix, (height - 2) * (width - 2));
        for (i, left) in rows(self.left, height).enumerate().skip(2) {
            for ((j, right), mut row) in
                rows(self.right, width).enumerate().skip(2).zip(&mut packed)
            {
                // The row starts at its diagonal, part of the way through a block.
                let mut block = tail(right, j);
                for factor in tail(left, i) {
                    let Some((sums, rest)) = take(&mut row).split_at_mut_checked(block.len())
                    else {
                        break;
                    };
                    zip(sums, block).for_each(|(sum, entry)| *sum = sum.plus(factor.times(*entry)));
                    (row, block) = (rest, tail(right, 2));
                }
            }
        }
    }
}
