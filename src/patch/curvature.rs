//! Normals and curvatures, including where a side is collapsed to a point.

use crate::error::Error;
use crate::numeric::checks::finite;
use crate::numeric::real::Real;
use crate::numeric::vector::{Vector, cross};
use crate::patch::evaluate::Partials;
use crate::patch::net::{PatchIn, View};

/// The curvature of a surface at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Curvature<T> {
    /// The mean of the principal curvatures, positive where the surface bends toward its
    /// normal.
    pub mean: T,
    /// Their product.
    pub gaussian: T,
}

/// a × b and its length, unless that is lost in the rounding of local coordinates.
fn significant<T: Real>(normal: [T; 3], a: [T; 3], b: [T; 3]) -> Option<([T; 3], T)> {
    let length = normal.length();
    // A tangent is a sum of up to 11 terms of about unit size, each rounded.
    let noise = T::of(16.0) * T::epsilon() * (a.largest() + b.largest() + T::epsilon());
    (length > noise).then(|| (normal.scaled(T::ONE / length), length))
}

fn regular_normal<T: Real>(at: &Partials<T>) -> Option<([T; 3], T)> {
    significant(cross(at.du, at.dv), at.du, at.dv)
}

impl<T: Real> Curvature<T> {
    pub(crate) fn with_area_element(at: &Partials<T>) -> Option<(Self, T)> {
        let (normal, area) = regular_normal(at)?;
        // Dividing each factor by the area element keeps the products in range.
        let first = [at.du.dot(at.du), at.du.dot(at.dv), at.dv.dot(at.dv)];
        let second = [at.duu.dot(normal), at.duv.dot(normal), at.dvv.dot(normal)];
        let ([e, f, g], [l, m, n]) = (first.scaled(T::ONE / area), second.scaled(T::ONE / area));
        Some((Self { mean: (e * n + g * l) * T::of(0.5) - f * m, gaussian: l * n - m * m }, area))
    }
}

impl<T: Real> View<'_, T> {
    /// The first answer of `measure` at (u, v) or, failing that, ever further toward the
    /// middle. `measure` gets the local partials, the inward direction and the unit.
    fn first_inward<R>(
        &self,
        u: T,
        v: T,
        measure: impl Fn(&Partials<T>, [T; 2], T) -> Option<R>,
    ) -> Result<R, Error> {
        let inward = [u, v].map(|t| if t > T::of(0.5) { -T::ONE } else { T::ONE });
        for step in [T::ZERO, T::of(1.0 / 1024.0), T::of(1.0 / 128.0), T::of(1.0 / 16.0)] {
            let [u, v] = [u, v].plus_scaled(step, inward);
            let (at, frame) = self.local_partials(u, v)?;
            if let Some(found) = measure(&at, inward, frame.unit) {
                return Ok(found);
            }
        }
        Err(Error::Degenerate)
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The unit normal, along Su × Sv.
    ///
    /// Where that product vanishes, as on a side collapsed to a point, this is its limit
    /// from inside the patch. A patch that is a curve or a point gives
    /// [`Error::Degenerate`].
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert_eq!(saddle.normal(0.0, 0.0)?, [0.0, 0.0, 1.0]);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Degenerate`], and [`Error::ParameterOutOfRange`] unless u and v are in [0, 1].
    pub fn normal(&self, u: T, v: T) -> Result<[T; 3], Error> {
        let limit = |at: &Partials<T>, [a, b]: [T; 2]| {
            let du_change = at.duu.scaled(a).plus_scaled(b, at.duv);
            let dv_change = at.duv.scaled(a).plus_scaled(b, at.dvv);
            let change = cross(du_change, at.dv).plus(cross(at.du, dv_change));
            // Second derivatives carry more rounding than first ones.
            let reach = [at.du.largest(), at.dv.largest(), du_change.largest()].scaled(T::of(8.0));
            significant(change, reach, dv_change.scaled(T::of(8.0)))
        };
        self.view().first_inward(u, v, |at, inward, _| {
            regular_normal(at).or_else(|| limit(at, inward)).map(|(normal, _)| normal)
        })
    }

    /// The mean and Gaussian curvature.
    ///
    /// Where the parametrisation is singular the limit need not exist, so the curvature is
    /// taken just inside: 1/1024 of the square's side away, or up to 1/16 if need be.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert_eq!(saddle.curvature(0.0, 0.0)?.gaussian, -1.0);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`normal`](Self::normal), and [`Error::Overflow`] if the value is too large for
    /// `T`.
    pub fn curvature(&self, u: T, v: T) -> Result<Curvature<T>, Error> {
        let (local, unit) = self.view().first_inward(u, v, |at, _, unit| {
            Curvature::with_area_element(at).map(|(local, _)| (local, unit))
        })?;
        Ok(Curvature {
            mean: finite(local.mean / unit)?,
            gaussian: finite(local.gaussian / unit / unit)?,
        })
    }
}
