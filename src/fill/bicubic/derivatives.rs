//! The gradient and Hessian of the bicubic's J.
//!
//! Let p be the solved interior and E(K) the energy of the solved net under a matrix K.
//! The net is stationary, so J_a = E(K_a). Moving parameter a unbalances the equations by
//! the pull r_a = b_a + A_a p, to which the net responds, so J_ab = E(K_ab) − r_aᵀA⁻¹r_b.
//!
//! Each derivative of K is K at differentiated weights, so the fourteen are one loop.

use crate::basis::shape::Shape;
use crate::fill::bicubic::assemble::{self, Eliminated, Grams, Interior, Matrix};
use crate::fill::bicubic::energy::{Prepared, over_coordinates};
use crate::fill::bicubic::modes::coordinates;
use crate::fill::weights::{self, Weights};
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, never_unrolled, tail_mut};
use crate::numeric::vector::{LANES, Vector, WIDTH};
use crate::optimize::objective::{Derivatives, Smooth};
use core::{array::from_fn, iter::zip};

/// The pairs of shape parameters, each once.
const PAIRS: [[usize; 2]; 10] =
    [[0, 0], [0, 1], [0, 2], [0, 3], [1, 1], [1, 2], [1, 3], [2, 2], [2, 3], [3, 3]];

/// The derivatives of K: the four first ones, then one for each of `PAIRS`.
const DERIVATIVES: usize = 4 + PAIRS.len();

/// The weights in u and in v, for one derivative in each lane.
type LaneWeights<T> = [Weights<[T; LANES]>; 2];

/// For each coordinate and interior mode, the pull of each of `N` derivatives.
type Pulls<T, const N: usize> = [Interior<[T; N]>; 3];

/// How far one coordinate's interior p is from solving some A and b.
struct Imbalance<T> {
    /// b + Ap.
    pull: Interior<T>,
    /// −(2bᵀp + pᵀAp), which the interior takes off twice the boundary's energy.
    saving: T,
}

/// The interior p is −`steps`.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn imbalance<T: Real>(
    right_side: Interior<T>,
    matrix: &Matrix<T>,
    steps: Interior<T>,
) -> Imbalance<T> {
    let pull = right_side.minus(assemble::product(matrix, steps));
    let work = right_side.plus(pull).times(steps);
    Imbalance { pull, saving: (work[0] + work[1]) + (work[2] + work[3]) }
}

/// The weights of derivative `index`. Lanes past the last one repeat a first derivative.
#[inline]
fn differentiated<T: Real>(weights: &[Weights<T>; 2], index: usize) -> [Weights<T>; 2] {
    match PAIRS.get(index.wrapping_sub(4)) {
        Some(&[a, b]) => weights::second(weights, a, b),
        None => weights::first(weights, index % 4),
    }
}

/// r_aᵀA⁻¹r_b for each a and b.
#[inline]
fn responses<T: Real>(factors: &Eliminated<T>, pulls: &Pulls<T, 4>) -> [[T; 4]; 4] {
    let mut responses = [[T::ZERO; 4]; 4];
    for [p, q, r, s] in never_unrolled(pulls) {
        for a in never_unrolled(0..4).map(|a| a % 4) {
            let [w, x, y, z] = assemble::solve(factors, [p[a], q[a], r[a], s[a]]).steps;
            responses[a] = responses[a]
                .plus_scaled(w, *p)
                .plus_scaled(x, *q)
                .plus_scaled(y, *r)
                .plus_scaled(z, *s);
        }
    }
    responses
}

impl<T: Real> Prepared<T> {
    /// The energy and the pulls of the solved net, under each lane's weights. The lanes are
    /// read and written one scalar at a time, which is the form that the compiler vectorises.
    #[inline(never)]
    fn in_lanes(
        &self,
        weights: &LaneWeights<T>,
        steps: &[Interior<T>; 3],
        energies: &mut [T; LANES],
        pulls: &mut Pulls<T, LANES>,
    ) {
        for lane in 0..LANES {
            let pick = |w: &Weights<[T; LANES]>| {
                [w[0][lane], w[1][lane], w[2][lane], w[3][lane], w[4][lane], w[5][lane]]
            };
            let weights: [Weights<T>; 2] = [pick(&weights[0]), pick(&weights[1])];
            let grams = Grams::pair(&weights);
            let matrix = assemble::matrix(&grams);
            let x = imbalance(self.right_side(&grams, 0), &matrix, steps[0]);
            let y = imbalance(self.right_side(&grams, 1), &matrix, steps[1]);
            let z = imbalance(self.right_side(&grams, 2), &matrix, steps[2]);
            energies[lane] =
                (self.boundary_term(&weights) - (x.saving + y.saving + z.saving)) * T::of(0.5);
            let put = |[a, b, c, d]: &mut Interior<[T; LANES]>, pull: Interior<T>| {
                [a[lane], b[lane], c[lane], d[lane]] = pull
            };
            put(&mut pulls[0], x.pull);
            put(&mut pulls[1], y.pull);
            put(&mut pulls[2], z.pull);
        }
    }

    /// E under every derivative of K, padded to whole lanes. It writes the first four's pulls.
    #[inline]
    fn under_derivatives(
        &self,
        weights: &[Weights<T>; 2],
        steps: &[Interior<T>; 3],
        energies: &mut [T; 16],
        pulls: &mut Pulls<T, 4>,
    ) {
        let mut lane_weights: LaneWeights<T> = [[[T::ZERO; LANES]; 6]; 2];
        let mut lane_pulls: Pulls<T, LANES> = [[[T::ZERO; LANES]; 4]; 3];
        let firsts = never_unrolled(0..DERIVATIVES.div_ceil(LANES)).map(|pass| pass * LANES);
        for (first, energies) in zip(firsts, energies.as_chunks_mut().0) {
            for lane in 0..LANES {
                zip(
                    lane_weights.as_flattened_mut(),
                    differentiated(weights, first + lane).as_flattened(),
                )
                .for_each(|(to, from)| to[lane] = *from);
            }
            self.in_lanes(&lane_weights, steps, energies, &mut lane_pulls);
            if first < 4 {
                for (to, from) in
                    zip(never_unrolled(pulls.as_flattened_mut()), lane_pulls.as_flattened())
                {
                    copy(from, tail_mut(to, first));
                }
            }
        }
    }
}

impl<T: Real> Smooth<T, 4> for Prepared<T> {
    #[inline(never)]
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let weights = weights::of_shape(Shape::new(*point).ok()?);
        let shaped = self.shaped(&weights);
        // The coordinates are the lanes here, so they run fastest.
        let (mut by_mode, mut gains) = ([[T::ZERO; WIDTH]; 4], [T::ZERO; WIDTH]);
        for c in coordinates() {
            let solved = assemble::solve(&shaped.factors, self.right_side(&shaped.grams, c));
            [by_mode[0][c], by_mode[1][c], by_mode[2][c], by_mode[3][c]] = solved.steps;
            gains[c] = solved.gain;
        }
        let steps: [Interior<T>; 3] = from_fn(|c| from_fn(|k| by_mode[k][c]));

        let (mut energies, mut pulls) = ([T::ZERO; 16], [[[T::ZERO; 4]; 4]; 3]);
        self.under_derivatives(&weights, &steps, &mut energies, &mut pulls);
        let responses = responses(&shaped.factors, &pulls);
        let mut result = Derivatives {
            value: shaped.least(over_coordinates(gains)),
            gradient: [energies[0], energies[1], energies[2], energies[3]],
            hessian: [[T::ZERO; 4]; 4],
        };
        for (&[a, b], &energy) in zip(never_unrolled(&PAIRS), &energies[4..]) {
            result.set_curvature(a, b, energy - responses[a % 4][b % 4]);
        }
        Some(result)
    }
}
