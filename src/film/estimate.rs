//! The hierarchical error estimate (after Bank and Smith, 1993), and the choice between raising
//! the degree and splitting.
//!
//! The energy that two more degrees release is the error of the surface before them. It stands
//! for the error of the surface after them, which is the one delivered.

use crate::film::solve::level::Level;
use crate::numeric::real::Real;

/// A change in area below this many ulps is rounding. By trial.
const FLOOR_ULPS: f64 = 4.0;
/// Two more degrees take a smooth film's error to this share or less, and a singular one's
/// to far more. By trial.
const SMOOTH_RATE: f64 = 0.1;
/// Rounds of splitting. Each takes a corner's patches to a quarter of their size.
/// A chosen bound on the work.
const MAX_SPLITS: u32 = 24;
/// A round of splitting stalls if it leaves more than this share of the least estimate. By trial.
const STALLED: f64 = 0.7;
/// A layout is given up after so many stalled rounds in a row. By trial.
const MAX_STALLS: u32 = 3;

/// The least relative error that can be told from rounding.
pub fn error_floor<T: Real>() -> T {
    T::of(FLOOR_ULPS) * T::epsilon()
}

#[derive(Clone, Copy, Debug)]
pub struct Estimate<T> {
    /// Of the area, relatively.
    pub error: T,
    /// What the last two degrees did to it, if the one before was on the same mesh.
    pub rate: Option<T>,
}

/// The estimates on one layout.
#[derive(Clone, Copy, Debug, Default)]
pub struct History<T> {
    /// The last one, if it was on the present mesh.
    earlier: Option<T>,
    /// The least at any round of splitting.
    least: Option<T>,
    stalls: u32,
    splits: u32,
    /// The rounds of splitting that were for creases alone.
    pub crease_splits: u32,
}

impl<T: Real> History<T> {
    /// For a settled level at `degree` that began two degrees lower. `may_turn_over` is for a
    /// wire that is no graph over its projection.
    pub fn estimate(
        &mut self,
        level: &Level<T>,
        degree: usize,
        may_turn_over: bool,
    ) -> Estimate<T> {
        let is_loaded = level.now.potential != T::ZERO;
        let change = if is_loaded { (level.start.area - level.now.area).abs() } else { T::ZERO };
        let released = level.released.at_least(change) / level.now.area;
        // Even at the worst corner the error falls as 1/degree². This is what that leaves.
        let lower = T::from_count((degree - 2).pow(2));
        let left = (lower / (T::from_count(degree.pow(2)) - lower)).at_least(T::ONE);
        let error = (released * left).at_least(error_floor());
        let rate = self.earlier.replace(error).map(|earlier| error / earlier);
        // Where a film turns over at a corner, the error has not yet begun to fall so fast.
        let is_smooth = !may_turn_over || rate.is_some_and(|rate| rate < T::of(SMOOTH_RATE));
        Estimate { error: if is_smooth { error } else { error * T::of(2.0) }, rate }
    }

    /// Whether two more degrees are likely to serve better than splitting, for an error that is
    /// `excess` times too large.
    pub fn is_worth_raising(&self, estimate: Estimate<T>, excess: T) -> bool {
        match estimate.rate {
            Some(rate) => rate < T::of(SMOOTH_RATE) || excess * rate <= T::ONE,
            None => self.splits == 0 || excess <= T::ONE / T::of(SMOOTH_RATE),
        }
    }

    /// Takes note of a round of splitting at this error, and says whether it is worth making.
    pub fn begin_split(&mut self, error: T) -> bool {
        let least = self.least.unwrap_or(T::infinity());
        self.stalls = if error < T::of(STALLED) * least { 0 } else { self.stalls + 1 };
        (self.least, self.earlier) = (Some(error.at_most(least)), None);
        self.splits += 1;
        self.stalls < MAX_STALLS && self.splits <= MAX_SPLITS
    }
}
