//! The edges that no cap may have.

use crate::host::geometry::polygons::Polygons;
use crate::host::model::capped::Hole;
use std::collections::HashSet;

/// The edges that no cap may have, since they would then have over two faces.
pub struct Taken {
    edges: HashSet<[u32; 2]>,
    /// For each vertex, how many holes it is on.
    holes_at: Vec<u8>,
}

impl Taken {
    pub fn by(mesh: &Polygons, welded: &[u32], holes: &[Hole]) -> Self {
        let mut holes_at = vec![0_u8; mesh.points.len()];
        for &vertex in holes.iter().flat_map(|hole| &hole.vertices) {
            holes_at[vertex as usize] = holes_at[vertex as usize].saturating_add(1);
        }
        let is_on_hole = |vertex: u32| holes_at[welded[vertex as usize] as usize] > 0;
        let mut edges = HashSet::new();
        for corners in (0..mesh.face_count()).map(|face| mesh.face(face)) {
            // A polygon's diagonals count too, since it may be written as triangles.
            let on_holes = || {
                corners
                    .iter()
                    .filter(|&&corner| is_on_hole(corner))
                    .map(|&corner| welded[corner as usize])
            };
            for (k, a) in on_holes().enumerate() {
                edges.extend(
                    on_holes()
                        .skip(k + 1)
                        .take(16)
                        .chain(on_holes().next_back())
                        .map(|b| [a.min(b), a.max(b)]),
                );
            }
        }
        Self { edges, holes_at }
    }

    pub fn has(&self, [a, b]: [u32; 2]) -> bool {
        self.edges.contains(&[a.min(b), a.max(b)])
            || [a, b].iter().all(|&end| self.holes_at[end as usize] > 1)
    }
}
