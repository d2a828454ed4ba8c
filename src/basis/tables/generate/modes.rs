//! The well-conditioned basis of one degree, and its Gram matrices.

use super::dense::{self, Matrix};
use super::functions::{self, Jet, Part};
use super::gauss;

/// Exact for the polynomial products, and at rounding level for the trigonometric ones.
const INTEGRATION_POINTS: usize = 32;

pub struct Modes {
    degree: usize,
    /// Row k holds the control values of mode k.
    pub to_points: Matrix,
}

impl Modes {
    pub fn new(degree: usize) -> Self {
        let by_point = |t: f64| functions::at(Part::Centre, degree, t);
        let stiffness = integrate(by_point, by_point, [1, 1]);
        let mass = integrate(by_point, by_point, [0, 0]);
        // Even and odd modes are found apart, so that each has its parity exactly.
        let mirrored = |sign: f64, count: usize| {
            let pair = |k: usize| {
                let entry = |i: usize| f64::from(i == k) + sign * f64::from(i == degree - k);
                (0..=degree).map(entry).collect()
            };
            dense::eigenvectors((1..=count).map(pair).collect(), &stiffness, &mass)
        };
        let by_parity = [mirrored(1.0, degree / 2), mirrored(-1.0, (degree - 1) / 2)];
        let ramp = |i: usize| (2.0 * i as f64 - degree as f64) / degree as f64;
        let mut to_points = vec![vec![1.0; degree + 1], (0..=degree).map(ramp).collect()];
        to_points.extend((0..degree - 1).map(|k| by_parity[k % 2][k / 2].clone()));
        Self { degree, to_points }
    }

    /// Row i holds the modal coefficients of control point i.
    pub fn to_modes(&self) -> Matrix {
        let mut inverse = dense::inverse(&self.to_points);
        // Exact zeros here keep interior points out of the boundary's coefficients.
        for (i, row) in inverse.iter_mut().enumerate() {
            let (first, last) = (f64::from(i == 0), f64::from(i == self.degree));
            row[..2].copy_from_slice(&[(first + last) / 2.0, (last - first) / 2.0]);
        }
        inverse
    }

    pub fn at(&self, part: Part, t: f64) -> Vec<Jet> {
        let by_point = functions::at(part, self.degree, t);
        let sum = |mode: &[f64], order: usize| -> f64 {
            mode.iter().zip(&by_point).map(|(x, f)| x * f[order]).sum()
        };
        let modes = self.to_points.iter();
        let mut jets: Vec<Jet> = modes.map(|mode| [0, 1, 2].map(|d| sum(mode, d))).collect();
        // Partition of unity, without its rounding.
        jets[0] = [f64::from(matches!(part, Part::Bernstein | Part::Centre)), 0.0, 0.0];
        jets
    }

    /// For each entry of a Gram matrix, its coefficient of each weight. Entries that pair
    /// like parities draw on `even`, the others on `odd`; the rest integrate to zero.
    pub fn gram(&self, even: &[Products], odd: &[Products], orders: [usize; 2]) -> Matrix {
        let integrals = |products: &Products| -> Vec<Matrix> {
            let one =
                |&(a, b): &(Part, Part)| integrate(|t| self.at(a, t), |t| self.at(b, t), orders);
            products.iter().map(one).collect()
        };
        let by_parity =
            [even, odd].map(|weights| weights.iter().map(integrals).collect::<Vec<_>>());
        let size = self.degree + 1;
        let entry = |i: usize, k: usize| {
            let weights = by_parity[(i + k) % 2].iter();
            let mut entry: Vec<f64> =
                weights.map(|all| all.iter().map(|m| m[i][k]).sum()).collect();
            entry.resize(even.len(), 0.0);
            entry
        };
        (0..size * size).map(|at| entry(at / size, at % size)).collect()
    }
}

/// The products of parts that share one weight.
pub type Products = &'static [(Part, Part)];

pub fn integrate(
    left: impl Fn(f64) -> Vec<Jet>,
    right: impl Fn(f64) -> Vec<Jet>,
    orders: [usize; 2],
) -> Matrix {
    let size = left(0.0).len();
    let mut sums = vec![vec![0.0; size]; size];
    for [t, weight] in gauss::rule(INTEGRATION_POINTS) {
        let right = right(t);
        for (row, a) in sums.iter_mut().zip(left(t)) {
            for (sum, b) in row.iter_mut().zip(&right) {
                *sum += weight * (a[orders[0]] * b[orders[1]]);
            }
        }
    }
    sums
}
