//! Integrals over a patch, by Gauss–Legendre quadrature of the surface itself.
//!
//! They share nothing with the Gram tables, and their integrands are never negative, so
//! a small defect is not lost to cancellation.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::products;
use crate::basis::tables::Tabulated;
use crate::error::Error;
use crate::numeric::checks::finite;
use crate::numeric::frame::{Frame, squared_to_world};
use crate::numeric::real::Real;
use crate::numeric::vector::{Vector, cross};
use crate::patch::cell::Cell;
use crate::patch::curvature::Curvature;
use crate::patch::evaluate::Partials;
use crate::patch::net::{PatchIn, View};
use core::iter::zip;

/// The functions of v are the same on every line. Only large targets spend stack on that.
const KEPT_NODES: usize = if cfg!(simd) { 16 } else { 0 };

/// What the two rules may differ by, relatively: a fiftieth of the promised 1e-8, since the
/// cells' errors add up.
const AGREEMENT: f64 = 2e-10;
/// The cross product cancels to a few ulps of the energy, however small the area.
const ROUNDING_ULPS: f64 = 8.0;

/// Area halves a cell at most this often.
const MAX_DEPTH: u32 = 5;

/// Two integrands that are cheap to take together.
type Integrands<T> = fn(&Partials<T>) -> [T; 2];

fn area_and_energy<T: Real>(at: &Partials<T>) -> [T; 2] {
    let normal = cross(at.du, at.dv);
    [normal.dot(normal).root(), (at.du.dot(at.du) + at.dv.dot(at.dv)) * T::of(0.5)]
}

fn defect_and_bending<T: Real>(at: &Partials<T>) -> [T; 2] {
    let laplacian = at.duu.plus(at.dvv);
    let bending = at.duu.dot(at.duu) + T::of(2.0) * at.duv.dot(at.duv) + at.dvv.dot(at.dvv);
    [laplacian.dot(laplacian), bending]
}

fn area_and_squared_curvature<T: Real>(at: &Partials<T>) -> [T; 2] {
    let with_area =
        |(curvature, area): (Curvature<T>, T)| [area, area * curvature.mean * curvature.mean];
    Curvature::with_area_element(at).map_or([T::ZERO; 2], with_area)
}

impl<T: Real> View<'_, T> {
    fn integrate(
        &self,
        frame: Frame<T>,
        cell: Cell,
        rule: &[[T; 2]],
        integrands: Integrands<T>,
    ) -> [T; 2] {
        let width: T = cell.width();
        let place = |axis: usize, node: T| cell.place(axis, node);
        let products = products(self.basis.family());
        let mut kept = [[[[T::ZERO; 3]; MAX_ORDER]; KEPT_NODES]; 3];
        for (kept, &[_, along]) in zip(&mut kept, products) {
            zip(kept, rule).for_each(|(functions, &[v, _])| {
                *functions = self.functions(1, along, place(1, v))
            });
        }
        let mut total = [T::ZERO; 2];
        for &[u, u_weight] in rule {
            let mut line = [Partials::default(); 16];
            for (kept, &[across, along]) in zip(&kept, products) {
                let section = self.section(frame, across, place(0, u));
                for (node, (sum, &[v, _])) in zip(&mut line, rule).enumerate() {
                    match kept.get(node) {
                        Some(functions) => section.add_to(sum, functions),
                        None => section.add_to(sum, &self.functions(1, along, place(1, v))),
                    }
                }
            }
            let add = |sum: [T; 2], (at, [_, weight]): (_, &[T; 2])| {
                sum.plus_scaled(*weight, integrands(at))
            };
            total = total.plus_scaled(u_weight, line.iter().zip(rule).fold([T::ZERO; 2], add));
        }
        total.scaled(width * width)
    }

    /// One of two integrals that the 16-point rule takes to rounding at every degree.
    fn quadratic(&self, integrands: Integrands<T>, pick: fn([T; 2]) -> T) -> Result<T, Error> {
        let frame = self.frame();
        let both = self.integrate(frame, Cell::default(), T::GAUSS_16, integrands);
        squared_to_world(pick(both), frame.unit)
    }

    /// The area in `frame`. A cell is halved until its 12- and 16-point sums agree.
    pub(crate) fn local_area(&self, frame: Frame<T>) -> T {
        let mut cell = Cell::default();
        let (mut total, mut allowed) = (T::ZERO, T::ZERO);
        loop {
            let [rough, _] = self.integrate(frame, cell, T::GAUSS_12, area_and_energy);
            let [area, energy] = self.integrate(frame, cell, T::GAUSS_16, area_and_energy);
            if cell.depth == 0 {
                allowed = T::of(AGREEMENT) * area + T::of(ROUNDING_ULPS) * T::epsilon() * energy;
            }
            if (area - rough).abs() > allowed * cell.width() && cell.depth < MAX_DEPTH {
                cell = cell.first_child();
                continue;
            }
            total = total + area;
            match cell.next() {
                Some(next) => cell = next,
                None => return total,
            }
        }
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The true area, ∫ ‖Su × Sv‖, by adaptive quadrature.
    ///
    /// In `f64` the relative error is below 1e-8 on a smooth patch, and about 1e-6 on one
    /// that folds over itself.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert!(saddle.area()? > 1.0 && saddle.area()? < saddle.dirichlet_energy()?);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn area(&self) -> Result<T, Error> {
        let frame = self.frame();
        squared_to_world(self.view().local_area(frame), frame.unit)
    }

    /// The Dirichlet energy, ½ ∫ ‖Su‖² + ‖Sv‖². It is never below the area.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn dirichlet_energy(&self) -> Result<T, Error> {
        self.view().quadratic(area_and_energy, |[_, energy]| energy)
    }

    /// The Laplacian defect, ∫ ‖Suu + Svv‖². It is zero on a harmonic patch.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn laplacian_defect(&self) -> Result<T, Error> {
        self.view().quadratic(defect_and_bending, |[defect, _]| defect)
    }

    /// The bending energy, ∫ ‖Suu‖² + 2‖Suv‖² + ‖Svv‖².
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn bending_energy(&self) -> Result<T, Error> {
        self.view().quadratic(defect_and_bending, |[_, bending]| bending)
    }

    /// The Dirichlet energy less the area. It is zero when the parametrisation is conformal.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn conformality_gap(&self) -> Result<T, Error> {
        Ok((self.dirichlet_energy()? - self.area()?).at_least(T::ZERO))
    }

    /// The root mean square of the mean curvature, weighted by area, on a 12-point rule.
    /// It is zero on a minimal surface, and on a patch without area.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn rms_mean_curvature(&self) -> Result<T, Error> {
        let frame = self.frame();
        let [area, squares] =
            self.view().integrate(frame, Cell::default(), T::GAUSS_12, area_and_squared_curvature);
        if area > T::ZERO { finite((squares / area).root() / frame.unit) } else { Ok(T::ZERO) }
    }
}
