//! The soap film across the rims of one cap, found on its own triangles.

use crate::host::cap::least_area::{area, descend};
use crate::host::cap::seeded::seeded;
use crate::host::cap::start::Rims;
use crate::host::geometry::space::{
    Frame, Point, between, difference, direction, dot, norm, width_of,
};
use crate::host::remesh::polygon::area_of;
use crate::host::remesh::remesher::{Guide, Remesher};
use crate::host::remesh::triangles::{Role, Triangles, Vertex};

/// The area of an equilateral triangle of side 1.
pub const EQUILATERAL: f64 = 0.433;
/// A rim of more edges than this is long.
pub const LONG: usize = 400;
/// Where a cap must be coarser than its rim, sizes grow by this share of the distance.
const GROWTH: f64 = 0.4;
/// Rounds of remeshing at the final size, unless one changes under this share of the vertices.
const ROUNDS: usize = 8;
const SEEDED_ROUNDS: usize = 2;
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
    /// From each corner of the rims to the next.
    sides: Vec<[usize; 2]>,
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
            a.max(b) < self.sides.len() && self.sides[a][1] != b && self.sides[b][1] != a;
        !(is_diagonal && (self.is_taken)([a, b]))
    }
}

pub fn has_fold(mesh: &Triangles<()>) -> bool {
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

/// A cap as it is worked on, in a frame of its own.
pub struct Draft<'a> {
    pub mesh: Triangles<()>,
    pub frame: Frame,
    guide: Free<'a>,
    /// The mean and the least length of the rim's edges.
    typical: f64,
    finest: f64,
    /// Whether it already has its inner vertices.
    is_seeded: bool,
}

impl<'a> Draft<'a> {
    /// Its triangles are wound as the rims run, and will number about `budget` at most beside those
    /// along the rims. `None` if the rims cannot be joined.
    pub fn new(
        rims: &Rims,
        is_taken: &'a dyn Fn([usize; 2]) -> bool,
        budget: usize,
    ) -> Option<Self> {
        let frame = Frame { origin: rims.corners[0], unit: width_of(&rims.corners) };
        let local = Rims {
            corners: rims.corners.iter().map(|&corner| frame.local(corner)).collect(),
            ranges: rims.ranges.clone(),
        };
        let sides = local.sides();
        let mut rim: Vec<Vertex<()>> = local
            .corners
            .iter()
            .map(|&point| Vertex { point, size: 0.0, role: Role::Fixed, place: () })
            .collect();
        for &[a, b] in &sides {
            let half = 0.5 * norm(difference(rim[a].point, rim[b].point));
            [a, b].into_iter().for_each(|end| rim[end].size += half);
        }
        let typical = rim.iter().map(|vertex| vertex.size).sum::<f64>() / rim.len() as f64;
        let finest =
            rim.iter().map(|vertex| vertex.size).fold(typical, f64::min).max(1e-3 * typical);
        let affordable = |area: f64| (area / EQUILATERAL / budget as f64).sqrt();
        let shadow = 0.5 * norm(area_of(&local.corners[local.ranges[0].clone()]));
        let seeds =
            (rim.len() > LONG).then(|| seeded(&local, &rim, GROWTH, affordable(shadow))).flatten();
        let is_seeded = seeds.is_some();
        let mesh = seeds.or_else(|| Some(Triangles::new(rim, local.triangles()?)))?;
        let guide = Free { sides, is_taken, affordable: affordable(area(&mesh)) };
        let mut draft = Self { mesh, frame, guide, typical, finest, is_seeded };
        let taken: Vec<_> =
            draft.mesh.edges().into_iter().filter(|&edge| !draft.guide.allows_edge(edge)).collect();
        taken.into_iter().for_each(|edge| _ = draft.remesher(0.0).split(edge));
        Some(draft)
    }

    fn remesher(&mut self, least_size: f64) -> Remesher<'_, Free<'a>> {
        Remesher { mesh: &mut self.mesh, guide: &self.guide, least_size }
    }

    /// Evens the triangles once, and returns the share of the vertices that came or went.
    pub fn remesh(&mut self) -> f64 {
        let change = self.remesher(0.0).round();
        grade(&mut self.mesh, self.guide.affordable);
        change
    }

    /// Refines it, with a call of `relax` after each round.
    pub fn refine(&mut self, relax: impl Fn(&mut Triangles<()>)) {
        let round = |draft: &mut Self, least_size: f64| {
            let change = draft.remesher(least_size).round();
            relax(&mut draft.mesh);
            grade(&mut draft.mesh, draft.guide.affordable);
            change
        };
        // From coarse to fine, so that each mesh starts near its film.
        let mut least_size = if self.is_seeded { 0.0 } else { 0.5 };
        while least_size > self.finest {
            round(self, least_size);
            least_size *= 0.6;
        }
        _ = (0..if self.is_seeded { SEEDED_ROUNDS } else { ROUNDS })
            .any(|_| round(self, 0.0) < QUIET);
        for _ in 0..POLISHES {
            self.remesher(0.0).flip_all();
            self.remesher(0.0).smooth();
        }
    }

    /// Makes it a soap film, and says whether that is at rest and without a fold.
    pub fn settle(&mut self) -> bool {
        self.refine(|mesh| _ = descend(mesh));
        (0..LAST_STEPS).any(|_| descend(&mut self.mesh) < STILL) && !has_fold(&self.mesh)
    }

    pub fn span(&self, converged: bool) -> Span {
        let inner = &self.mesh.vertices[self.guide.sides.len()..];
        Span {
            points: inner.iter().map(|vertex| self.frame.world(vertex.point)).collect(),
            triangles: self.mesh.faces().collect(),
            area: area(&self.mesh) * self.frame.unit * self.frame.unit,
            converged,
            is_coarse: self.guide.affordable > self.typical,
        }
    }
}

/// The soap film on one loop.
pub fn span(corners: &[Point], budget: usize) -> Option<Span> {
    let mut draft = Draft::new(&Rims::new([corners.iter().copied()]), &|_| false, budget)?;
    let converged = draft.settle();
    Some(draft.span(converged))
}
