//! The least-area search as the caller sees it.

use crate::area::search::Search;
use crate::area::settings::{AreaReport, AreaSettings};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::numeric::real::Real;
use crate::patch::net::PatchIn;

/// A least-area search in progress, for a caller that spreads it over time.
///
/// [`Patch::minimize_area`](crate::Patch::minimize_area) does the whole search in one call.
#[derive(Clone, Debug)]
pub struct LeastArea<T: Real, W> {
    search: Search<T>,
    workspace: W,
}

impl<T: Real, W: AsMut<[T]>> LeastArea<T, W> {
    /// Starts from the least fill that does not fold, Coons or Dirichlet, on the Bézier curves
    /// of the patch's boundary points.
    ///
    /// The patch's bidegree limits how near the true minimum the result can come, so
    /// [`elevate`](crate::Patch::elevate) it first: by 3 is usually good to 1e-5. `workspace` is an
    /// array or a borrowed slice of [`workspace::least_area`](crate::workspace::least_area) scalars.
    ///
    /// ```
    /// use gt_plateau::{AreaSettings, LeastArea, Patch, workspace};
    ///
    /// let z = [0.0, 2.0, -2.0, 0.0];
    /// let wave = |i: usize, j: usize| [2.0 * j as f64, 2.0 * i as f64, z[i] + z[j]];
    /// let mut film = Patch::<f64, 3, 3>::from_fn(wave)?.elevate::<6, 6>()?;
    /// let memory = [0.0; workspace::least_area(6, 6)];
    /// let mut search = LeastArea::new(&film, AreaSettings::default(), memory)?;
    /// while search.step()? {}
    /// assert!(search.write(&mut film)?.converged);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`minimize_area_in`](PatchIn::minimize_area_in).
    pub fn new<S: AsRef<[[T; 3]]>>(
        patch: &PatchIn<T, S>,
        settings: AreaSettings<T>,
        mut workspace: W,
    ) -> Result<Self, Error> {
        let search = Search::new(patch.degree, patch.points(), settings, workspace.as_mut())?;
        Ok(Self { search, workspace })
    }

    /// Does one iteration, and says whether another is due.
    ///
    /// # Errors
    /// [`Error::WorkspaceTooSmall`], only if the workspace has shrunk.
    pub fn step(&mut self) -> Result<bool, Error> {
        self.search.step(self.workspace.as_mut())
    }

    /// Writes the best interior so far into `patch`, which becomes a Bézier patch. Pass the
    /// one that the search began with, its boundary unmoved. The search can go on after this.
    ///
    /// # Errors
    /// [`Error::BoundaryMoved`], [`Error::DegreeMismatch`] for a patch of another bidegree,
    /// and [`Error::Overflow`].
    pub fn write<S>(&mut self, patch: &mut PatchIn<T, S>) -> Result<AreaReport<T>, Error>
    where
        S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        patch.rewrite(Basis::Bernstein, |patch| self.search.finish(patch, self.workspace.as_mut()))
    }
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// [`Patch::minimize_area`](crate::Patch::minimize_area) in the caller's memory: [`workspace::least_area`](crate::workspace::least_area) scalars.
    ///
    /// # Errors
    /// Those of [`Patch::minimize_area`](crate::Patch::minimize_area), and
    /// [`Error::WorkspaceTooSmall`].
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
