//! A spline that is given only by points on it: a cubic with continuous curvature, whose parameter
//! is the length of the chords (de Boor, 1978).

use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{
    Point, along, difference, direction, distance, multiple, width_of,
};

/// Each sweep of Gauss and Seidel at least halves the error, so these leave only rounding.
const SWEEPS: usize = 60;
/// A point within this fraction of the width of the one before repeats it. The direction between
/// them is only rounding, and would swing the whole curve.
const REPEATED: f64 = 1e-6;

/// Where an open one has no tangent, it has no curvature.
pub fn through(
    mut points: Vec<Point>,
    tangents: [Point; 2],
    is_closed: bool,
) -> Result<Side, &'static str> {
    points.extend(points.first().copied().filter(|_| is_closed));
    let (last, reach) = (points.last().copied(), REPEATED * width_of(&points));
    points.dedup_by(|a, b| distance(*a, *b) <= reach);
    // Of points that all but repeat, the one that ends the curve is kept.
    if let ([_, .., end], Some(last)) = (&mut points[..], last) {
        *end = last;
    }
    let spans = points
        .len()
        .checked_sub(1)
        .filter(|&spans| spans > 0)
        .ok_or("needs control points, or two points to pass through")?;
    let lengths: Vec<f64> = points.windows(2).map(|leg| distance(leg[0], leg[1])).collect();
    let chords: Vec<Point> = points
        .windows(2)
        .map(|leg| direction(difference(leg[1], leg[0])).unwrap_or_default())
        .collect();
    let mut slopes = vec![[0.0; 3]; spans + 1];
    for _ in 0..SWEEPS {
        for k in 0..=spans {
            let before = k.checked_sub(1).or(is_closed.then_some(spans - 1));
            let after = if k < spans { Some(k) } else { is_closed.then_some(0) };
            // What each span beside the point asks of its slope, and how firmly.
            let asks = [before.map(|span| (span, span)), after.map(|span| (span, span + 1))]
                .into_iter()
                .flatten();
            let (sum, weight) = asks.fold(([0.0; 3], 0.0), |(sum, weight), (span, other)| {
                (
                    along(
                        sum,
                        along(multiple(chords[span], 1.5), slopes[other], -0.5),
                        1.0 / lengths[span],
                    ),
                    weight + 1.0 / lengths[span],
                )
            });
            let given = [before, after]
                .iter()
                .position(Option::is_none)
                .and_then(|end| direction(tangents[end]));
            slopes[k] = given.unwrap_or(multiple(sum, 1.0 / weight));
        }
    }
    let (mut controls, mut knots) = (vec![points[0]], vec![0.0; 4]);
    for (k, &length) in lengths.iter().enumerate() {
        controls.extend([
            along(points[k], slopes[k], length / 3.0),
            along(points[k + 1], slopes[k + 1], -length / 3.0),
            points[k + 1],
        ]);
        knots.extend([knots[knots.len() - 1] + length; 3]);
    }
    knots.push(knots[knots.len() - 1]);
    Ok(Side::Nurbs { points: controls, weights: Vec::new(), knots, degree: 3 })
}
