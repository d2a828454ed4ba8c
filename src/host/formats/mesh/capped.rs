//! The old faces in their order, and then the caps.

use crate::host::formats::mesh::obj::extend;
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

/// The old vertices and faces, unless the text of an OBJ file holds them, and then the caps.
pub fn obj(capped: &Capped, file: &mut dyn Write) -> Result<()> {
    let mesh = &capped.mesh;
    if let Some(text) = &mesh.obj_text {
        return extend::write(capped, text, file);
    }
    (0..mesh.points.len()).try_for_each(|vertex| extend::write_vertex(mesh, vertex, file))?;
    mesh.uvs.iter().try_for_each(|[u, v]| writeln!(file, "vt {u} {v}"))?;
    let write_faces = |file: &mut dyn Write, mut faces: Range<usize>| {
        faces.try_for_each(|face| match mesh.uvs.is_empty() {
            true => write_row(file, 'f', mesh.face(face), 1),
            false => writeln!(
                file,
                "f{}",
                mesh.face(face).iter().map(|k| format!(" {0}/{0}", k + 1)).collect::<String>()
            ),
        })
    };
    write_faces(file, 0..capped.old_faces)?;
    mesh.segments.iter().try_for_each(|ends| write_row(file, 'l', ends, 1))?;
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
    write_rows(mesh, " 255", &[], file)
}

/// A line for each vertex and each face, as OFF and PLY have them. `alpha` follows a colour.
fn write_rows(mesh: &Polygons, alpha: &str, uvs: &[[f32; 2]], file: &mut dyn Write) -> Result<()> {
    for (vertex, [x, y, z]) in mesh.points.iter().enumerate() {
        write!(file, "{x:?} {y:?} {z:?}")?;
        if let Some([red, green, blue]) = mesh.colours.get(vertex).copied().map(bytes) {
            write!(file, " {red} {green} {blue}{alpha}")?;
        }
        uvs.get(vertex).map_or(Ok(()), |[u, v]| write!(file, " {u} {v}"))?;
        writeln!(file)?;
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
    let uvs = if mesh.uvs.is_empty() { "" } else { "property float s\nproperty float t\n" };
    let texture = mesh
        .texture_file
        .as_ref()
        .map(|name| format!("comment TextureFile {name}\n"))
        .unwrap_or_default();
    writeln!(file, "ply\nformat {format} 1.0\n{texture}element vertex {}", mesh.points.len())?;
    writeln!(
        file,
        "property double x\nproperty double y\nproperty double z\n{colours}{uvs}element face {}",
        mesh.face_count()
    )?;
    writeln!(file, "property list {length} int vertex_indices\nend_header")?;
    if !is_binary {
        return write_rows(mesh, "", &mesh.uvs, file);
    }
    for (vertex, point) in mesh.points.iter().enumerate() {
        file.write_all(point.map(f64::to_le_bytes).as_flattened())?;
        mesh.colours.get(vertex).map_or(Ok(()), |&colour| file.write_all(&bytes(colour)))?;
        mesh.uvs
            .get(vertex)
            .map_or(Ok(()), |uv| file.write_all(uv.map(f32::to_le_bytes).as_flattened()))?;
    }
    faces(mesh).try_for_each(|corners| {
        file.write_all(&[3])?;
        file.write_all([0, 1, 2].map(|k| corners[k].to_le_bytes()).as_flattened())
    })
}

/// Whether `f32` holds its vertices well enough for a binary STL.
pub fn fits_single(mesh: &Polygons) -> bool {
    let moves = mesh.points.iter().map(|point| reach(point.map(|x| x - f64::from(x as f32))));
    moves.fold(0.0, f64::max) <= ROUNDING * diagonal_of(&mesh.points)
}

pub fn stl(mesh: &Polygons, observer: &dyn Observer, file: &mut dyn Write) -> Result<()> {
    let triangles = (0..mesh.face_count()).flat_map(|face| triangles_of(mesh, face));
    let mut facets = triangles.map(|triangle| triangle.map(|vertex| mesh.points[vertex as usize]));
    if !fits_single(mesh) {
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
