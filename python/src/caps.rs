//! Caps on the holes of a mesh that is given as arrays.

use crate::arrays::{doubles, indices, rows};
use crate::call::{Reply, call};
use crate::keywords::Keywords;
use gt_plateau::host::{self, CapOptions, Input, Outcome};
use pyo3::prelude::*;

/// The vertices, the triangles and the report.
type Closed = (Vec<u8>, Vec<u8>, String);

#[pyfunction]
pub fn cap(
    py: Python<'_>,
    vertices: &[u8],
    triangles: &[u8],
    bridges: Vec<Vec<u32>>,
    keywords: Keywords<'_>,
) -> PyResult<Reply<Closed>> {
    let options = CapOptions::default()
        .loops(keywords.loops()?)
        .max_length(keywords.number("max_length")?)
        .fair(keywords.flag("fair")?)
        .weld(keywords.flag("weld")?)
        .join_tolerance(keywords.number("join_tolerance")?);
    let options = bridges.into_iter().fold(options, CapOptions::bridge);
    let threads = keywords.threads()?;
    keywords.finish()?;
    let points = rows::<3>(vertices);
    let corners: Vec<u32> =
        triangles.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect();
    call(py, threads, false, move |observer| {
        let capped = host::cap(Input::mesh(&points, corners.as_chunks().0), &options, observer)?;
        Ok((
            doubles(capped.vertices().iter().flatten().copied()),
            indices(capped.faces().flatten().copied()),
            Outcome::from(&capped).json()?,
        ))
    })
}
