//! The directions in which each node may move. A new kind of edge says here what its nodes may do.

use crate::film::mesh::nodes::{ByNode, NodeId, Owner};
use crate::film::mesh::quads::{Mesh, Site, Support};
use crate::numeric::real::Real;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Freedom {
    Fixed,
    /// Any way in a reweighted step. In Newton's step only along the normal, since a move within
    /// the film changes no energy.
    Surface,
    /// As that, but in Newton's step across the cable too.
    Cable,
}

impl Freedom {
    fn at(site: Site) -> Self {
        match site {
            Site::Interior => Self::Surface,
            Site::Wire | Site::Corner => Self::Fixed,
            Site::Cable => Self::Cable,
        }
    }

    fn along<T>(support: Support<T>) -> Self {
        match support {
            Support::Seam => Self::Surface,
            Support::Wire(_) => Self::Fixed,
            Support::Cable { .. } => Self::Cable,
        }
    }

    #[inline]
    pub fn of<T: Real>(mesh: &Mesh<'_, T>, node: NodeId) -> Self {
        match mesh.owner(node) {
            Owner::Vertex(vertex) => Self::at(mesh.vertices.get(vertex).site),
            Owner::Edge(edge) => Self::along(mesh.edges.get(edge).support),
            Owner::Face(_) => Self::Surface,
        }
    }
}

/// Takes from the force on each node what its support bears.
pub fn remove_reactions<T: Real>(mesh: &Mesh<'_, T>, forces: &mut [[T; 3]]) {
    for (id, vertex) in mesh.vertices.entries() {
        if Freedom::at(vertex.site) == Freedom::Fixed {
            forces.set(id.into(), [T::ZERO; 3]);
        }
    }
    for (id, edge) in mesh.edges.entries() {
        if Freedom::along(edge.support) == Freedom::Fixed {
            mesh.edge_inner(id).for_each(|node| forces.set(node, [T::ZERO; 3]));
        }
    }
}
