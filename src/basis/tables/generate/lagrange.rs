//! Lagrange's functions on the Gauss–Lobatto nodes of one degree.

use super::dense::Matrix;
use super::gauss;

pub struct Lagrange {
    pub nodes: Vec<f64>,
}

impl Lagrange {
    pub fn new(degree: usize) -> Self {
        Self { nodes: gauss::lobatto(degree).into_iter().map(|[t, _]| t).collect() }
    }

    fn others(&self, j: usize) -> impl Iterator<Item = f64> {
        self.nodes.iter().enumerate().filter(move |(k, _)| *k != j).map(|(_, node)| *node)
    }

    /// For each function, one over the product of its node's distances to the others.
    pub fn scales(&self) -> Vec<f64> {
        let product = |j: usize| self.others(j).map(|other| self.nodes[j] - other).product::<f64>();
        (0..self.nodes.len()).map(|j| 1.0 / product(j)).collect()
    }

    /// Each function's value and slope at `t`.
    pub fn at(&self, t: f64) -> Vec<[f64; 2]> {
        let function = |j: usize| {
            self.others(j).fold([1.0, 0.0], |[value, slope], other| {
                let span = self.nodes[j] - other;
                [value * (t - other) / span, (slope * (t - other) + value) / span]
            })
        };
        (0..self.nodes.len()).map(function).collect()
    }

    /// Row j: the Bernstein coefficients of function j, as a product of linear factors.
    pub fn to_bernstein(&self) -> Matrix {
        let function = |j: usize| {
            self.others(j).fold(vec![1.0], |so_far: Vec<f64>, other| {
                let [start, end] = [0.0, 1.0].map(|t| (t - other) / (self.nodes[j] - other));
                let n = so_far.len();
                let coefficient = |k: usize| {
                    let stay = so_far.get(k).map_or(0.0, |c| c * start * (n - k) as f64);
                    let rise = if k > 0 { so_far[k - 1] * end * k as f64 } else { 0.0 };
                    (stay + rise) / n as f64
                };
                (0..=n).map(coefficient).collect()
            })
        };
        (0..self.nodes.len()).map(function).collect()
    }
}
