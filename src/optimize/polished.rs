//! One search after another.

use crate::error::Error;
use crate::numeric::real::Real;
use crate::optimize::newton::Newton;
use crate::optimize::objective::Smooth;
use crate::optimize::optimizer::{Minimum, Optimizer};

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
