//! The space of one direction: its modes, and their Gram matrices from the tables.

use crate::basis::degree::Degree;
use crate::basis::functions::Blend;
use crate::fill::weights::Weights;
use crate::numeric::invariant::invariant;
use crate::numeric::real::Real;
use crate::numeric::slices::{rows_mut, tail_mut};
use crate::numeric::vector::Vector;

/// Which derivatives a Gram matrix pairs: the row function's, then the column function's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Orders {
    Values,
    Slopes,
    Bends,
    BendValue,
    ValueBend,
}

/// The functions of u, or of v, at one degree.
#[derive(Clone, Copy, Debug)]
pub struct Space<T: Real>(pub Degree<T>);

impl<T: Real> Space<T> {
    /// The number of modes, which is that of the control points.
    pub fn order(self) -> usize {
        self.0.order()
    }

    /// Row i: the modal coefficients of control point i.
    pub fn to_modes(self) -> &'static [T] {
        self.0.tables().to_modes
    }

    /// Row k: the control values of mode k.
    pub fn to_points(self) -> &'static [T] {
        self.0.tables().to_points
    }

    /// Writes ∫ (row blend) · (column blend), for `W` shapes at once.
    pub fn write_gram<const W: usize>(
        self,
        gram: &mut [[T; W]],
        blends: [Blend; 2],
        orders: Orders,
        weights: &Weights<[T; W]>,
    ) {
        let (tables, size) = (self.0.tables(), self.order());
        let (kind, flipped) = match orders {
            Orders::Values => (0, false),
            Orders::Slopes => (1, false),
            Orders::Bends => (2, false),
            Orders::BendValue => (3, false),
            Orders::ValueBend => (3, true),
        };
        match [blends[0] == Blend::Gt, blends[1] == Blend::Gt] {
            [true, true] => weigh(gram, size, tables.gt[kind], flipped, weights),
            [false, false] => weigh(gram, size, tables.bernstein[kind], flipped, weights),
            [gt_rows, _] => {
                let table = tables.mixed.get(kind).copied().unwrap_or_default();
                weigh(gram, size, table, gt_rows, weights)
            }
        }
        // In the modal basis, `Line` is the first two Bernstein modes and `Bubble` the others.
        let absent = |blend: Blend| match blend {
            Blend::Line => 2..size,
            Blend::Bubble => 0..2,
            Blend::Bernstein | Blend::Gt => 0..0,
        };
        for (i, row) in rows_mut(gram, size).enumerate() {
            let zeros = if absent(blends[0]).contains(&i) { 0..size } else { absent(blends[1]) };
            tail_mut(row, zeros.start)
                .iter_mut()
                .take(zeros.len())
                .for_each(|entry| *entry = [T::ZERO; W]);
        }
    }
}

#[inline]
fn weigh<T: Real, const W: usize, const K: usize>(
    gram: &mut [[T; W]],
    size: usize,
    table: &[[T; K]],
    transposed: bool,
    weights: &Weights<[T; W]>,
) {
    invariant(table.len() == size * size, "the Gram matrix is tabulated");
    let (row_stride, column_stride) = if transposed { (1, size) } else { (size, 1) };
    for (i, row) in rows_mut(gram, size).enumerate() {
        for (k, entry) in row.iter_mut().enumerate() {
            let Some(coefficients) = table.get(i * row_stride + k * column_stride) else { return };
            let sum = |weights: &[[T; W]]| {
                let terms = coefficients.iter().zip(weights);
                terms.fold([-T::ZERO; W], |sum, (&coefficient, &weight)| {
                    sum.plus_scaled(coefficient, weight)
                })
            };
            *entry = if (i + k) % 2 == 0 { sum(&weights[..4]) } else { sum(&weights[4..]) };
        }
    }
}
