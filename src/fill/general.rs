//! The reduced energy of any [`System`], with its exact derivatives.

use super::system::{Pass, System, as_points};
use super::{Method, Problem, shape_bounds, weights};
use crate::optimize::{Bounds, Derivatives, Objective, Smooth};
use crate::patch::View;
use crate::slices::{carve, copy, rows, rows_mut};
use crate::vector::{LANES, Vector};
use crate::workspace;
use crate::{Error, Family, Real, Shape, ldl};
use core::{array::from_fn, iter::zip};

/// Leaves the boundary in `workspace`, and returns the system with the unit of its frame.
#[inline(never)]
pub fn prepare<T: Real>(
    patch: View<'_, T>,
    problem: &Problem,
    family: Family,
    workspace: &mut [T],
) -> Result<(System<T>, T), Error> {
    let [m, n] = patch.degree();
    let needed =
        if problem.is_interior { workspace::tune(m, n) } else { workspace::masked_tune(m, n) };
    let mut system = System::new(patch.degree, problem, Some(family), needed, workspace)?;
    let mut parts = system.parts(workspace)?;
    let unit = parts.load(patch.points).unit;
    if problem.method == Method::Harmonic {
        parts.minimize(Pass::Both, &weights::of_shape(Shape::default()))?;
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
        let Ok(mut parts) = self.system.parts::<W>(self.workspace) else { return [T::nan(); W] };
        let by_lane: [_; W] =
            from_fn(|lane| Shape::new(shapes[lane]).map_or([[T::nan(); 6]; 2], weights::of_shape));
        let energy = parts
            .pass(Pass::Both, &from_fn(|axis| from_fn(|k| from_fn(|lane| by_lane[lane][axis][k]))));
        let [x, y, z] = ldl::forward(parts.matrix, parts.sides);
        let least = energy.minus(x.plus(y).plus(z));
        from_fn(|lane| not_negative(least[lane]))
    }
}

/// An energy that cancellation may have taken below zero. NaN stays NaN.
#[inline(always)]
pub fn not_negative<T: Real>(energy: T) -> T {
    T::ZERO.at_least(energy)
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
            copy(&self.lanes(&padded), values);
        }
    }
}

impl<T: Real> Smooth<T, 4> for General<'_, T> {
    /// The solved net is stationary, so the gradient holds it still: J_a = X·K_a X. The
    /// Hessian adds its response: J_ab = X·K_ab X − 2 (K_a X)ᵀ A⁻¹ (K_b X).
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let weights = weights::of_shape(Shape::new(*point).ok()?);
        let mut parts = self.system.parts::<1>(self.workspace).ok()?;
        let unknowns = parts.sides.len();
        let energy = parts.run(Pass::Both, &weights).ok()?;
        // Work on a copy, so that one evaluation leaves no trace in the next.
        let solved = carve(&mut parts.spare, parts.net.len())?;
        let pulls = carve::<T, 3>(&mut parts.spare, 4 * unknowns)?;
        copy(parts.net, solved);
        parts.net = solved;
        let value = not_negative(energy - parts.descend().0);
        let mut result = Derivatives { value, gradient: [T::ZERO; 4], hessian: [[T::ZERO; 4]; 4] };
        for (a, pull) in zip(0..4, rows_mut(pulls, unknowns)) {
            result.gradient[a] = parts.run(Pass::Apply, &weights::first(&weights, a)).ok()?;
            copy(as_points(parts.sides), pull);
        }
        for (a, pull) in zip(0..4, rows(pulls, unknowns)) {
            copy(pull, as_points(parts.sides));
            let (response, _) = parts.substitute();
            let mut couplings = [T::ZERO; 4];
            for (coupling, other) in zip(&mut couplings, rows(pulls, unknowns)) {
                *coupling = zip(response, other).fold(T::ZERO, |sum, (x, y)| sum + x.dot(*y));
            }
            for (b, coupling) in couplings.into_iter().enumerate().skip(a) {
                let direct = parts.run(Pass::Apply, &weights::second(&weights, a, b)).ok()?;
                result.set_curvature(a, b, direct - T::of(2.0) * coupling);
            }
        }
        Some(result)
    }
}
