//! A workspace as a row of regions.
//!
//! A solver lists the lengths of its regions in one `const fn`. The workspace's size is
//! their [`total`], and [`split`] cuts it by the same list, so the two cannot disagree.

use crate::numeric::invariant::invariant;
use core::{array::from_fn, mem::take};

pub const fn total<const N: usize>(lengths: [usize; N]) -> usize {
    let (mut sum, mut k) = (0_usize, 0);
    while k < N {
        (sum, k) = (sum.saturating_add(lengths[k]), k + 1);
    }
    sum
}

/// The regions from the front of `workspace`, unless it is too short for them.
#[inline]
pub fn split<E, const N: usize>(workspace: &mut [E], lengths: [usize; N]) -> Option<[&mut [E]; N]> {
    let mut rest = workspace.get_mut(..total(lengths))?;
    Some(from_fn(|k| {
        let region;
        (region, rest) = take(&mut rest).split_at_mut_checked(lengths[k]).unwrap_or_default();
        region
    }))
}

/// A region as arrays of `K`.
#[inline]
pub fn arrays<E, const K: usize>(region: &mut [E]) -> &mut [[E; K]] {
    let (whole, rest) = region.as_chunks_mut();
    invariant(rest.is_empty(), "a region holds whole arrays");
    whole
}

/// Where a workspace comes from. A job that needs none never asks, so it costs no stack.
pub trait Lender<T> {
    fn lend<R>(self, work: impl FnOnce(&mut [T]) -> R) -> R;
}

impl<T> Lender<T> for &mut [T] {
    #[inline]
    fn lend<R>(self, work: impl FnOnce(&mut [T]) -> R) -> R {
        work(self)
    }
}
