//! The table of `cap`.

use crate::tables::columns::{aligned, area};
use crate::terminal::words::worded;
use gt_plateau::host::wording::number;
use gt_plateau::host::{Capped, Closure, OpenLoop};

pub fn table(capped: &Capped) -> String {
    let header = ["loop", "length", "edges", "area", "triangles", "converged"];
    let mut rows = vec![header.map(String::from).to_vec()];
    rows.extend(capped.caps().iter().map(|cap| {
        vec![
            cap.loops.iter().map(usize::to_string).collect::<Vec<_>>().join(","),
            number(cap.length),
            cap.edges.to_string(),
            area(cap.area),
            cap.faces.len().to_string(),
            if cap.converged { "yes" } else { "no" }.into(),
        ]
    }));
    let line = |left: &OpenLoop| {
        format!("loop {} is left open: {}\n", left.number, worded(&left.reason.message()))
    };
    let caps =
        if capped.caps().is_empty() { "no hole was capped\n".into() } else { aligned(&rows) };
    let verdict = match capped.closure() {
        closure if closure.is_watertight() => "the mesh is watertight\n".into(),
        Closure { open_edges, crowded_edges, .. } => format!(
            "the mesh is not watertight: of its edges, {open_edges} have one face, and {crowded_edges} have more than two\n"
        ),
    };
    caps + &capped.left_open().iter().map(line).collect::<String>() + &verdict
}
