//! The bicubic's reduced energy J(α) = ½(c − bᵀA⁻¹b).

use crate::basis::shape::{self, shape_bounds};
use crate::basis::tables::Tabulated;
use crate::fill::bicubic::assemble::{self, Eliminated, Grams, Interior, Modal};
use crate::fill::bicubic::modes::{Points, coordinates, load, padded_last, unit};
use crate::fill::weights::{self, Weights};
use crate::numeric::checks::not_negative;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, never_unrolled, tail, tail_mut};
use crate::numeric::vector::{Vector, WIDTH};
use crate::optimize::objective::{Bounds, Objective};
use core::{array::from_fn, iter::zip};

/// Modes in u by modes in v, each with its coordinates.
type ModalNet<T> = [[[T; WIDTH]; 4]; 4];

/// Shapes in one pass of the vectorised loop: the `f64` lanes of the widest register.
const BATCH: usize = 8;

/// A boundary made ready for many shapes. Its values are in the square of `unit`.
#[derive(Clone, Debug)]
pub struct Prepared<T> {
    net: ModalNet<T>,
    /// c, twice the energy of the boundary alone: the coefficient of each weight in u times each in v.
    terms: [Weights<T>; 6],
    pub unit: T,
}

/// The part of c that is stiffness along the net's first index and mass along its second.
#[inline(never)]
fn boundary_terms<T: Real>(net: &ModalNet<T>) -> [Weights<T>; 6] {
    let mut terms = [[T::ZERO; 6]; 6];
    add_rows(&mut terms, net, 1, 1);
    add_rows(&mut terms, net, 1, 2);
    add_rows(&mut terms, net, 1, 3);
    add_rows(&mut terms, net, 2, 2);
    add_rows(&mut terms, net, 2, 3);
    add_rows(&mut terms, net, 3, 3);
    terms
}

/// The share of rows `i` and `k`, for `i` ≤ `k`.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn add_rows<T: Real>(terms: &mut [Weights<T>; 6], net: &ModalNet<T>, i: usize, k: usize) {
    // Past mode 1, a row has no interior modes.
    let (i, k, width) = (i % 4, k % 4, |i: usize| if i < 2 { 4 } else { 2 });
    let [mut even, mut odd] = [[T::ZERO; 4]; 2];
    for j in 0..width(i) {
        for pair in 0..width(k) / 2 {
            let l = 2 * pair + j % 2;
            even =
                even.plus_scaled(over_coordinates(net[i][j].times(net[k][l])), T::CUBIC.mass[j][l]);
            odd = odd.plus_scaled(
                over_coordinates(net[i][j].times(net[k][l ^ 1])),
                T::CUBIC.mass[j][l ^ 1],
            );
        }
    }
    let ([a, b, c, d], [e, f, _, _]) = (even, odd);
    let mass = [a, b, c, d, e, f].scaled(if i == k { T::ONE } else { T::of(2.0) });
    let rows = tail_mut(terms, 4 * ((i + k) % 2));
    zip(rows, &T::CUBIC.stiffness[i][k])
        .for_each(|(row, &stiffness)| *row = row.plus_scaled(stiffness, mass));
}

/// The sum over x, y and z.
#[inline(always)]
pub(super) fn over_coordinates<T: Real>(by_coordinate: [T; WIDTH]) -> T {
    by_coordinate[0] + by_coordinate[1] + by_coordinate[2]
}

/// What depends on the shape, but not on the coordinate.
pub(super) struct Shaped<T> {
    pub grams: [Grams<T>; 2],
    pub factors: Eliminated<T>,
    boundary_term: T,
}

impl<T: Real> Shaped<T> {
    /// J, from the sum of bᵀA⁻¹b.
    #[inline(always)]
    pub fn least(&self, gain: T) -> T {
        not_negative((self.boundary_term - gain) * T::of(0.5))
    }
}

impl<T: Real> Prepared<T> {
    #[inline(never)]
    pub fn new(points: &Points<T>) -> Self {
        let (mut net, last, unit) = ([[[T::ZERO; WIDTH]; 4]; 4], padded_last(points), unit(points));
        let per_unit = T::ONE / unit;
        for c in coordinates().take(3) {
            let modes = load(points, &last, c);
            zip(never_unrolled(net.as_flattened_mut()), modes.as_flattened())
                .for_each(|(point, &x)| point[c] = x * per_unit);
        }
        let mut terms = boundary_terms(&net);
        let along_v = boundary_terms(&from_fn(|j| from_fn(|i| net[i][j])));
        for (a, row) in never_unrolled(&mut terms).enumerate() {
            *row = from_fn(|b| row[b] + along_v[b][a % 6]);
        }
        Self { net, terms, unit }
    }

    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    pub(super) fn boundary_term(&self, [u, v]: &[Weights<T>; 2]) -> T {
        let pair = |k: usize| self.terms[k].scaled(u[k]).plus_scaled(u[k + 1], self.terms[k + 1]);
        let by_v = pair(0).plus(pair(2)).plus(pair(4)).times(*v);
        (by_v[0] + by_v[2] + by_v[4]) + (by_v[1] + by_v[3] + by_v[5])
    }

    /// b for coordinate `c`.
    #[inline(always)]
    pub(super) fn right_side(&self, grams: &[Grams<T>; 2], c: usize) -> Interior<T> {
        let row = |[w, x, y, z]: &[[T; WIDTH]; 4]| {
            [w[c % WIDTH], x[c % WIDTH], y[c % WIDTH], z[c % WIDTH]]
        };
        let modes: Modal<T> =
            [row(&self.net[0]), row(&self.net[1]), row(&self.net[2]), row(&self.net[3])];
        assemble::right_side(grams, &modes)
    }

    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    pub(super) fn shaped(&self, weights: &[Weights<T>; 2]) -> Shaped<T> {
        let grams = Grams::pair(weights);
        Shaped {
            factors: assemble::eliminated(assemble::matrix(&grams)),
            boundary_term: self.boundary_term(weights),
            grams,
        }
    }

    #[inline(always)]
    fn gain(&self, shaped: &Shaped<T>, c: usize) -> T {
        assemble::gain(&shaped.factors, self.right_side(&shaped.grams, c))
    }

    /// J for one shape, with the coordinates in vector lanes. The shape must be in range.
    #[inline(never)]
    pub fn at(&self, &[a1, a2, b1, b2]: &[T; 4]) -> T {
        let shaped = self.shaped(&[weights::at([a1, a2]), weights::at([b1, b2])]);
        let mut gains = [T::ZERO; WIDTH];
        for c in coordinates() {
            gains[c] = self.gain(&shaped, c);
        }
        shaped.least(over_coordinates(gains))
    }

    /// The same sums with the coordinates written out, so that shapes can be the lanes.
    #[inline(always)]
    fn in_lane(&self, &[a1, a2, b1, b2]: &[T; 4]) -> T {
        let shaped = self.shaped(&[weights::at([a1, a2]), weights::at([b1, b2])]);
        shaped.least(self.gain(&shaped, 0) + self.gain(&shaped, 1) + self.gain(&shaped, 2))
    }
}

#[inline(always)]
fn admits<T: Real>(&[a1, a2, b1, b2]: &[T; 4]) -> bool {
    shape::admits(a1) & shape::admits(a2) & shape::admits(b1) & shape::admits(b2)
}

impl<T: Real> Objective<T, 4> for Prepared<T> {
    #[inline]
    fn bounds(&self) -> Bounds<T, 4> {
        shape_bounds()
    }

    #[inline]
    fn value(&mut self, point: &[T; 4]) -> Option<T> {
        admits(point).then(|| self.at(point)).filter(|value| value.is_finite())
    }

    #[inline(never)]
    fn values(&mut self, points: &[[T; 4]], values: &mut [T]) {
        // Whole vectors first. The rest is quicker with the coordinates as lanes.
        let whole = if cfg!(simd) { points.len().min(values.len()) / BATCH * BATCH } else { 0 };
        for (value, point) in zip(&mut *values, head(points, whole)) {
            let energy = self.in_lane(point);
            *value = if admits(point) { energy } else { T::nan() };
        }
        for (value, point) in zip(tail_mut(values, whole), tail(points, whole)) {
            *value = if admits(point) { self.at(point) } else { T::nan() };
        }
    }
}
