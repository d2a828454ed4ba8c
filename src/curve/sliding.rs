//! A fit whose samples slide along the curve.
//!
//! Refitting and projecting in turn converges very slowly. Levenberg–Marquardt steps on the
//! distances across the curve alone converge quadratically on exact samples.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::Blend;
use crate::curve::least_squares::{Polygon, Samples};
use crate::numeric::ldl::{self, packed_len};
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::slices::{head, head_mut, part, tail};
use crate::numeric::vector::Vector;
use core::iter::zip;

const INNER: usize = MAX_ORDER - 2;
/// The weight of the distance along the curve starts here, and falls or rises tenfold with
/// each step that gains or fails.
const FIRST_DAMPING: f64 = 0.1;
/// Beyond this many samples, most steps see an even choice of them.
const MOST_SEEN: usize = 512;
/// The most steps on those, and on all of them afterwards.
const ROUNDS: [usize; 2] = [80, 3];
/// A step that gains less than this share is the last. Noise is not worth following.
const STALL: f64 = 1e-3;

impl<T: Real, const K: usize> Samples<'_, T, K> {
    /// Lowers the residuals of `polygon` for as long as `is_fair` allows the result.
    pub fn slide(
        &self,
        mut polygon: Polygon<T, K>,
        is_fair: &dyn Fn(&Polygon<T, K>, usize) -> bool,
    ) -> Polygon<T, K> {
        let (coarse, mut damping) = (self.samples.len() / MOST_SEEN + 1, T::of(FIRST_DAMPING));
        for (stride, rounds) in zip([coarse, 1], ROUNDS).take(if coarse > 1 { 2 } else { 1 }) {
            let mut rms = self.residuals(&polygon, stride).rms;
            for _ in 0..rounds {
                let trial = self
                    .step(&polygon, stride, damping)
                    .map(|trial| (trial, self.residuals(&trial, stride).rms));
                match trial.filter(|(trial, next)| *next < rms && is_fair(trial, coarse)) {
                    Some((trial, next)) => {
                        let has_stalled = next > rms * T::of(1.0 - STALL) && damping < T::of(STALL);
                        (polygon, rms, damping) =
                            (trial, next, (damping * T::of(0.1)).at_least(T::epsilon()));
                        if has_stalled {
                            break;
                        }
                    }
                    None if damping < T::ONE && rms > T::epsilon() => {
                        damping = damping * T::of(10.0)
                    }
                    None => break,
                }
            }
        }
        polygon
    }

    #[inline(never)]
    fn step(&self, polygon: &Polygon<T, K>, stride: usize, damping: T) -> Option<Polygon<T, K>> {
        let (inner, size) = (self.degree - 1, (self.degree - 1) * K);
        // Half of a square of INNER × K rows, with its diagonal.
        let mut storage = [[[[T::ZERO; K]; K]; INNER]; INNER / 2 + 1];
        let matrix =
            arrays::<T, 1>(storage.as_flattened_mut().as_flattened_mut().as_flattened_mut());
        let (matrix, mut moves) = (head_mut(matrix, packed_len(size)), [[T::ZERO; K]; INNER]);
        self.for_each(Some(polygon), stride, &mut |sample, t| {
            let (functions, [point, slope]) =
                (Blend::Bernstein.at(self.degree, [T::ZERO; 2], t), self.on(polygon, t));
            let (functions, speed) = (part(&functions, 1, inner), slope.length());
            let along = slope.scaled(if speed > T::ZERO {
                (T::ONE - damping).at_least(T::ZERO).root() / speed
            } else {
                T::ZERO
            });
            let (miss, mut rows) = (sample.minus(point), ldl::rows_mut(matrix, size));
            for (i, ([own, ..], pull)) in zip(functions, &mut moves).enumerate() {
                *pull = pull.plus_scaled(*own, miss.plus_scaled(-miss.dot(along), along));
                for ((c, &share), row) in along.iter().enumerate().zip(&mut rows) {
                    let weights: [T; K] = core::array::from_fn(|d| {
                        *own * (T::from_count(usize::from(c == d)) - share * along[d])
                    });
                    let entries =
                        tail(functions, i).iter().flat_map(|[other, ..]| weights.scaled(*other));
                    zip(row, entries.skip(c)).for_each(|([sum], entry)| *sum = *sum + entry);
                }
            }
        });
        ldl::factor(matrix, size);
        ldl::check(matrix, size).ok()?;
        ldl::solve(matrix, arrays::<T, 1>(head_mut(moves.as_flattened_mut(), size)));
        let mut moved = *polygon;
        zip(&mut moved[1..], head(&moves, inner))
            .for_each(|(point, step)| *point = point.plus(*step));
        moved.iter().all(|point| point.in_range()).then_some(moved)
    }
}
