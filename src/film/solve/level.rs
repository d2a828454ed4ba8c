//! The descent at one degree on one mesh: which model to use next, and how it is going.

use crate::film::problem::energy::Totals;
use crate::film::solve::descent::{Model, Step};
use crate::numeric::real::Real;

/// Reweighted steps give way to Newton's once one gains less than this share of the area. By trial.
const NEAR: f64 = 1e-3;
/// A Newton step leaves a hundredth of its gain or less, so one that gains this many
/// tolerances is the last. Whatever it does leave shows in the next level's estimate. By trial.
const LAST_STEP: f64 = 5.0;
/// The steps of one level. A chosen bound on the work.
const MAX_STEPS: u32 = 60;
/// After a Newton step that keeps less than this share of its promise, the nodes may slide.
/// By trial.
const POOR: f64 = 0.5;
/// A step that keeps less than this share is blocked, as by a fold. By trial.
const BLOCKED: f64 = 0.05;
/// So many blocked steps in a row end a level. By trial.
const MAX_BLOCKED: u32 = 3;

/// What a level starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// A surface that may be far from the film.
    Guess,
    /// The film of a lower degree on the same mesh.
    Raised,
}

/// What a step's factorisation has shown of the Hessian.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stability {
    Untested,
    Stable,
    Unstable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Falling(Stability),
    /// At a stable minimum.
    Settled,
    /// Unstable, where the energy is level and no step leads off.
    Saddle,
    /// The steps are blocked, or used up.
    Stuck(Stability),
}

#[derive(Clone, Copy, Debug)]
pub struct Level<T> {
    pub origin: Origin,
    pub start: Totals<T>,
    pub now: Totals<T>,
    /// The energy released since the start, with any that the last step promised and did not give.
    pub released: T,
    /// For the next step.
    pub model: Model,
    pub steps: u32,
    /// Steps in a row that gained almost nothing of what they promised.
    pub blocked: u32,
}

impl<T: Real> Level<T> {
    pub fn new(origin: Origin, totals: Totals<T>, model: Model) -> Self {
        Self { origin, start: totals, now: totals, released: T::ZERO, model, steps: 0, blocked: 0 }
    }

    /// Takes note of a step by the model `used`. `allowed` is the error in area that may remain.
    pub fn record(&mut self, used: Model, step: Step<T>, allowed: T) -> Progress {
        let (before, predicted) = (self.now, step.predicted);
        let stability = match (self.model, used) {
            (_, Model::Newton) => Stability::Stable,
            (Model::Newton, _) => Stability::Unstable,
            _ => Stability::Untested,
        };
        self.now = step.reached.unwrap_or(before);
        self.released = self.start.energy() - before.energy() + predicted;
        let gain = before.energy() - self.now.energy();
        self.steps += 1;
        self.blocked = if gain < T::of(BLOCKED) * predicted { self.blocked + 1 } else { 0 };
        if self.blocked >= MAX_BLOCKED || self.steps >= MAX_STEPS {
            self.model = Model::Newton;
            return Progress::Stuck(stability);
        }
        self.model = self.next_model(used, gain, predicted, allowed);
        // Under a load the area is not stationary, so it must settle too.
        let is_area_still =
            self.now.potential == T::ZERO || (self.now.area - before.area).abs() <= allowed;
        match stability {
            Stability::Stable if predicted <= T::of(LAST_STEP) * allowed && is_area_still => {
                Progress::Settled
            }
            Stability::Unstable if predicted <= allowed && self.steps >= MAX_STEPS / 4 => {
                Progress::Saddle
            }
            _ => Progress::Falling(stability),
        }
    }

    fn next_model(&self, used: Model, gain: T, predicted: T, allowed: T) -> Model {
        let may_slide = match used {
            Model::Reweighted => self.blocked == 0 && gain > T::of(NEAR) * self.now.area,
            Model::Damped | Model::Newton => gain < T::of(POOR) * predicted && predicted > allowed,
        };
        if may_slide { Model::Reweighted } else { Model::Newton }
    }
}
