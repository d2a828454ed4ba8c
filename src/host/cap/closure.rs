//! Whether a mesh is closed, as a program that reads it would find.

use crate::host::drawing::rims::same_places;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Point, between};
use crate::host::model::capped::Closure;
use rayon::prelude::*;

/// How a file tells which faces share a vertex.
#[derive(Clone, Copy, PartialEq)]
pub enum Identity {
    Number,
    /// STL has only places, and a binary one has them in `f32`.
    Place {
        is_single: bool,
    },
}

/// Counts the faces along each edge.
pub fn closure_of(mesh: &Polygons, identity: Identity) -> Closure {
    let vertices: Vec<usize> = match identity {
        Identity::Number => (0..mesh.points.len()).collect(),
        Identity::Place { is_single: false } => same_places(&mesh.points),
        Identity::Place { is_single: true } => same_places(
            &mesh
                .points
                .iter()
                .map(|point| point.map(|x| f64::from(x as f32)))
                .collect::<Vec<Point>>(),
        ),
    };
    let legs = (0..mesh.face_count())
        .flat_map(|face| mesh.face(face).iter().zip(mesh.face(face).iter().cycle().skip(1)));
    let ends = legs.map(|(&a, &b)| [a, b].map(|end| vertices[end as usize] as u64));
    let mut edges: Vec<u64> =
        ends.filter(|[a, b]| a != b).map(|[a, b]| a.min(b) << 32 | a.max(b)).collect();
    edges.par_sort_unstable();
    let mut closure = Closure { open_edges: 0, crowded_edges: 0, open_at: None };
    for same in edges.chunk_by(|a, b| a == b) {
        if let [only] = *same {
            let [a, b] =
                [only >> 32, only & u64::from(u32::MAX)].map(|end| mesh.points[end as usize]);
            closure.open_edges += 1;
            closure.open_at.get_or_insert(between(a, b, 0.5));
        }
        closure.crowded_edges += usize::from(same.len() > 2);
    }
    closure
}
