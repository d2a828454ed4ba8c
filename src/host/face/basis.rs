//! Quintic B-splines on simple knots, whose sums have four continuous derivatives.

use crate::host::model::face::DEGREE;
use std::iter::repeat_n;

pub const ORDER: usize = DEGREE + 1;

/// Gauss and Legendre's six points on (0, 1), as offsets from the middle, with their weights.
const GAUSS: [[f64; 2]; 3] = [
    [0.119_309_593_041_598_46, 0.233_956_967_286_345_52],
    [0.330_604_693_233_132_26, 0.180_380_786_524_069_3],
    [0.466_234_757_101_576, 0.085_662_246_189_585_18],
];

#[derive(Clone)]
pub struct Basis {
    /// Each end is there [`ORDER`] times.
    pub knots: Vec<f64>,
}

impl Basis {
    /// Of one span.
    pub fn on([from, to]: [f64; 2]) -> Self {
        Self { knots: repeat_n(from, ORDER).chain(repeat_n(to, ORDER)).collect() }
    }

    pub fn count(&self) -> usize {
        self.knots.len() - ORDER
    }

    pub fn span_count(&self) -> usize {
        self.count() - DEGREE
    }

    pub fn span(&self, span: usize) -> [f64; 2] {
        [self.knots[span + DEGREE], self.knots[span + ORDER]]
    }

    /// About how far apart the control points are near `t`.
    pub fn spacing(&self, t: f64) -> f64 {
        let span = self.span_at(t);
        let [from, to] = self.span(span);
        // Blended across the span, so that it does not jump at a knot.
        let [before, after] = [2, 3].map(|k| self.knots[span + k + ORDER] - self.knots[span + k]);
        (before + (after - before) * (t - from) / (to - from)) / ORDER as f64
    }

    pub fn clamp(&self, t: f64) -> f64 {
        t.clamp(self.knots[0], self.knots[self.count()])
    }

    /// The span that holds `t`, which is also the first function that is not zero there.
    pub fn span_at(&self, t: f64) -> usize {
        self.knots[ORDER..self.count()].partition_point(|&knot| knot <= t)
    }

    pub fn add_knots(&mut self, knots: impl IntoIterator<Item = f64>) {
        self.knots.extend(knots);
        self.knots.sort_by(f64::total_cmp);
    }

    /// That span, and for each of the first `N` orders of derivative the values of its functions
    /// (de Boor, 1972).
    pub fn at<const N: usize>(&self, t: f64) -> (usize, [[f64; ORDER]; N]) {
        let span = self.span_at(t);
        let mut rows = [[0.0; ORDER]; N];
        rows.iter_mut().for_each(|row| row[0] = 1.0);
        for degree in 1..=DEGREE {
            let mut carried = [0.0; N];
            for k in 0..degree {
                let (low, high) =
                    (self.knots[span + ORDER + k - degree], self.knots[span + ORDER + k]);
                let scale = 1.0 / (high - low);
                for (order, row) in rows.iter_mut().enumerate() {
                    // The last steps of the recurrence differentiate, as many as the order.
                    let (own, next) = match degree + order > DEGREE {
                        true => (-(degree as f64), degree as f64),
                        false => (high - t, t - low),
                    };
                    let share = row[k] * scale;
                    (row[k], carried[order]) = (carried[order] + own * share, next * share);
                }
            }
            (0..N).for_each(|order| rows[order][degree] = carried[order]);
        }
        (span, rows)
    }

    /// For each function, the integrals of its derivative of this order times those of the
    /// functions from [`DEGREE`] before it to as many after.
    pub fn gram(&self, order: usize) -> Vec<[f64; 2 * DEGREE + 1]> {
        let mut gram = vec![[0.0; 2 * DEGREE + 1]; self.count()];
        for span in 0..self.span_count() {
            let [from, to] = self.span(span);
            for [offset, weight] in GAUSS.into_iter().flat_map(|[x, w]| [[-x, w], [x, w]]) {
                let values = self.at::<4>(from + (0.5 + offset) * (to - from)).1[order];
                for (i, j) in (0..ORDER * ORDER).map(|k| (k / ORDER, k % ORDER)) {
                    gram[span + i][DEGREE + j - i] += weight * (to - from) * values[i] * values[j];
                }
            }
        }
        gram
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A cubic's coefficients are its blossom at the knots, so each derivative and integral is known.
    #[test]
    fn it_holds_a_cubic_with_its_derivatives_and_integrals() {
        let mut basis = Basis::on([0.0, 2.0]);
        basis.add_knots([1.5, 0.1, 0.4]);
        let blossom = |k: usize| {
            let t = &basis.knots[k + 1..=k + DEGREE];
            let triples =
                (0..5).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
            triples.map(|[a, b, c]| t[a] * t[b] * t[c]).sum::<f64>() / 10.0
        };
        for t in [0.0, 0.05, 0.4, 1.1, 2.0] {
            let (span, rows) = basis.at::<4>(t);
            for (row, exact) in rows.iter().zip([t * t * t, 3.0 * t * t, 6.0 * t, 6.0]) {
                let found: f64 = (0..ORDER).map(|k| row[k] * blossom(span + k)).sum();
                assert!((found - exact).abs() < 1e-10, "{found} at {t}");
            }
        }
        let (gram, count) = (basis.gram(2), basis.count());
        let pairs = (0..count * count).map(|k| (k / count, k % count));
        let energy: f64 = pairs
            .filter(|(i, j)| i.abs_diff(*j) <= DEGREE)
            .map(|(i, j)| blossom(i) * gram[i][DEGREE + j - i] * blossom(j))
            .sum();
        assert!((energy - 96.0).abs() < 1e-9);
    }
}
