//! The table of `loops`.

use crate::tables::columns::{aligned, unit_line};
use gt_plateau::host::wording::{number, place, printable};
use gt_plateau::host::{LoopList, Outcome};

pub fn table(list: &LoopList) -> String {
    let parts = if list.counts_edges { "edges" } else { "curves" };
    let mut rows = vec![["loop", "length", parts, "centre", ""].map(String::from).to_vec()];
    for (chain, k) in list.loops.iter().chain(&list.chains).zip(1_usize..) {
        let ends = chain.ends.map(|[from, to]| format!("from {} to {}", place(from), place(to)));
        rows.push(vec![
            if ends.is_some() { "open".into() } else { k.to_string() },
            number(chain.length),
            chain.parts.to_string(),
            place(chain.center),
            ends.unwrap_or_default(),
        ]);
    }
    let cause = list.cause_of_gaps.as_ref().map(|cause| printable(cause) + "\n");
    aligned(&rows) + &unit_line(Outcome::Loops(list).unit()) + &cause.unwrap_or_default()
}
