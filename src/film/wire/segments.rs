//! The wire cut into segments, whose ends are the corners of a layout.

use crate::film::wire::path::Span;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record};
use crate::numeric::vector::Vector;

record! {
    pub struct Segment<T> {
        pub span: [T; 2],
        /// Where it is halved into two sides, or cut if it is marked.
        pub middle: T,
        pub loop_id: usize,
        pub ends: [[T; 3]; 2],
        /// The directions of travel there.
        pub tangents: [[T; 3]; 2],
        pub sagitta: T,
        /// Whether it has met the rule of the present cut.
        pub is_settled: bool,
        pub is_marked: bool,
        /// Whether a patch at its start has folded, so that cells there stay triangles.
        pub is_wary: bool,
    }
}

/// The tangents at a corner differ by at least 30°, whose cosine this is. A flatter joint
/// needs a seam, or a patch would have a corner of nearly 180°.
const SHARP: f64 = 0.866;

impl<T: Real> Segment<T> {
    pub fn halves(&self) -> [Span<T>; 2] {
        [[self.span[0], self.middle], [self.middle, self.span[1]]]
    }

    pub fn chord(&self) -> T {
        distance(self.ends[0], self.ends[1])
    }
}

impl<T: Real> Table<'_, T, Segment<T>> {
    /// The next segment round the loop, or the one before.
    pub fn beside(&self, index: usize, is_forward: bool) -> usize {
        let loop_id = self.get(index).loop_id;
        let step = |k: usize, is_forward: bool| {
            let other = if is_forward { k + 1 } else { k.wrapping_sub(1) };
            (other < self.len() && self.get(other).loop_id == loop_id).then_some(other)
        };
        let far_end = || core::iter::successors(Some(index), |&k| step(k, !is_forward)).last();
        step(index, is_forward).or_else(far_end).unwrap_or(index)
    }

    /// The cosine of the angle through which the wire turns at the start of a segment.
    pub fn straightness(&self, index: usize) -> T {
        self.get(self.beside(index, false)).tangents[1].dot(self.get(index).tangents[0])
    }

    pub fn is_sharp(&self, index: usize) -> bool {
        self.straightness(index) <= T::of(SHARP)
    }
}
