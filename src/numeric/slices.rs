//! Ways to cut flat slices that never divide, and in release builds never panic.

use crate::numeric::invariant::{Expected, invariant};
use core::{cell::Cell, hint::black_box, iter::from_fn, mem::take};

/// The whole rows of a row-major matrix. `width` must not be zero.
#[inline]
pub fn rows<E>(mut rest: &[E], width: usize) -> impl Iterator<Item = &[E]> + Clone {
    from_fn(move || {
        let row;
        (row, rest) = rest.split_at_checked(width)?;
        Some(row)
    })
}

#[inline]
pub fn rows_mut<E>(mut rest: &mut [E], width: usize) -> impl Iterator<Item = &mut [E]> {
    from_fn(move || {
        let row;
        (row, rest) = take(&mut rest).split_at_mut_checked(width)?;
        Some(row)
    })
}

/// Column `index` of a row-major matrix. `width` must not be zero.
#[inline]
pub fn column<E>(matrix: &[E], index: usize, width: usize) -> impl Iterator<Item = &E> {
    let mut at = index;
    from_fn(move || {
        let entry = matrix.get(at);
        at += width;
        entry
    })
}

/// The elements from `start` on.
#[inline]
pub fn tail<E>(slice: &[E], start: usize) -> &[E] {
    slice.get(start..).expected("a tail starts within its slice").unwrap_or_default()
}

#[inline]
pub fn tail_mut<E>(slice: &mut [E], start: usize) -> &mut [E] {
    slice.get_mut(start..).expected("a tail starts within its slice").unwrap_or_default()
}

/// The first `count` elements.
#[inline]
pub fn head<E>(slice: &[E], count: usize) -> &[E] {
    slice.get(..count).expected("a head ends within its slice").unwrap_or(slice)
}

#[inline]
pub fn head_mut<E>(slice: &mut [E], count: usize) -> &mut [E] {
    invariant(count <= slice.len(), "a head ends within its slice");
    let count = count.min(slice.len());
    slice.get_mut(..count).unwrap_or_default()
}

/// Copies all of `from` to the front of `to`.
#[inline]
pub fn copy<E: Copy>(from: &[E], to: &mut [E]) {
    invariant(from.len() <= to.len(), "a copy has room");
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// Indexing by value, at an index that an invariant keeps in range.
pub trait At<E> {
    fn at(&self, index: usize) -> E;
    fn put(&mut self, index: usize, value: E);
}

impl<E: Copy + Default> At<E> for [E] {
    #[inline]
    fn at(&self, index: usize) -> E {
        self.get(index).expected("an index is in range").copied().unwrap_or_default()
    }

    #[inline]
    fn put(&mut self, index: usize, value: E) {
        if let Some(slot) = self.get_mut(index).expected("an index is in range") {
            *slot = value;
        }
    }
}

/// `count` elements from `start` on.
#[inline]
pub fn part<E>(slice: &[E], start: usize, count: usize) -> &[E] {
    head(tail(slice, start), count)
}

#[inline]
pub fn part_mut<E>(slice: &mut [E], start: usize, count: usize) -> &mut [E] {
    head_mut(tail_mut(slice, start), count)
}

/// Moves `count` elements within a slice. The two ranges may overlap.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn shift<E: Copy>(slice: &mut [E], from: usize, to: usize, count: usize) {
    let last = slice.len().checked_sub(count);
    if cfg!(simd)
        && last.is_some_and(|last| from <= last && to <= last)
        && let Some(end) = from.checked_add(count).filter(|&end| end <= slice.len())
    {
        // The host's memmove is quicker. A small target is spared its flash.
        return slice.copy_within(from..end, to);
    }
    let cells = Cell::from_mut(slice).as_slice_of_cells();
    let pairs = part(cells, to, count).iter().zip(part(cells, from, count));
    if to < from {
        pairs.for_each(|(to, from)| to.set(from.get()));
    } else if to > from {
        pairs.rev().for_each(|(to, from)| to.set(from.get()));
    }
}

/// The same items, for a loop that small targets should not unroll: there flash is dearer
/// than a few branches. A loop of a few turns, whose count the compiler knows, may still be unrolled.
#[inline]
pub fn rolled<I: IntoIterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.into_iter().inspect(|_| {
        if cfg!(not(simd)) {
            single_turn();
        }
    })
}

/// As [`rolled`], for a loop of any count. The compiler is kept from knowing when it ends, which
/// costs a store and a load in each turn.
#[inline]
pub fn never_unrolled<I: IntoIterator>(items: I) -> impl Iterator<Item = I::Item> {
    let mut items = items.into_iter();
    from_fn(move || {
        if cfg!(not(simd)) {
            black_box(&mut items);
        }
        items.next()
    })
}

/// The same items, for a loop whose body already fills vector registers. The compiler is kept from
/// gathering several turns into one, which takes four times as long.
#[inline(always)]
pub fn singly<I: Iterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.inspect(|_| single_turn())
}

/// What [`singly`] does, from within a loop over indices, whose range it would hide from the compiler.
#[inline(always)]
pub fn single_turn() {
    black_box(());
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use std::panic::catch_unwind;

    #[test]
    fn a_cut_past_the_end_is_caught() {
        assert!(catch_unwind(|| head(&[0; 2], 3).len()).is_err());
        assert!(catch_unwind(|| head_mut(&mut [0; 2], 3).len()).is_err());
        assert!(catch_unwind(|| tail(&[0; 2], 3).len()).is_err());
        assert!(catch_unwind(|| tail_mut(&mut [0; 2], 3).len()).is_err());
        assert!(catch_unwind(|| copy(&[0; 3], &mut [0; 2])).is_err());
    }
}
