//! The linear fills: minimise a quadratic energy over the free control points.

mod bicubic;
mod determined;
mod factorization;
mod freedom;
mod general;
mod gram;
mod kronecker;
mod mask;
mod method;
mod reduced;
pub(crate) mod system;
#[cfg(test)]
mod tests;
mod tune;
mod weights;

pub use factorization::Factorization;
pub use mask::Mask;
pub use method::{Method, Problem};
pub use reduced::ReducedEnergy;
pub use tune::Tuned;

use crate::optimize::Bounds;
use crate::patch::{Need, StackSpace, ViewMut};
use crate::{Basis, Bidegree, Degree, Error, Family, Patch, PatchIn, Real, Shape, Supported};
use crate::{shape, workspace};
use system::{Pass, System};

impl<T: Real, const M: usize, const N: usize> Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    /// Solves for the free points, the interior unless the problem has a mask, and takes
    /// on `basis`. The fixed points keep their bits.
    ///
    /// The workspace is on the stack; [`fill_in`](PatchIn::fill_in) takes it from the caller.
    // Always inlined, so that firmware links only the path that its arguments select.
    #[inline(always)]
    pub fn fill(&mut self, problem: impl Into<Problem>, basis: Basis<T>) -> Result<(), Error> {
        let problem = problem.into();
        if let Some(shape) = problem.bicubic_shape([M, N], basis) {
            return self.fill_bicubic(shape);
        }
        let need = if problem.is_interior { Need::Fill } else { Need::MaskedFill };
        Bidegree::<M, N>::on_stack(need, |workspace| self.fill_in(problem, basis, workspace))
    }
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// [`Patch::fill`] in the caller's memory: [`workspace::fill`] scalars, or
    /// [`workspace::masked_fill`] under a mask.
    #[inline(always)]
    pub fn fill_in(
        &mut self,
        problem: impl Into<Problem>,
        basis: Basis<T>,
        workspace: &mut [T],
    ) -> Result<(), Error> {
        let problem = problem.into();
        match problem.bicubic_shape(self.degree(), basis) {
            Some(shape) => self.fill_bicubic(shape),
            None => self.rewrite(basis, |patch| fill_general(patch, &problem, workspace)),
        }
    }

    #[inline(always)]
    fn fill_bicubic(&mut self, shape: Shape<T>) -> Result<(), Error> {
        self.rewrite(Basis::Gt(shape), |patch| bicubic::fill(as_bicubic_mut(patch.points)?, shape))
    }
}

impl Problem {
    /// Whether the straight-line kernel applies.
    #[inline(always)]
    fn is_bicubic(&self, [m, n]: [usize; 2], family: Family) -> bool {
        let is_interior = self.is_interior && self.mask.is_none_or(|mask| mask.degree() == [3, 3]);
        m == 3 && n == 3 && family == Family::Gt && self.method == Method::Dirichlet && is_interior
    }

    #[inline(always)]
    fn bicubic_shape<T: Real>(&self, degree: [usize; 2], basis: Basis<T>) -> Option<Shape<T>> {
        basis
            .shape()
            .filter(|_| basis.family().is_some_and(|family| self.is_bicubic(degree, family)))
    }
}

#[inline(always)]
fn as_bicubic<T>(points: &[[T; 3]]) -> Result<&bicubic::Points<T>, Error> {
    points.first_chunk().ok_or(Error::PointCount { expected: 16, found: points.len() })
}

#[inline(always)]
fn as_bicubic_mut<T>(points: &mut [[T; 3]]) -> Result<&mut bicubic::Points<T>, Error> {
    let found = points.len();
    points.first_chunk_mut().ok_or(Error::PointCount { expected: 16, found })
}

#[inline(never)]
fn fill_general<T: Real>(
    patch: ViewMut<'_, T>,
    problem: &Problem,
    workspace: &mut [T],
) -> Result<(), Error> {
    let system = fill_system(patch.degree, problem, patch.basis, workspace)?;
    solve(&system, Pass::Both, patch, workspace)
}

fn fill_system<T: Real>(
    degree: [Degree<T>; 2],
    problem: &Problem,
    basis: Basis<T>,
    workspace: &mut [T],
) -> Result<System<T>, Error> {
    let [m, n] = [degree[0].get(), degree[1].get()];
    let needed =
        if problem.is_interior { workspace::fill(m, n) } else { workspace::masked_fill(m, n) };
    System::new(degree, problem, basis.family(), needed, workspace)
}

fn solve<T: Real>(
    system: &System<T>,
    first: Pass,
    patch: ViewMut<'_, T>,
    workspace: &mut [T],
) -> Result<(), Error> {
    let mut parts = system.parts(workspace)?;
    let frame = parts.load(patch.points);
    parts.minimize(first, &basis_weights(patch.basis))?;
    parts.store(frame, patch.points)
}

/// The Bernstein tables read only the weight 1, so any shape serves there.
pub(crate) fn basis_weights<T: Real>(basis: Basis<T>) -> [weights::Weights<T>; 2] {
    weights::of_shape(basis.shape().unwrap_or_default())
}

#[inline(always)]
fn shape_bounds<T: Real>() -> Bounds<T, 4> {
    Bounds { lower: [T::of(shape::LOWEST); 4], upper: [T::of(shape::HIGHEST); 4] }
}
