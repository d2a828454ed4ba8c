//! The layouts to try, from the coarsest on.
//!
//! Attempt 0 takes the whole wire as one cell. The later ones triangulate it ever more
//! finely, and each cuts the wire again wherever its patches fold.

use crate::basis::degree::MAX_DEGREE;
use crate::film::arcs::Arc;
use crate::film::error::FilmError;
use crate::film::layout::cells::{Cells, Half};
use crate::film::layout::cut::{MAX_ARCS, Rule, cut, mark_crowded, mark_lopsided, settle};
use crate::film::layout::polygon::{Corner, corner_count, write_polygon};
use crate::film::layout::templates::{Link, Rim, most_needed};
use crate::film::layout::triangulate::Triangulation;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Counts, Face, Mesh};
use crate::film::wire::path::Outline;
use crate::numeric::geometry::{norm, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Table, scalars};
use crate::numeric::regions::total;

/// What the triangulated attempts ask of an arc: the most turning, in radians, and its
/// greatest bulge and length as shares of its distance from the far side of the film.
const FINENESS: [(f64, [f64; 2]); 3] = [(1.6, [0.3, 12.0]), (0.8, [0.15, 4.0]), (0.45, [0.1, 2.0])];
pub const ATTEMPTS: usize = 1 + FINENESS.len();
/// Rounds of cutting: for crowding, which at a sharp corner would never end, and for folds.
const CROWDING_ROUNDS: usize = 5;
const FOLD_ROUNDS: usize = 10;
/// Past this many arcs, cutting for length alone would cost more than it saves.
const MOST_CUT_FOR_LENGTH: usize = 128;
/// Up to this many arcs are halved to make the rim of one cell.
const FEW_ARCS: usize = 12;
/// A wire whose triangles are this much larger than its shadow may hold several films. Only
/// a triangulation without constraint can be trusted to start near the least.
const SHADOW_RATIO: f64 = 1.15;
/// The cosine of 160°, the sharpest crease between the triangles of a first surface.
const CREASE: f64 = -0.94;
/// Up to about ten seconds of triangulating, and one pass over the most arcs.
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
    /// Says whether the attempt has left a sound mesh in memory.
    pub fn attempt(&mut self, attempt: usize) -> Result<bool, FilmError> {
        self.memory.clear_from(Region::Vertices);
        match FINENESS.get(attempt.wrapping_sub(1)) {
            Some(&(turning, shares)) => self.triangulated(turning, shares, attempt - 1),
            None if self.outline.loops == 1 => self.one_cell(),
            None => Ok(false),
        }
    }

    /// Takes a layout of one cell only if it is a graph over the wire's shadow. Any other may
    /// lie far from the least film, or be all but folded.
    #[inline(never)]
    fn one_cell(&mut self) -> Result<bool, FilmError> {
        let (top, facing) = (top_degree::<T>(), unit(self.outline.vector_area));
        let rules = [
            // A side for each curve between a few corners.
            Rule { turning: 4.5, degree: Some(top - 1), is_halved: false, limit: 8 },
            // Two for each arc, which may be half a turn, so that a disc has four.
            Rule { turning: 3.3, degree: Some(top - 2), is_halved: true, limit: FEW_ARCS },
            Rule { turning: 1.0, degree: Some(top - 2), is_halved: false, limit: MAX_ARCS },
        ];
        for rule in rules {
            self.memory.clear_from(Region::Vertices);
            match self.cut_for_one_cell(rule) {
                Err(FilmError::TooIntricate { .. }) => continue,
                outcome => outcome?,
            }
            let arcs = self.memory.parts().arcs;
            let (count, is_sharp) = (arcs.len(), (0..arcs.len()).all(|arc| arcs.is_sharp(arc)));
            let (links, is_many) =
                (count * (1 + usize::from(rule.is_halved)), rule.limit > FEW_ARCS);
            if links < 4
                || links % 2 == 1
                || !(rule.is_halved || is_sharp || is_many)
                || (is_many && count <= FEW_ARCS)
            {
                continue;
            }
            self.build(rule.is_halved, most_needed(links, links), 0, |mesh, _, _| {
                let link = |k: usize| Link {
                    vertex: if rule.is_halved { k / 2 + k % 2 * count } else { k },
                    edge: k,
                };
                let has_rings = !is_sharp || count == 2 || count > 8;
                mesh.fill_cell(&Rim {
                    count: links,
                    link: &link,
                    is_halved: rule.is_halved,
                    has_rings,
                    arcs: [0, count - 1],
                });
                true
            })?;
            // Patches that all face one way can still wind twice round the centre.
            let mesh = self.memory.parts().mesh;
            if mesh.find_unsound(self.outline.rounding, Some(facing)).is_none()
                && (self.outline.is_flat || mesh.find_crossing().is_none())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A rim needs an even number of edges. Among many arcs, the longest is cut to get that.
    fn cut_for_one_cell(&mut self, rule: Rule) -> Result<(), FilmError> {
        cut(self.memory, self.outline, rule)?;
        let mut arcs = self.memory.parts().arcs;
        if arcs.len() % 2 == 1 && arcs.len() > FEW_ARCS {
            let longest = (0..arcs.len()).fold(0, |best, k| {
                if arcs.get(k).chord() > arcs.get(best).chord() { k } else { best }
            });
            arcs.update(longest, |arc| arc.is_marked = true);
            return settle(self.memory, self.outline, rule);
        }
        Ok(())
    }

    fn triangulated(
        &mut self,
        turning: f64,
        [bulge, length]: [f64; 2],
        halvings: usize,
    ) -> Result<bool, FilmError> {
        let rule =
            Rule { turning, degree: Some(top_degree::<T>() - 2), is_halved: true, limit: MAX_ARCS };
        cut(self.memory, self.outline, rule)?;
        // Without this, straight arcs would give a later attempt the same layout again.
        for _ in 0..halvings {
            let mut arcs = self.memory.parts().arcs;
            let mean = self.outline.length / T::from_count(arcs.len());
            if arcs.len() > 2 * MOST_CUT_FOR_LENGTH {
                return Ok(false);
            }
            arcs.update_all(|arc| arc.is_marked = arc.chord() > mean * T::of(0.7));
            settle(self.memory, self.outline, rule)?;
        }
        for _ in 0..CROWDING_ROUNDS {
            let mut arcs = self.memory.parts().arcs;
            let length = if self.is_plane || arcs.len() > MOST_CUT_FOR_LENGTH {
                f64::INFINITY
            } else {
                length
            };
            if !mark_crowded(&mut arcs, [bulge, length]) {
                break;
            }
            settle(self.memory, self.outline, rule)?;
        }
        for _ in 0..FOLD_ROUNDS {
            let Parts { wire, mut arcs, .. } = self.memory.parts();
            mark_lopsided(&wire, &mut arcs);
            settle(self.memory, self.outline, rule)?;
            if self.work + pass_work(self.memory.parts().arcs.len()) > MOST_WORK {
                break;
            }
            if !self.triangulate()? {
                self.memory.parts().arcs.update_all(|arc| arc.is_marked = true);
            } else if self.is_sound()? {
                return Ok(true);
            }
            self.memory.clear_from(Region::Vertices);
            match settle(self.memory, self.outline, rule) {
                Err(FilmError::TooIntricate { .. }) => break,
                outcome => outcome?,
            }
        }
        Ok(false)
    }

    fn triangulate(&mut self) -> Result<bool, FilmError> {
        let Outline { loops, vector_area, .. } = *self.outline;
        let count = corner_count(self.memory.parts().arcs.len(), loops);
        let lengths =
            [scalars::<T, Corner<T>>(count), count * count, scalars::<T, Half<T>>(3 * count)];
        let mut passes = 0;
        let outcome =
            self.build(true, most_needed(6 * count, 12), total(lengths), |mesh, arcs, scratch| {
                let [corners, table, halves] = carve(scratch, lengths);
                let mut triangulation = Triangulation {
                    corners: Table::empty(corners),
                    table,
                    has_several_loops: loops > 1,
                };
                let mut cells = Cells { halves: Table::empty(halves) };
                write_polygon(arcs, loops, &mut triangulation.corners);
                let mut area_with = |facing: Option<[T; 3]>| {
                    passes += 1;
                    let is_solved = triangulation.corners.len() >= 3 && triangulation.solve(facing);
                    if is_solved { cells.read(&mut triangulation) } else { T::infinity() }
                };
                let (facing, ratio) = (Some(unit(vector_area)), T::of(SHADOW_RATIO));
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
                    cells.merge(|corner| arcs.get(triangulation.corners.get(corner).arc).is_wary);
                    cells.fill(&triangulation.corners, arcs, mesh);
                }
                area.is_finite()
            });
        self.work += passes * pass_work(count);
        outcome
    }

    /// Builds a mesh on the arcs. `fill` adds its cells, within the counts `most`.
    fn build(
        &mut self,
        is_halved: bool,
        most: Counts,
        scratch: usize,
        fill: impl FnOnce(&mut Mesh<'_, T>, &mut Table<'_, T, Arc<T>>, &mut [T]) -> bool,
    ) -> Result<bool, FilmError> {
        self.memory.clear_from(Region::Vertices);
        let built = most.regions::<T>(1);
        self.memory.reserve(total(built) + scratch)?;
        let Parts { wire, mut arcs, scratch: free, .. } = self.memory.parts();
        let [vertices, edges, faces, nodes, scratch] =
            carve(free, [built[0], built[1], built[2], built[3], scratch]);
        let mut mesh = Mesh::empty([vertices, edges, faces, nodes], 1);
        mesh.add_wire(&wire, &arcs, is_halved);
        if !fill(&mut mesh, &mut arcs, scratch) {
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

    /// Checks the mesh, and marks the arcs at each patch or seam that folds.
    #[inline(never)]
    fn is_sound(&mut self) -> Result<bool, FilmError> {
        let nodes = self.memory.plan.len(Region::Nodes);
        self.memory.resize(Region::Normals, nodes)?;
        let Parts { mesh, mut arcs, normals, .. } = self.memory.parts();
        let facing = self.outline.is_flat.then_some(unit(self.outline.vector_area));
        let mut element = Element::new(mesh.nodal);
        let mut is_sound = true;
        if facing.is_none() {
            mesh.sum_normals(normals);
        }
        for (index, face) in mesh.faces.iter().enumerate() {
            element.load(&mesh, index);
            let is_creased = facing.is_none()
                && face.sides.iter().any(|&side| mesh.crease_cosine(normals, side) < T::of(CREASE));
            if is_creased || !element.is_sound(self.outline.rounding, facing) {
                (is_sound, *self.trouble) = (false, mesh.centre(index));
                blame(&mut arcs, face);
            }
        }
        Ok(is_sound)
    }
}

/// The triangles that one triangulation tries.
fn pass_work(corners: usize) -> u64 {
    (corners as u64).pow(3) / 6
}

/// Marks the curved arcs at a folded face. Where none is curved, or cells there are
/// triangles already, it marks the straight ones too.
fn blame<T: Real>(arcs: &mut Table<'_, T, Arc<T>>, face: Face<T>) {
    let count = arcs.len();
    let touched = face.corners.into_iter().filter(|&corner| corner < 2 * count);
    let inner =
        face.arcs.into_iter().filter(|_| face.corners.iter().all(|&corner| corner >= 2 * count));
    for vertex in touched.chain(inner) {
        let index = if vertex < count { vertex } else { vertex - count };
        let before = if vertex < count { arcs.beside(index, false) } else { index };
        let longer =
            if arcs.get(before).chord() > arcs.get(index).chord() { before } else { index };
        let was_wary = arcs.get(index).is_wary;
        arcs.update(index, |arc| arc.is_wary = true);
        for k in [before, index] {
            arcs.update(k, |arc| {
                arc.is_marked |= (was_wary && k == longer) || arc.bulge > T::of(0.02) * arc.chord()
            });
        }
    }
}
