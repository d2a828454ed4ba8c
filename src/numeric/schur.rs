//! The first rows of an LDLᵀ factorisation, and the Schur complement that they leave.

use crate::numeric::invariant::Expected;
use crate::numeric::ldl::{WHOLE, inverse_of, packed_len, row_start, subtract_rows};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head_mut, singly, tail, tail_mut};
use crate::numeric::vector::Vector;
use core::array::from_fn;
use core::iter::zip;

/// A tile of this many rows and columns stays in vector registers while the earlier rows pass by.
const PANEL: usize = 4;
const TILE: usize = 8;

/// Factors the first `count` rows of a packed matrix, and leaves the complement in the others. Says
/// whether every pivot held. So many of them as `negatives` may be negative, and it counts those down.
pub fn reduce<T: Real>(
    matrix: &mut [[T; 1]],
    size: usize,
    count: usize,
    negatives: &mut usize,
) -> bool {
    let start_of = |row: usize| packed_len(size) - packed_len(size.saturating_sub(row));
    for first in (0..size).step_by(PANEL) {
        let diagonals: [_; PANEL] =
            from_fn(|k| matrix.get(start_of(first + k)).copied().unwrap_or([T::ZERO]));
        let has_tiles = cfg!(simd) && size >= TILE && first + PANEL <= size;
        let tiled = if has_tiles { first.min(count) } else { 0 };
        if tiled > 0 {
            subtract_tiles(matrix.as_flattened_mut(), size, first, tiled).expected(WHOLE);
        }
        for (k, diagonal) in zip(first..size, diagonals) {
            let (done, rest) =
                matrix.split_at_mut_checked(start_of(k)).expected(WHOLE).unwrap_or_default();
            let (row, left) = (head_mut(rest, size - k), k.min(count) - tiled);
            subtract_rows(row, tail(done, start_of(tiled)), size - tiled, left).expected(WHOLE);
            if let Some(pivot) = row.first_mut().filter(|_| k < count) {
                let is_negative = pivot[0] < T::ZERO && *negatives > 0;
                let sign = if is_negative { -T::ONE } else { T::ONE };
                *pivot = inverse_of(pivot.scaled(sign), diagonal, size).scaled(sign);
                *negatives -= usize::from(is_negative);
                if !pivot[0].is_finite() {
                    return false;
                }
            }
        }
    }
    true
}

/// Takes from a panel of rows, from `first` on, their share of the first `count` rows. Each sum runs in
/// the order of [`subtract_rows`], so the bits are the same.
///
/// Tiles are counted from the last column. One that crosses the diagonal reads into the rows above,
/// and leaves those as they were.
#[inline(never)]
fn subtract_tiles<T: Real>(
    matrix: &mut [T],
    size: usize,
    first: usize,
    count: usize,
) -> Option<()> {
    let mut end = size;
    while end > first {
        let column = end.saturating_sub(TILE);
        let mut tile = [[T::ZERO; TILE]; PANEL];
        for (k, sums) in tile.iter_mut().enumerate() {
            *sums = *matrix.get(row_start(size, first + k) + column..)?.first_chunk()?;
        }
        let mut at = 0;
        for k in singly(0..count) {
            let row = matrix.get(at..)?;
            let shares = row.get(first..)?.first_chunk::<PANEL>()?.scaled(row.at(k));
            let entries = row.get(column..)?.first_chunk::<TILE>()?;
            tile = from_fn(|r| tile[r].minus(entries.scaled(shares[r])));
            at += size - k - 1;
        }
        for (k, sums) in tile.iter().enumerate() {
            let old =
                tail_mut(matrix, row_start(size, first + k) + column).first_chunk_mut::<TILE>()?;
            *old = from_fn(
                |c| if (first + k..end).contains(&(column + c)) { sums[c] } else { old[c] },
            );
        }
        end = column;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::ldl::{factor, rows_mut};

    #[test]
    fn two_reductions_give_the_bits_of_one_factorisation() {
        for (size, count) in (1..=30).flat_map(|size| (0..=size).map(move |count| (size, count))) {
            let mut whole = std::vec![[0.0]; packed_len(size)];
            for (i, row) in rows_mut(&mut whole, size).enumerate() {
                zip(i.., row)
                    .for_each(|(j, entry)| *entry = [f64::from(i == j) + 1.0 / (i + j + 1) as f64]);
            }
            let (mut parts, left) = (whole.clone(), size - count);
            factor(&mut whole, size);
            assert!(reduce(&mut parts, size, count, &mut 0));
            assert!(reduce(&mut parts[packed_len(size) - packed_len(left)..], left, left, &mut 0));
            assert_eq!(parts, whole);
        }
    }
}
