//! Bézier curves in the plane, of degree 5 at most.

use crate::host::geometry::flat::cross;
use crate::numeric::geometry::between;
use crate::numeric::vector::Vector;

pub type Uv = [f64; 2];

pub const MOST_DEGREE: usize = 5;

/// The nodes of Gauss and Lobatto on (0, 1). A curve through them has the area of the curve that
/// it stands for to twice its own order.
const CUBIC_NODES: [f64; 4] = [0.0, 0.276_393_202_250_021, 0.723_606_797_749_979, 1.0];
const QUINTIC_NODES: [f64; 6] = [
    0.0,
    0.117_472_338_035_267_66,
    0.357_384_241_759_677_5,
    0.642_615_758_240_322_5,
    0.882_527_661_964_732_3,
    1.0,
];

pub fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, j| product * (n - j) as f64 / (j + 1) as f64)
}

/// The weight of the product of functions `i` of degree `m` and `j` of degree `n`, as function
/// `i + j` of degree `m + n` (Farouki and Rajan, 1988).
pub fn product_weight([m, i]: [usize; 2], [n, j]: [usize; 2]) -> f64 {
    binomial(m, i) * binomial(n, j) / binomial(m + n, i + j)
}

/// Fits curves of one degree, which is 3 or 5.
pub struct Interpolation {
    nodes: &'static [f64],
    /// For each node, the Bézier coefficients of its Lagrange polynomial.
    rows: Vec<Vec<f64>>,
}

impl Interpolation {
    pub fn new(degree: usize) -> Self {
        let nodes: &[f64] = if degree == MOST_DEGREE { &QUINTIC_NODES } else { &CUBIC_NODES };
        let lagrange = |&own: &f64| {
            nodes.iter().filter(|&&other| other != own).fold(vec![1.0], |product, other| {
                let factor = [0.0, 1.0].map(|t| (t - other) / (own - other));
                let mut next = vec![0.0; product.len() + 1];
                for (i, value) in product.iter().enumerate() {
                    (0..2).for_each(|j| {
                        next[i + j] +=
                            product_weight([product.len() - 1, i], [1, j]) * value * factor[j]
                    });
                }
                next
            })
        };
        Self { nodes, rows: nodes.iter().map(lagrange).collect() }
    }

    /// The control points of the curve that agrees with `curve` at the nodes.
    pub fn through(&self, curve: impl Fn(f64) -> Uv) -> Vec<Uv> {
        let start = curve(0.0);
        let mut polygon = vec![start; self.nodes.len()];
        for (&node, row) in self.nodes.iter().zip(&self.rows).skip(1) {
            let offset = curve(node).minus(start);
            polygon
                .iter_mut()
                .zip(row)
                .for_each(|(point, &weight)| *point = point.plus_scaled(weight, offset));
        }
        polygon
    }
}

/// A straight side at this degree.
pub fn straight([a, b]: [Uv; 2], degree: usize) -> Vec<Uv> {
    (0..=degree).map(|k| between(a, b, k as f64 / degree as f64)).collect()
}

/// The area that the line from `pole` sweeps as it follows the curve, anticlockwise.
pub fn swept_area(polygon: &[Uv], pole: Uv) -> f64 {
    let degree = polygon.len() - 1;
    let term = |i: usize, j: usize| {
        product_weight([degree, i], [degree - 1, j])
            * cross(polygon[i].minus(pole), polygon[j + 1].minus(polygon[j]))
    };
    (0..=degree).flat_map(|i| (0..degree).map(move |j| term(i, j))).sum::<f64>() / 4.0
}

/// The two halves, each from its end of the curve to the middle (de Casteljau).
pub fn halves(polygon: &[Uv]) -> [Vec<Uv>; 2] {
    let mut row = polygon.to_vec();
    let mut halves = [Vec::new(), Vec::new()];
    while let (Some(&first), Some(&last)) = (row.first(), row.last()) {
        halves[0].push(first);
        halves[1].push(last);
        row = row.windows(2).map(|leg| leg[0].plus(leg[1]).scaled(0.5)).collect();
    }
    halves
}
