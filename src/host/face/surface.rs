//! A quintic B-spline surface: its derivatives, the foot of a point on it, and the smoothing
//! spline of scattered points.

use crate::host::face::basis::{Basis, ORDER};
use crate::host::face::outline::Uv;
use crate::host::face::skyline::Skyline;
use crate::host::geometry::space::{Point, along, cross, difference, direction, dot, norm};
use crate::host::model::face::DEGREE;

/// Steps of Gauss and Newton toward a foot. They stop at one that is this short.
const STEPS: usize = 12;
const ARRIVED: f64 = 1e-7;

#[derive(Clone)]
pub struct SplineSurface {
    pub bases: [Basis; 2],
    /// A row for each function of u.
    pub net: Vec<Point>,
}

/// A point to pass near, at these parameters.
pub struct Target {
    pub uv: Uv,
    pub point: Point,
    pub weight: f64,
}

impl SplineSurface {
    /// Least squares, plus `stiffness` times the integral of the squared third derivatives. That
    /// term carries the surface on where there are no targets, and leaves a quadric alone.
    pub fn smoothing(
        bases: [Basis; 2],
        targets: impl Iterator<Item = Target>,
        stiffness: f64,
    ) -> Option<Self> {
        let [rows, columns] = [0, 1].map(|c| bases[c].count());
        let back = |k: usize| k.saturating_sub(DEGREE);
        let firsts = (0..rows * columns).map(|k| back(k / columns) * columns + back(k % columns));
        let (mut matrix, mut sums) =
            (Skyline::zeros(firsts.collect()), vec![[0.0; 3]; rows * columns]);
        for Target { uv, point, weight } in targets {
            let [(i, [across]), (j, [along_v])] = [0, 1].map(|c| bases[c].at(uv[c]));
            for (a, b) in (0..ORDER * ORDER).map(|k| (k / ORDER, k % ORDER)) {
                let (row, own) = ((i + a) * columns + j + b, weight * across[a] * along_v[b]);
                sums[row] = along(sums[row], point, own);
                for (other, value) in across[..=a].iter().enumerate() {
                    matrix.add(row, (i + other) * columns + j, own * value, &along_v);
                }
            }
        }
        for (order, binomial) in [1.0, 3.0, 3.0, 1.0].into_iter().enumerate() {
            let (in_u, in_v) = (bases[0].gram(order), bases[1].gram(3 - order));
            for (i, j) in (0..rows * columns).map(|k| (k / columns, k % columns)) {
                let entries =
                    &in_v[j][DEGREE + back(j) - j..(DEGREE + columns - j).min(2 * DEGREE + 1)];
                for other in back(i)..=i {
                    let factor = stiffness * binomial * in_u[i][DEGREE + other - i];
                    matrix.add(i * columns + j, other * columns + back(j), factor, entries);
                }
            }
        }
        Some(Self { net: matrix.solve(sums)?, bases })
    }

    /// Entry `[a][b]` is differentiated `a` times by u and `b` times by v, where `a + b < N`.
    fn derivatives<const N: usize>(&self, uv: Uv) -> [[Point; N]; N] {
        let [(i, in_u), (j, in_v)] = [0, 1].map(|c| self.bases[c].at::<N>(uv[c]));
        let mut sums = [[[0.0; 3]; N]; N];
        for (k, row) in self.net.chunks(self.bases[1].count()).skip(i).take(ORDER).enumerate() {
            for b in 0..N {
                let sum = (0..ORDER).fold([0.0; 3], |sum, l| along(sum, row[j + l], in_v[b][l]));
                (0..N - b).for_each(|a| sums[a][b] = along(sums[a][b], sum, in_u[a][k]));
            }
        }
        sums
    }

    pub fn point(&self, uv: Uv) -> Point {
        self.derivatives::<1>(uv)[0][0]
    }

    /// The size of the larger principal curvature.
    pub fn curvature(&self, uv: Uv) -> f64 {
        let [[_, dv, dvv], [du, duv, _], [duu, ..]] = self.derivatives::<3>(uv);
        let Some(normal) = direction(cross(du, dv)) else { return f64::INFINITY };
        let [e, f, g] = [dot(du, du), dot(du, dv), dot(dv, dv)];
        let [l, m, n] = [duu, duv, dvv].map(|second| dot(second, normal));
        let (mean, gauss) = (
            0.5 * (e * n - 2.0 * f * m + g * l) / (e * g - f * f),
            (l * n - m * m) / (e * g - f * f),
        );
        mean.abs() + (mean * mean - gauss).max(0.0).sqrt()
    }

    /// The nearest place to `point` that can be reached downhill from `start`, and its distance.
    pub fn foot(&self, point: Point, start: Uv) -> (Uv, f64) {
        let (mut best, mut way, mut uv) = ((start, f64::INFINITY), [0.0; 2], start);
        for _ in 0..STEPS {
            let [[own, dv], [du, _]] = self.derivatives::<2>(uv);
            let miss = difference(point, own);
            if norm(miss) < best.1 {
                let ([e, f, g], [p, q]) =
                    ([dot(du, du), dot(du, dv), dot(dv, dv)], [dot(du, miss), dot(dv, miss)]);
                (best, way) =
                    ((uv, norm(miss)), [g * p - f * q, e * q - f * p].map(|x| x / (e * g - f * f)));
            } else {
                way = way.map(|x| 0.5 * x);
            }
            let length = way[0].abs() + way[1].abs();
            if length <= ARRIVED || !length.is_finite() {
                break;
            }
            uv = [0, 1].map(|c| self.bases[c].clamp(best.0[c] + way[c]));
        }
        best
    }
}
