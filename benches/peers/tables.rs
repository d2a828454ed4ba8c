//! A fill as one would write it with nalgebra, given the same kind of tables as ours: Gram matrices
//! as polynomials in the shape, fixed-size matrices, and a dense Cholesky factorisation.

use crate::stopwatch::Stopwatch;
use crate::{Outcome, Race, batch_of_shapes, peer, wave};
use gt_plateau::{Basis, Method, PatchIn, Shape};
use nalgebra::{SMatrix, SVector};
use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;
use std::hint::black_box;

type Gram<const N: usize> = SMatrix<f64, N, N>;

/// The values and slopes of the `N` functions at `t`. Without a shape they are Bernstein's.
fn functions<const N: usize>(shape: Option<[f64; 2]>, t: f64) -> [SVector<f64, N>; 2] {
    let (s, c) = (FRAC_PI_2 * t).sin_cos();
    let [[first, last], [first_slope, last_slope]] = match shape {
        None => [[(1.0 - t) * (1.0 - t), t * t], [2.0 * t - 2.0, 2.0 * t]],
        Some([a, b]) => [
            [0.5 * a * (s * s - s) + c * c, 0.5 * b * (c * c - c) + s * s],
            [c * (a * (s - 0.5) - 2.0 * s), s * (2.0 * c - b * (c - 0.5))].map(|x| FRAC_PI_2 * x),
        ],
    };
    let padded = |three: [f64; 3]| SVector::<f64, N>::from_fn(|k, _| *three.get(k).unwrap_or(&0.0));
    let shifted =
        |all: &SVector<f64, N>| SVector::from_fn(|k, _| if k > 0 { all[k - 1] } else { 0.0 });
    let seed =
        [[first, 1.0 - first - last, last], [first_slope, -first_slope - last_slope, last_slope]];
    (3..N).fold(seed.map(padded), |[values, slopes], _| {
        let up = shifted(&values);
        [values * (1.0 - t) + up * t, slopes * (1.0 - t) + shifted(&slopes) * t + up - values]
    })
}

/// The mass and the stiffness, by quadrature.
fn integrated<const N: usize>(shape: Option<[f64; 2]>) -> [Gram<N>; 2] {
    let term = |order: usize, [t, weight]: [f64; 2]| {
        let all = functions::<N>(shape, t)[order];
        all * all.transpose() * weight
    };
    [0, 1].map(|order| peer::gauss_rule::<24>().into_iter().map(|node| term(order, node)).sum())
}

/// `N` control points a side, and `I` inside.
struct TablePeer<const N: usize, const I: usize> {
    /// For the mass and the stiffness, the coefficients of 1, a, b, a², ab and b².
    tables: [[Gram<N>; 6]; 2],
    bernstein: [Gram<N>; 2],
    boundary: [Gram<N>; 3],
}

impl<const N: usize, const I: usize> TablePeer<N, I> {
    fn new(points: &[[f64; 3]]) -> Self {
        let table = |order: usize| {
            let at = |a: f64, b: f64| integrated::<N>(Some([a, b]))[order];
            let (one, ends) =
                (at(0.0, 0.0), [[at(1.0, 0.0), at(-1.0, 0.0)], [at(0.0, 1.0), at(0.0, -1.0)]]);
            let ([a, b], [aa, bb]) =
                (ends.map(|[p, q]| (p - q) / 2.0), ends.map(|[p, q]| (p + q) / 2.0 - one));
            [one, a, b, aa, at(1.0, 1.0) - one - a - b - aa - bb, bb]
        };
        let known = |i: usize, j: usize, c: usize| {
            if i.min(j) == 0 || i.max(j) == N - 1 { points[N * i + j][c] } else { 0.0 }
        };
        Self {
            tables: [0, 1].map(table),
            bernstein: integrated(None),
            boundary: from_fn(|c| Gram::from_fn(|i, j| known(i, j, c))),
        }
    }

    fn grams(&self, a: f64, b: f64) -> [Gram<N>; 2] {
        self.tables
            .each_ref()
            .map(|t| t[0] + t[1] * a + t[2] * b + t[3] * (a * a) + t[4] * (a * b) + t[5] * (b * b))
    }

    /// The interior points, one to a row.
    fn solve(&self, shape: Option<[f64; 4]>) -> Option<SMatrix<f64, I, 3>> {
        let [[mu, ku], [mv, kv]] =
            shape.map_or([self.bernstein; 2], |[a, b, c, d]| [self.grams(a, b), self.grams(c, d)]);
        let images = self.boundary.each_ref().map(|net| ku * net * mv + mu * net * kv);
        let place = |k: usize| (1 + k / (N - 2), 1 + k % (N - 2));
        let matrix = SMatrix::<f64, I, I>::from_fn(|row, column| {
            let ((i, j), (k, l)) = (place(row), place(column));
            ku[(i, k)] * mv[(j, l)] + mu[(i, k)] * kv[(j, l)]
        });
        Some(matrix.cholesky()?.solve(&SMatrix::from_fn(|row, c| -images[c][place(row)])))
    }
}

fn race<const N: usize, const I: usize>(
    name: &'static str,
    shape: Option<[f64; 4]>,
    stopwatch: &mut Stopwatch,
) -> Outcome<Race> {
    let mut patch = PatchIn::with_degree([N - 1; 2], vec![[0.0; 3]; N * N])?;
    wave::<f64>()?.elevate_into(&mut patch)?;
    let peer = TablePeer::<N, I>::new(patch.points());
    let basis = shape.map(Shape::new).transpose()?.map_or(Basis::Bernstein, Basis::Gt);
    patch.fill_in(Method::Dirichlet, basis, &mut [])?;
    // In control points the system loses about a digit with each degree.
    let (theirs, near) = (peer.solve(shape).ok_or("the peer failed")?, 10f64.powi(N as i32 - 15));
    for (k, c) in (0..I).flat_map(|k| (0..3).map(move |c| (k, c))) {
        assert!((theirs[(k, c)] - patch.point(1 + k / (N - 2), 1 + k % (N - 2))?[c]).abs() < near);
    }
    Ok((
        name,
        stopwatch.time(&format!("{name}/peer"), || black_box(&peer).solve(black_box(shape))),
        stopwatch.time(&format!("{name}/ours"), || {
            black_box(&mut patch).fill_in(Method::Dirichlet, *black_box(&basis), &mut [])
        }),
    ))
}

pub fn races(stopwatch: &mut Stopwatch) -> Outcome<[Race; 5]> {
    let shape = Some(batch_of_shapes()[0]);
    Ok([
        race::<4, 4>("solve-tables", shape, stopwatch)?,
        race::<4, 4>("bezier-tables", None, stopwatch)?,
        race::<6, 16>("solve-5", shape, stopwatch)?,
        race::<8, 36>("solve-7", shape, stopwatch)?,
        race::<11, 81>("solve-10", shape, stopwatch)?,
    ])
}
