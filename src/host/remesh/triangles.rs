//! A mesh of triangles whose edges can be split, collapsed and flipped.

use crate::host::geometry::space::{Point, along, cross, difference};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Role {
    Inner,
    /// It may slide along the rim.
    Rim,
    Fixed,
}

/// `P` is where it is on whatever guides the mesh.
#[derive(Clone, Copy)]
pub struct Vertex<P> {
    pub point: Point,
    /// The length that its edges should have.
    pub size: f64,
    pub role: Role,
    pub place: P,
}

/// Its coordinates are near 1, so that no product of a few overflows.
pub struct Triangles<P> {
    pub vertices: Vec<Vertex<P>>,
    /// For each vertex, the far edge of each of its triangles, anticlockwise. One that has been
    /// collapsed has none.
    fans: Vec<Vec<[usize; 2]>>,
}

/// Twice the vector area.
pub fn area_vector([a, b, c]: [Point; 3]) -> Point {
    cross(difference(b, a), difference(c, a))
}

impl<P: Copy> Triangles<P> {
    pub fn new(vertices: Vec<Vertex<P>>, faces: impl IntoIterator<Item = [usize; 3]>) -> Self {
        let mut mesh = Self { fans: vec![Vec::new(); vertices.len()], vertices };
        faces.into_iter().for_each(|face| mesh.add(face));
        mesh
    }

    fn add(&mut self, [a, b, c]: [usize; 3]) {
        for [own, next, last] in [[a, b, c], [b, c, a], [c, a, b]] {
            self.fans[own].push([next, last]);
        }
    }

    fn remove(&mut self, [a, b, c]: [usize; 3]) {
        for [own, next, last] in [[a, b, c], [b, c, a], [c, a, b]] {
            if let Some(place) = self.fans[own].iter().position(|&edge| edge == [next, last]) {
                self.fans[own].swap_remove(place);
            }
        }
    }

    pub fn point(&self, vertex: usize) -> Point {
        self.vertices[vertex].point
    }

    pub fn fan(&self, vertex: usize) -> &[[usize; 2]] {
        &self.fans[vertex]
    }

    pub fn faces(&self) -> impl Iterator<Item = [usize; 3]> {
        let fans = self.fans.iter().enumerate();
        fans.flat_map(|(a, fan)| {
            fan.iter().filter(move |&&[b, c]| a < b && a < c).map(move |&[b, c]| [a, b, c])
        })
    }

    /// Each once. One on the rim has its triangle on the left.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        let halves =
            self.fans.iter().enumerate().flat_map(|(a, fan)| fan.iter().map(move |&[b, _]| [a, b]));
        halves.filter(|&[a, b]| a < b || self.is_rim_edge([a, b])).collect()
    }

    /// The third vertex of the triangle on the left of an edge.
    pub fn apex(&self, [a, b]: [usize; 2]) -> Option<usize> {
        match self.fans[a].len() <= self.fans[b].len() {
            true => self.fans[a].iter().find(|edge| edge[0] == b).map(|edge| edge[1]),
            false => self.fans[b].iter().find(|edge| edge[1] == a).map(|edge| edge[0]),
        }
    }

    pub fn has_edge(&self, [a, b]: [usize; 2]) -> bool {
        self.apex([a, b]).or_else(|| self.apex([b, a])).is_some()
    }

    pub fn is_rim_edge(&self, [a, b]: [usize; 2]) -> bool {
        [a, b].iter().all(|&end| self.vertices[end].role != Role::Inner)
            && self.apex([a, b]).is_some() != self.apex([b, a]).is_some()
    }

    /// The vertices before and after one on the rim.
    pub fn rim_neighbours(&self, own: usize) -> Option<[usize; 2]> {
        let before = self.fans[own]
            .iter()
            .map(|edge| edge[1])
            .find(|&other| self.apex([own, other]).is_none())?;
        Some([
            before,
            self.fans[own]
                .iter()
                .map(|edge| edge[0])
                .find(|&other| self.apex([other, own]).is_none())?,
        ])
    }

    pub fn area_vector(&self, face: [usize; 3]) -> Point {
        area_vector(face.map(|corner| self.point(corner)))
    }

    /// The sum of those of its triangles.
    pub fn area_vector_at(&self, own: usize) -> Point {
        self.fans[own]
            .iter()
            .fold([0.0; 3], |sum, &[b, c]| along(sum, self.area_vector([own, b, c]), 1.0))
    }

    pub fn split(&mut self, [a, b]: [usize; 2], vertex: Vertex<P>) {
        let new = self.vertices.len();
        self.vertices.push(vertex);
        self.fans.push(Vec::with_capacity(8));
        for [from, to] in [[a, b], [b, a]] {
            if let Some(apex) = self.apex([from, to]) {
                self.remove([from, to, apex]);
                self.add([from, new, apex]);
                self.add([new, to, apex]);
            }
        }
    }

    /// `left` and `right` are the edge's apexes.
    pub fn flip(&mut self, [a, b]: [usize; 2], [left, right]: [usize; 2]) {
        self.remove([a, b, left]);
        self.remove([b, a, right]);
        self.add([a, right, left]);
        self.add([b, left, right]);
    }

    /// The link condition (Dey, Edelsbrunner, Guha and Nekhayev, 1999): only the edge's apexes are
    /// next to both its ends.
    pub fn can_collapse(&self, [gone, kept]: [usize; 2]) -> bool {
        let apexes = [self.apex([gone, kept]), self.apex([kept, gone])];
        let is_pinch = self.vertices[gone].role != Role::Inner && !self.is_rim_edge([gone, kept]);
        let is_clear = |&other: &usize| {
            other == kept || apexes.contains(&Some(other)) || !self.has_edge([other, kept])
        };
        let is_last = self.fans[gone].len() + self.fans[kept].len() <= 2;
        apexes != [None; 2]
            && !is_pinch
            && !is_last
            && self.fans[gone].as_flattened().iter().all(is_clear)
    }

    pub fn collapse(&mut self, [gone, kept]: [usize; 2]) {
        for [b, c] in self.fans[gone].clone() {
            self.remove([gone, b, c]);
            if b != kept && c != kept {
                self.add([kept, b, c]);
            }
        }
    }

    /// Drops the vertices that were collapsed. The others keep their order.
    pub fn compact(&mut self) {
        let mut count = 0;
        let mut number = |fan: &Vec<[usize; 2]>| {
            count += usize::from(!fan.is_empty());
            count.saturating_sub(1)
        };
        let numbers: Vec<usize> = self.fans.iter().map(&mut number).collect();
        let mut fans = self.fans.iter();
        self.vertices.retain(|_| fans.next().is_some_and(|fan| !fan.is_empty()));
        self.fans.retain(|fan| !fan.is_empty());
        self.fans
            .iter_mut()
            .flat_map(|fan| fan.as_flattened_mut())
            .for_each(|vertex| *vertex = numbers[*vertex]);
    }
}
