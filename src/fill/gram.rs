//! One-dimensional Gram matrices in the modal basis, from the tables.

use super::weights::Weights;
use crate::basis::Factor;
use crate::slices::{rows_mut, tail_mut};
use crate::vector::Vector;
use crate::{Degree, Real};

/// Which derivatives a Gram matrix pairs: the row function's, then the column function's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Orders {
    Values,
    Slopes,
    Bends,
    BendValue,
    ValueBend,
}

/// Writes ∫ (row factor) · (column factor), for `W` shapes at once.
pub fn write<T: Real, const W: usize>(
    gram: &mut [[T; W]],
    degree: Degree<T>,
    factors: [Factor; 2],
    orders: Orders,
    weights: &Weights<[T; W]>,
) {
    let (tables, size) = (degree.0, degree.order());
    let (kind, flipped) = match orders {
        Orders::Values => (0, false),
        Orders::Slopes => (1, false),
        Orders::Bends => (2, false),
        Orders::BendValue => (3, false),
        Orders::ValueBend => (3, true),
    };
    match [factors[0] == Factor::Gt, factors[1] == Factor::Gt] {
        [true, true] => weigh(gram, size, tables.gt[kind], flipped, weights),
        [false, false] => weigh(gram, size, tables.bernstein[kind], flipped, weights),
        [gt_rows, _] => {
            weigh(gram, size, tables.mixed.get(kind).unwrap_or(&&[][..]), gt_rows, weights)
        }
    }
    // In the modal basis, `Line` is the first two Bernstein modes and `Bubble` the others.
    let absent = |factor: Factor| match factor {
        Factor::Line => 2..size,
        Factor::Bubble => 0..2,
        Factor::Bernstein | Factor::Gt => 0..0,
    };
    for (i, row) in rows_mut(gram, size).enumerate() {
        let zeros = if absent(factors[0]).contains(&i) { 0..size } else { absent(factors[1]) };
        tail_mut(row, zeros.start)
            .iter_mut()
            .take(zeros.len())
            .for_each(|entry| *entry = [T::ZERO; W]);
    }
}

#[inline(always)]
fn weigh<T: Real, const W: usize, const K: usize>(
    gram: &mut [[T; W]],
    size: usize,
    table: &[[T; K]],
    transposed: bool,
    weights: &Weights<[T; W]>,
) {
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
