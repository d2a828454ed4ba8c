//! Whether a shape that calls itself closed is so. Only its edges can tell.

use crate::host::formats::step::read::entities::{Entities, Entity, Field};
use crate::host::message::Message;
use std::collections::BTreeSet;

pub const KINDS: [&str; 5] = [
    "CLOSED_SHELL",
    "ORIENTED_CLOSED_SHELL",
    "MANIFOLD_SOLID_BREP",
    "BREP_WITH_VOIDS",
    "FACETED_BREP",
];

fn faces_of_shell(shell: &Entity<'_>) -> Result<Vec<u64>, Message> {
    match shell.kind() {
        "ORIENTED_CLOSED_SHELL" => shell.field(2).entity()?.field(1).each(Field::id),
        _ => shell.field(1).each(Field::id),
    }
}

/// The faces of a closed shell, or of all the shells of a solid.
pub fn faces(shape: &Entity<'_>) -> Result<Vec<u64>, Message> {
    if shape.kind().ends_with("SHELL") {
        return faces_of_shell(shape);
    }
    let mut faces = faces_of_shell(&shape.own("MANIFOLD_SOLID_BREP", 1, 0).entity()?)?;
    if shape.is("BREP_WITH_VOIDS") {
        let voids =
            shape.own("BREP_WITH_VOIDS", 2, 0).each(|void| faces_of_shell(&void.entity()?))?;
        faces.extend(voids.into_iter().flatten());
    }
    Ok(faces)
}

/// Whether an odd number of the faces run along some edge.
pub fn has_free_edge(file: &Entities<'_>, faces: &[u64]) -> Result<bool, Message> {
    // An edge is its own number twice, and a side of a polygon is the numbers of its corners.
    let mut unpaired = BTreeSet::new();
    for &id in faces {
        let face = file.get(id)?;
        let face = if face.kind() == "ORIENTED_FACE" { face.field(2).entity()? } else { face };
        let edges = face.field(1).each(|bound| {
            let rim = bound.entity()?.field(1).entity()?;
            match rim.kind() {
                "EDGE_LOOP" => {
                    rim.field(1).each(|oriented| Ok([oriented.entity()?.field(3).id()?; 2]))
                }
                "POLY_LOOP" => {
                    let corners = rim.field(1).each(Field::id)?;
                    let legs = corners.iter().zip(corners.iter().cycle().skip(1));
                    Ok(legs.map(|(&a, &b)| [a.min(b), a.max(b)]).collect())
                }
                _ => Ok(Vec::new()),
            }
        })?;
        for edge in edges.into_iter().flatten() {
            if !unpaired.remove(&edge) {
                unpaired.insert(edge);
            }
        }
    }
    Ok(!unpaired.is_empty())
}
