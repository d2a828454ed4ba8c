//! A patch in any basis as Bézier nets, for the proofs and searches that need a convex hull.
//!
//! A trigonometric patch is interpolated, cell by cell. Its error is far below what those
//! searches resolve, and their answers are then taken on the patch itself.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::{Blend, products};
use crate::basis::shape::Basis;
use crate::basis::strips::add_blend;
use crate::basis::tables::{Nodal, Tabulated};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head_mut, rows, rows_mut, singly};
use crate::numeric::vector::{LANES, Vector};
use crate::patch::bezier::{Bezier, MAX_POINTS};
use crate::patch::cell::Cell;
use crate::patch::fold::{
    Proof, has_parted_hodographs, is_plainly_regular, prove_piece, reverses_into, stored_rounding,
};
use crate::patch::net::{PatchIn, View};
use core::iter::zip;

/// The degree of the pieces in `f64` and in `f32`, where a higher one would only add rounding.
const DEGREES: [usize; 2] = [10, 7];
/// Relative to the net, what interpolation leaves: at most 1e-7, on the cells chosen below.
const INTERPOLATION_ERROR: f64 = 1e-7;

/// Only large targets spend stack on keeping coefficients.
const KEPT_COLUMNS: usize = if cfg!(simd) { 4 } else { 0 };

/// For each block of Bernstein coefficients, those of each function.
type Coefficients<T> = heapless::Vec<[T; LANES], { MAX_ORDER * MAX_ORDER.div_ceil(LANES) }>;

/// The degree and the depth of pieces that are as exact as one of degree 10, for a bicubic.
const SMALL: (usize, u32) = (6, 2);

#[derive(Clone, Copy)]
pub enum Cut {
    /// The fewest pieces, with this many more levels of cells. Each makes them 2,000 times as exact.
    Finer(u32),
    /// Pieces of a low degree, which are quicker to quarter.
    Small,
}

pub struct Piece<'a, T> {
    /// In the patch's frame, unless the patch is its own one piece.
    pub net: Bezier<'a, T>,
    /// The frame that takes the net to that of the patch.
    pub frame: Frame<T>,
    pub cell: Cell,
    /// Bounds the error in the net.
    pub rounding: T,
}

impl<T: Real> View<'_, T> {
    pub(crate) fn bezier(&self) -> Bezier<'_, T> {
        Bezier { points: self.points, order: [self.degree[0].order(), self.degree[1].order()] }
    }

    /// Hands `visit` each piece, until it says to stop.
    pub(crate) fn for_each_piece(&self, cut: Cut, visit: &mut dyn FnMut(Piece<'_, T>) -> bool) {
        let frame = self.frame();
        let rounding = stored_rounding(frame);
        if self.basis == Basis::Bernstein {
            visit(Piece { net: self.bezier(), frame, cell: Cell::default(), rounding });
        } else {
            self.interpolate(frame, rounding / frame.unit, cut, visit);
        }
    }

    /// Whether one piece of the highest degree serves for the whole of a trigonometric patch.
    fn is_one_piece(&self) -> bool {
        size_of::<T>() > size_of::<f32>() && self.degree().iter().all(|&degree| degree <= 3)
    }

    #[inline(never)]
    fn interpolate(
        &self,
        frame: Frame<T>,
        rounding: T,
        cut: Cut,
        visit: &mut dyn FnMut(Piece<'_, T>) -> bool,
    ) {
        let ([m, n], degree) =
            (self.degree(), DEGREES[usize::from(size_of::<T>() == size_of::<f32>())]);
        let least = u32::from(!self.is_one_piece()) + u32::from(m.max(n) > 6);
        let (degree, depth) = match cut {
            Cut::Finer(levels) => (degree, least + levels),
            Cut::Small if least == 0 => SMALL,
            Cut::Small => (degree, least),
        };
        let nodal = Nodal::<T>::of(degree);
        let order = nodal.order();
        let mut buffer = [[T::ZERO; 3]; MAX_POINTS];
        let points = head_mut(&mut buffer, order * order);
        let rounding = T::of(INTERPOLATION_ERROR)
            .at_least(rounding + T::epsilon() * T::from_count(1 << (order % 32)));
        let (products, cells) = (products(self.basis.family()), 1 << (depth % 32));
        // With one product, each row of cells has the same coefficients in v.
        let mut kept = heapless::Vec::<Coefficients<T>, KEPT_COLUMNS>::new();
        let (mut left, local) = (Coefficients::default(), |point| frame.to_local(point));
        for [i, j] in (0..cells).flat_map(|i| (0..cells).map(move |j| [i, j])) {
            let cell = Cell::new(depth, [i, j]);
            points.fill([T::ZERO; 3]);
            for &[across, along] in products {
                if j == 0 || products.len() > 1 {
                    left = self.coefficients(0, across, cell, nodal);
                }
                if let Some(right) = kept.get(j as usize) {
                    add_blend(self.points, local, [&left, right], order, points);
                    continue;
                }
                let right = self.coefficients(1, along, cell, nodal);
                add_blend(self.points, local, [&left, &right], order, points);
                if products.len() == 1 {
                    kept.push(right).ok();
                }
            }
            let (net, frame) =
                (Bezier { points, order: [order; 2] }, Frame::at([T::ZERO; 3], T::ONE));
            if !visit(Piece { net, frame, cell, rounding }) {
                return;
            }
        }
    }

    /// The Bernstein coefficients over `cell` of the functions along `axis`.
    fn coefficients(
        &self,
        axis: usize,
        blend: Blend,
        cell: Cell,
        nodal: &Nodal<T>,
    ) -> Coefficients<T> {
        let (mut all, count) = (Coefficients::new(), self.degree()[axis % 2] + 1);
        all.resize(count * nodal.order().div_ceil(LANES), [T::ZERO; LANES]).ok();
        for (node, &t) in nodal.nodes.iter().enumerate() {
            let functions = self.functions(axis, blend, cell.place(axis, t));
            for (sums, shares) in
                zip(rows_mut(&mut all, count), rows(nodal.to_bernstein, nodal.order()))
            {
                for (sum, function) in singly(zip(sums, &functions)) {
                    *sum = sum.plus_scaled(function[0], shares.at(node));
                }
            }
        }
        all
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// Where the patch folds over itself, as (u, v), or `None` if it is proven not to.
    ///
    /// The proof is from the Bernstein coefficients of Su × Sv, so it misses no fold, however
    /// thin. In space, a normal that reverses within 1/32 of the square counts as one. A
    /// collapsed side or a cusp does not, and nor does a patch without area.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let quad = |corner| Patch::<f64, 1, 1>::new([[[0.0; 3], [0.0, 2.0, 0.0]], [[2.0, 0.0, 0.0], corner]]);
    /// assert!(quad([1.1, 1.1, 0.0])?.fold().is_none());
    /// assert!(quad([0.9, 0.9, 0.0])?.fold().is_some(), "that corner is over 180°");
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    pub fn fold(&self) -> Option<[T; 2]> {
        let rounding = stored_rounding(self.frame());
        if matches!(self.basis, Basis::Gt(_))
            && has_parted_hodographs(self.view().bezier(), rounding)
        {
            return None;
        }
        let (view, mut found, mut is_regular) = (self.view(), None, false);
        if self.basis != Basis::Bernstein && view.is_one_piece() {
            view.for_each_piece(Cut::Finer(0), &mut |piece| {
                is_regular = is_plainly_regular(piece.net, piece.rounding, Cell::default());
                true
            });
        }
        if is_regular {
            return None;
        }
        view.for_each_piece(Cut::Small, &mut |Piece { net, frame, cell, rounding }| {
            let outcome = prove_piece(net, rounding, cell.depth);
            if outcome == Proof::Clear {
                return true;
            }
            let has_area = || {
                net.area_on(frame, Cell::default(), T::GAUSS_12)
                    > T::of(16.0) * rounding / frame.unit * cell.width()
            };
            let is_reversed = || reverses_into(cell, &|u, v| self.normal(u, v).ok());
            found = outcome
                .fold()
                .or_else(|| is_reversed().then_some([T::ZERO; 2]))
                .filter(|_| has_area())
                .map(|[u, v]| [cell.place(0, u), cell.place(1, v)]);
            found.is_none()
        });
        found
    }
}
