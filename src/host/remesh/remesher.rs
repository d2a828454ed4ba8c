//! Toward equilateral triangles of a given size: long edges are split, short ones collapsed,
//! diagonals flipped, and vertices moved to the middle of their neighbours (Botsch and Kobbelt, 2004).

use crate::host::geometry::space::{
    Point, along, between, cross, difference, direction, dot, norm,
};
use crate::host::remesh::triangles::{Role, Triangles, Vertex, area_vector};

/// As shares of the size. These are the paper's, between which a split or a collapse gains nothing.
const TOO_LONG: f64 = 4.0 / 3.0;
const TOO_SHORT: f64 = 0.8;
/// No change may tilt a triangle past this cosine from its surroundings, unless one was further.
const UPRIGHT: f64 = 0.4;
/// Flips for each edge in one round, which bounds the work.
const FLIPS: usize = 8;

/// What the mesh lies on.
pub trait Guide {
    type Place: Copy;

    /// A vertex halfway between two, along the rim from the first if `is_on_rim`. `None` if that
    /// edge must stay.
    fn between(
        &self,
        ends: [&Vertex<Self::Place>; 2],
        is_on_rim: bool,
    ) -> Option<Vertex<Self::Place>>;

    /// An inner vertex, moved as near to `target` as it may be.
    fn moved(&self, vertex: &Vertex<Self::Place>, target: Point) -> Vertex<Self::Place>;

    fn allows_edge(&self, _ends: [usize; 2]) -> bool {
        true
    }
}

pub struct Remesher<'a, G: Guide> {
    pub mesh: &'a mut Triangles<G::Place>,
    pub guide: &'a G,
    /// No size counts as less than this, so that a mesh can be refined by stages.
    pub least_size: f64,
}

/// The cosine between a triangle and a unit normal, or −1 if it has no area.
fn uprightness(triangle: [Point; 3], normal: Point) -> f64 {
    let area = area_vector(triangle);
    if norm(area) > 0.0 { dot(area, normal) / norm(area) } else { -1.0 }
}

impl<G: Guide> Remesher<'_, G> {
    /// The length of an edge from `point` to `other`, as a share of the size that it would have at `own`.
    fn stretch_from(&self, point: Point, [own, other]: [usize; 2]) -> f64 {
        let size = 0.5 * (self.mesh.vertices[own].size + self.mesh.vertices[other].size);
        norm(difference(self.mesh.point(other), point)) / size.max(self.least_size)
    }

    fn stretch(&self, edge: [usize; 2]) -> f64 {
        self.stretch_from(self.mesh.point(edge[0]), edge)
    }

    /// Those whose `key` is positive, the greatest first.
    fn edges_by(&self, key: impl Fn(f64) -> f64) -> Vec<[usize; 2]> {
        let keyed = self.mesh.edges().into_iter().map(|edge| (key(self.stretch(edge)), edge));
        let mut edges: Vec<_> = keyed.filter(|(key, _)| *key > 0.0).collect();
        edges.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        edges.into_iter().map(|(_, edge)| edge).collect()
    }

    pub fn split(&mut self, edge: [usize; 2]) -> bool {
        let middle = self
            .guide
            .between(edge.map(|end| &self.mesh.vertices[end]), self.mesh.is_rim_edge(edge));
        middle.map(|vertex| self.mesh.split(edge, vertex)).is_some()
    }

    /// Whether the triangles at `own` that do not hold `without` stay upright if it goes to `point`.
    fn stays_upright(&self, own: usize, point: Point, without: usize) -> bool {
        let normal = direction(self.mesh.area_vector_at(own)).unwrap_or_default();
        let least = |apex: Point| {
            let fan = self.mesh.fan(own).iter().filter(|edge| !edge.contains(&without));
            fan.map(|&[b, c]| uprightness([apex, self.mesh.point(b), self.mesh.point(c)], normal))
                .fold(1.0, f64::min)
        };
        let after = least(point);
        after >= UPRIGHT || after > least(self.mesh.point(own))
    }

    fn collapse(&mut self, [gone, kept]: [usize; 2]) -> bool {
        let [from, to] = [gone, kept].map(|end| self.mesh.vertices[end]);
        if from.role == Role::Fixed || from.role > to.role || !self.mesh.has_edge([gone, kept]) {
            return false;
        }
        let meets_halfway = to.role == Role::Inner;
        let halfway = if meets_halfway { between(from.point, to.point, 0.5) } else { to.point };
        let stays_short = |own: usize| {
            let fits = |&other: &usize| {
                [gone, kept].contains(&other)
                    || self.stretch_from(halfway, [kept, other])
                        <= TOO_LONG.max(self.stretch([own, other]))
            };
            self.mesh.fan(own).as_flattened().iter().all(fits)
        };
        let is_allowed = |&other: &usize| other == kept || self.guide.allows_edge([kept, other]);
        if !(stays_short(gone)
            && (!meets_halfway || stays_short(kept))
            && self.mesh.can_collapse([gone, kept])
            && self.mesh.fan(gone).as_flattened().iter().all(is_allowed))
        {
            return false;
        }
        let target = if meets_halfway { self.guide.moved(&to, halfway) } else { to };
        let is_sound = self.stays_upright(gone, target.point, kept)
            && self.stays_upright(kept, target.point, gone);
        if is_sound {
            self.mesh.collapse([gone, kept]);
            self.mesh.vertices[kept] = target;
        }
        is_sound
    }

    /// Its apexes, if the angles there sum to over 180° (Delaunay's condition), or it is a fold that a flip undoes.
    fn wants_flip(&self, edge @ [a, b]: [usize; 2]) -> Option<[usize; 2]> {
        let apexes = [self.mesh.apex(edge)?, self.mesh.apex([b, a])?];
        let [p, q, left, right] =
            [a, b, apexes[0], apexes[1]].map(|vertex| self.mesh.point(vertex));
        let angle = |apex: Point| {
            let [u, v] = [p, q].map(|end| difference(end, apex));
            (dot(u, v), norm(cross(u, v)))
        };
        let ((cos_left, sin_left), (cos_right, sin_right)) = (angle(left), angle(right));
        let is_wide = cos_left * sin_right + cos_right * sin_left < -1e-9 * sin_left * sin_right;
        let flatness = |first: [Point; 3], second: [Point; 3]| {
            direction(area_vector(second)).map_or(-1.0, |normal| uprightness(first, normal))
        };
        let is_folded = dot(area_vector([p, q, left]), area_vector([q, p, right])) <= 0.0;
        if !is_wide && !is_folded {
            return None;
        }
        let (before, after) =
            (flatness([p, q, left], [q, p, right]), flatness([p, right, left], [q, left, right]));
        let is_better = after > before + 1e-9 || (is_wide && after >= UPRIGHT);
        (is_better
            && apexes[0] != apexes[1]
            && !self.mesh.has_edge(apexes)
            && self.guide.allows_edge(apexes))
        .then_some(apexes)
    }

    pub fn flip_all(&mut self) {
        let mut open = self.mesh.edges();
        let mut flips = FLIPS * open.len();
        while let Some(edge @ [a, b]) = open.pop().filter(|_| flips > 0) {
            if let Some(apexes @ [left, right]) = self.wants_flip(edge) {
                self.mesh.flip(edge, apexes);
                open.extend([[a, left], [left, b], [b, right], [right, a]]);
                flips -= 1;
            }
        }
    }

    fn centred(&self, own: usize) -> Option<Vertex<G::Place>> {
        let vertex = &self.mesh.vertices[own];
        match vertex.role {
            Role::Fixed => None,
            Role::Rim => self
                .guide
                .between(
                    self.mesh.rim_neighbours(own)?.map(|other| &self.mesh.vertices[other]),
                    true,
                )
                .map(|middle| Vertex { size: vertex.size, ..middle }),
            Role::Inner => {
                let normal = direction(self.mesh.area_vector_at(own))?;
                let (pull, weight) =
                    self.mesh.fan(own).iter().fold(([0.0; 3], 0.0), |(pull, sum), &[other, _]| {
                        let weight = 1.0
                            / (vertex.size + self.mesh.vertices[other].size)
                                .max(2.0 * self.least_size);
                        (
                            along(pull, difference(self.mesh.point(other), vertex.point), weight),
                            sum + weight,
                        )
                    });
                Some(self.guide.moved(
                    vertex,
                    along(vertex.point, along(pull, normal, -dot(pull, normal)), 1.0 / weight),
                ))
            }
        }
    }

    pub fn smooth(&mut self) {
        for own in 0..self.mesh.vertices.len() {
            if let Some(vertex) =
                self.centred(own).filter(|vertex| self.stays_upright(own, vertex.point, own))
            {
                self.mesh.vertices[own] = vertex;
            }
        }
    }

    /// One of each step. Returns the share of the vertices that it added or took away.
    pub fn round(&mut self) -> f64 {
        let mut changes = self
            .edges_by(|stretch| stretch - TOO_LONG)
            .into_iter()
            .filter(|&edge| self.split(edge))
            .count();
        for [a, b] in self.edges_by(|stretch| TOO_SHORT - stretch) {
            changes += usize::from(
                self.stretch([a, b]) < TOO_SHORT
                    && (self.collapse([a, b]) || self.collapse([b, a])),
            );
        }
        self.mesh.compact();
        self.flip_all();
        self.smooth();
        changes as f64 / self.mesh.vertices.len() as f64
    }
}
