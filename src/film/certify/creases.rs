//! How well the patches meet along their seams.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::mesh::quads::Site;
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::slices::head_mut;

/// The cosines of 20°, past which a crease is worth splitting at, and of 90°, past which the
/// film is folded along the seam. By trial.
const SHARP: f64 = 0.94;
const FOLDED: f64 = 0.0;

#[derive(Clone, Copy)]
pub enum Creases<T> {
    Fair,
    /// The ends of the sharp seams now hold all the error.
    Sharp,
    Folded {
        at: [T; 3],
    },
}

/// Only with `may_split` is a seam sharp. One from a corner of the wire never is, since a
/// crease there is the same at every scale.
pub fn mark_creases<T: Real>(
    memory: &mut Memory<'_, T>,
    may_split: bool,
) -> Result<Creases<T>, FilmError> {
    let nodes = memory.regions.len(Region::Nodes);
    if memory.parts().mesh.faces.len() == 1 {
        return Ok(Creases::Fair);
    }
    memory.reserve(nodes)?;
    let Parts { mut mesh, scratch, .. } = memory.parts();
    let (normals, mut verdict) = (arrays(head_mut(scratch, nodes)), Creases::Fair);
    mesh.sum_normals(normals);
    if let Some(edge) =
        mesh.edges.ids().find(|&edge| mesh.crease_cosine(normals, edge) < T::of(FOLDED))
    {
        return Ok(Creases::Folded { at: mesh.point(mesh.edges.get(edge).ends[0]) });
    }
    for edge in mesh.edges.ids().filter(|_| may_split) {
        let (excess, ends) =
            (T::of(SHARP) - mesh.crease_cosine(normals, edge), mesh.edges.get(edge).ends);
        if excess <= T::ZERO || ends.iter().any(|&end| mesh.vertices.get(end).site == Site::Corner)
        {
            continue;
        }
        if let Creases::Fair = core::mem::replace(&mut verdict, Creases::Sharp) {
            mesh.clear_indicators();
        }
        for end in ends {
            // A crease comes from the wire, so of two ends that one is split at.
            mesh.vertices.update(end, |vertex| {
                vertex.indicator = vertex.indicator
                    + excess * T::of(if vertex.site != Site::Interior { 2.0 } else { 1.0 })
            });
        }
    }
    Ok(verdict)
}
