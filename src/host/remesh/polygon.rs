//! Triangles between the corners of a polygon in space, wound as it is.

use crate::host::geometry::delaunay::triangles_inside;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{
    Point, along, cross, difference, direction, dot, multiple, norm, width_of,
};
use crate::host::remesh::triangles::area_vector;
use crate::numeric::cheapest;
use std::collections::HashSet;

/// Dynamic programming is cubic, so it takes only this many corners at once.
const MOST_AT_ONCE: usize = 100;
/// Weighs a triangle's squared sides beside its area, which alone would choose fans and slivers.
const LENGTH_WEIGHT: f64 = 0.1;

/// Twice the vector area of a loop.
pub fn area_of(corners: &[Point]) -> Point {
    let arms = || corners.iter().map(|&corner| difference(corner, corners[0]));
    arms().zip(arms().skip(1)).fold([0.0; 3], |sum, (a, b)| along(sum, cross(a, b), 1.0))
}

/// A face of a mesh, as triangles of its vertices.
pub fn triangles_of(mesh: &Polygons, face: usize) -> Vec<[u32; 3]> {
    let corners = mesh.face(face);
    if let [a, b, c] = *corners {
        return vec![[a, b, c]];
    }
    let points: Vec<Point> = corners.iter().map(|&corner| mesh.points[corner as usize]).collect();
    triangulate(&points).into_iter().map(|triangle| triangle.map(|k| corners[k])).collect()
}

pub fn triangulate(corners: &[Point]) -> Vec<[usize; 3]> {
    if corners.len() == 3 {
        return vec![[0, 1, 2]];
    }
    let scale = 1.0 / width_of(corners).max(f64::MIN_POSITIVE);
    let local: Vec<Point> =
        corners.iter().map(|&corner| multiple(difference(corner, corners[0]), scale)).collect();
    of_quadrilateral(&local).or_else(|| in_projection(&local)).unwrap_or_else(|| {
        let mut triangles = Vec::new();
        of_least_area(&local, [0, local.len() - 1], &mut triangles);
        triangles
    })
}

/// By the diagonal whose two halves face the same way.
fn of_quadrilateral(corners: &[Point]) -> Option<Vec<[usize; 3]>> {
    let agree = |halves: &[[usize; 3]; 2]| {
        let [a, b] = halves.map(|half| area_vector(half.map(|k| corners[k])));
        dot(a, b) > 0.0
    };
    [[[0, 1, 2], [0, 2, 3]], [[1, 2, 3], [1, 3, 0]]]
        .into_iter()
        .filter(|_| corners.len() == 4)
        .find(agree)
        .map(Vec::from)
}

/// The constrained Delaunay triangulation of its shadow on its mean plane, if that is a simple polygon.
fn in_projection(corners: &[Point]) -> Option<Vec<[usize; 3]>> {
    let shadow = shadow_on(direction(area_of(corners))?)?;
    let sides: Vec<[usize; 2]> = (0..corners.len()).map(|k| [k, (k + 1) % corners.len()]).collect();
    left_of(&corners.iter().copied().map(shadow).collect::<Vec<_>>(), &sides)
}

/// The coordinates of a point's shadow on a plane through the origin, seen against its unit normal.
pub fn shadow_on(normal: Point) -> Option<impl Fn(Point) -> [f64; 2] + Copy> {
    let x = direction(cross(
        normal,
        if normal[0].abs() < 0.9 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] },
    ))?;
    Some(move |point: Point| [dot(point, x), dot(point, cross(normal, x))])
}

/// The triangles of the region that has each of these sides on its edge, and to their left.
pub fn left_of(points: &[[f64; 2]], sides: &[[usize; 2]]) -> Option<Vec<[usize; 3]>> {
    let triangles = triangles_inside(points, sides)?;
    let along: HashSet<[usize; 2]> = triangles
        .iter()
        .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
        .filter(|side| side[0].max(side[1]) < sides.len())
        .collect();
    sides.iter().all(|side| along.contains(side)).then_some(triangles)
}

/// The cheapest on the corners from `first` to `last`. Of many corners an even choice is joined
/// first, and then those between each two.
fn of_least_area(corners: &[Point], [first, last]: [usize; 2], triangles: &mut Vec<[usize; 3]>) {
    let count = (last - first + 1).min(MOST_AT_ONCE);
    if count < 3 {
        return;
    }
    let chosen: Vec<usize> = (0..count).map(|k| first + k * (last - first) / (count - 1)).collect();
    let cost = |triangle: [usize; 3]| {
        let [a, b, c] = triangle.map(|k| corners[chosen[k]]);
        let squares: f64 = [difference(a, b), difference(b, c), difference(c, a)]
            .map(|side| dot(side, side))
            .iter()
            .sum();
        0.5 * norm(area_vector([a, b, c])) + LENGTH_WEIGHT * squares
    };
    let mut table = vec![0.0; count * count];
    cheapest::triangulate(&mut table, count, |_, triangle, _| cost(triangle));
    let mut open = vec![[0, count - 1]];
    while let Some([from, to]) = open.pop() {
        if to == from + 1 {
            of_least_area(corners, [chosen[from], chosen[to]], triangles);
        } else {
            let apex = cheapest::apex(&table, count, [from, to]);
            triangles.push([from, apex, to].map(|k| chosen[k]));
            open.extend([[from, apex], [apex, to]]);
        }
    }
}
