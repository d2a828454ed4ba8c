//! How well the patches meet along their seams.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region};
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::slices::head_mut;

/// The cosines of 20°, past which a crease is worth cutting at, and of 90°, past which the
/// film is folded along the seam.
const SHARP: f64 = 0.94;
const FOLDED: f64 = 0.0;

#[derive(PartialEq)]
pub enum Creases {
    Fair,
    /// The ends of the sharp seams now hold all the error.
    Sharp,
    Folded,
}

/// Only with `may_cut` is a seam sharp. One from a corner of the wire never is, since a
/// crease there is the same at every scale.
pub fn mark_creases<T: Real>(
    memory: &mut Memory<'_, T>,
    may_cut: bool,
) -> Result<Creases, FilmError> {
    let nodes = memory.plan.len(Region::Nodes);
    if memory.parts().mesh.faces.len() == 1 {
        return Ok(Creases::Fair);
    }
    memory.reserve(nodes)?;
    let Parts { mut mesh, scratch, .. } = memory.parts();
    let (normals, mut verdict) = (arrays(head_mut(scratch, nodes)), Creases::Fair);
    mesh.sum_normals(normals);
    if (0..mesh.edges.len()).any(|edge| mesh.crease_cosine(normals, edge) < T::of(FOLDED)) {
        return Ok(Creases::Folded);
    }
    for edge in (0..mesh.edges.len()).filter(|_| may_cut) {
        let (excess, ends) =
            (T::of(SHARP) - mesh.crease_cosine(normals, edge), mesh.edges.get(edge).ends);
        if excess <= T::ZERO || ends.iter().any(|&end| mesh.vertices.get(end).is_corner) {
            continue;
        }
        if core::mem::replace(&mut verdict, Creases::Sharp) == Creases::Fair {
            mesh.clear_errors();
        }
        for end in ends {
            // A crease comes from the wire, so of two ends that one is cut at.
            mesh.vertices.update(end, |vertex| {
                vertex.error =
                    vertex.error + excess * T::of(if vertex.is_on_wire { 2.0 } else { 1.0 })
            });
        }
    }
    Ok(verdict)
}
