//! Following a film as its load changes, in steps that are halved wherever the film is lost
//! (natural-parameter continuation; Allgower and Georg, 1990).

use crate::numeric::real::Real;

/// The film bursts if a step of this share of the load loses it. docs/films.md promises 1%.
const LEAST_STEP: f64 = 0.004;
/// Each loss halves a step or a bracket, so after these it is below the rounding of `f32`.
const MOST_LOSSES: u32 = 24;
/// A range of loads that holds a film is found if it is this share of its upper end. By trial.
const LEAST_BRACKET: f64 = 1.0 / 32.0;
/// No such range is sought outside these shares of the full load. A chosen bound on the work.
const SOUGHT: [f64; 2] = [1e-4, 4.0];

/// Loads are shares of the one that was asked for.
#[derive(Clone, Copy, Debug)]
pub enum Continuation<T> {
    /// Toward the film without load.
    Unloaded,
    /// There is none. Some load between these may hold the first mesh open without bursting it.
    Seeking { low: T, high: T },
    /// From the film at `held`, toward the full load.
    Stepping { held: T, step: T, losses: u32 },
}

/// How a film was lost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Loss {
    Collapsed,
    Burst,
}

impl<T: Real> Continuation<T> {
    /// No film holds more than `limit`. Returns the first load to try too.
    pub fn seek(limit: T) -> (Self, T) {
        let first = if limit > T::ONE { T::ONE } else { limit * T::of(0.5) };
        (Self::Seeking { low: T::ZERO, high: limit.at_most(T::of(SOUGHT[1])) }, first)
    }

    /// Takes note of a film at `load`, and returns the next to try.
    pub fn hold(&mut self, load: T, limit: T) -> T {
        let (step, losses) = match *self {
            Self::Stepping { step, losses, .. } => (step, losses),
            _ => (T::ONE.at_most(limit) - load, 0),
        };
        *self = Self::Stepping { held: load, step, losses };
        toward_full(load, step)
    }

    /// Takes note that `load` lost the film, and returns the next to try, if any is left.
    pub fn retreat(&mut self, load: T, loss: Loss) -> Option<T> {
        match self {
            Self::Unloaded => None,
            Self::Seeking { low, high } => {
                *(if loss == Loss::Collapsed { &mut *low } else { &mut *high }) = load;
                (*high - *low > T::of(LEAST_BRACKET) * *high && *high > T::of(SOUGHT[0]))
                    .then_some((*low + *high) * T::of(0.5))
            }
            Self::Stepping { held, step, losses } => {
                let is_short = (load - *held).abs() <= T::of(LEAST_STEP) * *held;
                (*step, *losses) = ((load - *held) * T::of(0.5), *losses + 1);
                (!is_short && *losses < MOST_LOSSES).then_some(*held + *step)
            }
        }
    }

    /// The last load at which there was a film.
    pub fn held(&self) -> Option<T> {
        if let Self::Stepping { held, .. } = *self { Some(held) } else { None }
    }
}

fn toward_full<T: Real>(from: T, step: T) -> T {
    if step.abs() * T::of(1.01) >= (T::ONE - from).abs() { T::ONE } else { from + step }
}
