//! The second unknown of a cable's node in Newton's step: a move across the cable, within the film.
//!
//! The nodes behind the cable slide along with it, as in a Coons patch, or they would be overrun.
//! Their forces count toward that unknown by the same shares, so that the step is downhill.

use crate::film::mesh::nodes::{ByNode, NodeId, along_side};
use crate::film::mesh::quads::{Mesh, Site, VertexId};
use crate::film::problem::load::{Follower, Load};
use crate::film::problem::unknowns::Unknowns;
use crate::film::solve::substitute::{Factored, substitute};
use crate::numeric::geometry::unit;
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::records::Id;
use crate::numeric::slices::{At, part, rolled};
use core::iter::zip;

/// The first half of `directions` has the normals. This writes the second, which is zero off the cables.
pub fn write_directions<T: Real>(mesh: &Mesh<'_, T>, directions: &mut [[T; 3]]) {
    let (normals, across) = directions.split_at_mut_checked(mesh.nodes.len()).unwrap_or_default();
    for stretch in mesh.stretches() {
        for (&node, share) in rolled(zip(stretch.nodes(), stretch.shares())) {
            across.add_to(node, unit(share));
        }
    }
    for (id, vertex) in mesh.vertices.entries() {
        if vertex.site != Site::Cable {
            across.set(id.into(), [T::ZERO; 3]);
        }
    }
    rolled(zip(across, &*normals)).for_each(|(way, normal)| *way = unit(cross(*way, *normal)));
}

/// Calls `visit` with a node off the cables, one on them, and the share of the second's move that
/// the first makes.
#[inline(never)]
fn for_each_share<T: Real>(mesh: &Mesh<'_, T>, visit: &mut dyn FnMut(NodeId, NodeId, T)) {
    let (order, places) = (mesh.nodal.order(), mesh.nodal.nodes);
    let (inner, last) = (part(places, 1, order - 2), order - 1);
    let leads = |vertex: VertexId| mesh.vertices.get(vertex).site == Site::Cable;
    for (id, edge) in mesh.edges.entries().filter(|(_, edge)| edge.is_seam()) {
        for (end, leader) in
            rolled(edge.ends.into_iter().enumerate()).filter(|&(_, end)| leads(end))
        {
            for (node, &t) in rolled(zip(mesh.edge_inner(id), inner)) {
                visit(node, leader.into(), if end == 0 { T::ONE - t } else { t });
            }
        }
    }
    for (id, face) in mesh.faces.entries() {
        let is_cable = face.sides.map(|side| mesh.edges.get(side).is_cable());
        for side in rolled(0..4).filter(|&side| is_cable[side % 4] || leads(face.corners[side % 4]))
        {
            let nodes = mesh.face_nodes(id);
            // The blend of each cable side holds the corner's own share once.
            let corner_share = T::ONE
                - T::from_count(
                    usize::from(is_cable[side % 4]) + usize::from(is_cable[(side + 3) % 4]),
                );
            for (k, &t) in rolled(zip(1..last, inner)) {
                let (near, far) =
                    (along_side(order, side, k), along_side(order, side + 2, last - k));
                for (depth, &s) in rolled(zip(1..last, inner)) {
                    let node = nodes.at((near * (last - depth) + far * depth) / last.max(1));
                    visit(
                        node,
                        face.corners[side % 4].into(),
                        corner_share * (T::ONE - t) * (T::ONE - s),
                    );
                    if is_cable[side % 4] {
                        visit(node, nodes.at(near), T::ONE - s);
                    }
                }
            }
        }
    }
}

/// See [`Load::for_each_follower`](crate::film::problem::load::Load::for_each_follower).
pub fn for_each_follower<T: Real>(
    mesh: &Mesh<'_, T>,
    directions: &[[T; 3]],
    visit: Follower<'_, T>,
) {
    for_each_share(mesh, &mut |node, leader, share| {
        let unknown = leader.after(mesh.nodes.len());
        let (across, normal) = (directions.of(unknown), directions.of(node));
        // A follower slides within the film.
        visit(unknown, node, across.plus_scaled(-across.dot(normal), normal).scaled(share));
    });
}

/// Replaces the forces with Newton's step, and returns twice the fall in energy that it predicts.
pub fn solve<T: Real>(
    load: &dyn Load<T>,
    mesh: &Mesh<'_, T>,
    factored: &mut Factored<'_, T>,
    forces: &mut [[T; 3]],
) -> T {
    let unknowns = Unknowns { mesh, directions: factored.directions, load: Some(load) };
    unknowns.resolve(forces, factored.heights);
    let form = substitute(factored.factors, factored.heights, 1, factored.spare);
    unknowns.compose(factored.heights, forces);
    form
}
