//! The film as the caller sees it.

use crate::basis::degree::Degree;
use crate::basis::shape::Basis;
use crate::film::certify::verdict::Certified;
use crate::film::driver::factoring::factoring;
use crate::film::driver::machine::Driver;
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Region, Regions};
use crate::film::nets::{Join, Nets};
use crate::film::settings::{CableReport, FilmReport, FilmSettings};
use crate::film::start::start;
use crate::film::wire::curve::WireCurve;
use crate::numeric::real::Real;
use crate::numeric::records::{read, scalars};
use crate::numeric::slices::tail;
use crate::patch::net::PatchIn;

/// The soap film on a wire: a connected, stable surface of least area, made of Bézier patches.
///
/// The patches have one degree and are wound alike. A shared side has the same control points
/// in both, and each patch is proven not to fold. The normal follows the wire's vector area,
/// signed so that its largest component is positive: over a level loop it points up. Between
/// equal rings it points outward.
///
/// Everything lives in `W`: an array, a borrowed slice or a `Vec` of scalars. What it holds
/// beforehand never matters, and its length never changes a result.
///
/// ```
/// use gt_plateau::{Film, FilmSettings, WireCurve};
///
/// let corners = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1], [1, 0, 0]];
/// let hexagon = corners.map(|corner| corner.map(|x| x as f32));
/// let film = Film::solve(&[WireCurve::Polyline(&hexagon)], FilmSettings::default(), [0.0; 4000])?;
/// assert!(film.report().converged && (film.report().area - 1.9189).abs() < 2e-4);
/// for patch in film.patches() {
///     println!("{:?}", patch.evaluate(0.5, 0.5));
/// }
/// # Ok::<(), gt_plateau::FilmError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Film<T: Real, W> {
    pub(super) driver: Driver<T>,
    pub(super) film: Certified<T>,
    pub(super) regions: Regions,
    pub(super) workspace: W,
}

impl<T: Real, W: AsRef<[T]> + AsMut<[T]>> Film<T, W> {
    /// Finds the film on the closed loops that the curves make, in any order and direction.
    ///
    /// It refines itself until its error estimate meets the tolerance. If it cannot, it is the
    /// best that was reached, and its report says that it has not converged.
    ///
    /// # Errors
    /// - [`FilmError::BadCurve`], [`Gap`](FilmError::Gap), [`Branch`](FilmError::Branch),
    ///   [`SelfContact`](FilmError::SelfContact), [`NoArea`](FilmError::NoArea): it is no wire.
    /// - [`FilmError::Knotted`], [`TooFarApart`](FilmError::TooFarApart),
    ///   [`Bursts`](FilmError::Bursts), [`SeparateFilms`](FilmError::SeparateFilms),
    ///   [`Slack`](FilmError::Slack), [`Falls`](FilmError::Falls), [`Overfilled`](FilmError::Overfilled): it holds no film.
    /// - [`FilmError::TooIntricate`], [`Unsolved`](FilmError::Unsolved),
    ///   [`NearContact`](FilmError::NearContact): none was found.
    /// - [`FilmError::InvalidSetting`], [`Overflow`](FilmError::Overflow) and
    ///   [`WorkspaceTooSmall`](FilmError::WorkspaceTooSmall).
    pub fn solve(
        wire: &[WireCurve<'_, T>],
        settings: FilmSettings<T>,
        mut workspace: W,
    ) -> Result<Self, FilmError> {
        let mut regions = Regions::default();
        let memory = &mut Memory { slots: workspace.as_mut(), regions: &mut regions };
        let mut driver = start(wire, factoring(settings), memory)?;
        let film = driver.run(memory)?;
        Ok(Self { driver, film, regions, workspace })
    }
}

impl<T: Real, W: AsRef<[T]>> Film<T, W> {
    /// Its area, and how far that can be trusted.
    pub fn report(&self) -> FilmReport<T> {
        self.film.report
    }

    /// The degree of every patch, in both directions.
    pub fn degree(&self) -> usize {
        self.film.degree
    }

    /// The control points of each patch, row after row.
    pub fn nets(&self) -> impl ExactSizeIterator<Item = &[[T; 3]]> + Clone {
        self.all_nets().iter().map(|net| net.points)
    }

    /// The patches, to evaluate and measure. Their degree is known only at run time, so this
    /// links the tables of all ten, as [`Degree::new`] does; [`nets`](Self::nets) links none.
    pub fn patches(&self) -> impl ExactSizeIterator<Item = PatchIn<T, &[[T; 3]]>> + Clone {
        let degree = [Degree::new(self.degree()).unwrap_or(Degree::of::<1>()); 2];
        self.nets().map(move |points| PatchIn { degree, basis: Basis::Bernstein, points })
    }

    /// Each cable as it hangs, in the order of the curves.
    pub fn cables(&self) -> impl ExactSizeIterator<Item = CableReport<T>> + Clone {
        let records = self.regions.view(self.workspace.as_ref(), Region::Joins);
        (0..self.film.cables).map(move |k| read(records, k))
    }

    /// The least workspace, in scalars, that would have served so far. It is the same on
    /// every target, so a run on a host can size the memory of a device.
    pub fn workspace_used(&self) -> usize {
        self.regions.peak
    }

    /// Gives the memory back.
    pub fn into_workspace(self) -> W {
        self.workspace
    }

    pub(super) fn all_nets(&self) -> Nets<'_, T> {
        Nets {
            points: self.regions.view(self.workspace.as_ref(), Region::Nets).as_chunks().0,
            degree: self.film.degree,
        }
    }

    pub(super) fn join(&self, patch: usize) -> Join {
        let records = self.regions.view(self.workspace.as_ref(), Region::Joins);
        read(tail(records, scalars::<T, CableReport<T>>(self.film.cables)), patch)
    }
}
