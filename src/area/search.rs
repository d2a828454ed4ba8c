//! The iteration that lowers the area.
//!
//! The start is the Dirichlet extremal. Each iteration minimises the Dirichlet energy in
//! the conformal structure of the last surface, as Pinkall and Polthier do for meshes.
//! That energy bounds the area from above and equals it at the last surface, so the area
//! falls. A coarse rule can be fooled by a fold, so a finer one must agree to each step.

use crate::area::memory::{self, Memory};
use crate::area::quadrature::Totals;
use crate::area::settings::{AreaReport, AreaSettings};
use crate::basis::degree::{self, Degree};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::method::Method;
use crate::fill::solver::Pass;
use crate::fill::system::{Purpose, System};
use crate::numeric::checks::check_tolerance;
use crate::numeric::frame::{Frame, squared_to_world};
use crate::numeric::real::Real;
use crate::numeric::slices::copy;
use crate::numeric::vector::Vector;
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
    start_area: T,
    now: Totals<T>,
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
        let Memory { mut solver, start, mut lines, .. } = Memory::new(&system, degree, workspace)?;
        let frame = solver.load(points);
        solver.minimize(Pass::Both, Basis::Bernstein)?;
        copy(solver.net(), start);
        let now = lines.measure(start);
        squared_to_world(now.area, frame.unit)?;
        let has_unknowns = !solver.equations().points().is_empty();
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
            start_area,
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
        let lower = backtrack(&mut memory, before, trials);
        self.now = lower.unwrap_or(self.now);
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

    /// Writes the present net into `patch`, or the start if that is no worse.
    pub fn finish(
        &self,
        patch: ViewMut<'_, T>,
        workspace: &mut [T],
    ) -> Result<AreaReport<T>, Error> {
        degree::check_same(self.degree, patch.degree)?;
        let Memory { mut solver, start, trial, .. } =
            Memory::new(&self.system, self.degree, workspace)?;
        let (mut area, mut converged) = (self.now.area, self.status == Status::Converged);
        // The result is built in `trial`, so that an error leaves the patch as it was.
        copy(patch.points, trial);
        let result = PatchIn { degree: self.degree, basis: Basis::Bernstein, points: trial };
        solver.store(self.frame, result.points)?;
        if self.is_gain_unproven() {
            let reached = result.view().local_area(self.frame);
            solver.store_net(start, self.frame, result.points)?;
            if result.view().local_area(self.frame) <= reached {
                converged &= self.start_area - area <= self.settings.tolerance * area;
                area = self.start_area;
            } else {
                solver.store(self.frame, result.points)?;
            }
        }
        let report = AreaReport {
            area: squared_to_world(area, self.frame.unit)?,
            start_area: squared_to_world(self.start_area, self.frame.unit)?,
            iterations: self.iterations,
            converged,
            mean_curvature: result.rms_mean_curvature()?,
        };
        copy(result.points, patch.points);
        Ok(report)
    }
}

/// Takes the solved step, halved until the area falls below `ceiling`, and measures it.
fn backtrack<T: Real>(memory: &mut Memory<'_, T>, ceiling: T, trials: usize) -> Option<Totals<T>> {
    for _ in 0..trials {
        memory.solver.write_stepped(memory.trial);
        let there = memory.lines.measure(memory.trial);
        if there.area < ceiling {
            memory.solver.set_net(memory.trial);
            return Some(there);
        }
        let steps = memory.solver.equations().points();
        steps.iter_mut().for_each(|step| *step = step.scaled(T::of(0.5)));
    }
    None
}
