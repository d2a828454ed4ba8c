//! Arithmetic on points.

use crate::model::source::Point;

pub fn difference(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|c| a[c] - b[c])
}

pub fn multiple(a: Point, factor: f64) -> Point {
    a.map(|x| x * factor)
}

/// `from`, moved by `amount` times `direction`.
pub fn along(from: Point, direction: Point, amount: f64) -> Point {
    [0, 1, 2].map(|c| from[c] + direction[c] * amount)
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Point, b: Point) -> Point {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| a[i] * b[j] - a[j] * b[i])
}

/// The largest coordinate in size, which cannot overflow.
pub fn reach(a: Point) -> f64 {
    a[0].abs().max(a[1].abs()).max(a[2].abs())
}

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

/// The lowest and the highest corner of the box around the points.
pub fn box_around<'a>(points: impl IntoIterator<Item = &'a Point>) -> [Point; 2] {
    points.into_iter().fold([[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]], |[low, high], point| {
        [[0, 1, 2].map(|c| low[c].min(point[c])), [0, 1, 2].map(|c| high[c].max(point[c]))]
    })
}

/// The longest side of that box.
pub fn width_of<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    let [low, high] = box_around(points);
    reach(difference(high, low))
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
