//! The mesh: its vertices, edges and faces, and the nodes on each.

use crate::basis::degree::MAX_ORDER;
use crate::basis::nodal::weighted;
use crate::basis::tables::Nodal;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record, scalars};
use crate::numeric::regions::arrays;
use crate::numeric::slices::{At, copy, head, head_mut, part, part_mut, rows, rows_mut};
use crate::numeric::vector::Vector;
use crate::patch::bezier::{Bezier, MAX_POINTS, NetBuffer, change_columns};
use core::iter::zip;

record! {
    pub struct Vertex<T> {
        pub is_on_wire: bool,
        /// Whether the wire has a corner here, where the film may be singular.
        pub is_corner: bool,
        /// The first and the last face around it.
        pub faces: [usize; 2],
        /// Its share of the estimated error.
        pub error: T,
    }
}

record! {
    pub struct Edge<T> {
        pub ends: [usize; 2],
        /// Otherwise it is a seam.
        pub is_wire: bool,
        pub span: [T; 2],
        /// The first and the last face beside it.
        pub faces: [usize; 2],
    }
}

record! {
    /// Side k runs from corner k to the next, anticlockwise about the normal: first along
    /// u, then along v.
    pub struct Face<T> {
        pub corners: [usize; 4],
        pub sides: [usize; 4],
        /// The first and the last arc of the cell that it was cut from.
        pub arcs: [usize; 2],
        /// Its area when the present degree began, and now.
        pub areas: [T; 2],
        pub error: T,
    }
}

pub struct Mesh<'a, T: Real> {
    pub vertices: Table<'a, T, Vertex<T>>,
    pub edges: Table<'a, T, Edge<T>>,
    /// Neighbours in this order are mostly neighbours on the film, which the solver needs.
    pub faces: Table<'a, T, Face<T>>,
    /// The vertices, then those inside each edge, then those inside each face.
    pub nodes: &'a mut [[T; 3]],
    pub nodal: &'static Nodal<T>,
}

/// The index of each node of a face, row after row.
pub type Indices = heapless::Vec<u32, MAX_POINTS>;

/// The number of vertices, of edges and of faces.
#[derive(Clone, Copy, Debug)]
pub struct Counts(pub [usize; 3]);

impl Counts {
    pub fn nodes(self, degree: usize) -> usize {
        let (Self([vertices, edges, faces]), inner) = (self, degree - 1);
        vertices + inner * (edges + inner * faces)
    }

    /// The lengths of a mesh's four regions.
    pub fn regions<T: Real>(self, degree: usize) -> [usize; 4] {
        let Self([vertices, edges, faces]) = self;
        [
            scalars::<T, Vertex<T>>(vertices),
            scalars::<T, Edge<T>>(edges),
            scalars::<T, Face<T>>(faces),
            3 * self.nodes(degree),
        ]
    }
}

/// The place in a net of node `k` along side `side`.
pub fn along_side(order: usize, side: usize, k: usize) -> usize {
    let last = order - 1;
    let [i, j] = [[k, 0], [last, k], [last - k, last], [0, last - k]][side % 4];
    i * order + j
}

impl<'a, T: Real> Mesh<'a, T> {
    /// A mesh with nothing in it yet, in regions of the lengths that [`Counts::regions`] gives.
    pub fn empty([vertices, edges, faces, nodes]: [&'a mut [T]; 4], degree: usize) -> Self {
        Self {
            vertices: Table::empty(vertices),
            edges: Table::empty(edges),
            faces: Table::empty(faces),
            nodes: arrays(nodes),
            nodal: Nodal::of(degree),
        }
    }

    pub fn counts(&self) -> Counts {
        Counts([self.vertices.len(), self.edges.len(), self.faces.len()])
    }

    pub fn add_vertex(&mut self, point: [T; 3]) -> usize {
        self.nodes.put(self.vertices.len(), point);
        self.vertices.push(Vertex::default())
    }

    pub fn add_seam(&mut self, from: usize, to: usize) -> usize {
        self.edges.push(Edge { ends: [from, to], ..Edge::default() })
    }

    /// Tells each vertex and edge its faces.
    pub fn link(&mut self) {
        self.vertices.update_all(|vertex| vertex.faces = [self.faces.len(), 0]);
        self.edges.update_all(|edge| edge.faces = [self.faces.len(), 0]);
        for (index, face) in self.faces.iter().enumerate() {
            let meet = |faces: &mut [usize; 2]| *faces = [faces[0].min(index), index];
            for (corner, side) in zip(face.corners, face.sides) {
                self.vertices.update(corner, |vertex| meet(&mut vertex.faces));
                self.edges.update(side, |edge| meet(&mut edge.faces));
            }
        }
    }

    /// The first node inside an edge. The others follow, in the edge's direction.
    pub fn edge_start(&self, edge: usize) -> usize {
        self.vertices.len() + edge * (self.nodal.degree() - 1)
    }

    pub fn face_start(&self, face: usize) -> usize {
        self.edge_start(self.edges.len()) + face * (self.nodal.degree() - 1).pow(2)
    }

    /// Whether a vertex or a node of an edge is on the wire, and the first and last face at it.
    pub fn seam_node(&self, node: usize) -> (bool, [usize; 2]) {
        match node.checked_sub(self.vertices.len()) {
            None => (self.vertices.get(node).is_on_wire, self.vertices.get(node).faces),
            Some(past) => {
                let edge = self.edges.get(past / (self.nodal.degree() - 1).max(1));
                (edge.is_wire, edge.faces)
            }
        }
    }

    /// The nodes along an edge, with both ends.
    pub fn edge_nodes(&self, edge: usize) -> [[T; 3]; MAX_ORDER] {
        let (mut points, [from, to], degree) =
            ([[T::ZERO; 3]; MAX_ORDER], self.edges.get(edge).ends, self.nodal.degree());
        copy(part(self.nodes, self.edge_start(edge), degree - 1), &mut points[1..]);
        points[0] = self.nodes.at(from);
        points.put(degree, self.nodes.at(to));
        points
    }

    pub fn indices(&self, index: usize) -> Indices {
        let (face, order, mut indices) =
            (self.faces.get(index), self.nodal.order(), Indices::new());
        indices.resize(order * order, 0).ok();
        let mut next = self.face_start(index) as u32;
        for row in rows_mut(&mut indices, order).skip(1).take(order - 2) {
            for node in part_mut(row, 1, order - 2) {
                (*node, next) = (next, next + 1);
            }
        }
        for (side, (corner, edge)) in zip(face.corners, face.sides).enumerate() {
            let (start, is_forward) =
                (self.edge_start(edge), self.edges.get(edge).ends[0] == corner);
            indices.put(along_side(order, side, 0), corner as u32);
            for k in 1..order - 1 {
                let node = start + if is_forward { k - 1 } else { order - 2 - k };
                indices.put(along_side(order, side, k), node as u32);
            }
        }
        indices
    }

    /// The mean of a face's corners.
    pub fn centre(&self, face: usize) -> [T; 3] {
        self.faces
            .get(face)
            .corners
            .iter()
            .fold([T::ZERO; 3], |sum, &corner| sum.plus_scaled(T::of(0.25), self.nodes.at(corner)))
    }

    pub fn chord(&self, edge: usize) -> T {
        let [from, to] = self.edges.get(edge).ends;
        distance(self.nodes.at(from), self.nodes.at(to))
    }

    pub fn clear_errors(&mut self) {
        self.vertices.update_all(|vertex| vertex.error = T::ZERO);
        self.faces.update_all(|face| face.error = T::ZERO);
    }

    /// Gives a face these errors at its corners.
    pub fn add_errors(&mut self, index: usize, errors: [T; 4]) {
        self.faces.update(index, |face| face.error = errors.dot([T::ONE; 4]));
        for (corner, error) in zip(self.faces.get(index).corners, errors) {
            self.vertices.update(corner, |vertex| vertex.error = vertex.error + error);
        }
    }

    /// The face with the largest `key`.
    pub fn face_with_most(&self, key: impl Fn(Face<T>) -> T) -> usize {
        let pick = |best: (usize, T), (index, key): (usize, T)| {
            if key > best.1 { (index, key) } else { best }
        };
        self.faces.iter().map(key).enumerate().fold((0, T::neg_infinity()), pick).0
    }
}

/// One face's nodes, measured from its first corner so that a small face keeps its digits.
pub struct Element<T: Real> {
    pub indices: Indices,
    pub origin: [T; 3],
    points: NetBuffer<T>,
    pub nodal: &'static Nodal<T>,
}

impl<T: Real> Element<T> {
    pub fn new(nodal: &'static Nodal<T>) -> Self {
        Self {
            indices: Indices::new(),
            origin: [T::ZERO; 3],
            points: [[T::ZERO; 3]; MAX_POINTS],
            nodal,
        }
    }

    /// Takes up a face of `mesh`.
    #[inline(never)]
    pub fn load(&mut self, mesh: &Mesh<'_, T>, face: usize) {
        self.indices = mesh.indices(face);
        self.origin = mesh.nodes.at(self.indices.at(0) as usize);
        for (point, &node) in zip(&mut self.points, &self.indices) {
            *point = mesh.nodes.at(node as usize).minus(self.origin);
        }
    }

    /// Moves each node by the share `share` of its step.
    pub fn displace(&mut self, steps: &[[T; 3]], share: T) {
        for (point, &node) in zip(&mut self.points, &self.indices) {
            *point = point.plus_scaled(share, steps.at(node as usize));
        }
    }

    /// This face's share of a vector for each node of the mesh.
    pub fn gather(&self, all: &[[T; 3]]) -> NetBuffer<T> {
        let mut own = [[T::ZERO; 3]; MAX_POINTS];
        zip(&mut own, &self.indices).for_each(|(own, &node)| *own = all.at(node as usize));
        own
    }

    /// Becomes the surface of its own degree through the points of `other`.
    pub fn resample(&mut self, other: &Self) {
        let (order, mut functions) = (self.nodal.order(), [[T::ZERO; MAX_ORDER]; MAX_ORDER]);
        zip(&mut functions, self.nodal.nodes)
            .for_each(|(functions, &t)| *functions = other.nodal.functions(t));
        self.indices.resize(order * order, 0).ok();
        self.origin = other.origin;
        for (row, across) in zip(rows_mut(&mut self.points, order), head(&functions, order)) {
            let mut curve = [[T::ZERO; 3]; MAX_ORDER];
            for (&share, points) in zip(across, rows(other.points(), other.nodal.order())) {
                zip(&mut curve, points)
                    .for_each(|(sum, point)| *sum = sum.plus_scaled(share, *point));
            }
            zip(row, &functions).for_each(|(point, along)| {
                *point = weighted(head(along, other.nodal.order()), &curve)
            });
        }
    }

    pub fn points(&self) -> &[[T; 3]] {
        head(&self.points, self.indices.len())
    }

    /// Replaces the nodes with the control points of the same surface.
    pub fn convert_to_net(&mut self) -> Bezier<'_, T> {
        let (nodal, order) = (self.nodal, self.nodal.order());
        let points = head_mut(&mut self.points, order * order);
        let convert = |line: &mut [[T; 3]]| copy(head(&nodal.to_polygon(line), order), line);
        rows_mut(points, order).for_each(convert);
        change_columns(points, [order; 2], convert);
        Bezier { points, order: [order; 2] }
    }

    /// The point at (u, v), in the mesh's coordinates.
    pub fn evaluate(&self, [u, v]: [T; 2]) -> [T; 3] {
        let (across, along) = (self.nodal.functions(u), self.nodal.functions(v));
        let lines = zip(across, rows(self.points(), self.nodal.order()));
        self.origin.plus(
            lines.fold([T::ZERO; 3], |sum, (share, row)| {
                sum.plus_scaled(share, weighted(&along, row))
            }),
        )
    }
}

/// Calls `visit` with the place of each node of a net, and the net's derivatives there.
pub fn for_each_node<T: Real>(
    net: &[[T; 3]],
    nodal: &Nodal<T>,
    mut visit: impl FnMut([usize; 2], [T; 3], [T; 3]),
) {
    let order = nodal.order();
    for (i, (row, across)) in zip(rows(net, order), rows(nodal.node_slopes, order)).enumerate() {
        let mut du = [[T::ZERO; 3]; MAX_ORDER];
        for (&share, other) in zip(across, rows(net, order)) {
            zip(&mut du, other).for_each(|(sum, point)| *sum = sum.plus_scaled(share, *point));
        }
        for (j, (du, along)) in zip(du, rows(nodal.node_slopes, order)).enumerate() {
            visit([i, j], du, weighted(along, row));
        }
    }
}
