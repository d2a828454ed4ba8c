//! Wavefront OBJ.

use crate::output::export::Export;
use crate::output::mesh::with_offsets;
use std::io::{Result, Write};

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let meshes = export.meshes()?;
    for ((mesh, offset), number) in with_offsets(meshes).zip(1..) {
        writeln!(file, "g patch{number}")?;
        for [[x, y, z], [p, q, r]] in &mesh.vertices {
            writeln!(file, "v {x:?} {y:?} {z:?}\nvn {p:.9} {q:.9} {r:.9}")?;
        }
        for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|k| k + offset + 1)) {
            writeln!(file, "f {a}//{a} {b}//{b} {c}//{c}")?;
        }
    }
    Ok(())
}
