//! Gauss–Legendre rules on [0, 1], by Newton's method on the Legendre polynomial.

use std::f64::consts::PI;

/// The `[node, weight]` pairs in increasing order of node.
pub fn rule(points: usize) -> Vec<[f64; 2]> {
    (0..points)
        .map(|k| {
            let mut x = libm::cos(PI * (k as f64 + 0.75) / (points as f64 + 0.5));
            for _ in 0..8 {
                let (value, slope) = legendre(points, x);
                x -= value / slope;
            }
            let (_, slope) = legendre(points, x);
            [(1.0 - x) / 2.0, 1.0 / ((1.0 - x * x) * slope * slope)]
        })
        .collect()
}

fn legendre(degree: usize, x: f64) -> (f64, f64) {
    let (mut below, mut value) = (1.0, x);
    for k in (2..=degree).map(|k| k as f64) {
        (below, value) = (value, ((2.0 * k - 1.0) * x * value - (k - 1.0) * below) / k);
    }
    (value, degree as f64 * (x * value - below) / (x * x - 1.0))
}

/// The Gauss–Lobatto rule of `degree + 1` points: both ends, and the extrema of the
/// Legendre polynomial between them.
pub fn lobatto(degree: usize) -> Vec<[f64; 2]> {
    let n = degree as f64;
    let inner = (1..degree).map(|k| {
        let mut x = libm::cos(PI * k as f64 / n);
        for _ in 0..12 {
            let (value, slope) = legendre(degree, x);
            x -= slope * (1.0 - x * x) / (2.0 * x * slope - n * (n + 1.0) * value);
        }
        let (value, _) = legendre(degree, x);
        [(1.0 - x) / 2.0, 1.0 / (n * (n + 1.0) * value * value)]
    });
    let end = 1.0 / (n * (n + 1.0));
    [[0.0, end]].into_iter().chain(inner).chain([[1.0, end]]).collect()
}
