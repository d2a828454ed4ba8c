//! The layouts to try, from the coarsest on.

use crate::basis::degree::MAX_DEGREE;
use crate::film::error::FilmError;
use crate::film::layout::divide::{
    Clearance, Criteria, Grading, MAX_SEGMENTS, divide, mark_crowded, mark_lopsided, mark_ungraded,
    most_segments, settle,
};
use crate::film::layout::first_mesh::{FirstMesh, triangulation_work};
use crate::film::layout::nesting::check_nesting;
use crate::film::layout::templates::{Rim, WireNumbering, most_needed};
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::crossing::{Lines, find_crossing};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Counts, Face, Mesh};
use crate::film::wire::path::Outline;
use crate::film::wire::segments::{Segment, SegmentId, Segments};
use crate::numeric::geometry::{between, distance, off_chord, unit};
use crate::numeric::real::Real;
use crate::numeric::regions::total;

/// Where a mesh comes from, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Layout {
    /// It was made for an earlier wire.
    Inherited { is_triangulated: bool },
    /// The whole wire is the rim of one block.
    OneBlock,
    /// Triangles between points of the wire.
    Coarse,
    /// Well-shaped triangles, with vertices inside the film, graded to the wire's detail.
    Medium,
    /// The same, with the wire divided further wherever the last mesh was distorted.
    Fine { round: u32 },
}

impl Layout {
    /// What to try if this one fails.
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Inherited { .. } => Some(Self::OneBlock),
            Self::OneBlock => Some(Self::Coarse),
            Self::Coarse => Some(Self::Medium),
            Self::Medium => Some(Self::Fine { round: 1 }),
            Self::Fine { round } => {
                (round < FINE_ROUNDS).then_some(Self::Fine { round: round + 1 })
            }
        }
    }

    pub fn is_triangulated(self) -> bool {
        !matches!(self, Self::OneBlock | Self::Inherited { is_triangulated: false })
    }

    /// Whether it is only a quick guess, whose failure says nothing of the wire.
    pub fn is_shortcut(self) -> bool {
        self <= Self::Coarse
    }

    /// By trial.
    fn fineness(self) -> Option<Fineness> {
        let (turning, sagitta, length, grading) = match self {
            Self::Inherited { .. } | Self::OneBlock => return None,
            Self::Coarse => (1.6, 0.3, 12.0, None),
            Self::Medium => (0.8, 0.15, 3.0, Some(Grading { longest: 0.12, crease: 0.5 })),
            Self::Fine { .. } => (0.5, 0.1, 2.0, Some(Grading { longest: 0.06, crease: 0.77 })),
        };
        Some(Fineness { turning, clearance: Clearance { sagitta, length: Some(length) }, grading })
    }
}

/// What a triangulated layout asks of each segment.
struct Fineness {
    /// The most, in radians.
    turning: f64,
    clearance: Clearance,
    grading: Option<Grading>,
}

/// Fine layouts, one after another. By trial.
const FINE_ROUNDS: u32 = 3;
/// In each, the segments at a distorted face are halved so many times. By trial.
const HALVINGS: usize = 3;
/// Rounds of dividing: for crowding, which at a sharp corner would never end, and for folds.
/// By trial.
const CROWDING_ROUNDS: usize = 5;
const FOLD_ROUNDS: usize = 12;
/// Of those, the rounds in which a graded layout is also divided where its triangles bend. By trial.
const BEND_ROUNDS: usize = 7;
/// No segment is divided for that below this share of the wire's size. By trial.
const FINEST: f64 = 0.002;
/// Each round of grading halves a segment, so these span sizes of 1 to 16,000.
const GRADING_ROUNDS: usize = 14;
/// Past this many segments, grading would cost more than it saves. By trial.
const MOST_GRADED: usize = 256;
/// Past this many segments, dividing for length alone would cost more than it saves. By trial.
const MOST_DIVIDED_FOR_LENGTH: usize = 128;
/// Among more loops than this, triangles without inner vertices graze the holes. By trial.
const FEW_LOOPS: usize = 8;
/// Up to this many segments are halved to make the rim of one block. By trial.
const FEW_SEGMENTS: usize = 12;
/// The cosine of 160°, the sharpest crease between the triangles of a first surface. By trial.
const CREASE: f64 = -0.94;
/// A segment is curved if its sagitta is over this share of its chord. By trial.
const CURVED: f64 = 0.02;
/// Up to about ten seconds of triangulating, and one pass over the most segments.
/// A chosen bound on the work.
const MOST_WORK: u64 = 600_000_000;

/// Adds the blocks to a mesh that holds the wire, with some scratch. Says whether it could.
type Fill<'a, T> = &'a mut dyn FnMut(&mut Mesh<'_, T>, &Segments<'_, T>, &mut [T]) -> bool;

pub struct Planner<'a, 'b, T: Real> {
    pub memory: &'a mut Memory<'b, T>,
    pub outline: &'a Outline<T>,
    /// Whether the film is plane, so that its first surface is its last.
    pub is_plane: bool,
    /// Whether a load will act from the start, so that the mesh must not sag toward the film without it.
    pub is_preloaded: bool,
    /// Where a layout last folded.
    pub trouble: &'a mut [T; 3],
    /// The work done, in steps of the triangulation's inner loop.
    pub work: u64,
}

/// The highest degree of a film. In `f32`, control points past 8 are too coarsely rounded
/// to prove a small patch regular.
pub fn top_degree<T: Real>() -> usize {
    if size_of::<T>() == size_of::<f32>() { 8 } else { MAX_DEGREE }
}

impl<T: Real> Planner<'_, '_, T> {
    /// Says whether it has left a valid mesh in memory.
    pub fn lay_out(&mut self, layout: Layout) -> Result<bool, FilmError> {
        match layout.fineness() {
            Some(Fineness { grading: None, .. }) if self.outline.loops > FEW_LOOPS => Ok(false),
            Some(fineness) => self.triangulated(fineness, matches!(layout, Layout::Fine { .. })),
            None if self.outline.loops == 1 => self.one_block(),
            None => Ok(false),
        }
    }

    /// Takes a layout of one block only if it is a graph over the wire's projection. Any other may
    /// lie far from the least film, or be all but folded.
    #[inline(never)]
    fn one_block(&mut self) -> Result<bool, FilmError> {
        let (top, facing) = (top_degree::<T>(), unit(self.outline.vector_area));
        let all_criteria = [
            // A side for each curve between a few corners.
            Criteria { turning: 4.5, degree: Some(top - 1), is_halved: false, limit: 8 },
            // Two for each segment, which may be half a turn, so that a disc has four.
            Criteria { turning: 3.3, degree: Some(top - 2), is_halved: true, limit: FEW_SEGMENTS },
            Criteria { turning: 1.0, degree: Some(top - 2), is_halved: false, limit: MAX_SEGMENTS },
        ];
        for criteria in all_criteria {
            self.memory.clear_from(Region::Vertices);
            match self.divide_for_one_block(criteria) {
                Err(FilmError::TooIntricate { .. }) => continue,
                outcome => outcome?,
            }
            let segments = self.memory.parts().segments;
            let (count, is_sharp) =
                (segments.len(), segments.ids().all(|segment| segments.is_sharp(segment)));
            let (links, is_many) =
                (count * (1 + usize::from(criteria.is_halved)), criteria.limit > FEW_SEGMENTS);
            if links < 4
                || links % 2 == 1
                || !(criteria.is_halved || is_sharp || is_many)
                || (is_many && count <= FEW_SEGMENTS)
            {
                continue;
            }
            self.build(criteria.is_halved, most_needed(links, links), 0, &mut |mesh, _, _| {
                let link = |k: usize| WireNumbering { segments: count }.link(k, criteria.is_halved);
                let has_layers = !is_sharp || count == 2 || count > 8;
                mesh.fill_block(&Rim {
                    count: links,
                    link: &link,
                    is_halved: criteria.is_halved,
                    has_layers,
                });
                true
            })?;
            // Patches that all face one way can still wind twice round the centre.
            let mesh = self.memory.parts().mesh;
            if mesh.find_invalid(self.outline.rounding, Some(facing)).is_none()
                && (self.outline.is_flat || find_crossing(&mesh, Lines::Wire).is_none())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A rim needs an even number of edges. Among many segments, the longest is divided to get that.
    fn divide_for_one_block(&mut self, criteria: Criteria) -> Result<(), FilmError> {
        divide(self.memory, self.outline, criteria)?;
        let mut segments = self.memory.parts().segments;
        if segments.len() % 2 == 1
            && segments.len() > FEW_SEGMENTS
            && let Some(longest) = segments.with_most(|segment| Some(segment.chord()))
        {
            segments.update(longest, |segment| segment.is_marked = true);
            return settle(self.memory, self.outline, criteria);
        }
        Ok(())
    }

    fn triangulated(&mut self, fineness: Fineness, follows_last: bool) -> Result<bool, FilmError> {
        let Fineness { turning, clearance, grading } = fineness;
        let (degree, limit) = (Some(top_degree::<T>() - 2), most_segments(self.outline.loops));
        let criteria = Criteria { turning, degree, is_halved: true, limit };
        if follows_last {
            self.divide_at_distortions(criteria)?;
        }
        self.memory.clear_from(Region::Vertices);
        if !follows_last {
            divide(self.memory, self.outline, criteria)?;
        }
        for _ in 0..CROWDING_ROUNDS {
            let mut segments = self.memory.parts().segments;
            let minds_length = !self.is_plane && segments.len() <= MOST_DIVIDED_FOR_LENGTH;
            let length = clearance.length.filter(|_| minds_length);
            if !mark_crowded(&mut segments, Clearance { length, ..clearance }) {
                break;
            }
            settle(self.memory, self.outline, criteria)?;
        }
        self.grade(grading, criteria)?;
        check_nesting(self.memory, self.outline)?;
        for round in 0..FOLD_ROUNDS {
            let Parts { wire, mut segments, .. } = self.memory.parts();
            mark_lopsided(&wire, &mut segments);
            settle(self.memory, self.outline, criteria)?;
            if self.work + triangulation_work(self.memory.parts().segments.len(), self.outline)
                > MOST_WORK
            {
                break;
            }
            if !self.triangulate(grading.is_some())? {
                self.memory.parts().segments.update_all(|segment| segment.is_marked = true);
            } else if self.is_valid(grading.filter(|_| round < BEND_ROUNDS))? {
                return Ok(true);
            }
            self.memory.clear_from(Region::Vertices);
            match settle(self.memory, self.outline, criteria)
                .and_then(|()| self.grade(grading, criteria))
            {
                Err(FilmError::TooIntricate { .. }) => break,
                outcome => outcome?,
            }
        }
        Ok(false)
    }

    /// Halves the last layout's segments beside each of its distorted faces.
    fn divide_at_distortions(&mut self, criteria: Criteria) -> Result<(), FilmError> {
        self.memory.clear_from(Region::Normals);
        self.memory.parts().segments.update_all(|segment| {
            *segment = Segment { is_settled: false, is_marked: false, is_wary: false, ..*segment }
        });
        for _ in 0..HALVINGS {
            let Parts { mesh, mut segments, .. } = self.memory.parts();
            for (id, _) in mesh.faces.entries().filter(|(_, face)| face.is_distorted) {
                segments.update_all(|segment| {
                    segment.is_marked |=
                        off_chord(mesh.centre(id), segment.ends) < T::of(0.5) * segment.chord()
                });
            }
            settle(self.memory, self.outline, criteria)?;
        }
        Ok(())
    }

    fn grade(&mut self, grading: Option<Grading>, criteria: Criteria) -> Result<(), FilmError> {
        for _ in 0..GRADING_ROUNDS {
            let mut segments = self.memory.parts().segments;
            let is_affordable =
                segments.len() <= MOST_GRADED + most_segments(self.outline.loops) - MAX_SEGMENTS;
            if !grading.is_some_and(|grading| {
                is_affordable && mark_ungraded(&mut segments, self.outline, grading)
            }) {
                break;
            }
            settle(self.memory, self.outline, criteria)?;
        }
        Ok(())
    }

    fn triangulate(&mut self, is_graded: bool) -> Result<bool, FilmError> {
        let first = FirstMesh::new(
            self.outline,
            self.memory.parts().segments.len(),
            is_graded,
            self.is_preloaded,
        );
        let mut work = 0;
        let outcome = self.build(
            true,
            first.most_needed(),
            first.scratch_len(),
            &mut |mesh, segments, scratch| first.write(mesh, segments, scratch, &mut work),
        );
        self.work += work;
        outcome
    }

    /// Builds a mesh on the segments. `fill` adds its blocks, within the counts `most`.
    fn build(
        &mut self,
        is_halved: bool,
        most: Counts,
        scratch: usize,
        fill: Fill<'_, T>,
    ) -> Result<bool, FilmError> {
        self.memory.clear_from(Region::Vertices);
        let built = most.regions::<T>(1);
        self.memory.reserve(total(built) + scratch)?;
        let Parts { wire, segments, scratch: free, .. } = self.memory.parts();
        let [vertices, edges, faces, nodes, scratch] =
            carve(free, [built[0], built[1], built[2], built[3], scratch]);
        let mut mesh = Mesh::empty([vertices, edges, faces, nodes], 1);
        mesh.add_wire(&wire, &segments, is_halved);
        if !fill(&mut mesh, &segments, scratch) {
            return Ok(false);
        }
        mesh.link();
        mesh.assert_connectivity(self.outline.loops);
        let mut needed = 1;
        for (_, span) in mesh.wire_edges() {
            needed = (needed..top_degree::<T>())
                .find(|&degree| wire.fits(span, degree, self.outline))
                .unwrap_or(top_degree::<T>());
        }
        // The degree will rise twice, by two, before the edge must fit.
        let (counts, degree) =
            (mesh.counts(), if self.is_plane { needed } else { needed.saturating_sub(4).max(3) });
        self.memory.adopt(Region::Vertices, &built, &counts.regions::<T>(1));
        self.memory.resize(Region::Nodes, 3 * counts.nodes(degree))?;
        self.memory.regions.degree = degree;
        let Parts { wire, mut mesh, .. } = self.memory.parts();
        mesh.spread(&wire);
        Ok(true)
    }

    /// Checks the mesh, and marks the segments at each patch or seam that folds.
    #[inline(never)]
    fn is_valid(&mut self, grading: Option<Grading>) -> Result<bool, FilmError> {
        let nodes = self.memory.regions.len(Region::Nodes);
        self.memory.resize(Region::Normals, nodes)?;
        let Parts { mesh, mut segments, normals, .. } = self.memory.parts();
        let facing = self.outline.is_flat.then_some(unit(self.outline.vector_area));
        let mut element = Element::new(mesh.nodal);
        let mut is_valid = true;
        if facing.is_none() {
            mesh.sum_normals(normals);
        }
        for (id, face) in mesh.faces.entries() {
            element.load(&mesh, id);
            let is_creased = facing.is_none()
                && face.sides.iter().any(|&side| mesh.crease_cosine(normals, side) < T::of(CREASE));
            if is_creased || !element.is_valid(self.outline.rounding, facing) {
                (is_valid, *self.trouble) = (false, mesh.centre(id));
                blame(&mut segments, face, mesh.centre(id));
            }
        }
        let may_bend = facing.is_none() && segments.len() < 2 * MOST_GRADED;
        if let Some(Grading { crease, .. }) = grading.filter(|_| may_bend) {
            for id in mesh.edges.ids().filter(|&id| mesh.crease_cosine(normals, id) < T::of(crease))
            {
                let ends = mesh.edges.get(id).ends.map(|end| mesh.point(end));
                is_valid &= !mark_beside_bend(&mut segments, ends, self.outline);
            }
        }
        Ok(is_valid)
    }
}

/// Marks the segments that are too long for a crease between these `ends`, unless it comes from a
/// corner, where it would be the same at every scale. Says whether there is any.
fn mark_beside_bend<T: Real>(
    segments: &mut Segments<'_, T>,
    ends: [[T; 3]; 2],
    outline: &Outline<T>,
) -> bool {
    let (middle, length) = (between(ends[0], ends[1], T::of(0.5)), distance(ends[0], ends[1]));
    let is_corner = |(id, segment): (SegmentId, Segment<T>)| {
        distance(segment.ends[0], middle) < T::of(3.0) * length && segments.is_sharp(id)
    };
    let mut has_marked = false;
    if !segments.entries().any(is_corner) {
        segments.update_all(|segment| {
            if off_chord(middle, segment.ends) < T::of(1.5) * length
                && segment.chord() > length.at_least(T::of(FINEST) * outline.size)
            {
                (segment.is_marked, has_marked) = (true, true);
            }
        });
    }
    has_marked
}

/// Marks the curved segments at a folded face. Where none is curved, or blocks there are
/// triangles already, it marks the straight ones too.
fn blame<T: Real>(segments: &mut Segments<'_, T>, face: Face<T>, centre: [T; 3]) {
    let numbering = WireNumbering { segments: segments.len() };
    let touched = face.corners.into_iter().filter(|&corner| numbering.segment_of(corner).is_some());
    let is_inside = touched.clone().next().is_none();
    let nearest = is_inside.then(|| segments.nearest(centre, |_| true)).flatten();
    for vertex in touched.chain(nearest.map(|id| numbering.middle(id))) {
        let Some(own) = numbering.segment_of(vertex) else { continue };
        let before = if vertex == numbering.start(own) { segments.before(own) } else { own };
        let longer =
            if segments.get(before).chord() > segments.get(own).chord() { before } else { own };
        let was_wary = segments.get(own).is_wary;
        segments.update(own, |segment| segment.is_wary = true);
        for id in [before, own] {
            segments.update(id, |segment| {
                let is_curved = segment.sagitta > T::of(CURVED) * segment.chord();
                segment.is_marked |= (was_wary && id == longer) || is_curved
            });
        }
    }
}
