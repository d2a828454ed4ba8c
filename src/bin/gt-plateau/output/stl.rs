//! STL: binary, unless its f32 would spoil the surface.

use crate::output::export::Export;
use crate::output::mesh::census::in_single;
use crate::output::mesh::solid::Mesh;
use crate::terminal::failure::say;
use std::io::{Result, Write};

/// A few thin triangles at a pole or a sharp corner may tilt. Past this share, the surface does.
const SPOILT_SHARE: f64 = 0.25;

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let (mesh, census) = export.mesh()?;
    if census.spoilt as f64 > SPOILT_SHARE * census.triangles as f64 {
        let cause = "its triangles are too small for f32 this far from the origin";
        say("warning", &format!("the STL is text, five times the size of binary: {cause}"));
        return write_text(&mesh, file);
    }
    write!(file, "{:80}", "gt-plateau")?;
    file.write_all(&(census.in_single as u32).to_le_bytes())?;
    mesh.each_facet(|facet| {
        let Some([a, b, c]) = in_single(&facet) else { return Ok(()) };
        let normal = facet.normal.unwrap_or_default().map(|x| x as f32);
        let values = [normal, a, b, c].map(|vector| vector.map(f32::to_le_bytes));
        file.write_all(values.as_flattened().as_flattened())?;
        file.write_all(&[0; 2])
    })
}

fn write_text(mesh: &Mesh<'_>, file: &mut dyn Write) -> Result<()> {
    writeln!(file, "solid gt-plateau")?;
    mesh.each_facet(|facet| {
        let [p, q, r] = facet.normal.unwrap_or_default();
        writeln!(file, "facet normal {p:e} {q:e} {r:e}\nouter loop")?;
        facet
            .corners
            .iter()
            .try_for_each(|[x, y, z]| writeln!(file, "vertex {x:e} {y:e} {z:e}"))?;
        writeln!(file, "endloop\nendfacet")
    })?;
    writeln!(file, "endsolid gt-plateau")
}
