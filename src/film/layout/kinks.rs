//! Small faces at the few sharp corners of a wire that has very many others.
//!
//! A round of splitting solves the whole film again, which costs too much for the sake of one kink. So
//! those rounds are made on the first mesh.

use crate::film::error::FilmError;
use crate::film::layout::plan::Planner;
use crate::film::memory::Parts;
use crate::film::mesh::quads::MANY_FACES;
use crate::film::refine::mark::Goal;
use crate::film::refine::rebuild::rebuild;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;

/// So many rounds split at the vertices that are this near a kink, in lengths of its shorter side. By trial.
const ROUNDS: usize = 2;
const REACH: f64 = 1.2;
/// A wire with more sharp corners than this is ragged, and the error estimate must choose among them. By trial.
const MOST_KINKS: usize = 20;

impl<T: Real> Planner<'_, '_, T> {
    /// The mesh in memory is valid, and stays so.
    #[inline(never)]
    pub fn split_at_kinks(&mut self) -> Result<(), FilmError> {
        for _ in never_unrolled(0..ROUNDS) {
            let Parts { mut mesh, segments, .. } = self.memory.parts();
            let kinks = || segments.ids().filter(|&id| segments.is_sharp(id));
            if mesh.faces.len() <= MANY_FACES || kinks().count() > MOST_KINKS {
                break;
            }
            mesh.clear_indicators();
            for kink in kinks() {
                let [before, own] = [segments.before(kink), kink].map(|id| segments.get(id));
                let reach = T::of(REACH) * own.chord().at_most(before.chord());
                for face in mesh.faces.ids() {
                    let is_near = |corner| distance(mesh.point(corner), own.ends[0]) < reach;
                    let shares = mesh
                        .faces
                        .get(face)
                        .corners
                        .map(|corner| T::from_count(is_near(corner).into()));
                    mesh.add_indicators(face, shares);
                }
            }
            let (degree, goal) =
                (self.memory.regions.degree, Goal { allowed: T::ZERO, is_gentle: false });
            rebuild(self.memory, self.outline, degree, Some(goal))?;
        }
        Ok(())
    }
}
