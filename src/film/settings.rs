//! What is asked of a film, and what is known of the result.

use crate::curve::boundary::JOIN_TOLERANCE;
use crate::error::Setting;
use crate::film::error::FilmError;
use crate::numeric::checks::check_tolerance;
use crate::numeric::real::Real;

/// How closely a film is solved, and under what pressure. They are checked when it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FilmSettings<T> {
    pub(crate) tolerance: T,
    pub(crate) join_tolerance: T,
    pub(crate) pressure: T,
}

/// A tolerance of 1e-6, or 1e-4 in `f32`, a join tolerance of 1e-5, and no pressure.
impl<T: Real> Default for FilmSettings<T> {
    fn default() -> Self {
        let tolerance = if size_of::<T>() == size_of::<f32>() { 1e-4 } else { 1e-6 };
        Self {
            tolerance: T::of(tolerance),
            join_tolerance: T::of(JOIN_TOLERANCE),
            pressure: T::ZERO,
        }
    }
}

impl<T: Real> FilmSettings<T> {
    /// The relative error in area to reach. The film's edge keeps within a tenth of this
    /// share of the wire's size.
    pub fn tolerance(self, tolerance: T) -> Self {
        Self { tolerance, ..self }
    }

    /// Joins, at their midpoint, ends that miss by up to this share of the wire's size.
    pub fn join_tolerance(self, join_tolerance: T) -> Self {
        Self { join_tolerance, ..self }
    }

    /// A pressure difference that pushes along the normal, at unit tension. The film's mean
    /// curvature is half of it.
    pub fn pressure(self, pressure: T) -> Self {
        Self { pressure, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), FilmError> {
        let checks = [
            (self.tolerance > T::ZERO && self.tolerance <= T::ONE, Setting::FilmTolerance),
            (check_tolerance(self.join_tolerance).is_ok(), Setting::Tolerance),
            (self.pressure.is_finite(), Setting::Pressure),
        ];
        checks
            .iter()
            .find(|(holds, _)| !holds)
            .map_or(Ok(()), |&(_, setting)| Err(FilmError::InvalidSetting(setting)))
    }
}

/// What is known of a finished film.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FilmReport<T> {
    /// The area of the patches, to a tenth of the tolerance.
    pub area: T,
    /// How far, relatively, that is estimated to be from the true film's.
    pub error_estimate: T,
    /// Whether the estimate and the film's edge meet the tolerance, the film is stable, and
    /// no seam is sharply creased. A film never folds, converged or not.
    pub converged: bool,
    /// The largest distance of the film's edge from the wire.
    pub wire_deviation: T,
    /// Where the estimated error is largest.
    pub worst_place: [T; 3],
    /// The greatest distance from the film without pressure.
    pub rise: T,
    /// The steps taken.
    pub steps: u32,
}
