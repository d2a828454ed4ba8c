//! The nodes on walls: how they are set free, the way in which each moves, and the way back onto its wall.

use crate::film::memory::{Memory, Parts};
use crate::film::mesh::nodes::{ByNode, NodeId};
use crate::film::mesh::quads::{Mesh, Site, Support, VertexId};
use crate::film::problem::freedom::{Freedom, for_each_share};
use crate::film::walls::scene::{ContactEdge, Scene, is_on_wall};
use crate::film::walls::solid::meeting_point;
use crate::film::walls::wetting::LEAST_SINE;
use crate::film::wire::segments::ZONE_OF_SIZE;
use crate::numeric::geometry::{distance, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::records::Id;
use crate::numeric::slices::rolled;
use core::iter::zip;

/// How the nodes on walls move. Both lists are zero at every other node.
pub struct Ways<'a, T> {
    /// A node's move within its wall, for a move of 1 along the film's normal.
    pub moves: &'a mut [[T; 3]],
    /// The vector of length along the contact line that a node stands for. A corner has none, since it
    /// cannot slide along that line.
    pub lengths: &'a mut [[T; 3]],
}

impl<T: Real> Scene<'_, T> {
    /// A layout takes the guess for a rigid wire. This sets the edges on walls free. It says whether the mesh
    /// suits them: where a face has two sides on one wall, its corner would straighten and fold.
    #[inline(never)]
    pub fn release(&self, mesh: &mut Mesh<'_, T>) -> bool {
        for id in mesh.edges.ids() {
            let Some(span) = mesh.edges.get(id).support.span() else { continue };
            let piece = self.wire.pieces_of(span)[0];
            if self.wall_of(piece).is_some() {
                mesh.edges
                    .update(id, |edge| edge.support = Support::Sliding { piece, tension: T::ZERO });
                for end in rolled(mesh.edges.get(id).ends) {
                    mesh.vertices.update(end, |vertex| vertex.site = Site::Sliding);
                }
            }
        }
        for (id, _) in mesh.edges.entries().filter(|(_, edge)| edge.support.span().is_some()) {
            for end in rolled(mesh.edges.get(id).ends) {
                if mesh.vertices.get(end).site == Site::Sliding {
                    mesh.vertices.update(end, |vertex| vertex.site = Site::Corner);
                }
            }
        }
        mesh.faces.iter().all(|face| {
            let walls = face.sides.map(|side| self.contact_edge(mesh, side).map(|edge| edge.wall));
            (0..4).all(|k| walls[k % 4].is_none() || walls[k % 4] != walls[(k + 1) % 4])
        })
    }

    /// Calls `visit` with each node that slides on a wall, and its place in its edge. One at the end of an
    /// edge is visited for both its edges.
    #[inline(never)]
    pub fn for_each_sliding_node(
        &self,
        mesh: &Mesh<'_, T>,
        visit: &mut dyn FnMut(&ContactEdge<T>, usize, NodeId),
    ) {
        for edge in self.contact_edges(mesh) {
            for (k, &node) in rolled(edge.line.nodes().iter().enumerate()) {
                if Freedom::of(mesh, node) == Freedom::Sliding {
                    visit(&edge, k, node);
                }
            }
        }
    }

    #[inline(never)]
    pub fn write_ways(&self, mesh: &Mesh<'_, T>, normals: &[[T; 3]], ways: &mut Ways<'_, T>) {
        ways.moves.fill([T::ZERO; 3]);
        ways.lengths.fill([T::ZERO; 3]);
        for edge in self.contact_edges(mesh) {
            for (&node, length) in rolled(zip(edge.line.nodes(), edge.line.shares())) {
                if Freedom::of(mesh, node) == Freedom::Sliding {
                    ways.lengths.add_to(node, length);
                }
            }
        }
        let scaled = |way: [T; 3], node: NodeId| {
            way.scaled(T::ONE / way.dot(normals.of(node)).at_least(T::of(LEAST_SINE)))
        };
        self.for_each_sliding_node(mesh, &mut |edge, _, node| {
            let outward =
                unit(cross(ways.lengths.of(node), edge.solid.normal(mesh.nodes.of(node))));
            ways.moves.set(node, scaled(outward, node));
        });
        for corner in self.corners(mesh) {
            let (node, point) = (corner.vertex.into(), mesh.point(corner.vertex));
            let [arriving, leaving] = self.pair(corner.walls).map(|wall| wall.normal(point));
            let along = unit(cross(arriving, leaving));
            let sign = if self.is_reflex(corner.walls, corner.piece) { -T::ONE } else { T::ONE };
            ways.moves.set(node, scaled(along.scaled(sign), node));
            ways.lengths.set(node, [T::ZERO; 3]);
        }
    }

    /// Puts each sliding node back on its wall, and the nodes behind it follow. `moves` is scratch.
    #[inline(never)]
    pub fn land(&self, mesh: &mut Mesh<'_, T>, moves: &mut [[T; 3]]) {
        moves.fill([T::ZERO; 3]);
        self.for_each_sliding_node(mesh, &mut |edge, _, node| {
            moves.set(node, edge.solid.project(mesh.nodes.of(node)).minus(mesh.nodes.of(node)));
        });
        for corner in self.corners(mesh) {
            let point = mesh.point(corner.vertex);
            let landed = meeting_point(&self.pair(corner.walls), point).unwrap_or(point);
            // The nodes beside a corner share its move along their own wall.
            for (end, id) in rolled(corner.edges.into_iter().enumerate()) {
                let Some(edge) = self.contact_edge(mesh, id) else { continue };
                let slide = landed.minus(edge.solid.project(point));
                for (node, &t) in rolled(zip(mesh.edge_inner(id), mesh.nodal.nodes.iter().skip(1)))
                {
                    let share = if end == 0 { t } else { T::ONE - t };
                    let moved = mesh.nodes.of(node).plus(moves.of(node)).plus_scaled(share, slide);
                    moves.set(node, edge.solid.project(moved).minus(mesh.nodes.of(node)));
                }
            }
            moves.set(corner.vertex.into(), landed.minus(point));
        }
        for_each_share(mesh, is_on_wall, &mut |node, leader, share| {
            moves.add_to(node, moves.of(leader).scaled(share));
        });
        rolled(zip(&mut *mesh.nodes, &*moves)).for_each(|(node, own)| *node = node.plus(*own));
    }
}

/// A film may be singular at a corner, so creases are allowed in a zone round each. This moves those zones
/// from the corners of the guess to the film's own, for a film of this `size`.
#[inline(never)]
pub fn follow_corners<T: Real>(memory: &mut Memory<'_, T>, size: T) {
    let Parts { wire, method, mesh, mut segments, .. } = memory.parts();
    let scene = Scene::open(wire, method);
    for id in segments.ids() {
        // A layout numbers its first vertices as the segments are numbered.
        let [start, end] = [id, segments.following(id)].map(|id| VertexId::new(id.index()));
        let piece = scene.wire.pieces_of(segments.get(id).span)[0];
        let is_joint = segments.get(id).span[0] == scene.wire.pieces.get(piece).span[0]
            && scene.wall_of(scene.piece_before(piece)) != scene.wall_of(piece);
        segments.update(id, |segment| {
            segment.ends = [start, end].map(|vertex| mesh.point(vertex));
            if is_joint {
                let side = T::of(0.25) * distance(segment.ends[0], segment.ends[1]);
                segment.tangents[0] = [T::ZERO; 3];
                segment.corner_zone = (T::of(ZONE_OF_SIZE) * size).at_most(side);
            } else if scene.wall_of(piece).is_some() {
                segment.corner_zone = T::ZERO;
            }
        });
    }
    segments.count_miles();
}
