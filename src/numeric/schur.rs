//! The first rows of an LDLᵀ factorisation, and the Schur complement that they leave.

use crate::numeric::invariant::Expected;
use crate::numeric::ldl::{WHOLE, inverse_of, packed_len, row_start, subtract_rows};
use crate::numeric::real::Real;
use crate::numeric::slices::{head_mut, singly, tail};
use crate::numeric::vector::Vector;
use core::array::from_fn;
use core::iter::zip;

/// A tile of this many rows and columns stays in vector registers while the earlier rows pass by.
const PANEL: usize = 4;
const TILE: usize = 8;
/// Twelve sums of four lanes leave four of sixteen registers for the factors. AVX-512 has eight lanes.
const WIDE: usize = if cfg!(target_feature = "avx512f") { 16 } else { 12 };
/// So many factored rows are taken in one pass.
const DEPTH: usize = 64;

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
    let mut all_shares = [[T::ZERO; PANEL]; DEPTH];
    for top in (0..count).step_by(DEPTH) {
        let (shares, mut at) =
            (head_mut(&mut all_shares, DEPTH.min(count - top)), row_start(size, top));
        for (k, shares) in singly(zip(top.., &mut *shares)) {
            *shares =
                matrix.get(at + first..)?.first_chunk::<PANEL>()?.scaled(*matrix.get(at + k)?);
            at += size - k - 1;
        }
        let mut end = size;
        while end > first {
            let place = Tile { size, first, top, end };
            end -= match end - first {
                WIDE.. => place.subtract::<T, WIDE>(matrix, shares)?,
                5.. if end >= TILE => place.subtract::<T, TILE>(matrix, shares)?,
                _ => place.subtract::<T, PANEL>(matrix, shares)?,
            };
        }
    }
    Some(())
}

/// The part of the panel from row `first` that ends before column `end`.
struct Tile {
    size: usize,
    first: usize,
    /// The first of the factored rows that it takes a share of.
    top: usize,
    end: usize,
}

impl Tile {
    /// Takes the `shares` from its last `W` columns, and returns `W`.
    #[inline(always)]
    fn subtract<T: Real, const W: usize>(
        &self,
        matrix: &mut [T],
        shares: &[[T; PANEL]],
    ) -> Option<usize> {
        let &Self { size, first, top, end } = self;
        let column = end.checked_sub(W)?;
        let starts: [usize; PANEL] = from_fn(|k| row_start(size, first + k) + column);
        let mut tile = [[T::ZERO; W]; PANEL];
        for (sums, start) in zip(&mut tile, starts) {
            *sums = *matrix.get(start..)?.first_chunk()?;
        }
        let (mut at, mut stride, last) =
            (row_start(size, top) + column, size - top, matrix.len().checked_sub(W)?);
        for shares in singly(shares.iter()) {
            let entries = matrix.get(at.min(last)..)?.first_chunk::<W>()?;
            tile = from_fn(|r| tile[r].minus(entries.scaled(shares[r])));
            stride -= 1;
            at += stride;
        }
        for (k, (sums, start)) in zip(&tile, starts).enumerate() {
            let old = matrix.get_mut(start..)?.first_chunk_mut::<W>()?;
            let skipped = (first + k).saturating_sub(column);
            *old = if skipped == 0 {
                *sums
            } else {
                from_fn(|c| if c < skipped { old[c] } else { sums[c] })
            };
        }
        Some(W)
    }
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
