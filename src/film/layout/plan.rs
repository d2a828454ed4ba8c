//! The layouts to try, from the coarsest on.
//!
//! Attempt 0 takes the whole wire as one block. The later ones triangulate it ever more
//! finely, and each cuts the wire again wherever its patches fold.

use crate::basis::degree::MAX_DEGREE;
use crate::film::error::FilmError;
use crate::film::layout::blocks::{Blocks, Half};
use crate::film::layout::divide::{
    Criteria, MAX_SEGMENTS, divide, mark_crowded, mark_lopsided, settle,
};
use crate::film::layout::polygon::{Corner, corner_count, write_polygon};
use crate::film::layout::templates::{Link, Rim, most_needed};
use crate::film::layout::triangulate::Triangulation;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Counts, Face, Mesh};
use crate::film::wire::path::Outline;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{norm, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Table, scalars};
use crate::numeric::regions::total;

/// What the triangulated attempts ask of a segment: the most turning, in radians, and its
/// greatest sagitta and length as shares of its distance from the far side of the film.
const FINENESS: [(f64, [f64; 2]); 3] = [(1.6, [0.3, 12.0]), (0.8, [0.15, 4.0]), (0.45, [0.1, 2.0])];
pub const ATTEMPTS: usize = 1 + FINENESS.len();
/// Rounds of cutting: for crowding, which at a sharp corner would never end, and for folds.
const CROWDING_ROUNDS: usize = 5;
const FOLD_ROUNDS: usize = 10;
/// Past this many segments, cutting for length alone would cost more than it saves.
const MOST_DIVIDED_FOR_LENGTH: usize = 128;
/// Up to this many segments are halved to make the rim of one block.
const FEW_SEGMENTS: usize = 12;
/// A wire whose triangles are this much larger than its projection may hold several films. Only
/// a triangulation without constraint can be trusted to start near the least.
const PROJECTION_RATIO: f64 = 1.15;
/// The cosine of 160°, the sharpest crease between the triangles of a first surface.
const CREASE: f64 = -0.94;
/// Up to about ten seconds of triangulating, and one pass over the most segments.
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
    /// Says whether the attempt has left a valid mesh in memory.
    pub fn attempt(&mut self, attempt: usize) -> Result<bool, FilmError> {
        self.memory.clear_from(Region::Vertices);
        match FINENESS.get(attempt.wrapping_sub(1)) {
            Some(&(turning, shares)) => self.triangulated(turning, shares, attempt - 1),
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
                (segments.len(), (0..segments.len()).all(|segment| segments.is_sharp(segment)));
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
                let link = |k: usize| Link {
                    vertex: if criteria.is_halved { k / 2 + k % 2 * count } else { k },
                    edge: k,
                };
                let has_layers = !is_sharp || count == 2 || count > 8;
                mesh.fill_block(&Rim {
                    count: links,
                    link: &link,
                    is_halved: criteria.is_halved,
                    has_layers,
                    segments: [0, count - 1],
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

    /// A rim needs an even number of edges. Among many segments, the longest is cut to get that.
    fn divide_for_one_block(&mut self, criteria: Criteria) -> Result<(), FilmError> {
        divide(self.memory, self.outline, criteria)?;
        let mut segments = self.memory.parts().segments;
        if segments.len() % 2 == 1 && segments.len() > FEW_SEGMENTS {
            let longest = (0..segments.len()).fold(0, |best, k| {
                if segments.get(k).chord() > segments.get(best).chord() { k } else { best }
            });
            segments.update(longest, |segment| segment.is_marked = true);
            return settle(self.memory, self.outline, criteria);
        }
        Ok(())
    }

    fn triangulated(
        &mut self,
        turning: f64,
        [sagitta, length]: [f64; 2],
        halvings: usize,
    ) -> Result<bool, FilmError> {
        let criteria = Criteria {
            turning,
            degree: Some(top_degree::<T>() - 2),
            is_halved: true,
            limit: MAX_SEGMENTS,
        };
        divide(self.memory, self.outline, criteria)?;
        // Without this, straight segments would give a later attempt the same layout again.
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
            let length = if self.is_plane || segments.len() > MOST_DIVIDED_FOR_LENGTH {
                f64::INFINITY
            } else {
                length
            };
            if !mark_crowded(&mut segments, [sagitta, length]) {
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
            [scalars::<T, Corner<T>>(count), count * count, scalars::<T, Half<T>>(3 * count)];
        let mut passes = 0;
        let outcome = self.build(
            true,
            most_needed(6 * count, 12),
            total(lengths),
            |mesh, segments, scratch| {
                let [corners, table, halves] = carve(scratch, lengths);
                let mut triangulation = Triangulation {
                    corners: Table::empty(corners),
                    table,
                    has_several_loops: loops > 1,
                };
                let mut blocks = Blocks { halves: Table::empty(halves) };
                write_polygon(segments, loops, &mut triangulation.corners);
                let mut area_with = |facing: Option<[T; 3]>| {
                    passes += 1;
                    let is_solved = triangulation.corners.len() >= 3 && triangulation.solve(facing);
                    if is_solved { blocks.read(&mut triangulation) } else { T::infinity() }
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
                        segments.get(triangulation.corners.get(corner).segment).is_wary
                    });
                    blocks.fill(&triangulation.corners, segments, mesh);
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
        fill: impl FnOnce(&mut Mesh<'_, T>, &mut Table<'_, T, Segment<T>>, &mut [T]) -> bool,
    ) -> Result<bool, FilmError> {
        self.memory.clear_from(Region::Vertices);
        let built = most.regions::<T>(1);
        self.memory.reserve(total(built) + scratch)?;
        let Parts { wire, mut segments, scratch: free, .. } = self.memory.parts();
        let [vertices, edges, faces, nodes, scratch] =
            carve(free, [built[0], built[1], built[2], built[3], scratch]);
        let mut mesh = Mesh::empty([vertices, edges, faces, nodes], 1);
        mesh.add_wire(&wire, &segments, is_halved);
        if !fill(&mut mesh, &mut segments, scratch) {
            return Ok(false);
        }
        mesh.link();
        let mut needed = 1;
        for edge in mesh.edges.iter().filter(|edge| edge.is_wire) {
            needed = (needed..top_degree::<T>())
                .find(|&degree| wire.fits(edge.span, degree, self.outline))
                .unwrap_or(top_degree::<T>());
        }
        // The degree will rise twice, by two, before the edge must fit.
        let (counts, degree) =
            (mesh.counts(), if self.is_plane { needed } else { needed.saturating_sub(4).max(3) });
        self.memory.adopt(Region::Vertices, &built, &counts.regions::<T>(1));
        self.memory.resize(Region::Nodes, 3 * counts.nodes(degree))?;
        self.memory.plan.degree = degree;
        let Parts { wire, mut mesh, .. } = self.memory.parts();
        mesh.spread(&wire);
        Ok(true)
    }

    /// Checks the mesh, and marks the segments at each patch or seam that folds.
    #[inline(never)]
    fn is_valid(&mut self) -> Result<bool, FilmError> {
        let nodes = self.memory.plan.len(Region::Nodes);
        self.memory.resize(Region::Normals, nodes)?;
        let Parts { mesh, mut segments, normals, .. } = self.memory.parts();
        let facing = self.outline.is_flat.then_some(unit(self.outline.vector_area));
        let mut element = Element::new(mesh.nodal);
        let mut is_valid = true;
        if facing.is_none() {
            mesh.sum_normals(normals);
        }
        for (index, face) in mesh.faces.iter().enumerate() {
            element.load(&mesh, index);
            let is_creased = facing.is_none()
                && face.sides.iter().any(|&side| mesh.crease_cosine(normals, side) < T::of(CREASE));
            if is_creased || !element.is_valid(self.outline.rounding, facing) {
                (is_valid, *self.trouble) = (false, mesh.centre(index));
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
fn blame<T: Real>(segments: &mut Table<'_, T, Segment<T>>, face: Face<T>) {
    let count = segments.len();
    let touched = face.corners.into_iter().filter(|&corner| corner < 2 * count);
    let inner = face
        .segments
        .into_iter()
        .filter(|_| face.corners.iter().all(|&corner| corner >= 2 * count));
    for vertex in touched.chain(inner) {
        let index = if vertex < count { vertex } else { vertex - count };
        let before = if vertex < count { segments.beside(index, false) } else { index };
        let longer =
            if segments.get(before).chord() > segments.get(index).chord() { before } else { index };
        let was_wary = segments.get(index).is_wary;
        segments.update(index, |segment| segment.is_wary = true);
        for k in [before, index] {
            segments.update(k, |segment| {
                segment.is_marked |=
                    (was_wary && k == longer) || segment.sagitta > T::of(0.02) * segment.chord()
            });
        }
    }
}
