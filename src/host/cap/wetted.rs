//! Triangles on the part of a wall that some loops bound.

use crate::host::drawing::walls::{Form, Wall};
use crate::host::geometry::space::{
    Point, along, cross, difference, direction, distance, dot, multiple, perpendicular,
};
use crate::host::remesh::polygon::area_of;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};
use std::f64::consts::{PI, TAU};

/// The points that are tried on a round wall. A chosen bound on the work.
const MOST_POINTS: f64 = 40_000.0;
/// None is nearer to a loop than this share of their spacing, or it would make a sliver.
const CLEAR: f64 = 0.6;

/// A map of a wall on to the plane that keeps angles, so that Delaunay's triangles there are good on the wall.
struct Chart<'a> {
    wall: &'a Wall,
    /// The last is a plane's normal, a cylinder's axis, or the way to the middle of a sphere's wetted part.
    axes: [Point; 3],
    start: Point,
}

impl<'a> Chart<'a> {
    fn new(wall: &'a Wall, first_loop: &[Point]) -> Self {
        let main = match wall.form {
            Form::Plane { normal } => normal,
            Form::Cylinder { axis, .. } => axis,
            Form::Sphere { .. } => {
                let outward = direction(area_of(first_loop)).unwrap_or([0.0, 0.0, 1.0]);
                multiple(outward, if wall.holds_film { 1.0 } else { -1.0 })
            }
        };
        Self {
            wall,
            axes: [perpendicular(main), cross(main, perpendicular(main)), main],
            start: first_loop[0],
        }
    }

    fn flat(&self, point: Point) -> Point2<f64> {
        let from = |origin: Point| self.axes.map(|axis| dot(axis, difference(point, origin)));
        let ([x, y, _], scale) = match self.wall.form {
            Form::Plane { .. } => (from(self.start), 1.0),
            // Stereographic projection from the dry side.
            Form::Sphere { radius } => {
                (from(self.wall.point), 1.0 / (radius + from(self.wall.point)[2]))
            }
            // The exponential unrolls a tube to a ring, with no seam.
            Form::Cylinder { radius, .. } => {
                (from(self.wall.point), (from(self.start)[2] / radius).exp() / radius)
            }
        };
        mitigate_underflow(Point2::new(scale * x, scale * y))
    }

    /// Points about `step` apart over the part of a round wall that the loops may bound.
    fn lattice(&self, rim: &[Point], step: f64) -> (Vec<Point>, f64) {
        let heights =
            rim.iter().map(|&point| dot(self.axes[2], difference(point, self.wall.point)));
        let (low, high) = (
            heights.clone().fold(f64::INFINITY, f64::min),
            heights.fold(f64::NEG_INFINITY, f64::max),
        );
        // Each ring is at a distance along a meridian, from 0 to `length`.
        let (radius, length) = match self.wall.form {
            Form::Plane { .. } => return (Vec::new(), step),
            Form::Sphere { radius } => (radius, radius * (low / radius).clamp(-1.0, 1.0).acos()),
            Form::Cylinder { radius, .. } => (radius, high - low),
        };
        let step = step
            .min(PI / 16.0 * radius)
            .max((TAU * radius.min(length.max(step)) * length / MOST_POINTS).sqrt());
        let ring = |row: usize| {
            let way = (row as f64 + 0.5) * step;
            let (girth, height) = match self.wall.form {
                Form::Sphere { .. } => {
                    (radius * (way / radius).sin(), radius * (way / radius).cos())
                }
                _ => (radius, low + way),
            };
            let count = (TAU * girth / step).ceil().min(MOST_POINTS * step / length);
            (0..count as usize).map(move |k| {
                let (sine, cosine) = (TAU * (k as f64 + 0.5 * row as f64) / count).sin_cos();
                let level = along(self.wall.point, self.axes[2], height);
                along(along(level, self.axes[0], girth * cosine), self.axes[1], girth * sine)
            })
        };
        ((0..(length / step) as usize).flat_map(ring).collect(), step)
    }
}

/// The triangles are wound as the loops run. They number the corners of the loops in turn, and then the points that are
/// returned. It gives `None` if the loops cross, or bound nothing.
pub fn cover(wall: &Wall, loops: &[Vec<Point>]) -> Option<(Vec<Point>, Vec<[usize; 3]>)> {
    let (chart, rim, mut sides) = (Chart::new(wall, loops.first()?), loops.concat(), Vec::new());
    for count in loops.iter().map(Vec::len) {
        let first = sides.len();
        sides.extend((0..count).map(|k| [first + k, first + (k + 1) % count]));
    }
    // Loops that go round a cylinder must do so in pairs, or its wetted part has no end.
    let across: f64 = loops.iter().map(|own| dot(area_of(own), chart.axes[2])).sum();
    if matches!(wall.form, Form::Cylinder { radius, .. } if across.abs() > radius * radius) {
        return None;
    }
    let length: f64 = sides.iter().map(|&[a, b]| distance(rim[a], rim[b])).sum();
    let (mut inner, step) = chart.lattice(&rim, length / rim.len() as f64);
    inner.retain(|&point| rim.iter().all(|&corner| distance(point, corner) > CLEAR * step));
    let (places, mut is_simple) =
        (rim.iter().chain(&inner).map(|&point| chart.flat(point)).collect(), true);
    let plane =
        ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(places, sides, |_| {
            is_simple = false
        })
        .ok()?;
    if !is_simple || plane.num_vertices() != rim.len() + inner.len() {
        return None;
    }
    // A triangle is wet if an odd number of sides lie between it and the outside.
    let mut is_wet = vec![None; plane.num_all_faces()];
    let mut open: Vec<_> = plane.convex_hull().map(|edge| (edge, false)).collect();
    while let Some((edge, was_wet)) = open.pop() {
        let (beyond, own) = (edge.rev(), was_wet != edge.is_constraint_edge());
        if !beyond.face().is_outer() && is_wet[beyond.face().index()].is_none() {
            is_wet[beyond.face().index()] = Some(own);
            open.extend([(beyond.next(), own), (beyond.prev(), own)]);
        }
    }
    let wet = plane.inner_faces().filter(|face| is_wet[face.index()] == Some(true));
    let mut triangles: Vec<[usize; 3]> =
        wet.map(|face| face.vertices().map(|vertex| vertex.index())).collect();
    if !triangles.iter().any(|&[a, b, c]| [[a, b], [b, c], [c, a]].contains(&[0, 1])) {
        triangles.iter_mut().for_each(|triangle| triangle.reverse());
    }
    let (mut numbers, mut used) = (vec![None; inner.len()], Vec::new());
    for corner in triangles.iter_mut().flatten().filter(|corner| **corner >= rim.len()) {
        let own = *corner - rim.len();
        *corner = *numbers[own].get_or_insert_with(|| {
            used.push(inner[own]);
            rim.len() + used.len() - 1
        });
    }
    Some((used, triangles))
}
