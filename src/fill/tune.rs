//! The search for the best shape, and what it finds.

use crate::basis::shape::Shape;
use crate::error::Error;
use crate::numeric::frame::squared_to_world;
use crate::numeric::real::Real;
use crate::optimize::objective::Smooth;
use crate::optimize::optimizer::Optimizer;

/// What tuning found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(bound(
        serialize = "T: Real + serde::Serialize",
        deserialize = "T: Real + serde::Deserialize<'de>"
    ))
)]
pub struct Tuned<T> {
    /// The best shape, which the patch now has.
    pub shape: Shape<T>,
    /// The method's own energy there.
    pub energy: T,
    /// How often the objective was evaluated, with or without derivatives.
    pub evaluations: u64,
    /// Whether the optimizer met its tolerance, as against running out of iterations, on
    /// values that rounding had not spoilt.
    pub converged: bool,
}

/// A search whose value was further than this from the truth has followed its own rounding.
const TRUSTED_SHARE: f64 = 1e-2;

impl<T: Real> Tuned<T> {
    /// The same with the energy that the filled patch was found to have.
    pub(super) fn with_measured(self, energy: T, unit: T) -> Self {
        let noise = (T::of(1024.0) * T::epsilon() * unit).powi(2);
        let is_true =
            (energy - self.energy).abs() <= T::of(TRUSTED_SHARE) * energy || energy <= noise;
        Self { energy, converged: self.converged && is_true, ..self }
    }

    /// The search runs in the boundary's own frame, where no energy overflows or underflows.
    #[inline]
    pub(super) fn search(
        objective: &mut impl Smooth<T, 4>,
        unit: T,
        optimizer: &mut impl Optimizer<T, 4>,
    ) -> Result<Tuned<T>, Error> {
        let best = optimizer.minimize(objective)?;
        Ok(Tuned {
            shape: Shape::new(best.point)?,
            energy: squared_to_world(best.value, unit)?,
            evaluations: best.evaluations,
            converged: best.converged,
        })
    }
}
