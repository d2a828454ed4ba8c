//! A finished solve goes on, for a wire that has moved.

use crate::film::driver::state::{Driver, Stage, WarmStart};
use crate::film::error::FilmError;
use crate::film::memory::Memory;
use crate::film::refine::rebuild::rebuild;
use crate::film::solve::descent::{Descent, Model, Relaxer};
use crate::film::solve::follow::{follow_wire, roughness};
use crate::numeric::real::Real;

/// The strain after which the film is factored and its error estimated anew. Until then its
/// matrix is within a few per cent of the kept one.
const MOST_STRAIN: f64 = 0.04;
/// Past this strain in one move, a new layout is the better start.
const LARGE_STRAIN: f64 = 0.5;
/// Steps by the kept factors. Each leaves about the strain squared of its gain.
const KEPT_STEPS: usize = 3;
/// A step that would save less than this share of the tolerance that is to spare is not taken.
/// The surface is off by about the root of what is left, hence so small a share.
const SPARED_SHARE: f64 = 0.01;

impl<T: Real> Driver<T> {
    /// The wire in memory is new, and the mesh's spans are on it. Leaves the film finished, or
    /// the stage from which the solve goes on.
    pub fn resume(
        &mut self,
        memory: &mut Memory<'_, T>,
        mut warm_start: WarmStart<T>,
    ) -> Result<(), FilmError> {
        let strain = follow_wire(memory)?;
        warm_start.strain = warm_start.strain + strain;
        if strain > T::of(LARGE_STRAIN) || strain.is_nan() {
            return Ok(());
        }
        self.begin_level(memory, false, Model::Newton);
        if warm_start.strain <= T::of(MOST_STRAIN)
            && let Some(left) = self.settle_by_kept_factors(memory, warm_start.estimate)?
        {
            let (area, mesh) = (self.level.now.area, memory.parts().mesh);
            // The gap has grown by no more than its upper bound has.
            let growth = (roughness(&mesh) / area - warm_start.roughness.unwrap_or(T::ZERO))
                .at_least(T::ZERO);
            let estimate = warm_start.estimate + growth + left / area;
            if estimate <= self.settings.tolerance
                && self.is_proven(memory)
                && self.deliver(memory, estimate).is_ok_and(|film| film.report.converged)
            {
                (self.stage, self.warm_start) = (Stage::Finished, Some(warm_start));
                return Ok(());
            }
        }
        self.best = None;
        if rebuild(memory, memory.plan.degree.max(5) - 2, None, self.outline.rounding)? {
            self.begin_level(memory, false, Model::Newton);
        } else {
            self.stage = Stage::LayOut;
        }
        Ok(())
    }

    /// If the surface is then at its least, returns the area that one more step would have saved.
    fn settle_by_kept_factors(
        &mut self,
        memory: &mut Memory<'_, T>,
        estimate: T,
    ) -> Result<Option<T>, FilmError> {
        let negligible = T::of(SPARED_SHARE) * (self.allowed() - estimate * self.level.now.area);
        for _ in 0..KEPT_STEPS {
            let mut relaxer =
                Relaxer { memory, pressure: T::ZERO, rounding: self.outline.rounding };
            let Descent { predicted, reached } =
                relaxer.descend(Model::Newton, self.level.now, [negligible, T::infinity()])?;
            self.steps += 1;
            let Some(now) = reached else {
                return Ok((predicted < negligible).then_some(predicted));
            };
            let kept_promise = self.level.now.area - now.area >= T::of(0.5) * predicted;
            self.level.now = now;
            if predicted <= self.allowed() * T::of(if kept_promise { 1.0 } else { 0.1 }) {
                return Ok(Some(T::ZERO));
            }
        }
        Ok(None)
    }
}
