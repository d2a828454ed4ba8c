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

/// A number that may be absent. No table holds a NaN, so that encodes `None`.
impl<T: Real> Record<T> for Option<T> {
    #[inline]
    fn load(slots: &mut Iter<'_, T>) -> Self {
        Some(T::load(slots)).filter(|value| !value.is_nan())
    }

    #[inline]
    fn store(self, slots: &mut IterMut<'_, T>) {
        self.unwrap_or(T::nan()).store(slots);
    }
}

/// The place of a record in its table.
pub trait Id: Copy + Ord {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The one `count` places later.
    #[inline]
    fn after(self, count: usize) -> Self {
        Self::new(self.index() + count)
    }
}

impl Id for usize {
    #[inline]
    fn new(index: usize) -> Self {
        index
    }

    #[inline]
    fn index(self) -> usize {
        self
    }
}

/// Declares an [`Id`] type. It takes one scalar in a record, and so does an option of it.
macro_rules! id {
    ($(#[$about:meta])* pub struct $name:ident;) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(u32);

        const _: () = {
            use core::slice::{Iter, IterMut};
            use $crate::numeric::real::Real;
            use $crate::numeric::records::{Id, Record};

            impl Id for $name {
                #[inline]
                fn new(index: usize) -> Self {
                    Self(index as u32)
                }

                #[inline]
                fn index(self) -> usize {
                    self.0 as usize
                }
            }

            impl<T: Real> Record<T> for $name {
                #[inline]
                fn load(slots: &mut Iter<'_, T>) -> Self {
                    Self::new(usize::load(slots))
                }

                #[inline]
                fn store(self, slots: &mut IterMut<'_, T>) {
                    self.index().store(slots);
                }
            }

            impl<T: Real> Record<T> for Option<$name> {
                #[inline]
                fn load(slots: &mut Iter<'_, T>) -> Self {
                    usize::load(slots).checked_sub(1).map($name::new)
                }

                #[inline]
                fn store(self, slots: &mut IterMut<'_, T>) {
                    self.map_or(0, |id| id.index() + 1).store(slots);
                }
            }
        };
    };
}

pub(crate) use id;

/// Declares an enum without fields that a record can hold. Its first variant is the default.
macro_rules! choice {
    ($(#[$about:meta])* pub enum $name:ident {
        $(#[$first_about:meta])* $first:ident,
        $($(#[$variant_about:meta])* $variant:ident,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub enum $name {
            $(#[$first_about])*
            #[default]
            $first,
            $($(#[$variant_about])* $variant,)*
        }

        const _: () = {
            use $crate::numeric::records::Record;

            impl<T: $crate::numeric::real::Real> Record<T> for $name {
                #[inline]
                fn load(slots: &mut core::slice::Iter<'_, T>) -> Self {
                    match usize::load(slots) {
                        $(code if code == Self::$variant as usize => Self::$variant,)*
                        _ => Self::$first,
                    }
                }

                #[inline]
                fn store(self, slots: &mut core::slice::IterMut<'_, T>) {
                    (self as usize).store(slots);
                }
            }
        };
    };
}

pub(crate) use choice;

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
#[inline]
pub fn read<T: Real, R: Record<T> + Default>(slots: &[T], index: usize) -> R {
    let found = slots.get(index * R::WIDTH..).and_then(|rest| rest.get(..R::WIDTH));
    found
        .expected("a record is in its table")
        .map_or_else(R::default, |slots| R::load(&mut slots.iter()))
}

/// Records of the kind `R`, found by indices of the kind `I`.
pub struct Table<'a, T, R, I = usize> {
    slots: &'a mut [T],
    len: usize,
    records: PhantomData<(R, I)>,
}

impl<'a, T: Real, R: Record<T> + Default, I: Id> Table<'a, T, R, I> {
    /// The records that `slots` hold.
    #[inline]
    pub fn full(slots: &'a mut [T]) -> Self {
        Self { len: slots.len() / R::WIDTH, slots, records: PhantomData }
    }

    /// Room to [`push`](Self::push) into.
    pub fn empty(slots: &'a mut [T]) -> Self {
        Self { len: 0, slots, records: PhantomData }
    }

    /// As many default records as `slots` hold.
    pub fn cleared(slots: &'a mut [T]) -> Self {
        let mut table = Self::full(slots);
        table.ids().for_each(|id| table.set(id, R::default()));
        table
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// What the next record will be called.
    pub fn next_id(&self) -> I {
        I::new(self.len)
    }

    pub fn last_id(&self) -> Option<I> {
        self.len.checked_sub(1).map(I::new)
    }

    /// Takes up again the first `len` records, which an earlier table left in the same slots.
    pub fn restore(&mut self, len: usize) {
        self.len = len;
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn get(&self, id: I) -> R {
        invariant(id.index() < self.len, "a record is in its table");
        read(self.slots, id.index())
    }

    #[inline]
    pub fn set(&mut self, id: I, record: R) {
        self.write(id, &record);
    }

    /// By reference, so that a caller need not copy a large record first.
    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    fn write(&mut self, id: I, record: &R) {
        let found =
            self.slots.get_mut(id.index() * R::WIDTH..).and_then(|rest| rest.get_mut(..R::WIDTH));
        if let Some(slots) = found.expected("a table has room") {
            record.store(&mut slots.iter_mut());
        }
    }

    #[inline]
    pub fn update(&mut self, id: I, change: impl FnOnce(&mut R)) {
        let mut record = self.get(id);
        change(&mut record);
        self.write(id, &record);
    }

    pub fn update_all(&mut self, mut change: impl FnMut(&mut R)) {
        self.ids().for_each(|id| self.update(id, &mut change));
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn push(&mut self, record: R) -> I {
        let id = self.next_id();
        self.set(id, record);
        self.len += 1;
        id
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<T, R, I> {
        (0..self.len).map(I::new)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = R> + Clone {
        self.ids().map(|id| self.get(id))
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, R)> + Clone {
        self.ids().map(|id| (id, self.get(id)))
    }

    /// The first of the records with the largest `key`, among those that have one.
    pub fn with_most(&self, key: impl Fn(R) -> Option<T>) -> Option<I> {
        let mut best: Option<(I, T)> = None;
        for (id, record) in self.entries() {
            if let Some(key) = key(record).filter(|&key| best.is_none_or(|(_, most)| key > most)) {
                best = Some((id, key));
            }
        }
        best.map(|(id, _)| id)
    }

    pub fn swap(&mut self, a: I, b: I) {
        let (first, second) = (self.get(a), self.get(b));
        self.set(a, second);
        self.set(b, first);
    }

    /// Reverses the records from place `start` up to `end`.
    pub fn reverse(&mut self, start: usize, end: usize) {
        for (low, high) in (start..end).zip((start..end).rev()).take_while(|(low, high)| low < high)
        {
            self.swap(I::new(low), I::new(high));
        }
    }
}
