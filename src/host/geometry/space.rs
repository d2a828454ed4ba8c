//! Arithmetic on points of any size and anywhere. The plain operations are the kernel's, by name.

use crate::numeric::geometry::{Extent, fraction};
use crate::numeric::vector::Vector;

pub use crate::numeric::geometry::{between, norm};
pub use crate::numeric::vector::cross;

pub type Point = [f64; 3];

pub fn difference(a: Point, b: Point) -> Point {
    a.minus(b)
}

pub fn multiple(a: Point, factor: f64) -> Point {
    a.scaled(factor)
}

/// `from`, moved by `amount` times `direction`.
pub fn along(from: Point, direction: Point, amount: f64) -> Point {
    from.plus_scaled(amount, direction)
}

pub fn dot(a: Point, b: Point) -> f64 {
    a.dot(b)
}

/// The largest coordinate in size, which cannot overflow.
pub fn reach(a: Point) -> f64 {
    a.largest()
}

/// Unlike [`norm`], this is safe where the squares would overflow.
pub fn distance(a: Point, b: Point) -> f64 {
    let leg = difference(a, b);
    direction(leg).map_or(0.0, |unit| dot(unit, leg))
}

/// The unit vector, unless `a` has no length.
pub fn direction(a: Point) -> Option<Point> {
    let a = a.map(|x| x / reach(a));
    let length = dot(a, a).sqrt();
    length.is_finite().then(|| a.map(|x| x / length))
}

/// A unit vector at right angles to a unit vector.
pub fn perpendicular(a: Point) -> Point {
    let axis = if a[0].abs() < 0.9 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] };
    direction(along(axis, a, -dot(a, axis))).unwrap_or_default()
}

/// Coordinates near 1, for things that may be of any size and anywhere.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Point,
    pub unit: f64,
}

impl Frame {
    pub fn local(self, point: Point) -> Point {
        multiple(difference(point, self.origin), 1.0 / self.unit)
    }

    pub fn world(self, point: Point) -> Point {
        along(self.origin, point, self.unit)
    }
}

/// The lowest and the highest corner of the box around the points.
pub fn box_around<'a>(points: impl IntoIterator<Item = &'a Point>) -> [Point; 2] {
    let Extent { low, high } =
        points.into_iter().fold(Extent::empty(), |extent, &point| extent.with(point));
    [low, high]
}

/// The longest side of that box.
pub fn width_of<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    let [low, high] = box_around(points);
    reach(difference(high, low))
}

/// The diagonal of that box, which is what a join tolerance is a share of.
pub fn diagonal_of<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    let [low, high] = box_around(points);
    let half = distance(multiple(low, 0.5), multiple(high, 0.5));
    (2.0 * half).min(f64::MAX)
}

/// The share of the way along a chord at which it is nearest to `point`.
pub fn foot_on_chord(point: Point, [start, end]: [Point; 2]) -> f64 {
    let leg = difference(end, start);
    fraction(dot(difference(point, start), leg) / dot(leg, leg))
}

/// The distance from `point` to a chord.
pub fn off_chord(point: Point, chord: [Point; 2]) -> f64 {
    distance(point, between(chord[0], chord[1], foot_on_chord(point, chord)))
}

/// The leg of a polyline that is nearest to `point`, and the share of the way along it.
pub fn nearest_leg(corners: &[Point], point: Point) -> (usize, f64) {
    let feet = corners.windows(2).enumerate().map(|(k, leg)| {
        let share = foot_on_chord(point, [leg[0], leg[1]]);
        let miss = difference(between(leg[0], leg[1], share), point);
        (dot(miss, miss), (k, share))
    });
    feet.min_by(|a, b| a.0.total_cmp(&b.0)).map_or((0, 0.0), |foot| foot.1)
}

/// The angle by which a polyline turns at the middle one of three corners.
pub fn turn([before, own, after]: [Point; 3]) -> f64 {
    let [a, b] = [difference(own, before), difference(after, own)]
        .map(|leg| direction(leg).unwrap_or_default());
    libm::atan2(distance(cross(a, b), [0.0; 3]), dot(a, b))
}

/// A triangle whose height is below this share of its longest side is a line.
const SLIVER: f64 = 1e-12;

/// The unit normal, unless the triangle has no area.
pub fn facet_normal([a, b, c]: [Point; 3]) -> Option<Point> {
    let [p, q] = [b, c].map(|to| difference(to, a));
    let scale = 1.0 / reach(p).max(reach(q)).max(f64::MIN_POSITIVE);
    let normal = cross(multiple(p, scale), multiple(q, scale));
    let length = dot(normal, normal).sqrt();
    (length > SLIVER).then(|| normal.map(|x| x / length))
}
