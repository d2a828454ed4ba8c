//! What goes into a least-area search, and what comes out.

use crate::numeric::real::Real;

/// When a least-area search stops. They are checked when it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AreaSettings<T> {
    pub(crate) tolerance: T,
    pub(crate) iterations: u32,
    pub(crate) is_warm: bool,
}

/// At most 100 iterations, to a tolerance of 1e-7, or 5e-7 in `f32`.
impl<T: Real> Default for AreaSettings<T> {
    fn default() -> Self {
        Self {
            tolerance: T::of(1e-7).at_least(T::of(4.0) * T::epsilon()),
            iterations: 100,
            is_warm: false,
        }
    }
}

impl<T: Real> AreaSettings<T> {
    /// Stops once an iteration lowers the area by less than this, relatively.
    pub fn tolerance(self, tolerance: T) -> Self {
        Self { tolerance, ..self }
    }

    /// The most iterations after the start.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// Whether the patch's present interior may serve as the start, as it should when the
    /// boundary has moved only a little since the last search. It is not read otherwise.
    pub fn warm_start(self, is_warm: bool) -> Self {
        Self { is_warm, ..self }
    }
}

/// How a least-area search ended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AreaReport<T> {
    /// The area of the patch, as [`area`](crate::PatchIn::area) gives it.
    pub area: T,
    /// The area of the start, to about 1e-6. It is never below `area`.
    pub start_area: T,
    /// The iterations done.
    pub iterations: u32,
    /// Whether the tolerance was met, on a surface that does not fold. If not, the iterations
    /// ran out, or the only way down leads into a fold: use a [`Film`](crate::Film).
    pub converged: bool,
    /// Whether the patch [folds](crate::PatchIn::fold).
    pub folded: bool,
    /// The mean curvature that remains: see
    /// [`rms_mean_curvature`](crate::PatchIn::rms_mean_curvature).
    pub mean_curvature: T,
}
