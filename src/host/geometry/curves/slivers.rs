//! The sliver at a thin end of a loop of samples, where rounding has made its two sides touch.

use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{
    Frame, Point, along, box_around, cross, difference, distance, norm, width_of,
};
use crate::numeric::geometry::nearest_points;

/// Sides within this fraction of the size touch, as in the kernel.
const TOUCHING: f64 = 1e-9;
/// A sliver has at most this fraction of the loop's area, which is well within what samples tell.
const SLIVER: f64 = 3e-4;
/// Bounds on the work: the ends that are trimmed, and the contacts that are weighed for each.
const ENDS: usize = 8;
const CONTACTS: usize = 1000;

/// The vector areas of the fan of triangles from the first corner, each doubled.
fn fan(corners: &[Point]) -> impl Iterator<Item = Point> {
    corners
        .windows(2)
        .map(|leg| cross(difference(leg[0], corners[0]), difference(leg[1], corners[0])))
}

/// What is left without the longest sliver: a closed polyline that starts where that was cut off.
fn without_sliver(closed: &[Point], frame: Frame) -> Option<Vec<Point>> {
    let corners: Vec<Point> = closed.iter().map(|&corner| frame.local(corner)).collect();
    let count = corners.len() - 1;
    let leg = |k: usize| [corners[k], corners[k + 1]];
    let boxes = Boxes::new((0..count).map(|k| box_around(&leg(k))));
    let area = norm(fan(&corners).fold([0.0; 3], |sum, part| along(sum, part, 1.0)));
    let pairs = (0..count)
        .flat_map(|own| boxes.near(box_around(&leg(own)), TOUCHING).map(move |other| [own, other]));
    let contacts = pairs
        .filter(|&[own, other]| (2..count - 1).contains(&((other + count - own) % count)))
        .filter_map(|[own, other]| {
            let [place, twin] = nearest_points(leg(own), leg(other));
            (distance(place, twin) <= TOUCHING).then_some((
                own,
                (other + count - own) % count,
                place,
            ))
        });
    let is_sliver = |&(own, steps, place): &(usize, usize, Point)| {
        let lobe: Vec<Point> =
            [place].into_iter().chain((1..=steps).map(|k| corners[(own + k) % count])).collect();
        fan(&lobe).map(norm).sum::<f64>() <= SLIVER * area
    };
    let (own, steps, place) =
        contacts.take(CONTACTS).filter(is_sliver).max_by_key(|&(own, steps, _)| (steps, own))?;
    let rest = (steps + 1..=count)
        .map(|k| (own + k) % count)
        .filter(|&k| distance(corners[k], place) > TOUCHING);
    let tip = frame.world(place);
    Some([tip].into_iter().chain(rest.map(|k| closed[k])).chain([tip]).collect())
}

/// Cuts each sliver off a closed polyline, and returns the places where it was cut.
pub fn trim_slivers(points: &mut Vec<Point>) -> Vec<Point> {
    points.dedup();
    let frame = Frame { origin: points[0], unit: width_of(points.iter()) };
    let mut cuts = Vec::new();
    while cuts.len() < ENDS && points.len() > 5 && points.first() == points.last() {
        let Some(rest) = without_sliver(points, frame) else { break };
        cuts.push(rest[0]);
        *points = rest;
    }
    cuts
}
