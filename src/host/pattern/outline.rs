//! Closed polygons in the plane, anticlockwise: where they cross themselves, and the margin round them.

use crate::host::geometry::flat::{Flat, cross, heading_of, length, moved, step};

/// A corner that turns by more than about 100° has its mitre cut off square. This is that angle's cosine.
const SHARP: f64 = -0.17;

fn side(polygon: &[Flat], k: usize) -> [Flat; 2] {
    [polygon[k % polygon.len()], polygon[(k + 1) % polygon.len()]]
}

/// Where two sides cross, as a fraction of each.
fn meeting([a, a_end]: [Flat; 2], [b, b_end]: [Flat; 2]) -> Option<[f64; 2]> {
    let [first, second] = [step(a, a_end), step(b, b_end)];
    let fractions = [second, first].map(|other| cross(step(a, b), other) / cross(first, second));
    let is_oblique = cross(first, second).abs() > 1e-9 * length(first) * length(second);
    (is_oblique && fractions.iter().all(|own| (0.0..1.0).contains(own))).then_some(fractions)
}

/// The sides that cross side `own`, each with the fractions along the two. Its neighbours do not count.
fn crossings(polygon: &[Flat], own: usize) -> impl Iterator<Item = (usize, [f64; 2])> {
    let others = (own + 2..own + polygon.len() - 1).map(|other| other % polygon.len());
    others
        .filter_map(move |other| Some((other, meeting(side(polygon, own), side(polygon, other))?)))
}

pub fn crosses_itself(polygon: &[Flat]) -> bool {
    (0..polygon.len()).any(|own| crossings(polygon, own).next().is_some())
}

/// Each side moved outward by `margin`, with mitred corners. It has loops where the polygon is hollow.
pub fn raw_offset(polygon: &[Flat], margin: f64) -> Vec<Flat> {
    let mut points = Vec::new();
    for k in 0..polygon.len() {
        let [[before, own], [_, after]] = [side(polygon, k), side(polygon, k + 1)];
        let [inward, onward] = [heading_of(step(before, own)), heading_of(step(own, after))];
        let [first, second] = [inward, onward].map(|[x, y]| moved(own, [y, -x], margin));
        let [cosine, sine] = [inward[0] * onward[0] + inward[1] * onward[1], cross(inward, onward)];
        // A mitre reaches this far along each side, which in a hollow is backward.
        let reach = margin * sine / (1.0 + cosine);
        let shortest = length(step(before, own)).min(length(step(own, after)));
        if sine >= 0.0 && cosine < SHARP {
            let reach = margin * libm::tan(0.25 * libm::atan2(sine, cosine));
            points.extend([moved(first, inward, reach), moved(second, onward, -reach)]);
        } else if reach > -0.5 * shortest {
            points.push(moved(first, inward, reach));
        } else {
            points.extend([first, second]);
        }
    }
    points
}

/// The outline that keeps `margin` from the polygon. It follows the raw offset from a point that is sure
/// to be outermost, and turns on to each side that crosses its way.
pub fn offset(polygon: &[Flat], margin: f64) -> Vec<Flat> {
    if margin == 0.0 {
        return polygon.into();
    }
    let raw = raw_offset(polygon, margin);
    let first = (0..raw.len()).min_by(|&a, &b| raw[a][0].total_cmp(&raw[b][0])).unwrap_or(0);
    let mut outline = vec![raw[first]];
    let (mut own, mut reached, mut came_from) = (first, 0.0, None);
    for _ in 0..4 * raw.len() {
        let ahead = crossings(&raw, own)
            .filter(|&(other, [here, _])| here > reached && Some(other) != came_from);
        let [start, end] = side(&raw, own);
        match ahead.min_by(|a, b| a.1[0].total_cmp(&b.1[0])) {
            Some((other, [here, there])) => {
                outline.push(moved(start, step(start, end), here));
                (own, reached, came_from) = (other, there, Some(own));
            }
            None if (own + 1) % raw.len() == first => break,
            None => {
                outline.push(end);
                (own, reached, came_from) = ((own + 1) % raw.len(), 0.0, None);
            }
        }
    }
    outline
}

/// How far `point` is from the nearest side.
pub fn clearance(polygon: &[Flat], point: Flat) -> f64 {
    let from_side = |k: usize| {
        let [start, end] = side(polygon, k);
        let ([x, y], [a, b]) = (step(start, end), step(start, point));
        let fraction = ((a * x + b * y) / (x * x + y * y)).clamp(0.0, 1.0);
        length([a - fraction * x, b - fraction * y])
    };
    (0..polygon.len()).map(from_side).fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::geometry::flat::signed_area;

    #[test]
    fn a_margin_bridges_a_slot_and_is_nowhere_narrower_than_was_asked() {
        let slotted = [
            [0.0, 0.0],
            [5.0, 0.0],
            [5.0, 3.0],
            [2.6, 3.0],
            [2.6, 1.0],
            [2.4, 1.0],
            [2.4, 3.1],
            [0.0, 3.1],
        ];
        let outline = offset(&slotted, 0.5);
        assert!(!crosses_itself(&outline));
        assert!((signed_area(&outline) - (6.0 * 4.0 + 3.4 * 0.1)).abs() < 1e-12);
        let spike = [[0.0, 0.0], [9.0, 0.5], [0.0, 1.0]];
        let clearances: Vec<f64> =
            offset(&spike, 0.2).into_iter().map(|at| clearance(&spike, at)).collect();
        assert!(clearances.iter().all(|own| (0.2 - 1e-12..0.3).contains(own)), "{clearances:?}");
    }
}
