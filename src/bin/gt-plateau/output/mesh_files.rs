//! OBJ, STL and PLY.

use super::mesh::{Mesh, facet_normal};
use crate::input::Point;
use std::io::{Result, Write};

/// Each mesh with the number of vertices before it.
fn with_offsets(meshes: &[Mesh]) -> impl Iterator<Item = (&Mesh, u32)> {
    meshes.iter().scan(0, |count, mesh| {
        Some((mesh, std::mem::replace(count, *count + mesh.vertices.len() as u32)))
    })
}

fn triangle_count(meshes: &[Mesh]) -> usize {
    meshes.iter().map(|mesh| mesh.triangles.len()).sum()
}

pub fn obj(meshes: &[Mesh], file: &mut dyn Write) -> Result<()> {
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

pub fn ply(meshes: &[Mesh], file: &mut dyn Write) -> Result<()> {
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

/// Binary STL holds `f32` only. If that would tilt or flatten a triangle, this writes text.
pub fn stl(meshes: &[Mesh], file: &mut dyn Write) -> Result<()> {
    let facets = || {
        meshes
            .iter()
            .flat_map(Mesh::corners)
            .map(|corners| (facet_normal(corners).unwrap_or_default(), corners))
    };
    let survives = |(normal, corners): (Point, [Point; 3])| {
        let rounded = facet_normal(corners.map(|corner| corner.map(|x| f64::from(x as f32))));
        rounded.is_some_and(|rounded| (0..3).map(|k| rounded[k] * normal[k]).sum::<f64>() > 0.999)
    };
    if !facets().all(survives) {
        writeln!(file, "solid gt-plateau")?;
        for ([p, q, r], corners) in facets() {
            writeln!(file, "facet normal {p:e} {q:e} {r:e}\nouter loop")?;
            corners.iter().try_for_each(|[x, y, z]| writeln!(file, "vertex {x:e} {y:e} {z:e}"))?;
            writeln!(file, "endloop\nendfacet")?;
        }
        return writeln!(file, "endsolid gt-plateau");
    }
    write!(file, "{:80}", "gt-plateau")?;
    file.write_all(&(triangle_count(meshes) as u32).to_le_bytes())?;
    for (normal, [a, b, c]) in facets() {
        file.write_all(
            [normal, a, b, c]
                .map(|vector| vector.map(|x| (x as f32).to_le_bytes()))
                .as_flattened()
                .as_flattened(),
        )?;
        file.write_all(&[0; 2])?;
    }
    Ok(())
}
