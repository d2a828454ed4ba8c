//! The states that estimate the error of a level, and then raise its degree or split its faces.

use crate::basis::nodal::top_degree;
use crate::film::driver::machine::{Driver, Next, Purpose, State};
use crate::film::error::FilmError;
use crate::film::estimate::{is_singular, mark_unresolved};
use crate::film::memory::{Memory, Parts, Region};
use crate::film::mesh::sweep::Sweep;

use crate::film::refine::rebuild::{Successor, begin_rebuild};
use crate::film::solve::descent::Model;
use crate::film::solve::level::Origin;
use crate::numeric::real::Real;

/// Splitting aims to leave this share of the tolerance. By trial.
const AIM: f64 = 0.3;
/// Rounds of splitting where the area no longer needs it: on a shortcut, and on the other layouts.
/// By trial.
const DETAIL_SPLITS: [u32; 2] = [3, 10];
/// After so many stuck levels, a finer layout serves better than more splitting. By trial.
const MOST_STUCK: u32 = 3;

impl<T: Real> Driver<T> {
    pub(super) fn estimate(&mut self, memory: &mut Memory<'_, T>, is_settled: bool) -> State<T> {
        let (degree, top) = (memory.regions.degree, top_degree::<T>());
        let drift =
            self.problem.applied_load().map(|load| load.drift(&mut self.problem.loading, memory));
        let drift = drift.filter(|_| self.problem.is_fully_loaded()).unwrap_or(T::ZERO);
        if self.level.origin == Origin::Guess {
            return State::Raise { degree: degree + 2 };
        }
        self.history.stuck += u32::from(!is_settled);
        if self.history.stuck > MOST_STUCK && self.layout.next().is_some() {
            return State::Abandon;
        }
        let estimate = self.history.estimate(
            &self.level,
            degree,
            drift,
            self.layout.is_triangulated(),
            is_settled,
        );
        let (error, excess) =
            (estimate.error, estimate.error * self.level.now.area / self.allowed());
        if excess > T::ONE || !is_settled {
            let may_raise = degree + 2 <= top && is_settled && self.level.blocked == 0;
            let is_singular = self.layout.is_triangulated() && is_singular(&memory.mesh(), error);
            return match may_raise && self.history.is_worth_raising(estimate, excess, is_singular) {
                true => State::Raise { degree: degree + 2 },
                false if self.is_better(error) => self.begin_audit(memory, estimate, is_settled),
                false => State::Split { error: Some(error) },
            };
        }
        let Parts { wire, mut mesh, segments, .. } = memory.parts();
        if degree < top
            && !mesh.wire_edges().all(|(_, span)| wire.fits(span, degree, &self.outline))
        {
            State::Raise { degree: (degree + 2).min(top) }
        } else if self.problem.is_fully_loaded() {
            self.begin_audit(memory, estimate, is_settled)
        } else if self.can_be_lost() && mark_unresolved(&mut mesh, &segments) {
            State::Split { error: None }
        } else {
            State::Load
        }
    }

    /// Whether a surface with this error would be the best film so far.
    pub(super) fn is_better(&self, error: T) -> bool {
        self.problem.is_fully_loaded()
            && self.best.is_none_or(|best| error < best.report.error_estimate)
    }

    /// Splits where the indicators are, and drops two degrees so that the next estimate has two to add.
    pub(super) fn split(&mut self, memory: &mut Memory<'_, T>, error: Option<T>) -> Next<T> {
        let most = DETAIL_SPLITS[usize::from(!self.layout.is_shortcut())];
        match self.begin_split(error, most) {
            Some(allowed) => {
                self.rebuild(memory, memory.regions.degree - 2, Purpose::Split { allowed })
            }
            None => Ok(State::Abandon),
        }
    }

    /// Takes note of a round of splitting for this error, or else for detail, of which there may be
    /// `most_for_detail`. If it is worth making, this gives the error that it may leave.
    pub(super) fn begin_split(&mut self, error: Option<T>, most_for_detail: u32) -> Option<T> {
        match error {
            Some(error) => self.history.begin_split(error).then(|| T::of(AIM) * self.allowed()),
            None => self.history.begin_detail_split(most_for_detail).then_some(T::ZERO),
        }
    }

    #[inline(never)]
    pub(super) fn rebuild(
        &mut self,
        memory: &mut Memory<'_, T>,
        degree: usize,
        purpose: Purpose<T>,
    ) -> Next<T> {
        let allowed = if let Purpose::Split { allowed } = purpose { Some(allowed) } else { None };
        let successor = begin_rebuild(memory, &self.outline, degree, allowed)?;
        successor.place_nodes(memory);
        Ok(State::Prove { successor, purpose, sweep: Sweep::default() })
    }

    /// Goes on with the proof that the new mesh does not fold. It gives `None` once that holds.
    #[inline(never)]
    pub(super) fn check_successor(
        &mut self,
        memory: &mut Memory<'_, T>,
        successor: Successor,
        purpose: Purpose<T>,
        mut sweep: Sweep,
    ) -> Result<Option<State<T>>, FilmError> {
        if successor.is_valid(memory, self.outline.rounding, &mut sweep) {
            return Ok(sweep.is_under_way().then_some(State::Prove { successor, purpose, sweep }));
        }
        memory.clear_from(Region::Pending);
        // Where fewer degrees would fold a patch, the present one may serve as the lower.
        let degree = memory.regions.degree;
        let next = match purpose {
            _ if successor.degree >= degree || degree + 2 > top_degree::<T>() => Ok(State::Abandon),
            Purpose::Load => Ok(State::Apply { is_first: false }),
            _ => self.rebuild(memory, degree, purpose),
        };
        next.map(Some)
    }

    /// The same, and then takes it up.
    pub(super) fn prove(
        &mut self,
        memory: &mut Memory<'_, T>,
        successor: Successor,
        purpose: Purpose<T>,
        sweep: Sweep,
    ) -> Next<T> {
        if let Some(other) = self.check_successor(memory, successor, purpose, sweep)? {
            return Ok(other);
        }
        successor.adopt(memory)?;
        Ok(match purpose {
            Purpose::Raise => self.begin_level(memory, Origin::Raised, Model::Newton),
            // Where the film turns over at a corner, the new nodes must slide to follow it.
            Purpose::Split { .. } => self.begin_level(memory, Origin::Guess, Model::Reweighted),
            Purpose::Load => State::Apply { is_first: false },
        })
    }
}
