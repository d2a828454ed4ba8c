//! The iteration that lowers the area.
//!
//! From the best unfolded fill at hand, each iteration minimises the Dirichlet energy in
//! the conformal structure of the last surface, as Pinkall and Polthier do for meshes.
//! That energy bounds the area from above and equals it at the last surface, so the area
//! falls. A coarse rule can be fooled by a fold, so a finer one must agree to each step.

use crate::area::memory::{self, Memory};
use crate::area::quadrature::Totals;
use crate::area::settings::{AreaReport, AreaSettings};
use crate::area::start::{Candidate, boundary_hash, has_fold, overreach};
use crate::basis::degree::{self, Degree};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::method::Method;
use crate::fill::solver::{Pass, Solver};
use crate::fill::system::{Purpose, System};
use crate::numeric::checks::check_tolerance;
use crate::numeric::frame::{Frame, squared_to_world};
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head_mut};
use crate::numeric::vector::Vector;
use crate::patch::bezier::MAX_POINTS;
use crate::patch::net::{PatchIn, ViewMut};

/// Added to E and G, as a share of their means. It caps the weights at about its inverse
/// root, and moves the bound by no more than itself, far below the default tolerance.
const METRIC_FLOOR: f64 = 1e-10;
/// In `f32` that would be lost in the rounding of E and G, which is a few ulps.
const METRIC_FLOOR_ULPS: f64 = 8.0;
/// A step is tried whole, then halved. If a sixteenth of it still gains nothing, the two
/// rules disagree about the slope, and shorter steps would not help.
const STEP_TRIALS: usize = 5;
/// The gap between the two rules estimates their error only to its order of magnitude.
const RULE_ERROR_MARGIN: f64 = 8.0;
/// What storing the points can do to the area, in ulps of the coordinates: derivatives
/// magnify their rounding by up to twice the degree, in each of three coordinates.
const STORAGE_ULPS: f64 = 64.0;

/// The fixed rule's error on a folded patch is below this.
const FOLD_ERROR: f64 = 1e-2;
/// That of the adaptive one. A folded patch must be less by more than this to count as less.
const FOLDED_ACCURACY: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Measured<T> {
    area: T,
    folded: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Status {
    Running,
    Converged,
    /// Out of iterations, or with no way down.
    Stopped,
}

#[derive(Clone, Debug)]
pub struct Search<T: Real> {
    degree: [Degree<T>; 2],
    system: System<T>,
    settings: AreaSettings<T>,
    frame: Frame<T>,
    /// Of the boundary that the search is on.
    fingerprint: u64,
    start_area: T,
    dirichlet_area: T,
    now: Totals<T>,
    is_folded: bool,
    /// The most by which the two rules have differed, which estimates their error.
    rule_error: T,
    iterations: u32,
    status: Status,
}

impl<T: Real> Search<T> {
    pub fn new(
        degree: [Degree<T>; 2],
        points: &[[T; 3]],
        settings: AreaSettings<T>,
        workspace: &mut [T],
    ) -> Result<Self, Error> {
        check_tolerance(settings.tolerance)?;
        let needed = memory::len([degree[0].order(), degree[1].order()]);
        let workspace = workspace.get_mut(..needed).ok_or(Error::WorkspaceTooSmall { needed })?;
        let system =
            System::new(degree, &Method::Dirichlet.into(), None, Purpose::Fill, workspace)?;
        let mut memory = Memory::new(&system, degree, workspace)?;
        let (Candidate { totals: now, is_folded }, frame, dirichlet_area) =
            memory.choose_start(points, settings.is_warm)?;
        squared_to_world(now.area, frame.unit)?;
        let has_unknowns = !memory.solver.equations().points().is_empty();
        let fingerprint = boundary_hash(points, [degree[0].order(), degree[1].order()]);
        let is_rounding = now.area <= T::epsilon() * (now.stretch[0] + now.stretch[1]);
        let status = match settings.iterations {
            _ if !has_unknowns || is_rounding => Status::Converged,
            0 => Status::Stopped,
            _ => Status::Running,
        };
        let (start_area, rule_error) = (now.area, T::ZERO);
        Ok(Self {
            degree,
            system,
            settings,
            frame,
            fingerprint,
            start_area,
            dirichlet_area,
            is_folded,
            now,
            rule_error,
            iterations: 0,
            status,
        })
    }

    /// Does one iteration, and says whether another is due.
    pub fn step(&mut self, workspace: &mut [T]) -> Result<bool, Error> {
        if self.status != Status::Running {
            return Ok(false);
        }
        let mut memory = Memory::new(&self.system, self.degree, workspace)?;
        self.iterations += 1;
        let floor = T::of(METRIC_FLOOR).at_least(T::of(METRIC_FLOOR_ULPS) * T::epsilon());
        let floor = self.now.stretch.scaled(floor);
        let coarse_area = memory
            .solver
            .assemble_with(|net, equations| memory.lines.assemble(net, floor, equations));
        self.rule_error = (coarse_area - self.now.area).abs().at_least(self.rule_error);
        let equations = memory.solver.equations();
        equations.factor();
        if equations.check().is_err() {
            self.status = Status::Stopped;
            return Ok(false);
        }
        let predicted_gain = equations.substitute() * T::of(0.5);
        let (before, enough) = (self.now.area, self.settings.tolerance * self.now.area);
        let trials = if predicted_gain > enough { STEP_TRIALS } else { 1 };
        let lower = backtrack(
            &mut memory,
            Candidate { totals: self.now, is_folded: self.is_folded },
            trials,
        );
        if let Some(lower) = lower {
            (self.now, self.is_folded) = (lower.totals, lower.is_folded);
        }
        if predicted_gain <= enough && before - self.now.area <= enough {
            self.status = Status::Converged;
        } else if lower.is_none() || self.iterations >= self.settings.iterations {
            self.status = Status::Stopped;
        }
        Ok(self.status == Status::Running)
    }

    /// Whether the gain so far is within the error of the rules or of the stored points,
    /// and so may be no gain.
    fn is_gain_unproven(&self) -> bool {
        let (area, gain) = (self.now.area, self.start_area - self.now.area);
        let offset = T::ONE + self.frame.origin.largest() / self.frame.unit;
        let rounding = T::of(STORAGE_ULPS) * T::epsilon() * offset;
        gain > T::ZERO && gain < T::of(RULE_ERROR_MARGIN) * self.rule_error + rounding * area
    }

    /// Writes the present net into `patch`, unless the start or the Dirichlet extremal is less.
    pub fn finish(
        &self,
        patch: ViewMut<'_, T>,
        workspace: &mut [T],
    ) -> Result<AreaReport<T>, Error> {
        degree::check_same(self.degree, patch.degree)?;
        if boundary_hash(patch.points, patch.view().bezier().order) != self.fingerprint {
            return Err(Error::BoundaryMoved);
        }
        let Memory { mut solver, start, trial, .. } =
            Memory::new(&self.system, self.degree, workspace)?;
        // The result is built in `trial`, so that an error leaves the patch as it was.
        copy(patch.points, trial);
        let mut result = PatchIn { degree: self.degree, basis: Basis::Bernstein, points: trial };
        solver.store(self.frame, result.points)?;
        let (mut best, mut converged) = (self.measure(&result), self.status == Status::Converged);
        let reached = best.area;
        if self.is_gain_unproven() {
            solver.store_net(start, self.frame, result.points)?;
            let other = self.measure(&result);
            if other.area <= best.area && (best.folded || !other.folded) {
                best = other;
            } else {
                solver.store(self.frame, result.points)?;
            }
        }
        if self.dirichlet_area < self.start_area
            && self.dirichlet_area < best.area * T::of(1.0 + FOLD_ERROR)
        {
            // The extremal folds. A start that does not may have had more area, and kept some.
            best = self.prefer_extremal(&mut solver, &mut result, best)?;
        }
        let Measured { area, folded } = best;
        converged &= !folded && reached - area <= self.settings.tolerance * area;
        let report = AreaReport {
            area: squared_to_world(area, self.frame.unit)?,
            start_area: squared_to_world(self.start_area.at_least(area), self.frame.unit)?,
            iterations: self.iterations,
            converged,
            folded,
            mean_curvature: result.rms_mean_curvature()?,
        };
        copy(result.points, patch.points);
        Ok(report)
    }

    fn measure(&self, patch: &ViewMut<'_, T>) -> Measured<T> {
        let folded = patch.fold().is_some();
        Measured { area: patch.view().local_area(self.frame, folded), folded }
    }

    /// Makes `result` the Dirichlet extremal if that has less area. The search keeps its net.
    #[inline(never)]
    fn prefer_extremal(
        &self,
        solver: &mut Solver<'_, T, 1>,
        result: &mut ViewMut<'_, T>,
        best: Measured<T>,
    ) -> Result<Measured<T>, Error> {
        let (mut net, mut points) = ([[T::ZERO; 3]; MAX_POINTS], [[T::ZERO; 3]; MAX_POINTS]);
        let (net, points) =
            (head_mut(&mut net, result.points.len()), head_mut(&mut points, result.points.len()));
        copy(solver.net(), net);
        copy(result.points, points);
        solver.load(points);
        let outcome = solver
            .minimize(Pass::Both, Basis::Bernstein)
            .and_then(|()| solver.store(self.frame, points));
        solver.set_net(net);
        let extremal = PatchIn { degree: self.degree, basis: Basis::Bernstein, points };
        let other = outcome.map(|()| self.measure(&extremal))?;
        if other.area
            >= best.area
                * (T::ONE - T::of(64.0) * T::epsilon()).at_most(T::of(1.0 - FOLDED_ACCURACY))
        {
            return Ok(best);
        }
        copy(extremal.points, result.points);
        Ok(other)
    }
}

/// Takes the solved step, halved until the area falls. It takes none into a fold, and none
/// that throws the net out.
fn backtrack<T: Real>(
    memory: &mut Memory<'_, T>,
    now: Candidate<T>,
    trials: usize,
) -> Option<Candidate<T>> {
    for _ in 0..trials {
        memory.solver.write_stepped(memory.trial);
        let totals = memory.lines.measure(memory.trial);
        if totals.area < now.totals.area {
            let net = memory.solver.local_points(memory.trial);
            let there = Candidate { totals, is_folded: has_fold(net) };
            if overreach(net) <= T::ONE && (now.is_folded || !there.is_folded) {
                memory.solver.set_net(memory.trial);
                return Some(there);
            }
        }
        let steps = memory.solver.equations().points();
        steps.iter_mut().for_each(|step| *step = step.scaled(T::of(0.5)));
    }
    None
}
