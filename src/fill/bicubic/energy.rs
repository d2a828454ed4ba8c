//! The bicubic's reduced energy J(α) = ½(c − bᵀA⁻¹b), and its derivatives.

use super::super::general::not_negative;
use super::super::shape_bounds;
use super::super::weights::{self, Weights};
use super::assemble::{self, Grams, Matrix, Modal, Point, WIDTH};
use super::{Points, load, unit};
use crate::optimize::{Bounds, Derivatives, Objective, Smooth};
use crate::vector::Vector;
use crate::{Real, Shape, ldl, shape};
use core::{array::from_fn, iter::zip};

/// A boundary made ready for many shapes. Its values are in the square of `unit`.
#[derive(Clone, Debug)]
pub struct Prepared<T> {
    net: Modal<T>,
    /// c, the boundary's own term: the coefficient of each weight in u times each in v.
    own: [Weights<T>; 6],
    pub unit: T,
}

/// The part of c that is stiffness along the net's first index and mass along its second.
#[inline(never)]
fn own_term<T: Real>(net: &Modal<T>) -> [Weights<T>; 6] {
    let mut own = [[T::ZERO; 6]; 6];
    // Past mode 1, a row has no interior modes.
    let width = |i: usize| if i < 2 { 4 } else { 2 };
    for i in 1..4 {
        for k in i..4 {
            let mut by_parity = [[T::ZERO; 4]; 2];
            for j in 0..width(i) {
                for l in 0..width(k) {
                    let sum = &mut by_parity[(j + l) % 2];
                    *sum = sum.plus_scaled(net[i][j].dot(net[k][l]), T::CUBIC.mass[j][l]);
                }
            }
            let [[a, b, c, d], [e, f, _, _]] = by_parity;
            let mass = [a, b, c, d, e, f].scaled(if i == k { T::ONE } else { T::of(2.0) });
            for (row, stiffness) in
                zip(own.iter_mut().skip(4 * ((i + k) % 2)), T::CUBIC.stiffness[i][k])
            {
                *row = row.plus_scaled(stiffness, mass);
            }
        }
    }
    own
}

/// The blocks of the quadratic form c + 2bᵀp + pᵀAp in the interior p.
struct Blocks<T> {
    own: T,
    sides: [Point<T>; 4],
    matrix: Matrix<T>,
}

impl<T: Real> Prepared<T> {
    #[inline(never)]
    pub fn new(points: &Points<T>) -> Self {
        let (mut net, unit) = (load(points), unit(points));
        let per_unit = T::ONE / unit;
        net.as_flattened_mut().iter_mut().for_each(|point| *point = point.scaled(per_unit));
        let along_u = own_term(&net);
        let along_v = own_term(&from_fn(|j| from_fn(|i| net[i][j])));
        Self { net, own: from_fn(|a| from_fn(|b| along_u[a][b] + along_v[b][a])), unit }
    }

    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    fn blocks(&self, weights: &[Weights<T>; 2]) -> Blocks<T> {
        let ([u, v], grams) = (weights, Grams::pair(weights));
        let own = zip(u, self.own)
            .fold([-T::ZERO; 6], |sum, (&weight, row)| sum.plus_scaled(weight, row));
        Blocks {
            own: own.dot(*v),
            sides: assemble::sides(&grams, &self.net),
            matrix: assemble::matrix(&grams),
        }
    }

    /// NaN for a shape out of range. It has no branch, so a loop over it vectorises.
    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    fn at(&self, &[a1, a2, b1, b2]: &[T; 4]) -> T {
        let Blocks { own, mut sides, matrix } =
            self.blocks(&[weights::at([a1, a2]), weights::at([b1, b2])]);
        let forms =
            ldl::forward::<T, 1, WIDTH>(&assemble::factored(matrix), ldl::as_lanes(&mut sides));
        let energy = least(own, forms[0][0] + forms[1][0] + forms[2][0]);
        let admitted =
            shape::admits(a1) & shape::admits(a2) & shape::admits(b1) & shape::admits(b2);
        if admitted { energy } else { T::nan() }
    }

    /// For the net with interior −`against`: half its quadratic form, and b + Ap.
    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    fn form(&self, weights: &[Weights<T>; 2], against: &[Point<T>; 4]) -> (T, [Point<T>; 4]) {
        let Blocks { own, sides, matrix: a } = self.blocks(weights);
        let row = |k: usize, entries: [usize; 4]| {
            let low = against[0].scaled(a[entries[0]][0]).plus_scaled(a[entries[1]][0], against[1]);
            let high =
                against[2].scaled(a[entries[2]][0]).plus_scaled(a[entries[3]][0], against[3]);
            sides[k].minus(low.plus(high))
        };
        let pulls = [
            row(0, [0, 1, 2, 3]),
            row(1, [1, 4, 5, 6]),
            row(2, [2, 5, 7, 8]),
            row(3, [3, 6, 8, 9]),
        ];
        let work = |k: usize| sides[k].plus(pulls[k]).dot(against[k]);
        ((own - ((work(0) + work(1)) + (work(2) + work(3)))) * T::of(0.5), pulls)
    }
}

#[inline(always)]
fn least<T: Real>(own: T, gain: T) -> T {
    not_negative((own - gain) * T::of(0.5))
}

impl<T: Real> Objective<T, 4> for Prepared<T> {
    #[inline]
    fn bounds(&self) -> Bounds<T, 4> {
        shape_bounds()
    }

    #[inline(never)]
    fn value(&mut self, point: &[T; 4]) -> Option<T> {
        let value = self.at(point);
        value.is_finite().then_some(value)
    }

    #[inline(never)]
    fn values(&mut self, points: &[[T; 4]], values: &mut [T]) {
        for (value, point) in zip(values, points) {
            *value = self.at(point);
        }
    }
}

impl<T: Real> Smooth<T, 4> for Prepared<T> {
    /// As in `General`, with the ½ outside K.
    #[inline(never)]
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let weights = weights::of_shape(Shape::new(*point).ok()?);
        let Blocks { own, sides: mut against, matrix } = self.blocks(&weights);
        let factors = assemble::factored(matrix);
        let value = least(own, assemble::solve(&factors, &mut against));
        let mut result = Derivatives { value, gradient: [T::ZERO; 4], hessian: [[T::ZERO; 4]; 4] };
        let mut pulls = [[[T::ZERO; WIDTH]; 4]; 4];
        for (a, (slope, pull)) in zip(&mut result.gradient, &mut pulls).enumerate() {
            (*slope, *pull) = self.form(&weights::first(&weights, a), &against);
        }
        for a in 0..4 {
            let mut response = pulls[a];
            assemble::solve(&factors, &mut response);
            for (b, pull) in pulls.iter().enumerate().skip(a) {
                let coupling = zip(response, pull).fold(T::ZERO, |sum, (x, y)| sum + x.dot(*y));
                result.set_curvature(
                    a,
                    b,
                    self.form(&weights::second(&weights, a, b), &against).0 - coupling,
                );
            }
        }
        Some(result)
    }
}
