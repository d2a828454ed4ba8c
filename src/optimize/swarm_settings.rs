//! How a swarm flies.

use crate::error::{Error, Setting};
use crate::numeric::checks::{check_tolerance, require};
use crate::numeric::real::Real;
use crate::optimize::objective::Bounds;

/// Whose best point draws a particle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topology {
    /// The whole swarm's.
    #[default]
    Global,
    /// The best among its own and its two neighbours' on a ring. This explores for longer.
    Ring,
}

/// The settings of a [`Swarm`](super::Swarm), checked when it starts.
///
/// The default is the paper's: inertia 0.7, both accelerations 1.5, the global best, and
/// 100 iterations with no early stop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SwarmSettings<'a, T, const D: usize> {
    pub(super) iterations: u32,
    pub(super) inertia: T,
    pub(super) social: T,
    pub(super) cognitive: T,
    pub(super) topology: Topology,
    pub(super) tolerance: Option<T>,
    pub(super) bounds: Option<Bounds<T, D>>,
    pub(super) starts: &'a [[T; D]],
}

impl<T: Real, const D: usize> Default for SwarmSettings<'_, T, D> {
    fn default() -> Self {
        Self {
            iterations: 100,
            inertia: T::of(0.7),
            social: T::of(1.5),
            cognitive: T::of(1.5),
            topology: Topology::Global,
            tolerance: None,
            bounds: None,
            starts: &[],
        }
    }
}

impl<'a, T: Real, const D: usize> SwarmSettings<'a, T, D> {
    /// The most iterations after the first scatter.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// w, the share of its velocity that a particle keeps.
    pub fn inertia(self, inertia: T) -> Self {
        Self { inertia, ..self }
    }

    /// c1, the pull toward the shared best, and c2, toward the particle's own.
    pub fn accelerations(self, social: T, cognitive: T) -> Self {
        Self { social, cognitive, ..self }
    }

    /// Whose best is shared.
    pub fn topology(self, topology: Topology) -> Self {
        Self { topology, ..self }
    }

    /// Stops once every particle's best value is this close to the swarm's, relatively,
    /// and no point nearby is lower by more.
    pub fn tolerance(self, tolerance: T) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Searches this part of the objective's box only.
    pub fn within(self, bounds: Bounds<T, D>) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    /// Starts the first particles at these points, and the rest at random.
    pub fn starting_at(self, starts: &'a [[T; D]]) -> Self {
        Self { starts, ..self }
    }

    /// The box to search, if the settings suit the objective and the particles.
    pub(super) fn check(
        &self,
        outer: Bounds<T, D>,
        particles: usize,
    ) -> Result<Bounds<T, D>, Error> {
        require(particles > 0, Setting::Particles)?;
        let coefficients = [self.inertia, self.social, self.cognitive];
        require(
            coefficients.iter().all(|&c| c >= T::ZERO && c.is_finite()),
            Setting::Coefficients,
        )?;
        check_tolerance(self.tolerance.unwrap_or(T::ZERO))?;
        let bounds = outer.narrowed(self.bounds)?;
        let inside = self.starts.iter().all(|start| bounds.contains(start));
        require(inside && self.starts.len() <= particles, Setting::Start).map(|()| bounds)
    }
}
