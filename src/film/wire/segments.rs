//! The wire divided into segments, whose ends are the corners of a layout.

use crate::film::wire::path::Span;
use crate::film::wire::pieces::LoopId;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, id, record};
use crate::numeric::vector::Vector;

id! {
    pub struct SegmentId;
}

record! {
    pub struct Segment<T> {
        pub span: [T; 2],
        /// Where it is halved into two sides, or divided if it is marked.
        pub middle: T,
        pub loop_id: LoopId,
        pub ends: [[T; 3]; 2],
        /// The directions of travel there.
        pub tangents: [[T; 3]; 2],
        pub sagitta: T,
        /// Whether it has met the present criteria.
        pub is_settled: bool,
        pub is_marked: bool,
        /// Whether a patch at its start has folded, so that blocks there stay triangles.
        pub is_wary: bool,
    }
}

/// The tangents at a corner differ by at least 30°, whose cosine this is. A flatter joint
/// needs a seam, or a patch would have a corner of nearly 180°. By trial.
const SHARP: f64 = 0.866;

impl<T: Real> Segment<T> {
    pub fn halves(&self) -> [Span<T>; 2] {
        [[self.span[0], self.middle], [self.middle, self.span[1]]]
    }

    pub fn chord(&self) -> T {
        distance(self.ends[0], self.ends[1])
    }
}

/// Loop after loop, each in the wire's direction.
pub type Segments<'a, T> = Table<'a, T, Segment<T>, SegmentId>;

impl<T: Real> Segments<'_, T> {
    pub fn before(&self, id: SegmentId) -> SegmentId {
        self.beside(id, false)
    }

    pub fn following(&self, id: SegmentId) -> SegmentId {
        self.beside(id, true)
    }

    fn beside(&self, id: SegmentId, is_forward: bool) -> SegmentId {
        let loop_id = self.get(id).loop_id;
        let step = |from: SegmentId, is_forward: bool| {
            let index = from.index().checked_add_signed(if is_forward { 1 } else { -1 });
            let other = index.filter(|&index| index < self.len()).map(SegmentId::new);
            other.filter(|&other| self.get(other).loop_id == loop_id)
        };
        let far_end = || core::iter::successors(Some(id), |&from| step(from, !is_forward)).last();
        step(id, is_forward).or_else(far_end).unwrap_or(id)
    }

    /// The cosine of the angle through which the wire turns at the start of a segment.
    pub fn straightness(&self, id: SegmentId) -> T {
        self.get(self.before(id)).tangents[1].dot(self.get(id).tangents[0])
    }

    pub fn is_sharp(&self, id: SegmentId) -> bool {
        self.straightness(id) <= T::of(SHARP)
    }
}
