//! The entries of the report on a capped mesh.

use crate::host::geometry::space::Point;
use crate::host::message::Term;
use crate::host::model::capped::Capped;
use serde::Serialize;

#[derive(Serialize)]
struct HoleEntry<'a> {
    #[serde(rename = "loop")]
    number: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    loops: Option<&'a [usize]>,
    length: f64,
    edges: usize,
    area: f64,
    triangles: usize,
    converged: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    fair: bool,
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
    capped.caps.iter().map(|cap| HoleEntry {
        number: cap.number,
        loops: (cap.loops.len() > 1).then_some(&cap.loops),
        length: cap.length,
        edges: cap.edges,
        area: cap.area,
        triangles: cap.faces.len(),
        converged: cap.converged,
        fair: cap.is_fair,
        cuts_at: cap.cut,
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
