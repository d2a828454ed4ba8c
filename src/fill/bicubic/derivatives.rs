//! The gradient and Hessian of the bicubic's J, by the formulas of the general code.
//!
//! Each derivative of K is K at differentiated weights, so the fourteen are one loop.

use super::super::weights::{self, Weights};
use super::assemble::{self, Grams, Matrix, WIDTH};
use super::coordinates;
use super::energy::{Prepared, total};
use crate::optimize::{Derivatives, Smooth};
use crate::slices::{copy, rolled, tail_mut};
use crate::vector::{LANES, Vector};
use crate::{Real, Shape};
use core::{array::from_fn, iter::zip};

/// The pairs of shape parameters, each once.
const PAIRS: [[usize; 2]; 10] =
    [[0, 0], [0, 1], [0, 2], [0, 3], [1, 1], [1, 2], [1, 3], [2, 2], [2, 3], [3, 3]];

/// For each coordinate, a value for each interior mode.
type Interior<T> = [[T; 4]; 3];

/// One coordinate's b + Ap, and its share of −(2bᵀp + pᵀAp), for p = −`against`.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn residual<T: Real>(side: [T; 4], matrix: &Matrix<T>, against: [T; 4]) -> ([T; 4], T) {
    let pull = side.minus(assemble::product(matrix, against));
    let work = side.plus(pull).times(against);
    (pull, (work[0] + work[1]) + (work[2] + work[3]))
}

impl<T: Real> Prepared<T> {
    /// For the net with interior −`against`, at each lane's weights: its energy, and b + Ap.
    #[inline(never)]
    fn forms(
        &self,
        weights: &[[[T; LANES]; 6]; 2],
        against: &Interior<T>,
        energies: &mut [T; LANES],
        pulls: &mut [[[T; LANES]; 4]; 3],
    ) {
        for lane in 0..LANES {
            let pick = |w: &[[T; LANES]; 6]| {
                [w[0][lane], w[1][lane], w[2][lane], w[3][lane], w[4][lane], w[5][lane]]
            };
            let weights: [Weights<T>; 2] = [pick(&weights[0]), pick(&weights[1])];
            let grams = Grams::pair(&weights);
            let matrix = assemble::matrix(&grams);
            let x = residual(self.side(&grams, 0), &matrix, against[0]);
            let y = residual(self.side(&grams, 1), &matrix, against[1]);
            let z = residual(self.side(&grams, 2), &matrix, against[2]);
            energies[lane] = (self.own(&weights) - (x.1 + y.1 + z.1)) * T::of(0.5);
            let put = |[a, b, c, d]: &mut [[T; LANES]; 4], pull: [T; 4]| {
                [a[lane], b[lane], c[lane], d[lane]] = pull
            };
            put(&mut pulls[0], x.0);
            put(&mut pulls[1], y.0);
            put(&mut pulls[2], z.0);
        }
    }
}

impl<T: Real> Smooth<T, 4> for Prepared<T> {
    #[inline(never)]
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let weights = weights::of_shape(Shape::new(*point).ok()?);
        let shaped = self.shaped(&weights);
        let (mut solved, mut gains) = ([[T::ZERO; WIDTH]; 4], [T::ZERO; WIDTH]);
        for c in coordinates() {
            ([solved[0][c], solved[1][c], solved[2][c], solved[3][c]], gains[c]) =
                assemble::solve(&shaped.factors, self.side(&shaped.grams, c));
        }
        let against: Interior<T> = from_fn(|c| from_fn(|k| solved[k][c]));

        // Four first derivatives, then ten second ones.
        let (mut direct, mut pulls) = ([T::ZERO; 16], [[[T::ZERO; 4]; 4]; 3]);
        let (mut by_lane, mut lane_pulls) =
            ([[[T::ZERO; LANES]; 6]; 2], [[[T::ZERO; LANES]; 4]; 3]);
        for (first, energies) in zip(
            rolled(0..14_usize.div_ceil(LANES)).map(|pass| pass * LANES),
            direct.as_chunks_mut().0,
        ) {
            for lane in 0..LANES {
                let pair = PAIRS.get((first + lane).wrapping_sub(4));
                let differentiated = pair.map_or_else(
                    || weights::first(&weights, (first + lane) % 4),
                    |&[a, b]| weights::second(&weights, a, b),
                );
                zip(by_lane.as_flattened_mut(), differentiated.as_flattened())
                    .for_each(|(to, from)| to[lane] = *from);
            }
            self.forms(&by_lane, &against, energies, &mut lane_pulls);
            for (to, from) in zip(rolled(pulls.as_flattened_mut()), lane_pulls.as_flattened()) {
                copy(from, tail_mut(to, first));
            }
        }

        // How the net's response to one parameter pulls on each other one.
        let mut couplings = [[T::ZERO; 4]; 4];
        for [p, q, r, s] in rolled(&pulls) {
            for a in rolled(0..4).map(|a| a % 4) {
                let ([w, x, y, z], _) = assemble::solve(&shaped.factors, [p[a], q[a], r[a], s[a]]);
                couplings[a] = couplings[a]
                    .plus_scaled(w, *p)
                    .plus_scaled(x, *q)
                    .plus_scaled(y, *r)
                    .plus_scaled(z, *s);
            }
        }
        let gradient = [direct[0], direct[1], direct[2], direct[3]];
        let mut result =
            Derivatives { value: shaped.least(total(gains)), gradient, hessian: [[T::ZERO; 4]; 4] };
        for (&[a, b], &direct) in zip(rolled(&PAIRS), &direct[4..]) {
            result.set_curvature(a, b, direct - couplings[a % 4][b % 4]);
        }
        Some(result)
    }
}
