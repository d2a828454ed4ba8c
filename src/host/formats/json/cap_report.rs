//! The entries of the report on a capped mesh.

use crate::host::geometry::space::Point;
use crate::host::message::Term;
use crate::host::model::capped::{Cap, Capped};
use serde::Serialize;

#[derive(Serialize)]
struct HoleEntry {
    #[serde(rename = "loop")]
    number: usize,
    length: f64,
    edges: usize,
    area: f64,
    triangles: usize,
    converged: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    cuts_at: Option<Point>,
}

#[derive(Serialize)]
struct LeftEntry {
    #[serde(rename = "loop")]
    number: usize,
    length: f64,
    reason: String,
}

pub fn holes(capped: &Capped) -> impl Iterator<Item = impl Serialize> {
    capped.caps.iter().map(|&Cap { number, length, edges, ref faces, area, converged, cut }| {
        HoleEntry { number, length, edges, area, triangles: faces.len(), converged, cuts_at: cut }
    })
}

pub fn left(capped: &Capped) -> impl Iterator<Item = impl Serialize> {
    // Version 1 of the report spells an option as the tool does, whoever writes it.
    let spelling = |term: &Term| match term {
        Term::Option { name, .. } => Some(format!("--{}", name.replace('_', "-"))),
        _ => None,
    };
    capped.left.iter().map(move |left| LeftEntry {
        number: left.number,
        length: left.length,
        reason: left.reason.message().worded(spelling),
    })
}
