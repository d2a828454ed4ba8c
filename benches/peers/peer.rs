//! The bicubic as one would write it with nalgebra and argmin: Gram matrices by 12-point
//! Gauss–Legendre quadrature at each shape, the sines cached, and a 4 by 4 Cholesky.

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::particleswarm::ParticleSwarm;
use nalgebra::{DMatrix, Matrix4, Matrix4x3, Vector4};
use rand::{SeedableRng, rngs::SmallRng};
use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

const INTERIOR: [(usize, usize); 4] = [(1, 1), (1, 2), (2, 1), (2, 2)];

#[derive(Clone, Copy)]
struct Node {
    t: f64,
    weight: f64,
    sine: f64,
    cosine: f64,
}

#[derive(Clone, Copy)]
pub struct Peer {
    nodes: [Node; 12],
    /// One matrix for each coordinate, its interior zero.
    boundary: [Matrix4<f64>; 3],
}

/// A, b and c of the quadratic form ½(c + 2bᵀp + pᵀAp).
type Form = (Matrix4<f64>, Matrix4x3<f64>, f64);

/// Nodes and weights on [0, 1]. After Golub and Welsch, the nodes are eigenvalues.
pub fn gauss_rule<const N: usize>() -> [[f64; 2]; N] {
    let coupling = |k: f64| k / (4.0 * k * k - 1.0).sqrt();
    let jacobi =
        DMatrix::from_fn(
            N,
            N,
            |i, j| if i.abs_diff(j) == 1 { coupling(i.max(j) as f64) } else { 0.0 },
        );
    let eigen = jacobi.symmetric_eigen();
    from_fn(|k| [(1.0 + eigen.eigenvalues[k]) / 2.0, eigen.eigenvectors[(0, k)].powi(2)])
}

impl Peer {
    pub fn new(points: &[[f64; 3]]) -> Self {
        let nodes = gauss_rule::<12>().map(|[t, weight]| {
            let (sine, cosine) = (FRAC_PI_2 * t).sin_cos();
            Node { t, weight, sine, cosine }
        });
        let known = |i: usize, j: usize, c: usize| {
            if INTERIOR.contains(&(i, j)) { 0.0 } else { points[4 * i + j][c] }
        };
        Self { nodes, boundary: from_fn(|c| Matrix4::from_fn(|i, j| known(i, j, c))) }
    }

    /// The mass and the stiffness.
    fn grams(&self, first: f64, second: f64) -> (Matrix4<f64>, Matrix4<f64>) {
        let (mut mass, mut stiffness) = (Matrix4::zeros(), Matrix4::zeros());
        for &Node { t, weight, sine: s, cosine: c } in &self.nodes {
            let (g0, g2) = (0.5 * first * (s * s - s) + c * c, 0.5 * second * (c * c - c) + s * s);
            let d0 = FRAC_PI_2 * c * (first * (s - 0.5) - 2.0 * s);
            let d2 = FRAC_PI_2 * s * (2.0 * c - second * (c - 0.5));
            let (g1, d1) = (1.0 - g0 - g2, -d0 - d2);
            let (low, high) = (Vector4::new(g0, g1, g2, 0.0), Vector4::new(0.0, g0, g1, g2));
            let values = low * (1.0 - t) + high * t;
            let slopes = Vector4::new(d0, d1, d2, 0.0) * (1.0 - t)
                + Vector4::new(0.0, d0, d1, d2) * t
                + high
                - low;
            mass += (values * weight) * values.transpose();
            stiffness += (slopes * weight) * slopes.transpose();
        }
        (mass, stiffness)
    }

    fn form(&self, shape: &Vector4<f64>) -> Form {
        let ((mu, ku), (mv, kv)) = (self.grams(shape[0], shape[1]), self.grams(shape[2], shape[3]));
        let images = self.boundary.map(|net| ku * net * mv + mu * net * kv);
        let matrix = Matrix4::from_fn(|row, column| {
            let ((i, j), (k, l)) = (INTERIOR[row], INTERIOR[column]);
            ku[(i, k)] * mv[(j, l)] + mu[(i, k)] * kv[(j, l)]
        });
        let own = (0..3).map(|c| images[c].dot(&self.boundary[c])).sum();
        (matrix, Matrix4x3::from_fn(|row, c| images[c][INTERIOR[row]]), own)
    }

    /// The interior points, one to a row.
    pub fn solve(&self, shape: &Vector4<f64>) -> Option<Matrix4x3<f64>> {
        let (matrix, sides, _) = self.form(shape);
        Some(-matrix.cholesky()?.solve(&sides))
    }

    pub fn energy(&self, shape: &Vector4<f64>) -> Option<f64> {
        let (matrix, sides, own) = self.form(shape);
        Some(
            0.5 * (own
                - matrix.cholesky()?.l_dirty().solve_lower_triangular(&sides)?.norm_squared()),
        )
    }

    /// The least energy that 50 particles find with the paper's coefficients, stopping
    /// early once it is below `enough`.
    pub fn swarm(&self, seed: u64, enough: f64) -> Result<f64, Error> {
        let solver = ParticleSwarm::new((Vector4::repeat(0.5), Vector4::repeat(3.5)), 50)
            .with_rng_generator(SmallRng::seed_from_u64(seed))
            .with_inertia_factor(0.7)?
            .with_cognitive_factor(1.5)?
            .with_social_factor(1.5)?;
        let executor = Executor::new(self, solver).timer(false);
        Ok(executor
            .configure(|state| state.max_iters(100).target_cost(enough))
            .run()?
            .state()
            .get_best_cost())
    }
}

impl CostFunction for &Peer {
    type Param = Vector4<f64>;
    type Output = f64;

    fn cost(&self, shape: &Vector4<f64>) -> Result<f64, Error> {
        self.energy(shape).ok_or_else(|| Error::msg("the matrix is not positive definite"))
    }
}
