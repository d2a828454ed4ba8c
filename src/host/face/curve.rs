//! A quintic B-spline through dense points, by least squares, with knots where it needs them.

use crate::host::face::basis::{Basis, ORDER};
use crate::host::face::skyline::Skyline;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, along, distance};
use crate::host::model::face::DEGREE;

/// No span gets fewer points than this, so that none is free to wave between them.
const LEAST_POINTS: usize = 4;

fn least_squares(basis: &Basis, samples: &[(f64, Point)]) -> Option<Vec<Point>> {
    let mut matrix = Skyline::zeros((0..basis.count()).map(|k| k.saturating_sub(DEGREE)).collect());
    let mut sums = vec![[0.0; 3]; basis.count()];
    for &(t, point) in samples {
        let (span, [values]) = basis.at(t);
        for (k, &value) in values.iter().enumerate() {
            matrix.add(span + k, span, value, &values);
            sums[span + k] = along(sums[span + k], point, value);
        }
    }
    matrix.solve(sums)
}

/// `samples` have rising parameters, and the curve ends at the first and the last. It is within
/// `tolerance` of the others, unless they are too few for that.
pub fn fit_curve(samples: &[(f64, Point)], tolerance: f64) -> Option<Spline> {
    let (&(from, start), &(to, end)) = (samples.first()?, samples.last()?);
    let mut basis = Basis::on([from, to]);
    // From the start, so that a curve far from the origin loses no digits.
    let offsets: Vec<_> =
        samples.iter().map(|&(t, point)| (t, along(point, start, -1.0))).collect();
    loop {
        let mut points = least_squares(&basis, &offsets)?;
        (points[0], points[basis.count() - 1]) = ([0.0; 3], offsets[offsets.len() - 1].1);
        let misses = |&(t, point): &(f64, Point)| {
            let (span, [values]) = basis.at(t);
            let own = (0..ORDER).fold([0.0; 3], |sum, k| along(sum, points[span + k], values[k]));
            distance(own, point) > tolerance
        };
        let knots: Vec<f64> = offsets
            .chunk_by(|a, b| basis.span_at(a.0) == basis.span_at(b.0))
            .filter(|within| within.len() >= 2 * LEAST_POINTS && within.iter().any(misses))
            .map(|within| within[within.len() / 2].0)
            .collect();
        if knots.is_empty() {
            points.iter_mut().for_each(|point| *point = along(*point, start, 1.0));
            points[basis.count() - 1] = end;
            let points = points.into_iter().map(|point| (point, 1.0)).collect();
            return Some(Spline { degree: DEGREE, points, knots: basis.knots });
        }
        basis.add_knots(knots);
    }
}
