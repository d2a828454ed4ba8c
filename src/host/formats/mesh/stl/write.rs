//! STL: binary, unless its f32 would spoil the surface.

use crate::host::formats::export::Export;
use crate::host::geometry::space::Point;
use crate::host::tessellation::census::in_single;
use std::io::{Result, Write};

/// A few thin triangles at a pole or a sharp corner may tilt. Past this share, the surface does.
const SPOILT_SHARE: f64 = 0.25;

pub const SINGLE_SPOILS: &str = "the STL is text, five times the size of binary: its triangles are too small for f32 this far from the origin";

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let (mesh, census) = export.mesh()?;
    if census.spoilt as f64 > SPOILT_SHARE * census.triangles as f64 {
        export.observer.warn(SINGLE_SPOILS);
        writeln!(file, "solid gt-plateau")?;
        mesh.each_facet(|facet| write_text_facet(facet.corners, facet.normal, file))?;
        return writeln!(file, "endsolid gt-plateau");
    }
    write!(file, "{:80}", "gt-plateau")?;
    file.write_all(&(census.in_single as u32).to_le_bytes())?;
    mesh.each_facet(|facet| {
        in_single(&facet).map_or(Ok(()), |_| write_binary_facet(facet.corners, facet.normal, file))
    })
}

pub fn write_binary_facet(
    [a, b, c]: [Point; 3],
    normal: Option<Point>,
    file: &mut dyn Write,
) -> Result<()> {
    let values = [normal.unwrap_or_default(), a, b, c]
        .map(|vector| vector.map(|x| (x as f32).to_le_bytes()));
    file.write_all(values.as_flattened().as_flattened())?;
    file.write_all(&[0; 2])
}

pub fn write_text_facet(
    corners: [Point; 3],
    normal: Option<Point>,
    file: &mut dyn Write,
) -> Result<()> {
    let [p, q, r] = normal.unwrap_or_default();
    writeln!(file, "facet normal {p:e} {q:e} {r:e}\nouter loop")?;
    corners.iter().try_for_each(|[x, y, z]| writeln!(file, "vertex {x:e} {y:e} {z:e}"))?;
    writeln!(file, "endloop\nendfacet")
}
