//! The tool's `cap` command, on arrays.

use crate::arrays::{doubles, indices, rows};
use crate::call::{Reply, Request, call, parse};
use crate::commands::cap::close;
use crate::host::geometry::polygons::Polygons;
use pyo3::prelude::*;

#[pyfunction]
pub fn cap(
    py: Python<'_>,
    request: Request,
    vertices: &[u8],
    triangles: &[u8],
) -> PyResult<Reply<(Vec<u8>, Vec<u8>)>> {
    let points = rows::<3>(vertices);
    let corners: Vec<u32> =
        triangles.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect();
    call(py, request, move |arguments| {
        let mut mesh = Polygons::numbered_from(0);
        points.iter().try_for_each(|&point| mesh.add_vertex(point))?;
        corners
            .chunks(3)
            .try_for_each(|face| mesh.add_face(face.iter().copied().map(Ok), points.len()))?;
        let mesh = close(&parse(arguments)?, mesh)?.mesh;
        let corners = (0..mesh.face_count()).flat_map(|face| mesh.face(face)).copied();
        Ok((doubles(mesh.points.as_flattened().iter().copied()), indices(corners)))
    })
}
