//! STL.

use crate::model::source::Point;
use crate::output::export::Export;
use crate::output::mesh::{Mesh, facet_normal, triangle_count};
use std::io::{Result, Write};

/// Binary STL holds `f32` only. If that would tilt or flatten a triangle, this writes text.
pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let meshes = export.meshes()?;
    let facets = || {
        meshes
            .iter()
            .flat_map(Mesh::corners)
            .map(|corners| (facet_normal(corners).unwrap_or_default(), corners))
    };
    let survives = |(normal, corners): (Point, [Point; 3])| {
        let rounded = facet_normal(corners.map(|corner| corner.map(|x| f64::from(x as f32))));
        rounded.is_some_and(|rounded| (0..3).map(|k| rounded[k] * normal[k]).sum::<f64>() > 0.999)
    };
    if !facets().all(survives) {
        writeln!(file, "solid gt-plateau")?;
        for ([p, q, r], corners) in facets() {
            writeln!(file, "facet normal {p:e} {q:e} {r:e}\nouter loop")?;
            corners.iter().try_for_each(|[x, y, z]| writeln!(file, "vertex {x:e} {y:e} {z:e}"))?;
            writeln!(file, "endloop\nendfacet")?;
        }
        return writeln!(file, "endsolid gt-plateau");
    }
    write!(file, "{:80}", "gt-plateau")?;
    file.write_all(&(triangle_count(meshes) as u32).to_le_bytes())?;
    for (normal, [a, b, c]) in facets() {
        file.write_all(
            [normal, a, b, c]
                .map(|vector| vector.map(|x| (x as f32).to_le_bytes()))
                .as_flattened()
                .as_flattened(),
        )?;
        file.write_all(&[0; 2])?;
    }
    Ok(())
}
