//! A film solved step by step.

use crate::film::driver::factoring::factoring;
use crate::film::driver::machine::Driver;
use crate::film::error::{FilmError, FilmRefusal};
use crate::film::memory::{Memory, Regions};
use crate::film::settings::FilmSettings;
use crate::film::soap_film::Film;
use crate::film::start::start;
use crate::film::wire::curve::WireCurve;
use crate::numeric::real::Real;

/// A film in the making, for a caller that spreads the work over time.
///
/// [`Film::solve`] does the same in one call, with the same bits.
///
/// ```
/// use gt_plateau::{FilmSettings, FilmSolver, WireCurve};
///
/// let corners = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1], [1, 0, 0]];
/// let hexagon = corners.map(|corner| corner.map(|x| x as f32));
/// let mut solver = FilmSolver::new(&[WireCurve::Polyline(&hexagon)], FilmSettings::default(), [0.0; 4000])?;
/// while solver.step()? {
///     // A control loop would do its other work here.
/// }
/// assert!((solver.finish()?.report().area - 1.9189).abs() < 2e-4);
/// # Ok::<(), gt_plateau::FilmError>(())
/// ```
#[derive(Clone, Debug)]
pub struct FilmSolver<T: Real, W> {
    pub(super) driver: Driver<T>,
    pub(super) regions: Regions,
    pub(super) workspace: W,
}

impl<T: Real, W: AsRef<[T]> + AsMut<[T]>> FilmSolver<T, W> {
    /// Joins the curves into loops, and checks the wire. The curves are copied.
    ///
    /// # Errors
    /// Those of [`Film::solve`] that concern the wire, the settings or the workspace.
    pub fn new(
        wire: &[WireCurve<'_, T>],
        settings: FilmSettings<T>,
        mut workspace: W,
    ) -> Result<Self, FilmError> {
        let mut regions = Regions::default();
        let driver = start(
            wire,
            factoring(settings),
            &mut Memory { slots: workspace.as_mut(), regions: &mut regions },
        )?;
        Ok(Self { driver, regions, workspace })
    }

    /// Does the next short part of the solve, and says whether another step is due. On an ordinary
    /// wire no step takes more than a tenth of the solve, or 200,000 instructions if that is more.
    ///
    /// # Errors
    /// The others of [`Film::solve`]. Every later call gives the same one.
    pub fn step(&mut self) -> Result<bool, FilmError> {
        self.driver.step(&mut Memory { slots: self.workspace.as_mut(), regions: &mut self.regions })
    }

    /// The error that [`step`](Self::step) gave, with how much of its load the film held.
    ///
    /// ```
    /// use gt_plateau::{FilmError, FilmSettings, FilmSolver, WireCurve};
    ///
    /// let ring = [WireCurve::Circle { center: [0.0; 3], normal: [0.0, 0.0, 1.0], radius: 1.0 }];
    /// let mut solver = FilmSolver::new(&ring, FilmSettings::default().pressure(3.0), vec![0.0; 200_000])?;
    /// while solver.step() == Ok(true) {}
    /// let error = solver.step().unwrap_err();
    /// assert!((1.98..=2.0).contains(&solver.explain(error).burst_pressure.unwrap()));
    /// # Ok::<(), FilmError>(())
    /// ```
    pub fn explain(&self, error: FilmError) -> FilmRefusal {
        let (settings, held) = (&self.driver.settings, self.driver.share_held());
        let is_pressure_alone = error == FilmError::Bursts && settings.weight == T::ZERO;
        FilmRefusal {
            error,
            burst_pressure: held
                .filter(|_| is_pressure_alone)
                .map(|held| (held * settings.pressure).widen()),
            share_held: held.map(T::widen),
        }
    }

    /// Takes the steps that are left, and gives the film.
    ///
    /// # Errors
    /// Those of [`step`](Self::step).
    pub fn finish(mut self) -> Result<Film<T, W>, FilmError> {
        let film = self
            .driver
            .run(&mut Memory { slots: self.workspace.as_mut(), regions: &mut self.regions })?;
        Ok(Film { driver: self.driver, film, regions: self.regions, workspace: self.workspace })
    }
}
