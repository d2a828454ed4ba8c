//! LDLᵀ factorisation of symmetric positive definite matrices, `W` of them in lockstep.
//!
//! A matrix is its upper triangle, packed row by row. Factoring replaces row k with
//! 1/d_k followed by the rest of row k of DLᵀ. Every inner loop adds a multiple of one
//! row to another, which vectorises without reordering a sum, so the bits depend neither
//! on `W` nor on the target.

use crate::error::Error;
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use crate::numeric::slices::tail;
use crate::numeric::vector::Vector;
use core::{array::from_fn, iter, mem::take};

pub(crate) const WHOLE: &str = "a packed matrix holds all its rows";

/// The length of a packed matrix with `size` rows.
pub const fn packed_len(size: usize) -> usize {
    size * (size + 1) / 2
}

/// Entry (row, column) of a packed matrix is at this plus the column.
#[inline(always)]
pub const fn row_start(size: usize, row: usize) -> usize {
    packed_len(size) - packed_len(size - row) - row
}

/// The rows of a packed matrix, each from its diagonal on.
#[inline(always)]
pub fn rows<E>(mut rest: &[E], size: usize) -> impl Iterator<Item = &[E]> {
    (0..size).map_while(move |k| {
        let row;
        (row, rest) = rest.split_at_checked(size - k).expected(WHOLE)?;
        Some(row)
    })
}

/// The same rows, to write.
#[inline(always)]
pub fn rows_mut<E>(mut rest: &mut [E], size: usize) -> impl Iterator<Item = &mut [E]> {
    (0..size).map_while(move |k| {
        let row;
        (row, rest) = take(&mut rest).split_at_mut_checked(size - k).expected(WHOLE)?;
        Some(row)
    })
}

/// Factors in place. A lane whose pivot is lost in the rounding of its diagonal entry
/// turns to NaN from that row on, which needs no branch; [`check`] finds it.
#[inline(always)]
pub fn factor<T: Real, const W: usize>(matrix: &mut [[T; W]], size: usize) {
    for k in 0..size {
        eliminate(matrix, size, k).expected(WHOLE);
    }
}

#[inline(always)]
fn eliminate<T: Real, const W: usize>(matrix: &mut [[T; W]], size: usize, k: usize) -> Option<()> {
    let width = size - k;
    let (done, rest) = matrix.split_at_mut_checked(packed_len(size) - packed_len(width))?;
    let row = rest.get_mut(..width)?;
    let diagonal = *row.first()?;
    subtract_rows(row, done, size, k)?;
    let pivot = row.first_mut()?;
    *pivot = inverse_of(*pivot, diagonal, size);
    Some(())
}

/// NaN in a lane whose `pivot` is lost in the rounding of the `diagonal` entry that it was.
#[inline(always)]
pub fn inverse_of<T: Real, const W: usize>(pivot: [T; W], diagonal: [T; W], size: usize) -> [T; W] {
    // A pivot has taken up to `size` subtractions, each with two roundings; 4 doubles that.
    let tolerance = T::epsilon() * T::from_count(4 * size);
    from_fn(|lane| {
        let holds = pivot[lane] > tolerance * diagonal[lane].abs();
        if holds { T::ONE / pivot[lane] } else { T::nan() }
    })
}

/// Takes from `row` its share of the first `count` factored rows.
#[inline(always)]
pub fn subtract_rows<T: Real, const W: usize>(
    row: &mut [[T; W]],
    done: &[[T; W]],
    size: usize,
    count: usize,
) -> Option<()> {
    let width = row.len();
    let mut earlier = rows(done, size);
    let mut next = || {
        let earlier = earlier.next()?;
        let shared = earlier.get(earlier.len().checked_sub(width)?..)?;
        Some((shared.first()?.times(*earlier.first()?), shared))
    };
    // Four rows a pass save three loads and stores in four, in the same order of sums.
    let passes = if cfg!(simd) { count / 4 } else { 0 };
    for _ in 0..passes {
        let [(p, a), (q, b), (r, c), (s, d)] = [next()?, next()?, next()?, next()?];
        for ((((x, a), b), c), d) in row.iter_mut().zip(a).zip(b).zip(c).zip(d) {
            *x = x.minus(p.times(*a)).minus(q.times(*b)).minus(r.times(*c)).minus(s.times(*d));
        }
    }
    for _ in 4 * passes..count {
        let (multiplier, shared) = next()?;
        iter::zip(&mut *row, shared).for_each(|(x, a)| *x = x.minus(multiplier.times(*a)));
    }
    Some(())
}

/// Whether [`factor`] succeeded.
///
/// # Errors
/// [`Error::IllConditioned`] if a pivot was lost.
#[inline(always)]
pub fn check<T: Real>(factors: &[[T; 1]], size: usize) -> Result<(), Error> {
    let usable = |row: &[[T; 1]]| row.first().is_some_and(|[inverse]| inverse.is_finite());
    if rows(factors, size).all(usable) { Ok(()) } else { Err(Error::IllConditioned) }
}

/// Replaces each of the `K` right-hand sides b with L⁻¹b, and returns each bᵀA⁻¹b.
#[inline(always)]
pub fn forward<T: Real, const W: usize, const K: usize>(
    factors: &[[T; W]],
    right_sides: &mut [[[T; W]; K]],
) -> [[T; W]; K] {
    let mut forms = [[-T::ZERO; W]; K];
    for (k, row) in rows(factors, right_sides.len()).enumerate() {
        let rest = right_sides.get_mut(k..).and_then(<[_]>::split_first_mut);
        let (Some((settled, rest)), Some(inverse)) = (rest, row.first()) else { break };
        let scaled: [[T; W]; K] = from_fn(|c| settled[c].times(*inverse));
        forms = from_fn(|c| forms[c].plus(scaled[c].times(settled[c])));
        for (right_side, entry) in iter::zip(rest, tail(row, 1)) {
            *right_side = from_fn(|c| right_side[c].minus(entry.times(scaled[c])));
        }
    }
    forms
}

/// Replaces each right-hand side b with A⁻¹b, and returns each bᵀA⁻¹b.
#[inline(always)]
pub fn solve<T: Real, const K: usize>(factors: &[[T; 1]], right_sides: &mut [[T; K]]) -> [T; K] {
    let forms = forward::<T, 1, K>(factors, as_lanes(right_sides));
    let size = right_sides.len();
    for k in (0..size).rev() {
        let row = tail(factors, packed_len(size) - packed_len(size - k));
        let rest = right_sides.get_mut(k..).and_then(<[_]>::split_first_mut);
        let (Some((unknown, known)), Some([inverse])) = (rest, row.first()) else { break };
        let sum =
            iter::zip(known, tail(row, 1)).fold(*unknown, |sum, (x, [a])| sum.minus(x.scaled(*a)));
        *unknown = sum.scaled(*inverse);
    }
    from_fn(|c| forms[c][0])
}

/// Plain right-hand sides, seen as one lane.
#[inline(always)]
pub fn as_lanes<T, const K: usize>(right_sides: &mut [[T; K]]) -> &mut [[[T; 1]; K]] {
    right_sides.as_flattened_mut().as_chunks_mut().0.as_chunks_mut().0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factored<const L: usize>(upper: [f64; L], size: usize) -> Result<[[f64; 1]; L], Error> {
        let mut matrix = upper.map(|x| [x]);
        factor(&mut matrix, size);
        check(&matrix, size).map(|()| matrix)
    }

    #[test]
    fn solves_a_system_with_a_known_answer() {
        // min(i, j) + 1 has the second-difference matrix as its inverse.
        let mut upper = [0.0; 45];
        for (k, row) in rows_mut(&mut upper, 9).enumerate() {
            row.fill(k as f64 + 1.0);
        }
        let mut right_sides = [[0.0]; 9];
        right_sides[5] = [1.0];
        assert_eq!(solve(&factored(upper, 9).unwrap(), &mut right_sides), [2.0]);
        assert_eq!(right_sides.as_flattened(), [0.0, 0.0, 0.0, 0.0, -1.0, 2.0, -1.0, 0.0, 0.0]);
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "broken invariant")]
    fn a_short_matrix_is_caught() {
        factor(&mut [[1.0]; 5], 3);
    }

    #[test]
    fn the_pivot_test_is_relative() {
        for scale in [1e-200, 1.0, 1e200] {
            assert!(factored([2.0, 1.0, 2.0].map(|x| x * scale), 2).is_ok());
            let nearly_singular = [1.0, 1.0, 1.0 + f64::EPSILON].map(|x| x * scale);
            assert_eq!(factored(nearly_singular, 2), Err(Error::IllConditioned));
        }
    }

    #[test]
    fn refuses_what_is_not_positive_definite() {
        let inf = f64::INFINITY;
        for upper in
            [[1.0, 2.0, 1.0], [-1.0, 0.0, 1.0], [0.0; 3], [1.0, f64::NAN, 1.0], [inf, 0.0, 1.0]]
        {
            assert_eq!(factored(upper, 2), Err(Error::IllConditioned));
        }
    }
}
