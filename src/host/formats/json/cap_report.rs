//! What `cap` did, as a table and as JSON.

use crate::host::formats::json::report::{head, lines};
use crate::host::formats::table::{aligned, area};
use crate::host::geometry::space::Point;
use crate::host::model::capped::{Cap, Capped};
use crate::host::wording::number;
use serde::Serialize;
use std::io;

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
    reason: &'static str,
}

pub fn json(capped: &Capped) -> io::Result<String> {
    let hole = |&Cap { number, length, edges, ref faces, area, converged, cut }: &Cap| HoleEntry {
        number,
        length,
        edges,
        area,
        triangles: faces.len(),
        converged,
        cuts_at: cut,
    };
    let left = capped.left.iter().map(|left| LeftEntry {
        number: left.number,
        length: left.length,
        reason: left.reason.words(),
    });
    Ok(format!(
        "{}, \"holes\": {}, \"left\": {}}}\n",
        head(None),
        lines(capped.caps.iter().map(hole))?,
        lines(left)?
    ))
}

pub fn table(capped: &Capped) -> String {
    let mut rows = vec![
        ["loop", "length", "edges", "area", "triangles", "converged"].map(String::from).to_vec(),
    ];
    rows.extend(capped.caps.iter().map(|cap| {
        let converged = if cap.converged { "yes" } else { "no" };
        vec![
            cap.number.to_string(),
            number(cap.length),
            cap.edges.to_string(),
            area(cap.area),
            cap.faces.len().to_string(),
            converged.into(),
        ]
    }));
    let left: String = capped
        .left
        .iter()
        .map(|left| format!("loop {} is left open: {}\n", left.number, left.reason.words()))
        .collect();
    (if capped.caps.is_empty() { "no hole was capped\n".into() } else { aligned(&rows) }) + &left
}
