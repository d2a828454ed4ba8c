//! The paper's patch: the tool's `solve` command, and points of its result.

use crate::arrays::{doubles, rows};
use crate::call::{Reply, Request, call, parse};
use crate::commands::solve::run;
use crate::host::geometry::surface::surface;
use gt_plateau::{Basis, Error, Shape};
use pyo3::prelude::*;

#[pyfunction]
pub fn solve(py: Python<'_>, request: Request) -> PyResult<Reply<()>> {
    call(py, request, |arguments| run(&parse(arguments)?))
}

/// Without a `shape`, the basis is Bernstein's.
#[pyfunction]
pub fn patch_points(
    py: Python<'_>,
    net: &[u8],
    degree: [usize; 2],
    shape: Option<[f64; 4]>,
    is_tb_coons: bool,
    parameters: &[u8],
) -> PyResult<Reply<Vec<u8>>> {
    let (net, parameters) = (rows::<3>(net), rows::<2>(parameters));
    let points = move || -> Result<Vec<u8>, Error> {
        let mut patch = surface(degree, net)?;
        if let Some(shape) = shape.map(Shape::new).transpose()? {
            patch.set_basis(if is_tb_coons { Basis::TbCoons(shape) } else { Basis::Gt(shape) })?;
        }
        let points: Result<Vec<_>, _> =
            parameters.iter().map(|&[u, v]| patch.evaluate(u, v)).collect();
        Ok(doubles(points?.into_flattened()))
    };
    call(py, Request::default(), move |_| Ok(points().map_err(|error| error.to_string())?))
}
