//! How well the patches meet along their seams.

use crate::basis::strips::for_each_normal;
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::mesh::element::Element;
use crate::film::mesh::nodes::ByNode;
use crate::film::mesh::quads::{FaceId, Mesh};
use crate::film::mesh::validity::unit_normal;
use crate::film::wire::segments::Segments;
use crate::numeric::geometry::{distance, unit};
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::slices::{At, head_mut};

/// A patch's normal may be this far, in radians, from the mean at a node: 2°. Two patches then
/// differ by 4°, which leaves a fifth of the promised 5° for the places between nodes.
const LEAN: f64 = 0.035;
/// Past 90° the film is folded along the seam.
const FOLDED: f64 = 0.0;

#[derive(Clone, Copy)]
pub enum Creases {
    Fair,
    /// One is too sharp, away from the wire's corners.
    Sharp,
    Folded {
        face: FaceId,
        other: FaceId,
    },
}

/// With `may_mark`, sharp creases take the place of the mesh's error indicators. Without it, only
/// a fold is looked for.
pub fn find_creases<T: Real>(
    memory: &mut Memory<'_, T>,
    may_mark: bool,
) -> Result<Creases, FilmError> {
    let nodes = memory.regions.len(Region::Nodes);
    if memory.parts().mesh.faces.len() == 1 {
        return Ok(Creases::Fair);
    }
    memory.reserve(nodes)?;
    let Parts { mut mesh, segments, scratch, .. } = memory.parts();
    let normals = arrays(head_mut(scratch, nodes));
    mesh.sum_normals(normals);
    for (id, edge) in mesh.edges.entries() {
        if mesh.crease_cosine(normals, id) < T::of(FOLDED) {
            return Ok(Creases::Folded { face: edge.faces.first, other: edge.faces.last });
        }
    }
    let is_sharp = may_mark && mark_leaning(&mut mesh, &segments, normals);
    Ok(if is_sharp { Creases::Sharp } else { Creases::Fair })
}

/// Marks the quarters of faces whose normals lean too far from `sums`. Says whether there is any.
#[inline(never)]
fn mark_leaning<T: Real>(
    mesh: &mut Mesh<'_, T>,
    segments: &Segments<'_, T>,
    sums: &[[T; 3]],
) -> bool {
    let (mut element, order, mut has_marked) =
        (Element::new(mesh.nodal), mesh.nodal.order(), false);
    for face in mesh.faces.ids() {
        element.load(mesh, face);
        let mut quarters = [T::ZERO; 4];
        for_each_normal(element.points(), &mesh.nodal.lobatto, order, |[i, j], normal, speeds| {
            let (node, Some(normal)) =
                (element.nodes.at(i * order + j), unit_normal(normal, speeds))
            else {
                return;
            };
            let lean = distance(normal, unit(sums.of(node)));
            let quarter = &mut quarters
                [[[0, 3], [1, 2]][usize::from(2 * i >= order)][usize::from(2 * j >= order)] % 4];
            if lean > T::of(LEAN).at_least(*quarter) && !segments.is_at_corner(mesh.nodes.of(node))
            {
                *quarter = lean;
            }
        });
        if quarters != [T::ZERO; 4] {
            if !core::mem::replace(&mut has_marked, true) {
                mesh.clear_indicators();
            }
            mesh.add_indicators(face, quarters);
        }
    }
    has_marked
}
