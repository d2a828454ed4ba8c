//! Binary PLY.

use crate::host::formats::export::Export;
use std::io::{Result, Write};

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let (mesh, census) = export.mesh()?;
    writeln!(file, "ply\nformat binary_little_endian 1.0\nelement vertex {}", mesh.vertex_count())?;
    for property in ["x", "y", "z", "nx", "ny", "nz"] {
        writeln!(file, "property double {property}")?;
    }
    writeln!(file, "element face {}", census.triangles)?;
    writeln!(file, "property list uchar int vertex_indices\nend_header")?;
    for node in mesh.vertices() {
        let values = [node.point, node.normal].map(|vector| vector.map(f64::to_le_bytes));
        file.write_all(values.as_flattened().as_flattened())?;
    }
    mesh.each_facet(|facet| {
        file.write_all(&[3])?;
        file.write_all(facet.indices.map(u32::to_le_bytes).as_flattened())
    })
}
