//! What follows a level: a higher degree, smaller patches, or the end.
//!
//! The energy that two more degrees release is the error of the surface before them. That
//! *gap* stands for the error of the surface after them, which is the one delivered.

use crate::film::driver::state::{Driver, Refinement, Stage, WarmStart, error_floor};
use crate::film::error::FilmError;
use crate::film::layout::plan::top_degree;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::refine::creases::{Creases, mark_creases};
use crate::film::refine::rebuild::rebuild;
use crate::film::solve::descent::Model;
use crate::numeric::real::Real;

/// Rounds of cutting. Each takes a corner's patches to a quarter of their size.
const MAX_CUTS: u32 = 24;
/// A layout is given up after this many rounds that fail to take 30% off the estimate.
const MAX_STALLS: u32 = 3;
/// Cutting aims to leave this share of the tolerance.
const AIM: f64 = 0.3;
/// Two more degrees take a smooth film's error to this share or less, and a singular one's
/// to far more.
const SMOOTH_RATE: f64 = 0.1;
/// Rounds of cutting at sharp creases, where the area no longer needs it.
const MAX_CREASE_CUTS: u32 = 2;

impl<T: Real> Driver<T> {
    pub(super) fn judge(&mut self, memory: &mut Memory<'_, T>, gap: T) -> Result<(), FilmError> {
        let (degree, top) = (memory.plan.degree, top_degree::<T>());
        if !self.level.is_raised {
            return self.raise(memory, degree + 2);
        }
        // Even at the worst corner the error falls as 1/degree². This is what that leaves.
        let lower = T::from_count((degree - 2).pow(2));
        let estimate = (gap * (lower / (T::from_count(degree.pow(2)) - lower)).at_least(T::ONE))
            .at_least(error_floor());
        let rate = self.refinement.earlier.replace(estimate).map(|earlier| estimate / earlier);
        // Where a film turns over at a corner, the error has not yet begun to fall so fast.
        let is_smooth = !self.is_triangulated || rate.is_some_and(|rate| rate < T::of(SMOOTH_RATE));
        let estimate = if is_smooth { estimate } else { estimate * T::of(2.0) };
        let excess = estimate * self.level.now.area / self.allowed();
        if excess <= T::ONE {
            if degree < top && !self.edge_fits(memory) {
                return self.raise(memory, (degree + 2).min(top));
            }
            let sharpest = mark_creases(memory, self.refinement.crease_cuts < MAX_CREASE_CUTS)?;
            match sharpest {
                Creases::Fair => return self.accept(memory, estimate),
                Creases::Sharp => self.refinement.crease_cuts += 1,
                Creases::Folded => return self.next_attempt(memory),
            }
        } else if degree + 2 <= top
            && self.level.blocked == 0
            && self.is_worth_raising(excess, rate)
        {
            return self.raise(memory, degree + 2);
        }
        self.cut(memory, estimate)
    }

    /// `rate` is what the last two degrees did to the estimate on this mesh.
    fn is_worth_raising(&self, excess: T, rate: Option<T>) -> bool {
        match rate {
            Some(rate) => rate < T::of(SMOOTH_RATE) || excess * rate <= T::ONE,
            None => self.refinement.cuts == 0 || excess <= T::ONE / T::of(SMOOTH_RATE),
        }
    }

    fn edge_fits(&self, memory: &mut Memory<'_, T>) -> bool {
        let Parts { wire, mesh, .. } = memory.parts();
        mesh.edges
            .iter()
            .all(|edge| !edge.is_wire || wire.fits(edge.span, mesh.nodal.degree(), &self.outline))
    }

    fn raise(&mut self, memory: &mut Memory<'_, T>, degree: usize) -> Result<(), FilmError> {
        if !rebuild(memory, degree, None, self.outline.rounding)? {
            return self.fail_attempt(memory);
        }
        self.begin_level(memory, true, Model::Newton);
        Ok(())
    }

    /// Cuts where the error is, and drops two degrees so that there is a gap to measure.
    fn cut(&mut self, memory: &mut Memory<'_, T>, estimate: T) -> Result<(), FilmError> {
        self.keep(memory, estimate)?;
        let (degree, refinement) = (memory.plan.degree, &mut self.refinement);
        refinement.stalls =
            if estimate < T::of(0.7) * refinement.least { 0 } else { refinement.stalls + 1 };
        (refinement.least, refinement.earlier) = (estimate.at_most(refinement.least), None);
        refinement.cuts += 1;
        if refinement.stalls < MAX_STALLS && refinement.cuts <= MAX_CUTS {
            // Where fewer degrees would fold a patch, the present one may serve as the lower.
            for lower in
                [degree - 2, degree].into_iter().filter(|lower| lower + 2 <= top_degree::<T>())
            {
                if rebuild(memory, lower, Some(T::of(AIM) * self.allowed()), self.outline.rounding)?
                {
                    // Where the film turns over at a corner, the new nodes must slide to follow it.
                    self.begin_level(memory, false, Model::Reweighted);
                    return Ok(());
                }
            }
        }
        self.next_attempt(memory)
    }

    /// Ends with a surface whose estimate meets the tolerance, or turns the pressure on.
    pub(super) fn accept(
        &mut self,
        memory: &mut Memory<'_, T>,
        estimate: T,
    ) -> Result<(), FilmError> {
        if self.pressure != self.full_pressure() {
            return self.inflate(memory);
        }
        if !self.is_proven(memory) {
            return self.next_attempt(memory);
        }
        let film = self.deliver(memory, estimate)?;
        let is_reachable = self.settings.tolerance >= T::of(2.0) * error_floor();
        if film.report.converged
            || !is_reachable
            || self.outline.is_flat && self.pressure == T::ZERO
        {
            let can_follow = film.report.converged
                && self.pressure == T::ZERO
                && memory.plan.len(Region::Factors) > 0;
            self.warm_start =
                can_follow.then_some(WarmStart { estimate, roughness: None, strain: T::ZERO });
            self.stage = Stage::Finished;
            return Ok(());
        }
        // The rule of the solve has missed something, and each face now knows how much.
        self.cut(memory, film.report.error_estimate)
    }

    fn inflate(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        self.rest_degree = self.write_nets(memory, Region::Rest)?;
        // Most of the way is cheaper at a low degree, if that does not fold.
        if !rebuild(memory, self.rest_degree - 2, None, self.outline.rounding)?
            && self.rest_degree + 2 > top_degree::<T>()
        {
            return self.next_attempt(memory);
        }
        (self.pressure, self.refinement) = (self.full_pressure(), Refinement::default());
        self.begin_level(memory, false, Model::Reweighted);
        Ok(())
    }
}
