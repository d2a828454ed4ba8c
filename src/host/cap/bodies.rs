//! The connected parts of a mesh.

use crate::host::geometry::classes::Classes;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::Frame;

pub struct Bodies {
    /// The frame of the whole mesh.
    pub frame: Frame,
    /// For each vertex, the least vertex of its body.
    leaders: Vec<u32>,
}

impl Bodies {
    pub fn of(mesh: &Polygons, welded: &[u32], frame: Frame) -> Self {
        let mut classes = Classes::new(mesh.points.len());
        for corners in (0..mesh.face_count()).map(|face| mesh.face(face)) {
            corners[1..].iter().for_each(|&other| {
                classes.join(welded[corners[0] as usize] as usize, welded[other as usize] as usize)
            });
        }
        Self {
            frame,
            leaders: welded.iter().map(|&vertex| classes.leader(vertex as usize) as u32).collect(),
        }
    }

    pub fn are_one(&self, [a, b]: [u32; 2]) -> bool {
        self.leaders[a as usize] == self.leaders[b as usize]
    }
}
