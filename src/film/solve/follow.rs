//! The inside of a film follows a move of its wire.

use crate::basis::nodal::Resampler;
use crate::basis::tables::Nodal;
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::Mesh;
use crate::film::solve::descent::hold_the_wire;
use crate::film::solve::substitute::substitute;
use crate::numeric::geometry::distance;
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::slices::{At, head, tail};
use crate::numeric::vector::Vector;
use core::iter::zip;

/// Puts the mesh's edge on the wire, and spreads that move smoothly over the other nodes by
/// the kept factors. Returns the most that it stretched or bent an edge, as a share of that.
pub fn follow_wire<T: Real>(memory: &mut Memory<'_, T>) -> Result<T, FilmError> {
    let nodes = memory.plan.len(Region::Nodes);
    memory.reserve(2 * nodes + nodes / 3)?;
    let Parts { wire, mesh, factors, scratch, .. } = memory.parts();
    let [moves, steps, spare] = carve(scratch, [nodes, nodes, nodes / 3]);
    let (moves, steps, degree) =
        (arrays::<T, 3>(moves), arrays::<T, 3>(steps), mesh.nodal.degree());
    moves.fill([T::ZERO; 3]);
    steps.fill([T::ZERO; 3]);
    let mut strain = T::ZERO;
    for (index, edge) in mesh.edges.iter().enumerate().filter(|(_, edge)| edge.is_wire) {
        let (old, new) = (mesh.edge_nodes(index), wire.side_nodes(edge.span, mesh.nodal));
        let length = zip(head(&old, degree), tail(&old, 1))
            .fold(T::ZERO, |sum, (a, b)| sum + distance(*a, *b));
        for k in 0..degree + 1 {
            let (change, node) = (
                new.at(k).minus(old.at(k)),
                if k == 0 { edge.ends[0] } else { mesh.edge_start(index) + k - 1 },
            );
            strain = (distance(change, new[0].minus(old[0])) / length).at_least(strain);
            if k < degree {
                moves.put(node, change);
            }
        }
    }
    let mut element = Element::new(mesh.nodal);
    for (index, face) in mesh.faces.iter().enumerate() {
        if face.corners.iter().any(|&corner| mesh.vertices.get(corner).is_on_wire) {
            element.load(&mesh, index);
            element.add_forces(
                T::ZERO,
                Some(head(&element.gather(moves), element.indices.len())),
                steps,
            );
        }
    }
    hold_the_wire(&mesh, steps);
    substitute(factors, steps.as_flattened_mut(), 3, spare);
    zip(mesh.nodes, zip(&*moves, &*steps))
        .for_each(|(node, (change, step))| *node = node.plus(change.plus(*step)));
    Ok(strain)
}

/// What the area would gain if each face dropped two degrees. It is at least the gap between
/// those degrees, and needs no solve.
pub fn roughness<T: Real>(mesh: &Mesh<'_, T>) -> T {
    let mut element = Element::new(mesh.nodal);
    let mut lower = Element::new(Nodal::of(mesh.nodal.degree().max(3) - 2));
    let resampler = Resampler::new(mesh.nodal, lower.nodal);
    mesh.faces.iter().enumerate().fold(T::ZERO, |sum, (index, face)| {
        element.load(mesh, index);
        lower.resample(&element, &resampler);
        sum + (lower.measure(T::ZERO).area - face.areas[1])
    })
}
