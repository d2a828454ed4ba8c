//! The Bézier patch of least true area on a fixed boundary.
//!
//! The start is the Dirichlet extremal. Each iteration minimises the Dirichlet energy in
//! the conformal structure of the last surface, as Pinkall and Polthier do for meshes.
//! That energy bounds the area from above and equals it at the last surface, so the area
//! falls. A coarse rule can be fooled by a fold, so a finer one must agree to each step.

mod quadrature;
mod settings;

pub use settings::{AreaReport, AreaSettings};

use crate::error::check_tolerance;
use crate::fill::basis_weights;
use crate::fill::system::{Parts, Pass, System, as_points, factor};
use crate::frame::{Frame, squared_to_world};
use crate::patch::{Need, StackSpace, ViewMut};
use crate::slices::{carve, copy};
use crate::vector::Vector;
use crate::{Basis, Bidegree, Degree, Error, Method, Patch, PatchIn, Real, Supported};
use crate::{degree, ldl, workspace};
use core::iter::zip;
use quadrature::{Lines, Totals};

/// A least-area search in progress, for a caller that spreads it over time.
///
/// [`Patch::minimize_area`] does the whole search in one call.
#[derive(Clone, Debug)]
pub struct LeastArea<T: Real, W> {
    search: Search<T>,
    workspace: W,
}

#[derive(Clone, Debug)]
struct Search<T: Real> {
    degree: [Degree<T>; 2],
    system: System<T>,
    settings: AreaSettings<T>,
    frame: Frame<T>,
    start_area: T,
    now: Totals<T>,
    /// The most by which the two rules have differed, which estimates their error.
    doubt: T,
    iterations: u32,
    /// Once the search is over: whether it converged.
    outcome: Option<bool>,
}

struct Memory<'a, T: Real> {
    parts: Parts<'a, T, 1>,
    start: &'a mut [[T; 3]],
    trial: &'a mut [[T; 3]],
    lines: Lines<'a, T>,
}

impl<'a, T: Real> Memory<'a, T> {
    fn new(
        system: &'a System<T>,
        degree: [Degree<T>; 2],
        workspace: &'a mut [T],
    ) -> Result<Self, Error> {
        let mut parts = system.parts(workspace)?;
        let (points, rest) = (parts.net.len(), &mut parts.spare);
        match (carve(rest, points), carve(rest, points), Lines::new(degree, rest)) {
            (Some(start), Some(trial), Some(lines)) => Ok(Self { parts, start, trial, lines }),
            _ => Err(Error::WorkspaceTooSmall {
                needed: workspace::least_area(degree[0].get(), degree[1].get()),
            }),
        }
    }
}

impl<T: Real> Search<T> {
    fn new(
        degree: [Degree<T>; 2],
        points: &[[T; 3]],
        settings: AreaSettings<T>,
        workspace: &mut [T],
    ) -> Result<Self, Error> {
        check_tolerance(settings.tolerance)?;
        let needed = workspace::least_area(degree[0].get(), degree[1].get());
        let system = System::new(degree, &Method::Dirichlet.into(), None, needed, workspace)?;
        let Memory { mut parts, start, mut lines, .. } = Memory::new(&system, degree, workspace)?;
        let frame = parts.load(points);
        parts.minimize(Pass::Both, &basis_weights(Basis::Bernstein))?;
        copy(parts.net, start);
        let now = lines.measure(start);
        squared_to_world(now.area, frame.unit)?;
        // With no unknown, or no area above rounding, there is nothing to lower.
        let is_least =
            parts.sides.is_empty() || now.area <= T::epsilon() * (now.stretch[0] + now.stretch[1]);
        let outcome = (is_least || settings.iterations == 0).then_some(is_least);
        Ok(Self {
            degree,
            system,
            settings,
            frame,
            start_area: now.area,
            now,
            doubt: T::ZERO,
            iterations: 0,
            outcome,
        })
    }

    fn step(&mut self, workspace: &mut [T]) -> Result<bool, Error> {
        if self.outcome.is_some() {
            return Ok(false);
        }
        let Memory { mut parts, trial, mut lines, .. } =
            Memory::new(&self.system, self.degree, workspace)?;
        self.iterations += 1;
        let floor = self.now.stretch.scaled(T::of(1e-10).at_least(T::of(8.0) * T::epsilon()));
        let coarse = lines.assemble(parts.net, floor, parts.matrix, as_points(parts.sides));
        self.doubt = (coarse - self.now.area).abs().at_least(self.doubt);
        factor(parts.matrix, parts.sides.len());
        if ldl::check(parts.matrix, parts.sides.len()).is_err() {
            self.outcome = Some(false);
            return Ok(false);
        }
        let predicted = parts.substitute().1 * T::of(0.5);
        let (size, before, enough) =
            (parts.size(), self.now.area, self.settings.tolerance * self.now.area);
        let steps = as_points(parts.sides);
        let mut has_moved = false;
        for _ in 0..if predicted > enough { 5 } else { 1 } {
            copy(parts.net, trial);
            parts.freedom.subtract(size, trial, steps);
            let there = lines.measure(trial);
            if there.area < before {
                copy(trial, parts.net);
                (self.now, has_moved) = (there, true);
                break;
            }
            steps.iter_mut().for_each(|step| *step = step.scaled(T::of(0.5)));
        }
        let converged = predicted <= enough && before - self.now.area <= enough;
        if converged || !has_moved || self.iterations >= self.settings.iterations {
            self.outcome = Some(converged);
        }
        Ok(self.outcome.is_none())
    }

    fn finish(&self, patch: ViewMut<'_, T>, workspace: &mut [T]) -> Result<AreaReport<T>, Error> {
        degree::check_same(self.degree, patch.degree)?;
        let Memory { mut parts, start, trial, .. } =
            Memory::new(&self.system, self.degree, workspace)?;
        let (mut area, mut converged) = (self.now.area, self.outcome == Some(true));
        // The result is built in `trial`, so that an error leaves the patch as it was.
        copy(patch.points, trial);
        let result = PatchIn { degree: self.degree, basis: Basis::Bernstein, points: trial };
        let mut build = |parts: &mut Parts<'_, T, 1>, measured: bool| {
            parts.store(self.frame, result.points)?;
            Ok(if measured { result.view().local_area(self.frame) } else { T::ZERO })
        };
        // A gain within the error of the rules, or of the stored points, may be no gain.
        let rounding =
            T::of(64.0) * T::epsilon() * (T::ONE + self.frame.origin.largest() / self.frame.unit);
        let gain = self.start_area - area;
        let is_doubtful = gain > T::ZERO && gain < T::of(8.0) * self.doubt + rounding * area;
        let end = build(&mut parts, is_doubtful)?;
        if is_doubtful {
            let reached = core::mem::replace(&mut parts.net, start);
            if build(&mut parts, true)? <= end {
                converged &= gain <= self.settings.tolerance * area;
                area = self.start_area;
            } else {
                parts.net = reached;
                build(&mut parts, false)?;
            }
        }
        let report = AreaReport {
            area: squared_to_world(area, self.frame.unit)?,
            start_area: squared_to_world(self.start_area, self.frame.unit)?,
            iterations: self.iterations,
            converged,
            mean_curvature: result.rms_mean_curvature()?,
        };
        zip(patch.points, &*result.points).for_each(|(point, solved)| *point = *solved);
        Ok(report)
    }
}

impl<T: Real, W: AsMut<[T]>> LeastArea<T, W> {
    /// Solves for the Dirichlet start on the Bézier curves of the patch's boundary points.
    ///
    /// The patch's bidegree limits how near the true minimum the result can come, so
    /// [`elevate`](Patch::elevate) it first: by 3 is usually good to 1e-5. `workspace` is an
    /// array or a borrowed slice of [`workspace::least_area`] scalars.
    pub fn new<S: AsRef<[[T; 3]]>>(
        patch: &PatchIn<T, S>,
        settings: AreaSettings<T>,
        mut workspace: W,
    ) -> Result<Self, Error> {
        let search = Search::new(patch.degree, patch.points(), settings, workspace.as_mut())?;
        Ok(Self { search, workspace })
    }

    /// Does one iteration, and says whether another is due.
    pub fn step(&mut self) -> Result<bool, Error> {
        self.search.step(self.workspace.as_mut())
    }

    /// Writes the best interior so far into `patch`, which becomes a Bézier patch. Pass the
    /// one that the search began with, its boundary unmoved. The search can go on after this.
    pub fn write<S>(&mut self, patch: &mut PatchIn<T, S>) -> Result<AreaReport<T>, Error>
    where
        S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        patch.rewrite(Basis::Bernstein, |patch| self.search.finish(patch, self.workspace.as_mut()))
    }
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// [`Patch::minimize_area`] in the caller's memory: [`workspace::least_area`] scalars.
    pub fn minimize_area_in(
        &mut self,
        settings: AreaSettings<T>,
        workspace: &mut [T],
    ) -> Result<AreaReport<T>, Error> {
        let mut search = LeastArea::new(self, settings, workspace)?;
        while search.step()? {}
        search.write(self)
    }
}

impl<T: Real, const M: usize, const N: usize> Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    /// Moves the interior to the least true area, and keeps the Bézier boundary exactly.
    /// The area never ends above that of the Dirichlet extremal. See [`LeastArea::new`].
    ///
    /// The workspace is on the stack; [`minimize_area_in`](PatchIn::minimize_area_in) takes
    /// it from the caller.
    pub fn minimize_area(&mut self, settings: AreaSettings<T>) -> Result<AreaReport<T>, Error> {
        Bidegree::<M, N>::on_stack(Need::LeastArea, |workspace| {
            self.minimize_area_in(settings, workspace)
        })
    }
}
