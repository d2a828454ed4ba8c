//! Tables of plain structs in a workspace of scalars, one scalar to a field.
//!
//! Safe Rust cannot view scalars as structs, so a record is read and written by value. The
//! compiler drops the loads of fields that a caller does not use.

use crate::numeric::invariant::{Expected, invariant};
use crate::numeric::real::Real;
use core::marker::PhantomData;
use core::slice::{Iter, IterMut};

pub trait Record<T>: Copy {
    /// In scalars.
    const WIDTH: usize = 1;
    fn load(slots: &mut Iter<'_, T>) -> Self;
    fn store(self, slots: &mut IterMut<'_, T>);
}

impl<T: Real> Record<T> for T {
    #[inline]
    fn load(slots: &mut Iter<'_, T>) -> T {
        slots.next().copied().unwrap_or_default()
    }

    #[inline]
    fn store(self, slots: &mut IterMut<'_, T>) {
        if let Some(slot) = slots.next() {
            *slot = self;
        }
    }
}

impl<T: Real> Record<T> for usize {
    #[inline]
    fn load(slots: &mut Iter<'_, T>) -> usize {
        T::load(slots).to_index()
    }

    #[inline]
    fn store(self, slots: &mut IterMut<'_, T>) {
        T::from_index(self).store(slots);
    }
}

impl<T: Real> Record<T> for bool {
    #[inline]
    fn load(slots: &mut Iter<'_, T>) -> bool {
        usize::load(slots) != 0
    }

    #[inline]
    fn store(self, slots: &mut IterMut<'_, T>) {
        usize::from(self).store(slots);
    }
}

impl<T: Real, R: Record<T>, const N: usize> Record<T> for [R; N] {
    const WIDTH: usize = N * R::WIDTH;

    #[inline]
    fn load(slots: &mut Iter<'_, T>) -> Self {
        core::array::from_fn(|_| R::load(slots))
    }

    #[inline]
    fn store(self, slots: &mut IterMut<'_, T>) {
        for item in self {
            item.store(slots);
        }
    }
}

/// Declares a struct, generic over the scalar or not, that a [`Table`] can hold.
macro_rules! record {
    ($(#[$about:meta])* pub struct $name:ident $(<$scalar:ident>)? {
        $($(#[$field_about:meta])* pub $field:ident: $kind:ty,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name $(<$scalar>)? {
            $($(#[$field_about])* pub $field: $kind,)*
        }

        const _: () = {
            use $crate::numeric::records::Record;

            impl<T: $crate::numeric::real::Real> Record<T> for $name $(<$scalar>)? {
                const WIDTH: usize = 0 $(+ <$kind as Record<T>>::WIDTH)*;

                #[inline]
                fn load(slots: &mut core::slice::Iter<'_, T>) -> Self {
                    Self { $($field: Record::load(slots),)* }
                }

                #[inline]
                fn store(self, slots: &mut core::slice::IterMut<'_, T>) {
                    $(Record::store(self.$field, slots);)*
                }
            }
        };
    };
}

pub(crate) use record;

/// The scalars that `count` records take.
pub const fn scalars<T, R: Record<T>>(count: usize) -> usize {
    count.saturating_mul(R::WIDTH)
}

/// Record `index` of a table's memory.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn read<T: Real, R: Record<T> + Default>(slots: &[T], index: usize) -> R {
    let found = slots.get(index * R::WIDTH..).and_then(|rest| rest.get(..R::WIDTH));
    found
        .expected("a record is in its table")
        .map_or_else(R::default, |slots| R::load(&mut slots.iter()))
}

pub struct Table<'a, T, R> {
    slots: &'a mut [T],
    len: usize,
    records: PhantomData<R>,
}

impl<'a, T: Real, R: Record<T> + Default> Table<'a, T, R> {
    /// The records that `slots` hold.
    #[inline]
    pub fn full(slots: &'a mut [T]) -> Self {
        Self { len: slots.len() / R::WIDTH, slots, records: PhantomData }
    }

    /// Room to [`push`](Self::push) into.
    pub fn empty(slots: &'a mut [T]) -> Self {
        Self { len: 0, slots, records: PhantomData }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline]
    pub fn get(&self, index: usize) -> R {
        invariant(index < self.len, "a record is in its table");
        read(self.slots, index)
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn set(&mut self, index: usize, record: R) {
        let found =
            self.slots.get_mut(index * R::WIDTH..).and_then(|rest| rest.get_mut(..R::WIDTH));
        if let Some(slots) = found.expected("a table has room") {
            record.store(&mut slots.iter_mut());
        }
    }

    #[inline]
    pub fn update(&mut self, index: usize, change: impl FnOnce(&mut R)) {
        let mut record = self.get(index);
        change(&mut record);
        self.set(index, record);
    }

    pub fn update_all(&mut self, mut change: impl FnMut(&mut R)) {
        (0..self.len).for_each(|index| self.update(index, &mut change));
    }

    /// Returns the new record's index.
    pub fn push(&mut self, record: R) -> usize {
        self.set(self.len, record);
        self.len += 1;
        self.len - 1
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = R> + Clone {
        (0..self.len).map(|index| self.get(index))
    }

    /// Reverses the records from `start` up to `end`.
    pub fn reverse(&mut self, start: usize, end: usize) {
        for (low, high) in (start..end).zip((start..end).rev()).take_while(|(low, high)| low < high)
        {
            let (first, second) = (self.get(low), self.get(high));
            self.set(low, second);
            self.set(high, first);
        }
    }
}
