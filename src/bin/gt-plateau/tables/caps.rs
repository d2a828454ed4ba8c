//! The table of `cap`.

use crate::tables::columns::{aligned, area};
use crate::terminal::words::worded;
use gt_plateau::host::wording::number;
use gt_plateau::host::{Capped, OpenLoop};

pub fn table(capped: &Capped) -> String {
    let header = ["loop", "length", "edges", "area", "triangles", "converged"];
    let mut rows = vec![header.map(String::from).to_vec()];
    rows.extend(capped.caps().iter().map(|cap| {
        vec![
            cap.number.to_string(),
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
    caps + &capped.left_open().iter().map(line).collect::<String>()
}
