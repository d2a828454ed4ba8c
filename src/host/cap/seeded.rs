//! A cap on a long rim, begun with its inner vertices in place. Refining it from its rim alone
//! would take a round for each halving of its triangles.

use crate::host::cap::start::Rims;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{
    Point, along, cross, difference, distance, dot, norm, perpendicular,
};
use crate::host::geometry::sparse::{Factors, Rows};
use crate::host::remesh::polygon::left_of;
use crate::host::remesh::triangles::{Role, Triangles, Vertex};

/// The vertices keep this fraction of their size from the rim, and from each other.
const CLEARANCE: f64 = 0.72;
/// The height of an equilateral triangle of side 1.
const HEIGHT: f64 = 0.866;
/// The rim is gentle if its shadow has this fraction of its length. By trial, on wavy circles.
const GENTLE: f64 = 0.6;
/// Each level of the lattice is half as wide as the one before. More would be lost in rounding.
const LEVELS: usize = 40;

/// How large the triangles should be, in the plane of the rim.
struct Sizes<'a> {
    rim: &'a [Vertex<()>],
    boxes: Boxes,
    growth: f64,
    largest: f64,
    smallest: f64,
    /// The rim is within this distance of the origin.
    reach: f64,
}

impl Sizes<'_> {
    /// The size that the rim alone asks for at a point, and its distance from the rim's corners.
    fn at(&self, [u, v]: [f64; 2]) -> [f64; 2] {
        let (gap, k) = self.boxes.first_by_distance([u, v, 0.0]).unwrap_or_default();
        [self.rim[k].size + self.growth * gap, gap]
    }

    /// Points of nested triangular lattices: each that is on a lattice as coarse as its size.
    fn lattice(&self) -> Vec<([f64; 2], f64)> {
        let place = |[i, j]: [i64; 2], step: f64| {
            [(i as f64 + 0.5 * j as f64) * step, j as f64 * HEIGHT * step]
        };
        let mut step = self.largest;
        while step < 4.0 * self.reach {
            step *= 2.0;
        }
        let mut cells = vec![[-1, -1], [-1, 0], [0, -1], [0, 0]];
        let mut points = Vec::new();
        for _ in 0..LEVELS {
            step *= 0.5;
            cells = cells
                .into_iter()
                .flat_map(|[i, j]| {
                    [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[a, b]| [2 * i + a, 2 * j + b])
                })
                .collect();
            cells.retain(|&cell| {
                let [graded, gap] = self.at(place(cell, step));
                let size = graded.min(self.largest.max(graded - self.growth * gap));
                let is_new = cell[0] % 2 != 0 || cell[1] % 2 != 0;
                if is_new && step >= CLEARANCE * size && gap > CLEARANCE * size {
                    points.push((place(cell, step), size));
                }
                // A cell is within two steps of its corner.
                let is_in_reach = norm([place(cell, step)[0], place(cell, step)[1], 0.0])
                    < self.reach + 2.0 * step;
                let finest = size.min(graded - self.growth * step);
                is_in_reach && 0.5 * step >= CLEARANCE * finest.max(self.smallest)
            });
        }
        points
    }
}

/// The height of each vertex over the plane, such that the surface is harmonic.
fn heights(shadow: &[Point], triangles: &[[usize; 3]], of_rim: &[f64]) -> Option<Vec<f64>> {
    let count = of_rim.len();
    let mut rows: Rows = (0..shadow.len() - count).map(|own| vec![(own, 0.0)]).collect();
    let mut right = vec![0.0; rows.len()];
    for [a, b, apex] in triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]) {
        let [p, q] = [a, b].map(|end| difference(shadow[end], shadow[apex]));
        let weight = dot(p, q) / norm(cross(p, q));
        for [own, other] in [[a, b], [b, a]].into_iter().filter(|ends| ends[0] >= count) {
            rows[own - count][0].1 += weight;
            match of_rim.get(other) {
                Some(height) => right[own - count] += weight * height,
                None => rows[own - count].push((other - count, -weight)),
            }
        }
    }
    Some([of_rim, &Factors::of(&rows, &shadow[count..])?.solve(&right)].concat())
}

/// `None` unless the rims are gentle over their mean plane, and their shadow there is simple. The
/// triangles grow from the sizes of the `rim` by `growth` times the distance, up to `largest`.
pub fn seeded(rims: &Rims, rim: &[Vertex<()>], growth: f64, largest: f64) -> Option<Triangles<()>> {
    let normal = rims.normal()?;
    let axes = [perpendicular(normal), cross(normal, perpendicular(normal))];
    let centre =
        rim.iter().fold([0.0; 3], |sum, vertex| along(sum, vertex.point, 1.0 / rim.len() as f64));
    let lifted = |[u, v]: [f64; 2]| [u, v, 0.0];
    let mut places: Vec<[f64; 2]> = rim
        .iter()
        .map(|vertex| axes.map(|axis| dot(difference(vertex.point, centre), axis)))
        .collect();
    let sides = rims.sides();
    let length = |point: &dyn Fn(usize) -> Point| {
        sides.iter().map(|&[a, b]| distance(point(a), point(b))).sum::<f64>()
    };
    let whole = length(&|k| rim[k].point);
    if length(&|k| lifted(places[k])) < GENTLE * whole {
        return None;
    }
    let smallest = rim
        .iter()
        .map(|vertex| vertex.size)
        .fold(f64::INFINITY, f64::min)
        .max(1e-3 * whole / rim.len() as f64);
    let reach = places.iter().map(|&place| norm(lifted(place))).fold(0.0, f64::max);
    let boxes = Boxes::new(places.iter().map(|&place| [lifted(place); 2]));
    let inner = Sizes {
        rim,
        boxes,
        growth,
        largest: largest.max(whole / rim.len() as f64),
        smallest,
        reach,
    }
    .lattice();
    places.extend(inner.iter().map(|point| point.0));
    let mut triangles = left_of(&places, &sides)?;
    // The points outside the rim are in no triangle, and go.
    let mut kept: Vec<usize> = triangles.as_flattened().to_vec();
    kept.sort_unstable();
    kept.dedup();
    triangles
        .iter_mut()
        .flatten()
        .for_each(|corner| *corner = kept.partition_point(|k| k < corner));
    let shadow: Vec<Point> = kept.iter().map(|&k| lifted(places[k])).collect();
    let of_rim: Vec<f64> =
        rim.iter().map(|vertex| dot(difference(vertex.point, centre), normal)).collect();
    let heights = heights(&shadow, &triangles, &of_rim)?;
    let vertex = |k: usize| Vertex {
        point: along(
            along(along(centre, axes[0], shadow[k][0]), axes[1], shadow[k][1]),
            normal,
            heights[k],
        ),
        size: inner[kept[k] - rim.len()].1,
        role: Role::Inner,
        place: (),
    };
    Some(Triangles::new(
        rim.iter().copied().chain((rim.len()..kept.len()).map(vertex)).collect(),
        triangles,
    ))
}
