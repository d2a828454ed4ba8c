//! Reading a polyline as samples of a curve that is smooth but for its corners.

use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, turn};

/// A corner turns by more than this many radians: 25°.
const LEAST_TURN: f64 = 0.44;
/// It also turns this many times more than its neighbours foretell. By trial, on airfoils, half
/// discs and thin ellipses.
const SHARPER: f64 = 3.5;
/// Toward a smooth tip, each turn may be this many times the one before.
const TIGHTENING: f64 = 3.0;

/// The curves, and the corners that are kept between them.
pub fn smoothed(points: &[Point]) -> (Vec<Side>, Vec<Point>) {
    let mut points = points.to_vec();
    points.dedup();
    let is_closed = points.len() > 3 && points.first() == points.last();
    let count = points.len() - usize::from(is_closed);
    let turn_at = |k: usize| turn([k + count - 1, k, k + 1].map(|k| points[k % count]));
    let turns: Vec<f64> = (0..count)
        .map(|k| turn_at(if is_closed || count < 3 { k } else { k.clamp(1, count - 2) }))
        .collect();
    let mut cuts = corners(&turns, is_closed);
    let kept = cuts.iter().map(|&k| points[k]).collect();
    if let (true, &[only]) = (is_closed, &cuts[..]) {
        // Samples that end where they start are smooth there, so they are cut at their flattest too.
        let far = (only + count / 4..=only + 3 * count / 4).map(|k| k % count);
        cuts.extend(far.min_by(|&a, &b| turns[a].total_cmp(&turns[b])));
        cuts.sort_unstable();
    }
    match is_closed {
        true if cuts.is_empty() => cuts = vec![0, count],
        true => cuts.push(cuts[0] + count),
        false => cuts = [&[0], &cuts[..], &[count - 1]].concat(),
    }
    let side = |ends: &[usize]| {
        let points: Vec<Point> = (ends[0]..=ends[1]).map(|k| points[k % count]).collect();
        if points.len() > 2 {
            Side::Samples { points, degree: None }
        } else {
            Side::Polyline(points)
        }
    };
    (cuts.windows(2).map(side).collect(), kept)
}

/// A corner stands alone, or beside one other, as at a blunt end.
fn corners(turns: &[f64], is_closed: bool) -> Vec<usize> {
    let count = turns.len() as isize;
    let at = |k: isize| match is_closed {
        true => turns[k.rem_euclid(count) as usize],
        false if (1..count - 1).contains(&k) => turns[k as usize],
        false => 0.0,
    };
    let foretold = |next: f64, beyond: f64| {
        if next > beyond && beyond < LEAST_TURN {
            next * (next / beyond).min(TIGHTENING)
        } else {
            next
        }
    };
    let stands_out = |[first, last]: [isize; 2]| {
        let around =
            foretold(at(first - 1), at(first - 2)).max(foretold(at(last + 1), at(last + 2)));
        at(first).min(at(last)) > LEAST_TURN.max(SHARPER * around)
    };
    let is_corner =
        |&k: &isize| count > 5 && [[k, k], [k - 1, k], [k, k + 1]].into_iter().any(stands_out);
    (0..count).filter(is_corner).map(|k| k as usize).collect()
}
