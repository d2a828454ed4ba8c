//! The descent at one degree on one mesh: which model to use, and when to stop.

use crate::film::driver::state::{Driver, Level};
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Region};
use crate::film::solve::descent::{Descent, Model, Relaxer};
use crate::numeric::real::Real;

/// Reweighted steps give way to Newton's once one gains less than this share of the area.
const NEAR: f64 = 1e-3;
/// A Newton step leaves a hundredth of its gain or less, so one that gains this many
/// tolerances is the last. Whatever it does leave shows in the next gap.
const LAST_STEP: f64 = 5.0;
const MAX_STEPS: u32 = 60;
/// After a Newton step that keeps less than this share of its promise, the nodes may slide.
const POOR: f64 = 0.5;
/// A step that keeps less than this share is blocked, as by a fold. Three in a row end a level.
const BLOCKED: f64 = 0.05;

pub enum Ending<T> {
    Continues,
    /// The surface is stable. `gap` is the share of its area that this level has released,
    /// with any that it could not.
    Settled {
        gap: T,
    },
    /// There is no stable surface to be reached from here.
    Lost,
}

impl<T: Real> Driver<T> {
    #[inline(never)]
    pub(super) fn descend(&mut self, memory: &mut Memory<'_, T>) -> Result<Ending<T>, FilmError> {
        let (Level { now: before, model: wanted, .. }, pressure, allowed) =
            (self.level, self.pressure, self.allowed());
        let mut relaxer = Relaxer { memory, pressure, rounding: self.outline.rounding };
        let Some(model) = relaxer.factor(wanted)? else { return Ok(Ending::Lost) };
        let notable = if self.level.is_raised && self.level.steps == 0 {
            T::of(0.1) * allowed
        } else {
            T::infinity()
        };
        let Descent { predicted, reached } =
            relaxer.descend(model, before, [T::neg_infinity(), notable])?;
        self.work += (memory.plan.len(Region::Factors) + memory.plan.len(Region::Nodes)) as u64;
        let now = reached.unwrap_or(before);
        let gain = before.energy(pressure) - now.energy(pressure);
        let (is_blocked, level) = (gain < T::of(BLOCKED) * predicted, &mut self.level);
        (level.now, level.steps, level.blocked) =
            (now, level.steps + 1, if is_blocked { level.blocked + 1 } else { 0 });
        let is_stuck = level.blocked >= 3 || level.steps >= MAX_STEPS;
        let may_slide = match model {
            Model::Reweighted => !is_blocked && gain > T::of(NEAR) * now.area,
            _ => gain < T::of(POOR) * predicted && predicted > allowed,
        };
        level.model = if may_slide && !is_stuck { Model::Reweighted } else { Model::Newton };

        // Under pressure the area is not stationary, so it must settle too.
        let is_settled = predicted <= T::of(LAST_STEP) * allowed
            && (pressure == T::ZERO || (now.area - before.area).abs() <= allowed);
        // A layout of one block has a better one to fall back on.
        let is_hopeless = is_stuck && self.attempts <= 1 && pressure == T::ZERO && !level.is_raised;
        if model == Model::Newton && (is_settled || is_stuck) && !is_hopeless {
            let released = level.start.energy(pressure) - before.energy(pressure) + predicted;
            let change =
                if pressure == T::ZERO { T::ZERO } else { (level.start.area - now.area).abs() };
            return Ok(Ending::Settled { gap: released.at_least(change) / now.area });
        }
        // At a saddle the energy is level, and no step leads off it.
        let is_unstable = wanted == Model::Newton && model != Model::Newton;
        let is_saddle = predicted <= allowed && level.steps >= MAX_STEPS / 4;
        let is_lost = is_unstable
            && (is_stuck
                || is_saddle
                || self.attempts == 0
                || self.find_neck(memory, false).is_some());
        Ok(if is_lost || is_hopeless || self.has_burst() {
            Ending::Lost
        } else {
            Ending::Continues
        })
    }
}
