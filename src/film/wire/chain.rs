//! Joining loose curves, end to end, into loops.

use crate::film::error::FilmError;
use crate::film::wire::pieces::{Piece, Weighted};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record};
use crate::numeric::vector::Vector;

record! {
    /// The pieces of one curve. Its ends are numbered 2k and 2k + 1.
    pub struct Strand<T> {
        pub curve: usize,
        /// Its first piece, and one past its last.
        pub pieces: [usize; 2],
        pub ends: [[T; 3]; 2],
        /// The end that each of its own meets.
        pub partners: [usize; 2],
        pub is_placed: bool,
    }
}

/// Another end that is no further than this many times the nearest makes a branch.
const AMBIGUITY: f64 = 4.0;

pub struct Chain<'a, T> {
    pub strands: Table<'a, T, Strand<T>>,
    pub frame: Frame<T>,
    /// The widest gap to close.
    pub allowed: T,
    pub point_tolerance: T,
}

impl<T: Real> Chain<'_, T> {
    fn end(&self, end: usize) -> [T; 3] {
        self.strands.get(end / 2).ends[end % 2]
    }

    fn curve(&self, end: usize) -> usize {
        self.strands.get(end / 2).curve
    }

    /// The nearest of the other ends that `counts`, its distance, and that of the next.
    fn nearest(&self, end: usize, counts: impl Fn(usize) -> bool) -> (usize, [T; 2]) {
        let (here, mut nearest, mut squares) = (self.end(end), end ^ 1, [T::infinity(); 2]);
        for other in (0..2 * self.strands.len()).filter(|&other| other != end && counts(other)) {
            let gap = self.end(other).minus(here);
            if gap.dot(gap) < squares[0] {
                (nearest, squares) = (other, [gap.dot(gap), squares[0]]);
            } else {
                squares[1] = gap.dot(gap).at_most(squares[1]);
            }
        }
        (nearest, [squares[0].root(), squares[1].root()])
    }

    fn partner(&self, end: usize) -> usize {
        self.strands.get(end / 2).partners[end % 2]
    }

    /// Finds each end's partner, and returns the widest gap.
    pub fn pair_ends(&mut self) -> Result<T, FilmError> {
        let (count, mut widest) = (2 * self.strands.len(), T::ZERO);
        let place = |chain: &Self, end: usize| chain.frame.to_world(chain.end(end)).map(T::widen);
        for end in 0..count {
            let (nearest, [gap, next]) = self.nearest(end, |_| true);
            if next <= self.allowed && next <= T::of(AMBIGUITY) * gap + self.point_tolerance {
                return Err(FilmError::Branch { curve: self.curve(end), at: place(self, end) });
            }
            // A loose end is its own partner.
            let (partner, gap) = if gap <= self.allowed { (nearest, gap) } else { (end, T::ZERO) };
            self.strands.update(end / 2, |strand| strand.partners[end % 2] = partner);
            widest = gap.at_least(widest);
        }
        let is_loose =
            |end: usize| self.partner(end) == end || self.partner(self.partner(end)) != end;
        let Some(end) = (0..count).find(|&end| is_loose(end)) else { return Ok(widest) };
        if self.partner(end) != end {
            return Err(FilmError::Branch { curve: self.curve(end), at: place(self, end) });
        }
        let (nearest, [gap, _]) = self.nearest(end, is_loose);
        let (curves, gap) =
            ([self.curve(end), self.curve(nearest)], (gap * self.frame.unit).widen());
        Err(FilmError::Gap { curves, at: place(self, end), gap })
    }

    /// Copies the pieces loop by loop, head to tail, and returns the number of loops. One
    /// that is no longer than a gap is left out.
    pub fn arrange(
        &mut self,
        loose: &Table<'_, T, Piece<T>>,
        points: &[Weighted<T>],
        ordered: &mut Table<'_, T, Piece<T>>,
    ) -> usize {
        let mut loop_id = 0;
        for first in 0..self.strands.len() {
            let (mut entry, before, mut length) = (2 * first, ordered.len(), T::ZERO);
            while !self.strands.get(entry / 2).is_placed {
                self.strands.update(entry / 2, |strand| strand.is_placed = true);
                let (Strand { pieces: [start, end], .. }, is_reversed) =
                    (self.strands.get(entry / 2), entry % 2 == 1);
                for k in start..end {
                    let piece = loose.get(if is_reversed { start + end - 1 - k } else { k });
                    length = length + piece.length(points);
                    ordered.push(Piece { loop_id, is_reversed, ..piece });
                }
                entry = self.partner(entry ^ 1);
            }
            if length > self.allowed {
                loop_id += 1;
            } else {
                ordered.truncate(before);
            }
        }
        loop_id
    }
}
