//! Binary PLY.

use crate::output::export::Export;
use crate::output::mesh::{triangle_count, with_offsets};
use std::io::{Result, Write};

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let meshes = export.meshes()?;
    let vertices = || meshes.iter().flat_map(|mesh| &mesh.vertices);
    writeln!(file, "ply\nformat binary_little_endian 1.0\nelement vertex {}", vertices().count())?;
    for property in ["x", "y", "z", "nx", "ny", "nz"] {
        writeln!(file, "property double {property}")?;
    }
    writeln!(
        file,
        "element face {}\nproperty list uchar int vertex_indices\nend_header",
        triangle_count(meshes)
    )?;
    for value in vertices().flatten().flatten() {
        file.write_all(&value.to_le_bytes())?;
    }
    for (mesh, offset) in with_offsets(meshes) {
        for triangle in &mesh.triangles {
            file.write_all(&[3])?;
            file.write_all(triangle.map(|k| (k + offset).to_le_bytes()).as_flattened())?;
        }
    }
    Ok(())
}
