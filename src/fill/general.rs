//! The general kernel: the fill of any [`System`], and its reduced energy with exact derivatives.

use crate::basis::degree::Degree;
use crate::basis::shape::{Basis, Family, Shape, shape_bounds};
use crate::error::Error;
use crate::fill::layout::DerivativeRegions;
use crate::fill::method::{Method, Problem};
use crate::fill::solver::{Pass, Solver};
use crate::fill::system::{Purpose, System};
use crate::fill::weights::{self, Weights};
use crate::numeric::checks::not_negative;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head, rows, rows_mut};
use crate::numeric::vector::{LANES, Vector};
use crate::optimize::objective::{Bounds, Derivatives, Objective, Smooth};
use crate::patch::net::{View, ViewMut};
use core::{array::from_fn, iter::zip};

/// Solves `system` on the fixed points of `patch`, in its basis.
pub fn solve<T: Real>(
    system: &System<T>,
    first: Pass,
    patch: ViewMut<'_, T>,
    workspace: &mut [T],
) -> Result<(), Error> {
    let mut solver = Solver::new(system, workspace)?;
    let frame = solver.load(patch.points);
    solver.minimize(first, patch.basis)?;
    solver.store(frame, patch.points)
}

#[inline(never)]
pub fn fill<T: Real>(
    patch: ViewMut<'_, T>,
    problem: &Problem,
    workspace: &mut [T],
) -> Result<(), Error> {
    let system =
        System::new(patch.degree, problem, patch.basis.family(), Purpose::Fill, workspace)?;
    solve(&system, Pass::Both, patch, workspace)
}

/// Leaves the factors in `workspace`.
pub fn factorize<T: Real>(
    degree: [Degree<T>; 2],
    problem: &Problem,
    basis: Basis<T>,
    workspace: &mut [T],
) -> Result<System<T>, Error> {
    let system = System::new(degree, problem, basis.family(), Purpose::Fill, workspace)?;
    Solver::new(&system, workspace)?.run(Pass::Factor, &weights::of_basis(basis))?;
    Ok(system)
}

/// Leaves the boundary in `workspace`, and returns the system with the unit of its frame.
#[inline(never)]
pub fn prepare<T: Real>(
    patch: View<'_, T>,
    problem: &Problem,
    family: Family,
    workspace: &mut [T],
) -> Result<(System<T>, T), Error> {
    let mut system = System::new(patch.degree, problem, Some(family), Purpose::Tune, workspace)?;
    let mut solver = Solver::new(&system, workspace)?;
    let unit = solver.load(patch.points).unit;
    if problem.method == Method::Harmonic {
        solver.minimize(Pass::Both, Basis::Bernstein)?;
        system.freeze(family);
    }
    Ok((system, unit))
}

/// A prepared system as an objective, in the units of its frame.
pub struct General<'a, T: Real> {
    pub system: &'a System<T>,
    pub workspace: &'a mut [T],
}

impl<T: Real> General<'_, T> {
    /// NaN in each lane that fails.
    fn lanes<const W: usize>(&mut self, shapes: &[[T; 4]; W]) -> [T; W] {
        let Ok(mut solver) = Solver::<T, W>::new(self.system, self.workspace) else {
            return [T::nan(); W];
        };
        let by_lane: [_; W] =
            from_fn(|lane| Shape::new(shapes[lane]).map_or([[T::nan(); 6]; 2], weights::of_shape));
        let energy = solver
            .pass(Pass::Both, &from_fn(|axis| from_fn(|k| from_fn(|lane| by_lane[lane][axis][k]))));
        let least = energy.minus(solver.equations().gain());
        from_fn(|lane| not_negative(least[lane]))
    }
}

impl<T: Real> Objective<T, 4> for General<'_, T> {
    fn bounds(&self) -> Bounds<T, 4> {
        shape_bounds()
    }

    fn value(&mut self, point: &[T; 4]) -> Option<T> {
        let [value] = self.lanes(&[*point]);
        value.is_finite().then_some(value)
    }

    fn values(&mut self, points: &[[T; 4]], values: &mut [T]) {
        for (points, values) in zip(points.chunks(LANES), values.chunks_mut(LANES)) {
            let mut padded = [Shape::default().parameters(); LANES];
            copy(points, &mut padded);
            copy(head(&self.lanes(&padded), values.len()), values);
        }
    }
}

impl<T: Real> Smooth<T, 4> for General<'_, T> {
    /// The solved net is stationary, so the gradient holds it still: J_a = X·K_a X. The
    /// Hessian adds its response: J_ab = X·K_ab X − 2 (K_a X)ᵀ A⁻¹ (K_b X).
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let weights = weights::of_shape(Shape::new(*point).ok()?);
        let (memory, DerivativeRegions { boundary, pulls }) =
            self.system.layout().cut_for_derivatives(self.workspace)?;
        let mut solver = Solver::new(self.system, memory).ok()?;
        let energy = solver.run(Pass::Both, &weights).ok()?;
        copy(solver.net(), boundary);
        let value = not_negative(energy - solver.descend().gain);
        let result = differentiate(&mut solver, &weights, value, pulls);
        // One evaluation must leave no trace in the next.
        solver.set_net(boundary);
        result
    }
}

/// The derivatives at the solved net, whose energy is `value`.
fn differentiate<T: Real>(
    solver: &mut Solver<'_, T, 1>,
    weights: &[Weights<T>; 2],
    value: T,
    pulls: &mut [[T; 3]],
) -> Option<Derivatives<T, 4>> {
    let unknowns = solver.equations().points().len();
    let mut result = Derivatives { value, gradient: [T::ZERO; 4], hessian: [[T::ZERO; 4]; 4] };
    for (a, pull) in zip(0..4, rows_mut(pulls, unknowns)) {
        result.gradient[a] = solver.run(Pass::Apply, &weights::first(weights, a)).ok()?;
        copy(solver.equations().points(), pull);
    }
    for (a, pull) in zip(0..4, rows(pulls, unknowns)) {
        copy(pull, solver.equations().points());
        solver.equations().substitute();
        let response = &*solver.equations().points();
        let mut couplings = [T::ZERO; 4];
        for (coupling, other) in zip(&mut couplings, rows(pulls, unknowns)) {
            *coupling = zip(response, other).fold(T::ZERO, |sum, (x, y)| sum + x.dot(*y));
        }
        for (b, coupling) in couplings.into_iter().enumerate().skip(a) {
            let direct = solver.run(Pass::Apply, &weights::second(weights, a, b)).ok()?;
            result.set_curvature(a, b, direct - T::of(2.0) * coupling);
        }
    }
    Some(result)
}
