//! The connected parts of a mesh, each with its area and the volume that it sweeps.

use crate::host::geometry::classes::Classes;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Frame, Point, along, dot, norm};
use crate::host::remesh::triangles::area_vector;
use std::collections::HashMap;

/// Sums over some triangles, in the frame of the mesh.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    pub area: f64,
    vector_area: Point,
    /// Of the cones from the frame's origin.
    volume: f64,
}

impl Moments {
    pub fn add(&mut self, corners: [Point; 3]) {
        let doubled = area_vector(corners);
        self.area += 0.5 * norm(doubled);
        self.vector_area = along(self.vector_area, doubled, 0.5);
        self.volume += dot(corners[0], doubled) / 6.0;
    }

    /// Of the cones from `apex`.
    pub fn volume_from(self, apex: Point) -> f64 {
        self.volume - dot(apex, self.vector_area) / 3.0
    }
}

pub struct Bodies {
    pub frame: Frame,
    /// For each vertex that stands for itself, the least vertex of its body.
    leaders: Vec<u32>,
    moments: HashMap<u32, Moments>,
}

impl Bodies {
    pub fn of(mesh: &Polygons, welded: &[u32], frame: Frame) -> Self {
        let mut classes = Classes::new(mesh.points.len());
        let faces = || (0..mesh.face_count()).map(|face| mesh.face(face));
        for corners in faces() {
            corners[1..].iter().for_each(|&other| {
                classes.join(welded[corners[0] as usize] as usize, welded[other as usize] as usize)
            });
        }
        let leaders: Vec<u32> =
            welded.iter().map(|&vertex| classes.leader(vertex as usize) as u32).collect();
        let mut moments = HashMap::<u32, Moments>::new();
        let mut last = None;
        for corners in faces() {
            let body = leaders[corners[0] as usize];
            // Faces of one body mostly follow each other, which spares looking each up.
            if let Some((other, sums)) = last.take_if(|(other, _)| *other != body) {
                moments.insert(other, sums);
            }
            let (_, sums) =
                last.get_or_insert_with(|| (body, moments.get(&body).copied().unwrap_or_default()));
            corners[1..].windows(2).for_each(|leg| {
                sums.add([corners[0], leg[0], leg[1]].map(|k| frame.local(mesh.points[k as usize])))
            });
        }
        moments.extend(last);
        Self { frame, leaders, moments }
    }

    pub fn are_one(&self, [a, b]: [u32; 2]) -> bool {
        self.leaders[a as usize] == self.leaders[b as usize]
    }

    /// Those of the body that this vertex is on.
    pub fn moments_at(&self, vertex: u32) -> Moments {
        self.moments.get(&self.leaders[vertex as usize]).copied().unwrap_or_default()
    }
}
