//! A triangle with curved sides as three patches, each from a corner to the middle.

use crate::host::geometry::flat::cross;
use crate::host::plate::bezier::{Uv, halves, product_weight, straight};
use crate::numeric::geometry::between;
use crate::numeric::vector::Vector;

/// The control net of each, with a row for each step in u. `sides` run anticlockwise, all at one
/// degree. Two triangles that share a side get the same bits along it.
pub fn nets(sides: &[Vec<Uv>; 3]) -> [Vec<Uv>; 3] {
    let degree = sides[0].len() - 1;
    let halves = sides.each_ref().map(|side| halves(side));
    let middles = halves.each_ref().map(|[half, _]| half[degree]);
    let centre = middles[0].plus(middles[1]).plus(middles[2]).scaled(1.0 / 3.0);
    let spokes = middles.map(|middle| straight([middle, centre], degree));
    [0, 1, 2].map(|k| {
        let before = (k + 2) % 3;
        coons([&halves[k][0], &spokes[before]], [&halves[before][1], &spokes[k]])
    })
}

/// The net of the Coons patch between two sides along u and two along v (Coons, 1967).
fn coons([bottom, top]: [&[Uv]; 2], [left, right]: [&[Uv]; 2]) -> Vec<Uv> {
    let degree = bottom.len() - 1;
    let point = |i: usize, j: usize| match (i, j) {
        (_, 0) => bottom[i],
        (0, _) => left[j],
        _ if j == degree => top[i],
        _ if i == degree => right[j],
        _ => {
            let [u, v] = [i, j].map(|k| k as f64 / degree as f64);
            let corners =
                between(between(left[0], right[0], u), between(left[degree], right[degree], u), v);
            between(bottom[i], top[i], v).plus(between(left[j], right[j], u)).minus(corners)
        }
    };
    (0..=degree).flat_map(|i| (0..=degree).map(move |j| point(i, j))).collect()
}

/// Bounds the Jacobians of nets of one degree.
pub struct Jacobian {
    degree: usize,
    /// Of a function of one degree less, times one of the degree.
    weights: Vec<f64>,
}

impl Jacobian {
    pub fn new(degree: usize) -> Self {
        let row =
            |i: usize| (0..=degree).map(move |j| product_weight([degree - 1, i], [degree, j]));
        Self { degree, weights: (0..degree).flat_map(row).collect() }
    }

    /// The least Bézier coefficient of the Jacobian, as a fraction of their mean. Above 0, it proves
    /// that the patch does not fold.
    pub fn least(&self, net: &[Uv]) -> f64 {
        let order = self.degree + 1;
        let width = 2 * self.degree;
        let mut coefficients = vec![0.0; width * width];
        let places =
            || (0..self.degree).flat_map(|short| (0..order).map(move |long| (short, long)));
        for (i, j) in places() {
            let along_u = net[(i + 1) * order + j].minus(net[i * order + j]);
            for (l, k) in places() {
                let along_v = net[k * order + l + 1].minus(net[k * order + l]);
                let weight = self.weights[i * order + k] * self.weights[l * order + j];
                coefficients[(i + k) * width + j + l] += weight * cross(along_u, along_v);
            }
        }
        let mean = coefficients.iter().sum::<f64>() / coefficients.len() as f64;
        if mean > 0.0 {
            coefficients.into_iter().fold(f64::INFINITY, f64::min) / mean
        } else {
            -1.0
        }
    }
}
