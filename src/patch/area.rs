//! The true area of a patch.

use crate::basis::shape::Basis;
use crate::basis::tables::Rule;
use crate::error::Error;
use crate::numeric::frame::{Frame, squared_to_world};
use crate::numeric::real::Real;
use crate::numeric::slices::{rows, tail};
use crate::numeric::vector::Vector;
use crate::patch::cell::Cell;
use crate::patch::fold::is_plainly_regular;
use crate::patch::net::{PatchIn, View};
use crate::patch::pieces::{Cut, Piece};
use crate::patch::quadrature::adaptive_area;

/// What two rules may differ by, relatively: a fifth of the promised 1e-8. The finer of the
/// two is then far closer.
const AGREEMENT: f64 = 2e-9;
/// The cross product cancels to a few ulps of the net's size squared, however small the area.
const ROUNDING_ULPS: f64 = 8.0;

impl<T: Real> View<'_, T> {
    /// The area in `frame`.
    pub(crate) fn local_area(&self, frame: Frame<T>, is_folded: bool) -> T {
        let area_on = |cell: Cell, rule: Rule<T>| match self.basis {
            Basis::TbCoons(_) => self.area_on(frame, cell, rule),
            basis => self.bezier().area_in(basis.shape(), frame, cell, rule),
        };
        let allowed = |area: T| {
            T::of(AGREEMENT) * area + T::of(ROUNDING_ULPS) * T::epsilon() * self.span_product(frame)
        };
        if !is_folded {
            return adaptive_area(&area_on, &allowed, &|_| false, 0);
        }
        // The proof needs Bézier nets, so the sum goes piece by piece.
        let mut total = T::ZERO;
        self.for_each_piece(Cut::Small, &mut |Piece { net, cell: outer, rounding, .. }| {
            let area_on = |cell: Cell, rule: Rule<T>| area_on(outer.within(cell), rule);
            let may_fold = |cell: Cell| !is_plainly_regular(net, rounding, cell);
            total = total + adaptive_area(&area_on, &allowed, &may_fold, outer.depth);
            true
        });
        total
    }

    /// About the largest ‖Su‖ ‖Sv‖ in `frame`.
    fn span_product(&self, frame: Frame<T>) -> T {
        let (points, width) = (self.points, self.degree[1].order());
        let longest = |stride: usize, line: &[[T; 3]]| {
            line.iter()
                .zip(tail(line, stride))
                .fold(T::ZERO, |most, (a, b)| b.minus(*a).largest().at_least(most))
        };
        let along_v = rows(points, width).fold(T::ZERO, |most, row| longest(1, row).at_least(most));
        let [m, n] = self.degree();
        (longest(width, points) / frame.unit) * (along_v / frame.unit) * T::from_count(m * n)
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The true area, ∫ ‖Su × Sv‖, by adaptive quadrature.
    ///
    /// In `f64` the relative error is below 1e-8, or 1e-6 on a patch that folds over
    /// itself. There each layer counts.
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
        self.area_and_fold().map(|(area, _)| area)
    }

    /// [`area`](Self::area) and [`fold`](Self::fold), for the cost of the first alone.
    ///
    /// # Errors
    /// Those of `area`.
    pub fn area_and_fold(&self) -> Result<(T, Option<[T; 2]>), Error> {
        let (frame, fold) = (self.frame(), self.fold());
        Ok((squared_to_world(self.view().local_area(frame, fold.is_some()), frame.unit)?, fold))
    }

    /// The Dirichlet energy less the area. It is zero when the parametrisation is conformal.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the value is too large for `T`.
    pub fn conformality_gap(&self) -> Result<T, Error> {
        Ok((self.dirichlet_energy()? - self.area()?).at_least(T::ZERO))
    }
}
