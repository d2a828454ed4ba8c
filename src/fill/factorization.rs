//! A factorisation kept for a boundary that moves.

use crate::basis::degree::{self, Degree};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::kernel::{Factored, Kernel};
use crate::fill::method::Problem;
use crate::numeric::real::Real;
use crate::patch::net::PatchIn;

/// The factored system of one bidegree, problem and basis, ready for any boundary.
///
/// Each [`fill`](Self::fill) pays for a substitution at most, and gives the same bits as
/// [`Patch::fill`](crate::Patch::fill). [`PatchIn::factorize`] makes one. It saves most under a
/// mask, and for methods other than Dirichlet's, whose plain fill is already as quick.
#[derive(Clone, Debug)]
pub struct Factorization<T: Real, W> {
    degree: [Degree<T>; 2],
    basis: Basis<T>,
    factored: Factored<T>,
    workspace: W,
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// Factors the system for patches of this bidegree. The points play no part.
    ///
    /// `workspace` is an array or a borrowed slice of [`workspace::fill`] scalars, or of
    /// [`workspace::masked_fill`] under a mask.
    ///
    /// ```
    /// use gt_plateau::{Basis, Method, Patch, workspace};
    ///
    /// let mut sheet = Patch::<f32, 4, 4>::from_fn(|i, j| [i as f32, j as f32, 0.0])?;
    /// let mut kept = sheet.factorize(Method::Bending, Basis::Bernstein, [0.0; workspace::fill(4, 4)])?;
    /// for lift in [0.5, 1.0, 1.5] {
    ///     sheet.set_point(0, 2, [0.0, 2.0, lift])?;
    ///     kept.fill(&mut sheet)?;
    ///     assert!(sheet.evaluate(0.25, 0.5)?[2] > 0.0);
    /// }
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`fill_in`](Self::fill_in).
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
        let kernel = Kernel::choose(&problem, self.degree(), basis.family());
        let factored = kernel.factorize(self.degree, &problem, basis, workspace.as_mut())?;
        Ok(Factorization { degree: self.degree, basis, factored, workspace })
    }
}

impl<T: Real, W: AsMut<[T]>> Factorization<T, W> {
    /// Solves for the free points of `patch`, and gives it the factorisation's basis.
    ///
    /// # Errors
    /// [`Error::DegreeMismatch`] for a patch of another bidegree, and [`Error::IllConditioned`]
    /// or [`Error::Overflow`] as in [`Patch::fill`](crate::Patch::fill).
    pub fn fill<S>(&mut self, patch: &mut PatchIn<T, S>) -> Result<(), Error>
    where
        S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        degree::check_same(self.degree, patch.degree)?;
        patch.rewrite(self.basis, |patch| self.factored.fill(patch, self.workspace.as_mut()))
    }
}
