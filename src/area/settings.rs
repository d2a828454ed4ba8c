//! What goes into a least-area search, and what comes out.

use crate::numeric::real::Real;

/// When a least-area search stops. They are checked when it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AreaSettings<T> {
    pub(super) tolerance: T,
    pub(super) iterations: u32,
}

/// At most 100 iterations, to a tolerance of 1e-7, or 5e-7 in `f32`.
impl<T: Real> Default for AreaSettings<T> {
    fn default() -> Self {
        Self { tolerance: T::of(1e-7).at_least(T::of(4.0) * T::epsilon()), iterations: 100 }
    }
}

impl<T: Real> AreaSettings<T> {
    /// Stops once an iteration lowers the area by less than this, relatively.
    pub fn tolerance(self, tolerance: T) -> Self {
        Self { tolerance, ..self }
    }

    /// The most iterations after the Dirichlet start.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }
}

/// How a least-area search ended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AreaReport<T> {
    /// The area on the fixed rule that checks each step. On a surface with folds,
    /// [`area`](crate::PatchIn::area) is more exact.
    pub area: T,
    /// The area of the Dirichlet start, on the same rule. It is never below `area`.
    pub start_area: T,
    /// The iterations done.
    pub iterations: u32,
    /// Whether the tolerance was met. If not, the iterations ran out, or the surface folds
    /// too sharply for the rule to find a way down.
    pub converged: bool,
    /// The mean curvature that remains: see
    /// [`rms_mean_curvature`](crate::PatchIn::rms_mean_curvature).
    pub mean_curvature: T,
}
