//! Bernstein patches as .bpt, with the shortest digits that read back exactly.

use crate::host::formats::export::{Export, readable};
use std::io::{Result, Write};

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let surfaces = export.outcome.surfaces();
    let mut text = format!("{}\n", surfaces.len());
    for surface in surfaces {
        let [m, n] = surface.degree();
        text += &format!("{m} {n}\n");
        text.extend(surface.points().iter().map(|[x, y, z]| format!("{x:?} {y:?} {z:?}\n")));
    }
    file.write_all(readable(text)?.as_bytes())
}
