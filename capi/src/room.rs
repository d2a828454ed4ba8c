//! A workspace that also holds Rust's own records, so that their sizes are no part of the ABI.

use crate::memory::{Loans, cleared};
use crate::status::{GtpStatus, Outcome};
use core::{mem::MaybeUninit, slice};
use gt_plateau::Real;

/// What is left of a workspace.
pub struct Room<T> {
    start: *mut T,
    len: usize,
}

/// The scalars of `T` that hold `count` of `E`, wherever the workspace starts.
pub const fn room_for<T, E>(count: usize) -> usize {
    size_of::<E>().saturating_mul(count).saturating_add(align_of::<E>()).div_ceil(size_of::<T>())
}

impl<T: Real> Room<T> {
    pub fn new(loans: &mut Loans, start: *mut T, len: usize) -> Outcome<Self> {
        loans.reserve((start.cast_const(), len)).map(|()| Self { start, len })
    }

    /// # Safety
    /// The workspace must be there, and used by nothing else, during `'a`.
    pub unsafe fn take<'a, E>(&mut self, count: usize) -> Outcome<&'a mut [MaybeUninit<E>]> {
        let (used, bytes) = (room_for::<T, E>(count), self.start.cast::<u8>());
        self.len = self.len.checked_sub(used).ok_or(GtpStatus::WorkspaceTooSmall)?;
        self.start = self.start.wrapping_add(used);
        let first = bytes.wrapping_add(bytes.addr().wrapping_neg() % align_of::<E>());
        // SAFETY: it is aligned, and within the scalars that were just given up.
        Ok(unsafe { slice::from_raw_parts_mut(first.cast(), count) })
    }

    /// # Safety
    /// As for [`Self::take`].
    pub unsafe fn take_one<'a, E>(&mut self) -> Outcome<&'a mut MaybeUninit<E>> {
        // SAFETY: passed on to the caller.
        unsafe { self.take(1) }?.first_mut().ok_or(GtpStatus::WorkspaceTooSmall)
    }

    /// Up to `most` of the rest, cleared.
    ///
    /// # Safety
    /// As for [`Self::take`].
    pub unsafe fn scalars<'a>(self, most: usize) -> &'a mut [T] {
        if self.len == 0 {
            return &mut [];
        }
        // SAFETY: `new` checked the pointer, and the caller vouches for the rest.
        cleared(unsafe { slice::from_raw_parts_mut(self.start.cast(), self.len) }, most, T::zero())
    }
}

/// Writes what `convert` makes of each item at the front of `table`.
pub fn fill<'a, G, E>(
    table: &'a mut [MaybeUninit<E>],
    given: &[G],
    convert: impl Fn(&G) -> Outcome<E>,
) -> Outcome<&'a [E]> {
    let table = table.get_mut(..given.len()).ok_or(GtpStatus::WrongLength)?;
    for (place, item) in table.iter_mut().zip(given) {
        place.write(convert(item)?);
    }
    // SAFETY: each was just written.
    Ok(unsafe { slice::from_raw_parts(table.as_ptr().cast(), table.len()) })
}
