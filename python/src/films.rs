//! Films, as the tool's `film` command finds and writes them.

use crate::arrays::{doubles, indices, rows};
use crate::call::{Reply, Request, call, parse};
use crate::commands::film;
use crate::host::model::film::{Finding, SolvedFilm};
use crate::host::model::outcome::Outcome;
use crate::host::geometry::space::Point;
use crate::host::drawing::unit::Unit;
use crate::host::formats::export::Export;
use crate::queries::Patches;
use crate::terminal::progress::stop_if_interrupted;
use gt_plateau::FilmError;
use pyo3::prelude::*;
use rayon::prelude::*;
use std::sync::Arc;

/// What came of one wire.
#[pyclass(frozen)]
pub struct Found {
    finding: Arc<Finding>,
    unit: Option<Unit>,
}

/// The name of a cause, its place, its curves, and for slack cables a tension and a sag that hold.
type Cause = (String, Option<Point>, Vec<usize>, Option<[f64; 2]>);

fn cause_of(error: FilmError) -> Cause {
    use FilmError::*;
    let name = format!("{error:?}").chars().take_while(char::is_ascii_alphabetic).collect();
    let (at, curves) = match error {
        BadCurve { curve, .. } | NoArea { curve } => (None, vec![curve]),
        Branch { curve, at } | Slack { curve, at, .. } => (Some(at), vec![curve]),
        Gap { curves, at, .. }
        | SelfContact { curves, at }
        | NearContact { curves, at, .. }
        | TooFarApart { curves, at } => (Some(at), curves.into()),
        SeparateFilms { curves } => (None, curves.into()),
        Knotted { at } | Unsolved { at } | Wicks { at, .. } | ThroughWall { at, .. } => {
            (Some(at), Vec::new())
        }
        _ => (None, Vec::new()),
    };
    (
        name,
        at,
        curves,
        if let Slack { tension, sag, .. } = error { Some([tension, sag]) } else { None },
    )
}

fn film_of(finding: &Finding) -> Result<&SolvedFilm, String> {
    finding.outcome.as_ref().map(|(film, _)| film).map_err(|refusal| refusal.message.clone())
}

#[pyfunction]
pub fn find(py: Python<'_>, request: Request) -> PyResult<Reply<Vec<Found>>> {
    call(py, request, |arguments| {
        let (findings, unit) = film::find(&parse(arguments)?)?;
        Ok(findings
            .into_iter()
            .map(|finding| Found { finding: finding.into(), unit: unit.clone() })
            .collect())
    })
}

#[pymethods]
impl Found {
    #[getter]
    fn has_film(&self) -> bool {
        self.finding.outcome.is_ok()
    }

    /// Why it has no film, or why that has not converged.
    #[getter]
    fn fault(&self) -> Option<String> {
        film::fault_of(&self.finding)
    }

    #[getter]
    fn cause(&self) -> Option<Cause> {
        self.finding.outcome.as_ref().err()?.cause.map(cause_of)
    }

    /// Gives how its face falls short.
    fn write(&self, py: Python<'_>, request: Request) -> PyResult<Reply<Vec<String>>> {
        let (finding, unit) = (self.finding.clone(), self.unit.clone());
        call(py, request, move |arguments| {
            let (shortfalls, written) =
                film::write(&parse(arguments)?, vec![Finding::clone(&finding)], unit);
            Ok(written.map(|()| shortfalls)?)
        })
    }

    /// The vertices and the triangles that a mesh file would hold.
    fn mesh(&self, py: Python<'_>, request: Request) -> PyResult<Reply<(Vec<u8>, Vec<u8>)>> {
        let finding = self.finding.clone();
        call(py, request, move |arguments| {
            let films = vec![film_of(&finding)?.clone()];
            let (styling, outcome) =
                (film::styling(&parse(arguments)?, &films, None)?, Outcome::Films(films));
            let (export, mut triangles) = (Export::new(&outcome, &styling), Vec::new());
            let (mesh, _) = export.mesh().map_err(|error| error.to_string())?;
            let gathered = mesh.each_facet(|facet| {
                triangles.extend(facet.indices);
                Ok(())
            });
            gathered.map_err(|error| error.to_string())?;
            Ok((doubles(mesh.vertices().flat_map(|node| node.point)), indices(triangles)))
        })
    }

    /// Each query is a point and a direction, and each answer a point, its distance and the normal.
    /// Without `is_ray` it is the nearest point. A miss is all NaN.
    fn query(&self, py: Python<'_>, queries: &[u8], is_ray: bool) -> PyResult<Reply<Vec<u8>>> {
        let (finding, queries) = (self.finding.clone(), rows::<6>(queries));
        call(py, Request::default(), move |_| {
            let patches = Patches::new(&film_of(&finding)?.patches);
            let answer = |&[x, y, z, a, b, c]: &[f64; 6]| {
                stop_if_interrupted();
                let hit = if is_ray {
                    patches.ray([x, y, z], [a, b, c])
                } else {
                    patches.nearest([x, y, z])
                };
                hit.map_or([f64::NAN; 7], |([x, y, z], distance, [a, b, c])| {
                    [x, y, z, distance, a, b, c]
                })
            };
            Ok(doubles(queries.par_iter().map(answer).collect::<Vec<_>>().into_flattened()))
        })
    }
}
