//! Wavefront OBJ, with a group for each patch, or each film of an even mesh.

use crate::host::formats::export::Export;
use std::io::{Result, Write};

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let (mesh, _) = export.mesh()?;
    for node in mesh.vertices() {
        let ([x, y, z], [p, q, r]) = (node.point, node.normal);
        writeln!(file, "v {x:?} {y:?} {z:?}\nvn {p:.9} {q:.9} {r:.9}")?;
    }
    (0..mesh.part_count()).try_for_each(|part| {
        writeln!(file, "g {}{}", mesh.skin.part_name(), part + 1)?;
        mesh.each_facet_of(part, |facet| {
            let [a, b, c] = facet.indices.map(|k| k + 1);
            writeln!(file, "f {a}//{a} {b}//{b} {c}//{c}")
        })
    })
}
