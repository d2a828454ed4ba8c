//! The faces of a mesh round a hole, whose shape a fair cap continues.

use crate::host::geometry::polygons::Polygons;
use crate::host::remesh::polygon::triangles_of;
use std::collections::{BTreeSet, HashMap};

/// The rings of faces that a collar has. The curvature's gradient at its second ring of vertices
/// depends on three more.
const RINGS: usize = 4;
/// A vertex with more faces than this, such as the tip of a cone, leads no further, and has no
/// curvature that is worth continuing. A face with
/// more corners is left out.
pub const CROWD: usize = 64;

/// The faces at each vertex of a mesh, in rising order.
pub struct Incidence<'a> {
    mesh: &'a Polygons,
    welded: &'a [u32],
    starts: Vec<u32>,
    faces: Vec<u32>,
}

pub struct Collar {
    /// Vertices of the mesh: those of the rim, and then ring by ring.
    pub vertices: Vec<u32>,
    /// For each of those, its ring. That of the rim is 0.
    pub rings: Vec<usize>,
    /// By places among `vertices`.
    pub triangles: Vec<[usize; 3]>,
}

impl<'a> Incidence<'a> {
    /// By a counting sort, so the time is linear.
    pub fn of(mesh: &'a Polygons, welded: &'a [u32]) -> Self {
        let corners = || {
            (0..mesh.face_count()).flat_map(|face| {
                mesh.face(face)
                    .iter()
                    .map(move |&corner| (welded[corner as usize] as usize, face as u32))
            })
        };
        let mut starts = vec![0_u32; welded.len() + 2];
        corners().for_each(|(vertex, _)| starts[vertex + 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut faces = vec![0; starts[starts.len() - 1] as usize];
        for (vertex, face) in corners() {
            faces[starts[vertex + 1] as usize] = face;
            starts[vertex + 1] += 1;
        }
        Self { mesh, welded, starts, faces }
    }

    fn faces_at(&self, vertex: u32) -> &[u32] {
        &self.faces
            [self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }

    /// The faces across those edges of a face that have just two.
    pub fn neighbours(&self, face: u32) -> impl Iterator<Item = u32> {
        let welded = |face: u32| {
            self.mesh.face(face as usize).iter().map(|&corner| self.welded[corner as usize])
        };
        welded(face).zip(welded(face).cycle().skip(1)).filter_map(move |(a, b)| {
            let [few, many] =
                if self.faces_at(a).len() <= self.faces_at(b).len() { [a, b] } else { [b, a] };
            let mut others = self.faces_at(few).iter().copied().filter(|&other| {
                other != face && self.faces_at(many).binary_search(&other).is_ok()
            });
            others.next().filter(|_| others.next().is_none())
        })
    }

    pub fn collar(&self, rim: &[u32]) -> Collar {
        let mut collar =
            Collar { vertices: rim.into(), rings: vec![0; rim.len()], triangles: Vec::new() };
        let mut places: HashMap<u32, usize> = rim.iter().copied().zip(0..).collect();
        let mut seen = BTreeSet::new();
        let mut front = 0..rim.len();
        for ring in 1..=RINGS {
            let fans = front
                .clone()
                .map(|k| self.faces_at(collar.vertices[k]))
                .filter(|fan| fan.len() <= CROWD);
            let faces: Vec<u32> = fans
                .flatten()
                .copied()
                .filter(|&face| self.mesh.face(face as usize).len() <= CROWD && seen.insert(face))
                .collect();
            for triangle in
                faces.into_iter().flat_map(|face| triangles_of(self.mesh, face as usize))
            {
                let [a, b, c] = triangle.map(|corner| {
                    let vertex = self.welded[corner as usize];
                    *places.entry(vertex).or_insert_with(|| {
                        collar.vertices.push(vertex);
                        collar.rings.push(ring);
                        collar.vertices.len() - 1
                    })
                });
                collar.triangles.extend((a != b && b != c && c != a).then_some([a, b, c]));
            }
            front = front.end..collar.vertices.len();
        }
        collar
    }
}
