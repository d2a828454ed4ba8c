//! Whether two triangles pass through each other.

use crate::host::geometry::space::{Point, between, difference, dot, multiple, norm, width_of};
use crate::host::remesh::triangles::area_vector;
use crate::numeric::piercing::piercing;

/// An edge must pass this share of a triangle's size to both sides of it, and inside it, which
/// leaves out those that only touch.
const CLEAR: f64 = 1e-6;

/// The share of the way along `edge` at which it pierces the triangle.
fn clear_piercing(edge: [Point; 2], triangle: [Point; 3]) -> Option<f64> {
    let normal = area_vector(triangle);
    let [from, to] = piercing(edge, triangle, CLEAR * dot(normal, normal))?;
    (from.abs().min(to.abs()) > CLEAR * norm(normal)).then_some(from / (from - to))
}

/// A point where they do.
pub fn crossing(first: [Point; 3], second: [Point; 3]) -> Option<Point> {
    let scale = 1.0 / width_of(&first);
    let local = |point: Point| multiple(difference(point, first[0]), scale);
    [(first, second), (second, first)].into_iter().find_map(|([a, b, c], other)| {
        let mut edges = [[a, b], [b, c], [c, a]].into_iter();
        edges.find_map(|edge| {
            clear_piercing(edge.map(local), other.map(local))
                .map(|share| between(edge[0], edge[1], share))
        })
    })
}
