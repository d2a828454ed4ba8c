//! What is asked of a film, and what is known of the result.

use crate::curve::boundary::JOIN_TOLERANCE;
use crate::error::Setting;
use crate::film::error::FilmError;
use crate::film::wire::kinds::{Kind, Kinds};
use crate::numeric::checks::check_tolerance;
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use core::any::Any;
use core::fmt;
use core::panic::RefUnwindSafe;

/// The most loads on one film.
pub(crate) const MAX_LOADS: usize = 1;

/// A load's code, without its type. That type needs `T: Real`, which [`FilmSettings`] does not ask.
pub(crate) trait Linked: Any + Sync + RefUnwindSafe {}

/// A load that the caller has named.
#[derive(Clone, Copy)]
pub(crate) struct NamedLoad<T> {
    name: Setting,
    pub code: &'static dyn Linked,
    pub magnitude: T,
}

impl<T: PartialEq> PartialEq for NamedLoad<T> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.magnitude == other.magnitude
    }
}

impl<T: fmt::Debug> fmt::Debug for NamedLoad<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.name, &self.magnitude).fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format> defmt::Format for NamedLoad<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        (self.name, &self.magnitude).format(f);
    }
}

/// How closely a film is solved, and under what pressure. They are checked when it starts.
///
/// They also decide what a program links. One that never calls [`pressure`](Self::pressure) has
/// none of its code, and one that starts from [`for_polylines`](Self::for_polylines) has only the
/// kinds of curve that it names.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FilmSettings<T> {
    pub(crate) tolerance: T,
    pub(crate) join_tolerance: T,
    pub(crate) loads: [Option<NamedLoad<T>>; MAX_LOADS],
    pub(crate) kinds: Kinds<T>,
}

/// A tolerance of 1e-6, or 1e-4 in `f32`, a join tolerance of 1e-5, no pressure, and every kind of curve.
impl<T: Real> Default for FilmSettings<T> {
    fn default() -> Self {
        Self::for_polylines().and_splines().and_samples().and_arcs()
    }
}

impl<T: Real> FilmSettings<T> {
    /// The default settings, for a wire of [polylines](crate::WireCurve::Polyline) alone. Any other
    /// curve is a [`CurveFault::NotLinked`](crate::CurveFault::NotLinked) until its kind is named.
    ///
    /// ```
    /// use gt_plateau::{Film, FilmSettings, WireCurve};
    ///
    /// let ring = [WireCurve::Circle { center: [0.0; 3], normal: [0.0, 0.0, 1.0], radius: 1.0 }];
    /// let settings = FilmSettings::<f32>::for_polylines();
    /// assert!(Film::solve(&ring, settings, [0.0; 2000]).is_err());
    /// assert!(Film::solve(&ring, settings.and_arcs(), [0.0; 2000]).is_ok());
    /// ```
    pub fn for_polylines() -> Self {
        let tolerance = if size_of::<T>() == size_of::<f32>() { 1e-4 } else { 1e-6 };
        Self {
            tolerance: T::of(tolerance),
            join_tolerance: T::of(JOIN_TOLERANCE),
            loads: [None; _],
            kinds: Kinds::default(),
        }
    }

    /// Takes Bézier curves and NURBS too.
    pub fn and_splines(self) -> Self {
        Self { kinds: Kinds { splines: Some(Kind::SPLINES), ..self.kinds }, ..self }
    }

    /// Takes curves through samples too.
    pub fn and_samples(self) -> Self {
        Self { kinds: Kinds { samples: Some(Kind::SAMPLES), ..self.kinds }, ..self }
    }

    /// Takes circles and their arcs too.
    pub fn and_arcs(self) -> Self {
        Self { kinds: Kinds { arcs: Some(Kind::ARCS), ..self.kinds }, ..self }
    }

    /// The relative error in area to reach. The film's edge keeps within a tenth of this
    /// share of the wire's size.
    pub fn tolerance(self, tolerance: T) -> Self {
        Self { tolerance, ..self }
    }

    /// Joins, at their midpoint, ends that miss by up to this share of the wire's size.
    pub fn join_tolerance(self, join_tolerance: T) -> Self {
        Self { join_tolerance, ..self }
    }

    /// Replaces the load of this name. A magnitude of zero takes it away.
    pub(crate) fn with_load(
        mut self,
        name: Setting,
        code: &'static dyn Linked,
        magnitude: T,
    ) -> Self {
        let own = self.loads.iter().position(|load| load.is_some_and(|load| load.name == name));
        let place = own.or(self.loads.iter().position(Option::is_none));
        if let Some(load) =
            place.and_then(|place| self.loads.get_mut(place)).expected("each load has room")
        {
            *load = (magnitude != T::ZERO).then_some(NamedLoad { name, code, magnitude });
        }
        self
    }

    pub(crate) fn magnitude_of(&self, name: Setting) -> T {
        self.loads
            .iter()
            .flatten()
            .find(|load| load.name == name)
            .map_or(T::ZERO, |load| load.magnitude)
    }

    pub(crate) fn check(&self) -> Result<(), FilmError> {
        let checks = [
            (self.tolerance > T::ZERO && self.tolerance <= T::ONE, Setting::FilmTolerance),
            (check_tolerance(self.join_tolerance).is_ok(), Setting::Tolerance),
        ];
        let loads = self.loads.iter().flatten().map(|load| (load.magnitude.is_finite(), load.name));
        let fault = checks.into_iter().chain(loads).find(|(holds, _)| !holds);
        fault.map_or(Ok(()), |(_, setting)| Err(FilmError::InvalidSetting(setting)))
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
    /// Whether the estimate and the film's edge meet the tolerance, the film is stable, and no seam
    /// is creased by over 5° away from the wire's corners. Converged or not, a film never folds,
    /// and has not been found to pass through its wire or itself.
    pub converged: bool,
    /// The largest distance of the film's edge from the wire.
    pub wire_deviation: T,
    /// Where the estimated error is largest.
    pub worst_place: [T; 3],
    /// The greatest distance from the film without pressure, or 0 if the wire holds none.
    pub rise: T,
    /// The steps taken.
    pub steps: u32,
    /// How far the film may lie from the true one, in the wire's unit. It is 0 in a report that was
    /// saved without it.
    #[cfg_attr(feature = "serde", serde(default))]
    pub distance_estimate: T,
}
