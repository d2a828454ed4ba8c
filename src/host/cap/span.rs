//! The soap film across one hole, found on its own triangles.

use crate::host::cap::least_area::{area, descend};
use crate::host::geometry::space::{
    Point, along, between, difference, direction, dot, multiple, norm, width_of,
};
use crate::host::remesh::polygon::triangulate;
use crate::host::remesh::remesher::{Guide, Remesher};
use crate::host::remesh::triangles::{Role, Triangles, Vertex};

/// The area of an equilateral triangle of side 1.
pub const EQUILATERAL: f64 = 0.433;
/// Where a cap must be coarser than its rim, sizes grow by this share of the distance.
const GROWTH: f64 = 0.4;
/// Rounds of remeshing at the final size, unless one changes under this share of the vertices.
const ROUNDS: usize = 8;
const QUIET: f64 = 0.01;
/// Rounds of flipping and smoothing alone, and then steps of the descent alone. By trial, on scans.
const POLISHES: usize = 2;
const LAST_STEPS: usize = 50;
/// A cap has converged once a step would move no vertex by this share of its edges' length.
const STILL: f64 = 0.01;
/// Two triangles are folded if their normals are over 120° apart, whose cosine this is.
const FOLDED: f64 = -0.5;

pub struct Span {
    /// The vertices that it adds. Its triangles number them after the corners of the hole.
    pub points: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
    pub area: f64,
    pub converged: bool,
    /// Whether it had to be coarser inside than its rim.
    pub is_coarse: bool,
}

struct Free<'a> {
    corners: usize,
    /// Whether the mesh already has an edge between two corners.
    is_taken: &'a dyn Fn([usize; 2]) -> bool,
    /// The size that the budget allows.
    affordable: f64,
}

impl Guide for Free<'_> {
    type Place = ();

    fn between(&self, [a, b]: [&Vertex<()>; 2], is_on_rim: bool) -> Option<Vertex<()>> {
        let size = 0.5 * (a.size + b.size);
        let grown = size + 0.5 * GROWTH * norm(difference(a.point, b.point));
        let size = size.max(grown.min(self.affordable));
        (!is_on_rim).then_some(Vertex {
            point: between(a.point, b.point, 0.5),
            size,
            role: Role::Inner,
            place: (),
        })
    }

    fn moved(&self, vertex: &Vertex<()>, point: Point) -> Vertex<()> {
        Vertex { point, ..*vertex }
    }

    fn allows_edge(&self, [a, b]: [usize; 2]) -> bool {
        let is_diagonal =
            a.max(b) < self.corners && ![1, self.corners - 1].contains(&a.abs_diff(b));
        !(is_diagonal && (self.is_taken)([a, b]))
    }
}

fn has_fold(mesh: &Triangles<()>) -> bool {
    mesh.edges().into_iter().any(|[a, b]| {
        let normal = |edge: [usize; 2]| {
            mesh.apex(edge).map(|apex| direction(mesh.area_vector([edge[0], edge[1], apex])))
        };
        match (normal([a, b]), normal([b, a])) {
            (Some(Some(left)), Some(Some(right))) => dot(left, right) < FOLDED,
            (left, right) => left == Some(None) || right == Some(None),
        }
    })
}

/// Where sizes grow away from the rim, each is kept within reach of its neighbours'.
fn grade(mesh: &mut Triangles<()>, affordable: f64) {
    for own in (0..mesh.vertices.len()).rev().chain(0..mesh.vertices.len()) {
        if mesh.vertices[own].role == Role::Inner {
            let (point, others) =
                (mesh.point(own), mesh.fan(own).iter().map(|edge| mesh.vertices[edge[0]]));
            let mean =
                others.clone().map(|other| other.size).sum::<f64>() / mesh.fan(own).len() as f64;
            let grown = others
                .map(|other| other.size + GROWTH * norm(difference(other.point, point)))
                .fold(f64::INFINITY, f64::min);
            mesh.vertices[own].size = mean.max(affordable).min(grown);
        }
    }
}

/// Its triangles are wound as `corners` run, and number about `budget` at most beside those along the rim.
pub fn span(corners: &[Point], is_taken: &dyn Fn([usize; 2]) -> bool, budget: usize) -> Span {
    let (count, origin, unit) = (corners.len(), corners[0], width_of(corners));
    let local: Vec<Point> =
        corners.iter().map(|&corner| multiple(difference(corner, origin), 1.0 / unit)).collect();
    let side = |k: usize| norm(difference(local[k % count], local[(k + 1) % count]));
    let vertex = |k: usize| Vertex {
        point: local[k],
        size: 0.5 * (side(k + count - 1) + side(k)),
        role: Role::Fixed,
        place: (),
    };
    let mut mesh = Triangles::new((0..count).map(vertex).collect(), triangulate(&local));
    let typical = (0..count).map(side).sum::<f64>() / count as f64;
    let finest =
        mesh.vertices.iter().map(|vertex| vertex.size).fold(typical, f64::min).max(1e-3 * typical);
    let affordable = (area(&mesh) / EQUILATERAL / budget as f64).sqrt();
    let guide = Free { corners: count, is_taken, affordable };
    let mut remesher = Remesher { mesh: &mut mesh, guide: &guide, least_size: 0.5 };
    for edge in remesher.mesh.edges().into_iter().filter(|&edge| !guide.allows_edge(edge)) {
        remesher.split(edge);
    }
    // From coarse to fine, so that each mesh starts near its film.
    while remesher.least_size > finest {
        remesher.round();
        descend(remesher.mesh);
        grade(remesher.mesh, affordable);
        remesher.least_size *= 0.6;
    }
    remesher.least_size = 0.0;
    for _ in 0..ROUNDS {
        let change = remesher.round();
        descend(remesher.mesh);
        grade(remesher.mesh, affordable);
        if change < QUIET {
            break;
        }
    }
    for _ in 0..POLISHES {
        remesher.flip_all();
        remesher.smooth();
    }
    let converged = (0..LAST_STEPS).any(|_| descend(&mut mesh) < STILL) && !has_fold(&mesh);
    Span {
        points: mesh.vertices[count..]
            .iter()
            .map(|vertex| along(origin, vertex.point, unit))
            .collect(),
        triangles: mesh.faces().collect(),
        area: area(&mesh) * unit * unit,
        converged,
        is_coarse: affordable > typical,
    }
}
