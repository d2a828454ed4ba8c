//! From triangles to convex blocks, by removing diagonals (after Hertel and Mehlhorn, 1983).

use crate::film::layout::polygon::{CornerId, Polygon};
use crate::film::layout::templates::{Link, Rim, WireNumbering};
use crate::film::layout::triangulate::Triangulation;
use crate::film::mesh::quads::{EdgeId, Mesh, Site, Support, VertexId};
use crate::film::wire::segments::Segments;
use crate::numeric::geometry::{between, norm, turn, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, choice, id, record};
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use core::f64::consts::PI;

id! {
    pub struct HalfEdgeId;
}

choice! {
    pub enum Fate {
        Waiting,
        /// Its two blocks have merged.
        Removed,
        /// Its block has its faces.
        Filled,
    }
}

record! {
    /// One side of a block, anticlockwise.
    pub struct HalfEdge<T> {
        /// The polygon's corner that it leaves.
        pub corner: CornerId,
        pub next: HalfEdgeId,
        /// The same side of the next block, unless it is on the wire.
        pub twin: Option<HalfEdgeId>,
        /// Whether it is a side of the polygon: a segment or a bridge.
        pub is_side: bool,
        /// The block's angle at its start, measured to the wire's tangents.
        pub angle: T,
        pub normal: [T; 3],
        /// Its length, while it stands for a diagonal that may yet be removed.
        pub removable: Option<T>,
        pub fate: Fate,
        /// The vertex at its middle, once it or its twin is in the mesh, and then its two edges.
        pub middle: Option<VertexId>,
        pub edges: [EdgeId; 2],
    }
}

/// The widest angle that merging may make: 150°. By trial.
const WIDEST: f64 = PI * 5.0 / 6.0;
/// The most corners of a block. By trial.
const MOST_CORNERS: usize = 6;
/// Triangles merge only if their normals are within 45°, whose cosine this is. By trial.
const COPLANAR: f64 = 0.707;

pub struct Blocks<'a, T> {
    pub halves: Table<'a, T, HalfEdge<T>, HalfEdgeId>,
}

impl<T: Real> Blocks<'_, T> {
    /// Reads the triangles depth first, and returns their area.
    pub fn read(&mut self, triangulation: &Triangulation<'_, T>) -> T {
        let (count, mut area) = (triangulation.polygon.len(), T::ZERO);
        self.halves.truncate(0);
        // The half-edge that the next triangle stands on. Nothing is behind the first.
        let (mut base, mut behind) = ([0, count - 1].map(CornerId::new), None);
        for _ in 2..count {
            let triangle = [base[0], triangulation.apex(base[0], base[1]), base[1]];
            area = area + self.add_triangle(triangulation, triangle, behind);
            let is_open = |(_, half): &(_, HalfEdge<T>)| !half.is_side && half.twin.is_none();
            let Some((id, half)) = self.halves.entries().rev().find(is_open) else { break };
            (base, behind) = ([half.corner, self.halves.get(half.next).corner], Some(id));
        }
        self.join_bridges(&triangulation.polygon);
        area
    }

    /// Returns its area.
    fn add_triangle(
        &mut self,
        triangulation: &Triangulation<'_, T>,
        triangle: [CornerId; 3],
        behind: Option<HalfEdgeId>,
    ) -> T {
        let (first, normal) = (self.halves.next_id(), triangulation.normal(triangle));
        let corners = triangle.map(|corner| triangulation.polygon.get(corner));
        let is_side = |k: usize| {
            if k == 2 {
                behind.is_none()
            } else {
                triangle[(k + 1) % 3] == triangle[k % 3].after(1)
            }
        };
        let direction = |k: usize, end: usize| match is_side(k) && corners[k % 3].bridge.is_none() {
            true => corners[k % 3].tangents[end % 2],
            false => corners[(k + 1) % 3].point.minus(corners[k % 3].point),
        };
        for (k, &corner) in triangle.iter().enumerate() {
            let angle =
                turn(direction(k, 0), direction((k + 2) % 3, 1).scaled(-T::ONE), unit(normal));
            self.halves.push(HalfEdge {
                corner,
                next: first.after((k + 1) % 3),
                is_side: is_side(k),
                angle: if angle < T::of(-PI / 2.0) { angle + T::of(2.0 * PI) } else { angle },
                normal: unit(normal),
                removable: (k < 2 && !is_side(k)).then(|| norm(direction(k, 0))),
                ..HalfEdge::default()
            });
        }
        if let Some(behind) = behind {
            self.join(behind, first.after(2));
        }
        norm(normal) * T::of(0.5)
    }

    fn join_bridges(&mut self, polygon: &Polygon<'_, T>) {
        let bridge_of =
            |half: HalfEdge<T>| polygon.get(half.corner).bridge.filter(|_| half.is_side);
        for id in self.halves.ids() {
            let Some(bridge) = bridge_of(self.halves.get(id)) else { continue };
            let is_back = |&other: &HalfEdgeId| bridge_of(self.halves.get(other)) == Some(bridge);
            if let Some(back) = self.halves.ids().take(id.index()).find(is_back) {
                self.join(back, id);
            }
        }
    }

    fn join(&mut self, first: HalfEdgeId, second: HalfEdgeId) {
        self.halves.update(first, |half| half.twin = Some(second));
        self.halves.update(second, |half| half.twin = Some(first));
    }

    /// The sides of a block, from `first` round.
    fn around(&self, first: HalfEdgeId) -> impl Iterator<Item = HalfEdgeId> {
        let next = move |&half: &HalfEdgeId| {
            Some(self.halves.get(half).next).filter(|&next| next != first)
        };
        core::iter::successors(Some(first), next).take(MOST_CORNERS)
    }

    /// Removes diagonals, the longest first, while the blocks stay convex and nearly plane.
    pub fn merge(&mut self, is_wary: impl Fn(CornerId) -> bool) {
        while let Some(id) = self.halves.with_most(|half| half.removable) {
            self.halves.update(id, |half| half.removable = None);
            let Some(twin) = self.halves.get(id).twin else { continue };
            let pair = [id, twin];
            let [a, b] = pair.map(|half| self.halves.get(half));
            let angles =
                [a.angle + self.halves.get(b.next).angle, b.angle + self.halves.get(a.next).angle];
            let is_coplanar = |half: HalfEdgeId| {
                let normal = self.halves.get(half).normal;
                self.around(twin)
                    .all(|other| normal.dot(self.halves.get(other).normal) >= T::of(COPLANAR))
            };
            if angles.iter().all(|&angle| angle <= T::of(WIDEST))
                && self.around(id).count() + self.around(twin).count() - 2 <= MOST_CORNERS
                && self.around(id).all(is_coplanar)
                && !(is_wary(a.corner) || is_wary(b.corner))
            {
                let befores = pair.map(|half| self.around(half).last().unwrap_or(half));
                for (k, next) in [b.next, a.next].into_iter().enumerate() {
                    self.halves.update(befores[k % 2], |half| half.next = next);
                    self.halves.update(next, |half| half.angle = angles[k % 2]);
                    self.halves.update(pair[k % 2], |half| half.fate = Fate::Removed);
                }
            }
        }
    }

    /// Halves every side, and fills each block. `mesh` holds the halved wire.
    pub fn fill(
        &mut self,
        polygon: &Polygon<'_, T>,
        segments: &Segments<'_, T>,
        mesh: &mut Mesh<'_, T>,
    ) {
        let numbering = WireNumbering { segments: segments.len() };
        for first in self.halves.ids() {
            let mut rim = heapless::Vec::<Link, { 2 * MOST_CORNERS }>::new();
            let own = polygon.get(self.halves.get(first).corner).segment;
            let (mut has_layers, mut range, mut id) = (false, [own; 2], first);
            while self.halves.get(id).fate == Fate::Waiting {
                let half = self.halves.get(id);
                let next = self.halves.get(half.next);
                let [from, to] = [half, next].map(|half| polygon.get(half.corner).segment);
                let start = numbering.start(from);
                let (middle, edges) = match (half.twin, half.middle) {
                    (None, _) => (numbering.middle(from), numbering.halves(from)),
                    (_, Some(middle)) => (middle, half.edges),
                    (Some(twin), None) => self.add_seams(twin, [start, numbering.start(to)], mesh),
                };
                has_layers |= half.twin.or(next.twin).is_none() && !segments.is_sharp(to);
                rim.push(Link { vertex: start, edge: edges[0] }).ok();
                rim.push(Link { vertex: middle, edge: edges[1] }).ok();
                range = [range[0].min(from), range[1].max(from)];
                self.halves.update(id, |half| half.fate = Fate::Filled);
                id = half.next;
            }
            if !rim.is_empty() {
                let link = &|k| rim.at(k);
                mesh.fill_block(&Rim {
                    count: rim.len(),
                    link,
                    is_halved: true,
                    has_layers,
                    segments: range,
                });
            }
        }
    }

    /// Puts a side between two blocks into the mesh, and tells its `twin`.
    fn add_seams(
        &mut self,
        twin: HalfEdgeId,
        [from, to]: [VertexId; 2],
        mesh: &mut Mesh<'_, T>,
    ) -> (VertexId, [EdgeId; 2]) {
        let middle = between(mesh.point(from), mesh.point(to), T::of(0.5));
        let middle = mesh.add_vertex(middle, Site::Interior);
        let [first, second] =
            [[from, middle], [middle, to]].map(|ends| mesh.add_edge(ends, Support::Seam));
        self.halves
            .update(twin, |twin| (twin.middle, twin.edges) = (Some(middle), [second, first]));
        (middle, [first, second])
    }
}
