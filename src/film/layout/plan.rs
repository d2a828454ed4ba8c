//! The layouts to try, from the coarsest on.

use crate::basis::degree::MAX_DEGREE;
use crate::film::error::FilmError;
use crate::film::layout::blocks::{Blocks, HalfEdge};
use crate::film::layout::divide::{
    Clearance, Criteria, MAX_SEGMENTS, divide, mark_crowded, mark_lopsided, settle,
};
use crate::film::layout::polygon::{Corner, corner_count, write_polygon};
use crate::film::layout::templates::{Rim, WireNumbering, most_needed};
use crate::film::layout::triangulate::Triangulation;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Counts, Face, Mesh};
use crate::film::wire::path::Outline;
use crate::film::wire::segments::{SegmentId, Segments};
use crate::numeric::geometry::{norm, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, scalars};
use crate::numeric::regions::total;
use crate::numeric::slices::head_mut;

/// Where a mesh comes from, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Layout {
    /// It was made for an earlier wire.
    Inherited {
        is_triangulated: bool,
    },
    /// The whole wire is the rim of one block.
    OneBlock,
    /// The last three triangulate it, and divide the wire again wherever their patches fold.
    Coarse,
    Medium,
    Fine,
}

impl Layout {
    /// What to try if this one fails.
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Inherited { .. } => Some(Self::OneBlock),
            Self::OneBlock => Some(Self::Coarse),
            Self::Coarse => Some(Self::Medium),
            Self::Medium => Some(Self::Fine),
            Self::Fine => None,
        }
    }

    pub fn is_triangulated(self) -> bool {
        !matches!(self, Self::OneBlock | Self::Inherited { is_triangulated: false })
    }

    /// Whether it is only a quick guess, whose failure says nothing of the wire.
    pub fn is_shortcut(self) -> bool {
        self <= Self::OneBlock
    }

    /// By trial.
    fn fineness(self) -> Option<Fineness> {
        let (turning, sagitta, length, halvings) = match self {
            Self::Inherited { .. } | Self::OneBlock => return None,
            Self::Coarse => (1.6, 0.3, 12.0, 0),
            Self::Medium => (0.8, 0.15, 4.0, 1),
            Self::Fine => (0.45, 0.1, 2.0, 2),
        };
        Some(Fineness { turning, clearance: Clearance { sagitta, length: Some(length) }, halvings })
    }
}

/// What a triangulated layout asks of each segment.
struct Fineness {
    /// The most, in radians.
    turning: f64,
    clearance: Clearance,
    /// Rounds in which the longer segments are halved.
    halvings: usize,
}

/// Rounds of dividing: for crowding, which at a sharp corner would never end, and for folds.
/// By trial.
const CROWDING_ROUNDS: usize = 5;
const FOLD_ROUNDS: usize = 10;
/// Past this many segments, dividing for length alone would cost more than it saves. By trial.
const MOST_DIVIDED_FOR_LENGTH: usize = 128;
/// Up to this many segments are halved to make the rim of one block. By trial.
const FEW_SEGMENTS: usize = 12;
/// A wire whose triangles are this much larger than its projection may hold several films. Only
/// a triangulation without constraint can be trusted to start near the least. By trial.
const PROJECTION_RATIO: f64 = 1.15;
/// The cosine of 160°, the sharpest crease between the triangles of a first surface. By trial.
const CREASE: f64 = -0.94;
/// A segment is curved if its sagitta is over this share of its chord. By trial.
const CURVED: f64 = 0.02;
/// Up to about ten seconds of triangulating, and one pass over the most segments.
/// A chosen bound on the work.
const MOST_WORK: u64 = 600_000_000;

pub struct Planner<'a, 'b, T: Real> {
    pub memory: &'a mut Memory<'b, T>,
    pub outline: &'a Outline<T>,
    /// Whether the film is plane, so that its first surface is its last.
    pub is_plane: bool,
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
        self.memory.clear_from(Region::Vertices);
        match layout.fineness() {
            Some(fineness) => self.triangulated(fineness),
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
            self.build(criteria.is_halved, most_needed(links, links), 0, |mesh, _, _| {
                let link = |k: usize| WireNumbering { segments: count }.link(k, criteria.is_halved);
                let has_layers = !is_sharp || count == 2 || count > 8;
                mesh.fill_block(&Rim {
                    count: links,
                    link: &link,
                    is_halved: criteria.is_halved,
                    has_layers,
                    segments: [0, count - 1].map(SegmentId::new),
                });
                true
            })?;
            // Patches that all face one way can still wind twice round the centre.
            let mesh = self.memory.parts().mesh;
            if mesh.find_invalid(self.outline.rounding, Some(facing)).is_none()
                && (self.outline.is_flat || mesh.find_crossing().is_none())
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

    fn triangulated(&mut self, fineness: Fineness) -> Result<bool, FilmError> {
        let Fineness { turning, clearance, halvings } = fineness;
        let criteria = Criteria {
            turning,
            degree: Some(top_degree::<T>() - 2),
            is_halved: true,
            limit: MAX_SEGMENTS,
        };
        divide(self.memory, self.outline, criteria)?;
        // Without this, straight segments would give a later layout the same layout again.
        for _ in 0..halvings {
            let mut segments = self.memory.parts().segments;
            let mean = self.outline.length / T::from_count(segments.len());
            if segments.len() > 2 * MOST_DIVIDED_FOR_LENGTH {
                return Ok(false);
            }
            segments.update_all(|segment| segment.is_marked = segment.chord() > mean * T::of(0.7));
            settle(self.memory, self.outline, criteria)?;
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
        for _ in 0..FOLD_ROUNDS {
            let Parts { wire, mut segments, .. } = self.memory.parts();
            mark_lopsided(&wire, &mut segments);
            settle(self.memory, self.outline, criteria)?;
            if self.work + pass_work(self.memory.parts().segments.len()) > MOST_WORK {
                break;
            }
            if !self.triangulate()? {
                self.memory.parts().segments.update_all(|segment| segment.is_marked = true);
            } else if self.is_valid()? {
                return Ok(true);
            }
            self.memory.clear_from(Region::Vertices);
            match settle(self.memory, self.outline, criteria) {
                Err(FilmError::TooIntricate { .. }) => break,
                outcome => outcome?,
            }
        }
        Ok(false)
    }

    fn triangulate(&mut self) -> Result<bool, FilmError> {
        let Outline { loops, vector_area, .. } = *self.outline;
        let count = corner_count(self.memory.parts().segments.len(), loops);
        let lengths =
            [scalars::<T, Corner<T>>(count), count * count, scalars::<T, HalfEdge<T>>(3 * count)];
        let mut passes = 0;
        let outcome = self.build(
            true,
            most_needed(6 * count, 12),
            total(lengths),
            |mesh, segments, scratch| {
                let [corners, table, halves] = carve(scratch, lengths);
                let mut polygon = Table::empty(corners);
                write_polygon(segments, &mut Table::cleared(head_mut(table, loops)), &mut polygon);
                let mut triangulation =
                    Triangulation { polygon, table, has_several_loops: loops > 1 };
                let mut blocks = Blocks { halves: Table::empty(halves) };

                let mut area_with = |facing: Option<[T; 3]>| {
                    passes += 1;
                    let is_solved = triangulation.polygon.len() >= 3 && triangulation.solve(facing);
                    if is_solved { blocks.read(&triangulation) } else { T::infinity() }
                };
                let (facing, ratio) = (Some(unit(vector_area)), T::of(PROJECTION_RATIO));
                let mut area = area_with(facing);
                if area > ratio * norm(vector_area) {
                    let free = area_with(None);
                    area = if area.is_finite() && (loops > 1 || area <= ratio * free) {
                        area_with(facing)
                    } else {
                        free
                    };
                }
                if area.is_finite() {
                    blocks.merge(|corner| {
                        segments.get(triangulation.polygon.get(corner).segment).is_wary
                    });
                    blocks.fill(&triangulation.polygon, segments, mesh);
                }
                area.is_finite()
            },
        );
        self.work += passes * pass_work(count);
        outcome
    }

    /// Builds a mesh on the segments. `fill` adds its blocks, within the counts `most`.
    fn build(
        &mut self,
        is_halved: bool,
        most: Counts,
        scratch: usize,
        fill: impl FnOnce(&mut Mesh<'_, T>, &Segments<'_, T>, &mut [T]) -> bool,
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
    fn is_valid(&mut self) -> Result<bool, FilmError> {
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
                blame(&mut segments, face);
            }
        }
        Ok(is_valid)
    }
}

/// The triangles that one triangulation tries.
fn pass_work(corners: usize) -> u64 {
    (corners as u64).pow(3) / 6
}

/// Marks the curved segments at a folded face. Where none is curved, or blocks there are
/// triangles already, it marks the straight ones too.
fn blame<T: Real>(segments: &mut Segments<'_, T>, face: Face<T>) {
    let numbering = WireNumbering { segments: segments.len() };
    let touched = face.corners.into_iter().filter(|&corner| numbering.segment_of(corner).is_some());
    let is_inside = touched.clone().next().is_none();
    let of_block = face.segments.into_iter().filter(|_| is_inside).map(|id| numbering.start(id));
    for vertex in touched.chain(of_block) {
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
