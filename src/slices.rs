//! Ways to cut flat slices that neither panic nor divide.

use core::{hint::black_box, iter::from_fn, mem::take};

/// The whole rows of a row-major matrix. `width` must not be zero.
#[inline(always)]
pub fn rows<E>(mut rest: &[E], width: usize) -> impl Iterator<Item = &[E]> + Clone {
    from_fn(move || {
        let row;
        (row, rest) = rest.split_at_checked(width)?;
        Some(row)
    })
}

#[inline(always)]
pub fn rows_mut<E>(mut rest: &mut [E], width: usize) -> impl Iterator<Item = &mut [E]> {
    from_fn(move || {
        let row;
        (row, rest) = take(&mut rest).split_at_mut_checked(width)?;
        Some(row)
    })
}

/// The elements from `start` on, if any.
#[inline(always)]
pub fn tail<E>(slice: &[E], start: usize) -> &[E] {
    slice.get(start..).unwrap_or_default()
}

#[inline(always)]
pub fn tail_mut<E>(slice: &mut [E], start: usize) -> &mut [E] {
    slice.get_mut(start..).unwrap_or_default()
}

/// The first `count` elements, or all if there are fewer.
#[inline(always)]
pub fn head<E>(slice: &[E], count: usize) -> &[E] {
    slice.get(..count).unwrap_or(slice)
}

#[inline(always)]
pub fn head_mut<E>(slice: &mut [E], count: usize) -> &mut [E] {
    let count = count.min(slice.len());
    slice.get_mut(..count).unwrap_or_default()
}

/// Copies as many elements as both slices have.
#[inline(always)]
pub fn copy<E: Copy>(from: &[E], to: &mut [E]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// Splits `count` arrays of `K` elements off the front of `rest`.
#[inline(always)]
pub fn carve<'a, E, const K: usize>(
    rest: &mut &'a mut [E],
    count: usize,
) -> Option<&'a mut [[E; K]]> {
    let front;
    (front, *rest) = take(rest).split_at_mut_checked(count * K)?;
    Some(front.as_chunks_mut().0)
}

/// The same items, for a loop that small targets should not unroll: there flash is dearer
/// than a few branches. The compiler is kept from knowing when it ends.
#[inline(always)]
pub fn rolled<I: IntoIterator>(items: I) -> impl Iterator<Item = I::Item> {
    let mut items = items.into_iter();
    from_fn(move || {
        if cfg!(not(simd)) {
            black_box(&mut items);
        }
        items.next()
    })
}
