//! The old faces in their order, and then the caps.

use crate::host::formats::mesh::stl::write::{SINGLE_SPOILS, write_binary_facet, write_text_facet};
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{diagonal_of, facet_normal, reach};
use crate::host::model::capped::Capped;
use crate::host::observer::Observer;
use crate::host::remesh::polygon::triangles_of;
use std::io::{Result, Write};
use std::ops::Range;

/// A binary STL may move a vertex by this share of the mesh's size.
const ROUNDING: f64 = 1e-5;

fn faces(mesh: &Polygons) -> impl Iterator<Item = &[u32]> {
    (0..mesh.face_count()).map(|face| mesh.face(face))
}

fn bytes(colour: [f32; 3]) -> [u8; 3] {
    colour.map(|share| (255.0 * share).round() as u8)
}

fn write_row(
    file: &mut dyn Write,
    first: impl std::fmt::Display,
    vertices: &[u32],
    first_number: u32,
) -> Result<()> {
    write!(file, "{first}")?;
    vertices.iter().try_for_each(|vertex| write!(file, " {}", vertex + first_number))?;
    writeln!(file)
}

/// An OBJ file that was read is kept as it is, with the caps after it.
pub fn obj(capped: &Capped, file: &mut dyn Write) -> Result<()> {
    let mesh = &capped.mesh;
    if let Some(text) = &mesh.obj_text {
        file.write_all(text)?;
        // The blank line ends a last statement that would go on.
        file.write_all(if text.ends_with(b"\n") { b"\n" } else { b"\n\n" })?;
    }
    for vertex in mesh.obj_text.as_ref().map_or(0, |_| capped.old_vertices)..mesh.points.len() {
        let [x, y, z] = mesh.points[vertex];
        match mesh.colours.get(vertex) {
            Some([red, green, blue]) => writeln!(file, "v {x:?} {y:?} {z:?} {red} {green} {blue}")?,
            None => writeln!(file, "v {x:?} {y:?} {z:?}")?,
        }
    }
    let write_faces = |file: &mut dyn Write, mut faces: Range<usize>| {
        faces.try_for_each(|face| write_row(file, 'f', mesh.face(face), 1))
    };
    if mesh.obj_text.is_none() {
        write_faces(file, 0..capped.old_faces)?;
        mesh.segments.iter().try_for_each(|ends| write_row(file, 'l', ends, 1))?;
    }
    capped.caps.iter().try_for_each(|cap| {
        writeln!(file, "g cap{}", cap.number)?;
        write_faces(file, cap.faces.clone())
    })
}

pub fn off(mesh: &Polygons, file: &mut dyn Write) -> Result<()> {
    writeln!(
        file,
        "{}OFF\n{} {} 0",
        if mesh.colours.is_empty() { "" } else { "C" },
        mesh.points.len(),
        mesh.face_count()
    )?;
    write_rows(mesh, " 255", file)
}

/// A line for each vertex and each face, as OFF and PLY have them. `alpha` follows a colour.
fn write_rows(mesh: &Polygons, alpha: &str, file: &mut dyn Write) -> Result<()> {
    for (vertex, [x, y, z]) in mesh.points.iter().enumerate() {
        match mesh.colours.get(vertex).copied().map(bytes) {
            Some([red, green, blue]) => {
                writeln!(file, "{x:?} {y:?} {z:?} {red} {green} {blue}{alpha}")?
            }
            None => writeln!(file, "{x:?} {y:?} {z:?}")?,
        }
    }
    faces(mesh).try_for_each(|corners| write_row(file, corners.len(), corners, 0))
}

/// Binary, unless its faces differ in size: trimesh, for one, reads those only as text.
pub fn ply(mesh: &Polygons, file: &mut dyn Write) -> Result<()> {
    let colours = if mesh.colours.is_empty() {
        ""
    } else {
        "property uchar red\nproperty uchar green\nproperty uchar blue\n"
    };
    let is_binary = faces(mesh).all(|corners| corners.len() == 3);
    let (format, length) =
        if is_binary { ("binary_little_endian", "uchar") } else { ("ascii", "int") };
    writeln!(file, "ply\nformat {format} 1.0\nelement vertex {}", mesh.points.len())?;
    writeln!(
        file,
        "property double x\nproperty double y\nproperty double z\n{colours}element face {}",
        mesh.face_count()
    )?;
    writeln!(file, "property list {length} int vertex_indices\nend_header")?;
    if !is_binary {
        return write_rows(mesh, "", file);
    }
    for (vertex, point) in mesh.points.iter().enumerate() {
        file.write_all(point.map(f64::to_le_bytes).as_flattened())?;
        mesh.colours.get(vertex).map_or(Ok(()), |&colour| file.write_all(&bytes(colour)))?;
    }
    faces(mesh).try_for_each(|corners| {
        file.write_all(&[3])?;
        file.write_all([0, 1, 2].map(|k| corners[k].to_le_bytes()).as_flattened())
    })
}

pub fn stl(mesh: &Polygons, observer: &dyn Observer, file: &mut dyn Write) -> Result<()> {
    let triangles = (0..mesh.face_count()).flat_map(|face| triangles_of(mesh, face));
    let mut facets = triangles.map(|triangle| triangle.map(|vertex| mesh.points[vertex as usize]));
    let rounding = mesh
        .points
        .iter()
        .map(|point| reach(point.map(|x| x - f64::from(x as f32))))
        .fold(0.0, f64::max);
    if rounding > ROUNDING * diagonal_of(&mesh.points) {
        observer.warn(SINGLE_SPOILS);
        writeln!(file, "solid gt-plateau")?;
        facets.try_for_each(|corners| write_text_facet(corners, facet_normal(corners), file))?;
        return writeln!(file, "endsolid gt-plateau");
    }
    write!(file, "{:80}", "gt-plateau")?;
    file.write_all(
        &faces(mesh).map(|corners| corners.len() as u32 - 2).sum::<u32>().to_le_bytes(),
    )?;
    facets.try_for_each(|corners| write_binary_facet(corners, facet_normal(corners), file))
}
