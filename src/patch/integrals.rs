//! Integrals over a patch, by Gauss–Legendre quadrature of the surface itself.
//!
//! They share nothing with the Gram tables, and their integrands are never negative, so
//! a small defect is not lost to cancellation.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::products;
use crate::basis::tables::{Rule, Tabulated};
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

const LINE: usize = 16;
/// The functions of v are the same on every line. Only large targets spend stack on that.
const KEPT_NODES: usize = if cfg!(simd) { 16 } else { 0 };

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
            let mut sum = [T::ZERO; 2];
            // Sixteen nodes at a time bound the stack.
            for (first, rule) in zip((0..).step_by(LINE), rule.chunks(LINE)) {
                let mut line = [Partials::default(); LINE];
                for (kept, &[across, along]) in zip(&kept, products) {
                    let section = self.section(frame, across, place(0, u));
                    for (node, (at, &[v, _])) in zip(first.., zip(&mut line, rule)) {
                        match kept.get(node) {
                            Some(functions) => section.add_to(at, functions),
                            None => section.add_to(at, &self.functions(1, along, place(1, v))),
                        }
                    }
                }
                sum = zip(&line, rule)
                    .fold(sum, |sum, (at, [_, weight])| sum.plus_scaled(*weight, integrands(at)));
            }
            total = total.plus_scaled(u_weight, sum);
        }
        total.scaled(width * width)
    }

    /// One of two integrals that a rule takes to rounding: of 16 points at every degree, and of 12
    /// for a polynomial or a bicubic.
    fn quadratic(&self, integrands: Integrands<T>, pick: fn([T; 2]) -> T) -> Result<T, Error> {
        let frame = self.frame();
        let is_plain = self.basis.family().is_none() || self.degree().iter().all(|&d| d <= 3);
        let rule = if is_plain { T::GAUSS_12 } else { T::GAUSS_16 };
        let both = self.integrate(frame, Cell::default(), rule, integrands);
        squared_to_world(pick(both), frame.unit)
    }

    /// The area over `cell`, in any basis.
    pub(super) fn area_on(&self, frame: Frame<T>, cell: Cell, rule: Rule<T>) -> T {
        self.integrate(frame, cell, rule, area_and_energy)[0]
    }

    /// ∫ ‖Suv‖², which the Coons fill minimises.
    pub(crate) fn twist_energy(&self) -> Result<T, Error> {
        self.quadratic(|at| [at.duv.dot(at.duv); 2], |[twist, _]| twist)
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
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
