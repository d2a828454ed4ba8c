//! The mesh: its vertices, edges and faces, and the nodes on each.

use crate::basis::degree::MAX_ORDER;
use crate::basis::tables::Nodal;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record, scalars};
use crate::numeric::regions::arrays;
use crate::numeric::slices::{At, copy, part};
use crate::numeric::vector::Vector;
use crate::patch::bezier::MAX_POINTS;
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
        /// The first and the last segment of the block that it was cut from.
        pub segments: [usize; 2],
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
        let mut indices = Indices::new();
        self.write_indices(index, &mut indices);
        indices
    }

    #[inline(never)]
    pub fn write_indices(&self, index: usize, indices: &mut Indices) {
        let (face, order) = (self.faces.get(index), self.nodal.order());
        indices.resize(order * order, 0).ok();
        let (indices, mut next) = (indices.as_mut_slice(), self.face_start(index));
        for i in 1..order - 1 {
            for j in 1..order - 1 {
                indices.put(i * order + j, next as u32);
                next += 1;
            }
        }
        // Once round the face, by these strides.
        let (mut at, strides) = (0, [order, 1, order.wrapping_neg(), usize::MAX]);
        for ((corner, edge), stride) in zip(zip(face.corners, face.sides), strides) {
            let (start, is_forward) =
                (self.edge_start(edge), self.edges.get(edge).ends[0] == corner);
            indices.put(at, corner as u32);
            for k in 0..order - 2 {
                at = at.wrapping_add(stride);
                indices.put(at, (start + if is_forward { k } else { order - 3 - k }) as u32);
            }
            at = at.wrapping_add(stride);
        }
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
