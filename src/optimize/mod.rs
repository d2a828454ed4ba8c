//! Minimisers over a box. They know nothing of surfaces.
//!
//! [`Swarm`] is the paper's particle swarm and needs only values. [`Newton`] needs
//! derivatives, and about a thousandth of the evaluations.
//!
//! ```
//! use gt_plateau::optimize::{Bounds, Function, Swarm};
//!
//! let bounds = Bounds::new([-2.0, -2.0], [2.0, 2.0])?;
//! let mut bowl = Function::new(bounds, |&[x, y]: &[f64; 2]| Some((x - 1.0).powi(2) + y * y));
//! let best = Swarm::default().run(&mut bowl)?;
//! assert!((best.point[0] - 1.0).abs() < 1e-5 && best.point[1].abs() < 1e-5);
//! # Ok::<(), gt_plateau::Error>(())
//! ```

mod model;
mod newton;
mod objective;
mod swarm;
mod swarm_settings;

pub use newton::Newton;
pub use objective::{Bounds, Derivatives, Function, Objective, Smooth};
pub use swarm::{Particle, Swarm};
pub use swarm_settings::{SwarmSettings, Topology};

use crate::{Error, Real};

/// The best point that a search found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Minimum<T, const D: usize> {
    /// Where it is, always within the bounds.
    pub point: [T; D],
    /// The objective there, always finite.
    pub value: T,
    /// How often the objective was evaluated, with or without derivatives.
    pub evaluations: u64,
    /// The iterations done.
    pub iterations: u32,
    /// Whether the tolerance was met, as against the iterations running out.
    pub converged: bool,
}

/// A whole search, as [`Patch::tune`](crate::Patch::tune) runs it.
pub trait Optimizer<T: Real, const D: usize> {
    /// Searches `objective` afresh.
    fn minimize(&mut self, objective: &mut impl Smooth<T, D>) -> Result<Minimum<T, D>, Error>;
}

/// Another optimizer, and then [`Newton`] from its answer.
#[derive(Clone, Debug)]
pub struct Polished<O, T, const D: usize> {
    first: O,
    newton: Newton<T, D>,
}

impl<O, T, const D: usize> Polished<O, T, D> {
    /// `newton` keeps its settings, but for its starting point.
    pub fn new(first: O, newton: Newton<T, D>) -> Self {
        Self { first, newton }
    }
}

impl<O: Optimizer<T, D>, T: Real, const D: usize> Optimizer<T, D> for Polished<O, T, D> {
    fn minimize(&mut self, objective: &mut impl Smooth<T, D>) -> Result<Minimum<T, D>, Error> {
        let rough = self.first.minimize(objective)?;
        let best = self.newton.starting_at(rough.point).minimize(objective)?;
        Ok(Minimum {
            evaluations: rough.evaluations.saturating_add(best.evaluations),
            iterations: rough.iterations.saturating_add(best.iterations),
            ..best
        })
    }
}
