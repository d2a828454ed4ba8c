//! One step of a solve.

use crate::film::driver::level::Ending;
use crate::film::driver::state::{Delivered, Driver, Refinement, Stage, error_floor};
use crate::film::error::FilmError;
use crate::film::layout::plan::{ATTEMPTS, Planner};
use crate::film::memory::Memory;
use crate::film::solve::descent::Model;
use crate::numeric::geometry::norm;
use crate::numeric::real::Real;

/// Bounds the work, as the scalars of all factorisations: about ten seconds.
const MOST_WORK: u64 = 200_000_000;
/// With a film in hand, though not one that meets the tolerance, another layout is tried
/// only within this much.
const WORK_FOR_A_RETRY: u64 = 40_000_000;
/// Steps of the triangulation's inner loop that cost as much as a scalar of a factorisation.
const TRIANGLES_PER_SCALAR: u64 = 3;

impl<T: Real> Driver<T> {
    /// Takes every step that is left.
    pub fn run(&mut self, memory: &mut Memory<'_, T>) -> Result<Delivered<T>, FilmError> {
        loop {
            match self.finished() {
                Some(film) => return Ok(film),
                None => self.step(memory)?,
            };
        }
    }

    /// Says whether another step is due. Each adds to the work or uses up a layout, and both
    /// are bounded.
    pub fn step(&mut self, memory: &mut Memory<'_, T>) -> Result<bool, FilmError> {
        self.steps += u32::from(matches!(self.stage, Stage::LayOut | Stage::Relax));
        let outcome = match self.stage {
            Stage::Finished => return Ok(false),
            Stage::Failed(error) => return Err(error),
            _ if self.work > MOST_WORK => self.give_up(),
            Stage::LayOut => self.lay_out(memory),
            Stage::Relax => self.relax(memory),
        };
        let outcome = match outcome {
            Err(FilmError::WorkspaceTooSmall { at_least, enough }) if at_least > enough => {
                self.give_up()
            }
            Err(FilmError::TooIntricate { .. }) if self.attempts > 2 => self.give_up(),
            // One block may have started on the wrong side of the wire.
            Err(FilmError::Knotted { .. }) if self.attempts <= 1 && self.pressure == T::ZERO => {
                self.next_attempt(memory)
            }
            outcome => outcome,
        };
        outcome.inspect_err(|error| self.stage = Stage::Failed(*error))?;
        Ok(self.finished().is_none())
    }

    /// Ends with the best film so far.
    fn give_up(&mut self) -> Result<(), FilmError> {
        let unsolved = FilmError::Unsolved { at: self.outline.place(self.trouble) };
        self.best.as_mut().ok_or(unsolved)?.report.steps = self.steps;
        self.stage = Stage::Finished;
        Ok(())
    }

    #[inline(never)]
    fn lay_out(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        if self.attempts >= ATTEMPTS || (self.best.is_some() && self.work > WORK_FOR_A_RETRY) {
            return self.give_up();
        }
        // The wire's pull is at most its length, and must balance the push on its projection.
        if self.full_pressure().abs() * norm(self.outline.vector_area) > self.outline.length {
            return Err(FilmError::Bursts);
        }
        (self.attempts, self.pressure, self.refinement) =
            (self.attempts + 1, T::ZERO, Refinement::default());
        self.is_triangulated = self.attempts > 1;
        let is_plane = self.outline.is_flat && self.settings.pressure == T::ZERO;
        let mut planner = Planner {
            memory,
            outline: &self.outline,
            is_plane,
            trouble: &mut self.trouble,
            work: 0,
        };
        let is_valid = planner.attempt(self.attempts - 1)?;
        self.work += planner.work / TRIANGLES_PER_SCALAR;
        if !is_valid {
            return if self.attempts == 2 { self.check_nesting(memory) } else { Ok(()) };
        }
        self.begin_level(memory, false, Model::Reweighted);
        if is_plane { self.accept(memory, error_floor()) } else { Ok(()) }
    }

    fn relax(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        match self.descend(memory)? {
            Ending::Continues => Ok(()),
            Ending::Settled { gap } => self.judge(memory, gap),
            Ending::Lost => self.fail_attempt(memory),
        }
    }
}
