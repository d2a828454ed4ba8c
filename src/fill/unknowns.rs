//! The map of unknowns: which points are free, and along which modal directions.

use crate::fill::freedom::{self, Freedom, Pivots};
use crate::fill::layout::Layout;
use crate::fill::mask::Mask;
use crate::fill::space::Space;
use crate::numeric::real::Real;

#[derive(Clone, Debug)]
pub struct Unknowns {
    mask: Mask,
    count: usize,
    /// `None` when the directions are the interior modes themselves.
    pivots: Option<Pivots>,
}

impl Unknowns {
    pub fn interior(mask: Mask) -> Self {
        Self { mask, count: mask.free_count(), pivots: None }
    }

    /// Writes the directions that the free points of `mask` span.
    pub fn masked<T: Real>(mask: Mask, spaces: [Space<T>; 2], directions: &mut [T]) -> Self {
        Self { pivots: Some(freedom::span(&mask, spaces, directions)), ..Self::interior(mask) }
    }

    /// From now on nothing moves.
    pub fn freeze(&mut self) {
        (self.count, self.pivots) = (0, None);
    }

    pub fn mask(&self) -> &Mask {
        &self.mask
    }

    pub fn layout(&self, order: [usize; 2]) -> Layout {
        Layout::new(order, self.count, self.pivots.is_some())
    }

    /// `directions` are those that [`masked`](Self::masked) wrote.
    pub(super) fn freedom<'a, T>(&'a self, directions: &'a [T]) -> Freedom<'a, T> {
        self.pivots
            .as_ref()
            .map_or(Freedom::Interior, |pivots| Freedom::Masked { directions, pivots })
    }
}
