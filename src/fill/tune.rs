//! Choosing the shape, then filling at it.

use super::general::{self, General};
use super::{Problem, as_bicubic, as_bicubic_mut, bicubic, fill_general};
use crate::frame::squared_to_world;
use crate::optimize::{Optimizer, Smooth};
use crate::patch::{Need, StackSpace, ViewMut};
use crate::{Bidegree, Error, Family, Patch, PatchIn, Real, Shape, Supported};

/// What tuning found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tuned<T> {
    /// The best shape, which the patch now has.
    pub shape: Shape<T>,
    /// The method's own energy there.
    pub energy: T,
    /// How often the objective was evaluated, with or without derivatives.
    pub evaluations: u64,
    /// Whether the optimizer met its tolerance, as against running out of iterations.
    pub converged: bool,
}

/// The search runs in the boundary's own frame, where no energy overflows or underflows.
#[inline(always)]
fn search<T: Real>(
    objective: &mut impl Smooth<T, 4>,
    unit: T,
    optimizer: &mut impl Optimizer<T, 4>,
) -> Result<Tuned<T>, Error> {
    let best = optimizer.minimize(objective)?;
    Ok(Tuned {
        shape: Shape::new(best.point)?,
        energy: squared_to_world(best.value, unit)?,
        evaluations: best.evaluations,
        converged: best.converged,
    })
}

#[inline(never)]
fn tune_bicubic<T: Real>(
    points: &mut [[T; 3]],
    optimizer: &mut impl Optimizer<T, 4>,
) -> Result<Tuned<T>, Error> {
    let mut prepared = bicubic::Prepared::new(as_bicubic(points)?);
    let unit = prepared.unit;
    let tuned = search(&mut prepared, unit, optimizer)?;
    bicubic::fill(as_bicubic_mut(points)?, tuned.shape).map(|()| tuned)
}

#[inline(never)]
fn tune_general<T: Real>(
    mut patch: ViewMut<'_, T>,
    problem: &Problem,
    family: Family,
    optimizer: &mut impl Optimizer<T, 4>,
    workspace: &mut [T],
) -> Result<Tuned<T>, Error> {
    let (system, unit) = general::prepare(patch.view(), problem, family, workspace)?;
    let tuned =
        search(&mut General { system: &system, workspace }, unit, optimizer).map_err(|error| {
            match error {
                // In its own frame, the energy fails only where the factorisation does.
                Error::NoFiniteValue => Error::IllConditioned,
                other => other,
            }
        })?;
    patch.basis = family.at(tuned.shape);
    fill_general(patch, problem, workspace).map(|()| tuned)
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// [`Patch::tune`] in the caller's memory: [`workspace::tune`] scalars, or
    /// [`workspace::masked_tune`] under a mask.
    ///
    /// [`workspace::tune`]: crate::workspace::tune
    /// [`workspace::masked_tune`]: crate::workspace::masked_tune
    #[inline(always)]
    pub fn tune_in(
        &mut self,
        problem: impl Into<Problem>,
        family: Family,
        optimizer: &mut impl Optimizer<T, 4>,
        workspace: &mut [T],
    ) -> Result<Tuned<T>, Error> {
        let problem = problem.into();
        let tuned = if problem.is_bicubic(self.degree(), family) {
            tune_bicubic(self.points.as_mut(), optimizer)?
        } else {
            self.rewrite(self.basis, |patch| {
                tune_general(patch, &problem, family, optimizer, workspace)
            })?
        };
        self.basis = family.at(tuned.shape);
        Ok(tuned)
    }
}

impl<T: Real, const M: usize, const N: usize> Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    /// Finds the shape at which the problem's energy is least, and fills the patch there.
    ///
    /// The workspace is on the stack; [`tune_in`](PatchIn::tune_in) takes it from the caller.
    #[inline(always)]
    pub fn tune(
        &mut self,
        problem: impl Into<Problem>,
        family: Family,
        optimizer: &mut impl Optimizer<T, 4>,
    ) -> Result<Tuned<T>, Error> {
        let problem = problem.into();
        if problem.is_bicubic([M, N], family) {
            let tuned = tune_bicubic(self.points.as_mut(), optimizer)?;
            self.basis = family.at(tuned.shape);
            return Ok(tuned);
        }
        let need = if problem.is_interior { Need::Tune } else { Need::MaskedTune };
        Bidegree::<M, N>::on_stack(need, |workspace| {
            self.tune_in(problem, family, optimizer, workspace)
        })
    }
}
