//! A factorisation kept for a boundary that moves.

use super::system::{Pass, System};
use super::{Problem, as_bicubic_mut, basis_weights, bicubic, fill_system};
use crate::{Basis, Degree, Error, PatchIn, Real, degree};

/// The factored system of one bidegree, problem and basis, ready for any boundary.
///
/// Each [`fill`](Self::fill) pays for the substitution only, and gives the same bits as
/// [`PatchIn::fill`]. [`PatchIn::factorize`] makes one.
#[derive(Clone, Debug)]
pub struct Factorization<T: Real, W> {
    degree: [Degree<T>; 2],
    basis: Basis<T>,
    factors: Factors<T>,
    workspace: W,
}

#[derive(Clone, Debug)]
enum Factors<T: Real> {
    Bicubic(bicubic::Factors<T>),
    General(System<T>),
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// Factors the system for patches of this bidegree. The points play no part.
    ///
    /// `workspace` is an array or a borrowed slice of [`workspace::fill`] scalars, or of
    /// [`workspace::masked_fill`] under a mask.
    ///
    /// [`workspace::fill`]: crate::workspace::fill
    /// [`workspace::masked_fill`]: crate::workspace::masked_fill
    pub fn factorize<W: AsMut<[T]>>(
        &self,
        problem: impl Into<Problem>,
        basis: Basis<T>,
        mut workspace: W,
    ) -> Result<Factorization<T, W>, Error> {
        let problem = problem.into();
        let factors = match problem.bicubic_shape(self.degree(), basis) {
            Some(shape) => Factors::Bicubic(bicubic::Factors::new(shape)?),
            None => {
                let system = fill_system(self.degree, &problem, basis, workspace.as_mut())?;
                system.parts(workspace.as_mut())?.run(Pass::Factor, &basis_weights(basis))?;
                Factors::General(system)
            }
        };
        Ok(Factorization { degree: self.degree, basis, factors, workspace })
    }
}

impl<T: Real, W: AsMut<[T]>> Factorization<T, W> {
    /// Solves for the free points of `patch`, and gives it the factorisation's basis.
    pub fn fill<S>(&mut self, patch: &mut PatchIn<T, S>) -> Result<(), Error>
    where
        S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        degree::check_same(self.degree, patch.degree)?;
        patch.rewrite(self.basis, |patch| match &self.factors {
            Factors::Bicubic(factors) => factors.fill(as_bicubic_mut(patch.points)?),
            Factors::General(system) => {
                super::solve(system, Pass::Apply, patch, self.workspace.as_mut())
            }
        })
    }
}
