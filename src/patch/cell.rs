//! The parameter square, quartered again and again.

use crate::numeric::real::Real;

/// The square that is `index[0]` along u and `index[1]` along v, of side 2^−depth.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub depth: u32,
    index: [u32; 2],
}

impl Cell {
    pub fn new(depth: u32, index: [u32; 2]) -> Self {
        Self { depth, index }
    }

    pub fn width<T: Real>(self) -> T {
        T::ONE / T::from_count(1 << (self.depth % 32))
    }

    /// The parameter along `axis` that is the share `t` of the way across.
    pub fn place<T: Real>(self, axis: usize, t: T) -> T {
        (T::from_count(self.index[axis % 2] as usize) + t) * self.width()
    }

    pub fn range<T: Real>(self, axis: usize) -> [T; 2] {
        [self.place(axis, T::ZERO), self.place(axis, T::ONE)]
    }

    /// The cell that is to this one what `inner` is to the whole square.
    pub fn within(self, inner: Self) -> Self {
        let index = [0, 1].map(|axis| (self.index[axis] << (inner.depth % 32)) + inner.index[axis]);
        Self { depth: self.depth + inner.depth, index }
    }

    /// The same cell, counted from the far side along each axis that `flips`.
    pub fn mirrored(self, flips: [bool; 2]) -> Self {
        let last = (1 << (self.depth % 32)) - 1;
        let counted = |index: u32, is_flipped: bool| if is_flipped { last - index } else { index };
        Self { index: [counted(self.index[0], flips[0]), counted(self.index[1], flips[1])], ..self }
    }

    pub fn first_child(self) -> Self {
        Self { depth: self.depth + 1, index: self.index.map(|i| 2 * i) }
    }

    /// The cell after this one in a depth-first walk, which needs no stack.
    pub fn next(mut self) -> Option<Self> {
        while self.depth > 0 {
            let [i, j] = self.index;
            match [i % 2, j % 2] {
                [0, _] => return Some(Self { index: [i + 1, j], ..self }),
                [_, 0] => return Some(Self { index: [i - 1, j + 1], ..self }),
                _ => self = Self { depth: self.depth - 1, index: [i / 2, j / 2] },
            }
        }
        None
    }
}
