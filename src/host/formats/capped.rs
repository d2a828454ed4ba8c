//! The mesh files that hold a capped mesh, and what each of them cannot hold.

use crate::host::formats::export::Export;
use crate::host::formats::mesh::capped as meshes;
use crate::host::geometry::polygons::Polygons;
use crate::host::model::capped::Capped;
use crate::host::model::outcome::Outcome;
use std::io::{Error, Result, Write};

/// What the input has beside its faces, and a mesh file with this extension will not.
pub fn losses(mesh: &Polygons, extension: &str) -> Vec<String> {
    if extension == "obj" && mesh.obj_text.is_some() {
        return Vec::new();
    }
    let lost = [
        ("vertex colours", extension == "stl" && !mesh.colours.is_empty()),
        ("texture coordinates", matches!(extension, "stl" | "off") && !mesh.uvs.is_empty()),
        ("the name of its texture", extension != "ply" && mesh.texture_file.is_some()),
        ("lines", extension != "obj" && !mesh.segments.is_empty()),
    ];
    let lost = lost.into_iter().filter(|(_, is_lost)| *is_lost).map(|(name, _)| name.into());
    mesh.extras.iter().cloned().chain(lost).collect()
}

fn capped<'a>(export: &Export<'a>) -> Result<&'a Capped> {
    match export.outcome {
        Outcome::Capped(capped) => Ok(capped),
        _ => Err(Error::other("this result is no capped mesh")),
    }
}

pub fn write_obj(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    meshes::obj(capped(export)?, file)
}

pub fn write_stl(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    meshes::stl(&capped(export)?.mesh, export.observer, file)
}

pub fn write_ply(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    meshes::ply(&capped(export)?.mesh, file)
}

pub fn write_off(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    meshes::off(&capped(export)?.mesh, file)
}
