//! The table of `loops`.

use crate::tables::columns::{aligned, unit_line};
use gt_plateau::host::wording::{number, place, printable};
use gt_plateau::host::{LoopList, Outcome};

pub fn table(list: &LoopList) -> String {
    let parts = if list.counts_edges { "edges" } else { "curves" };
    let all = || list.loops.iter().chain(&list.chains);
    let has_layers = all().any(|chain| !chain.layers.is_empty());
    let header =
        ["loop", "length", parts, "centre"].into_iter().chain(has_layers.then_some("layers"));
    let mut rows = vec![header.chain([""]).map(String::from).collect()];
    for (chain, k) in all().zip(1_usize..) {
        let ends = chain.ends.map(|[from, to]| format!("from {} to {}", place(from), place(to)));
        let mut row = vec![
            if ends.is_some() { "open".into() } else { k.to_string() },
            number(chain.length),
            chain.parts.to_string(),
            place(chain.center),
        ];
        row.extend(has_layers.then(|| printable(&chain.layers.join(","))));
        row.push(
            ends.or(chain.is_cycle.then(|| "a cycle where the wire branches".into()))
                .unwrap_or_default(),
        );
        rows.push(row);
    }
    let cause = list.cause_of_gaps.as_ref().map(|cause| printable(cause) + "\n");
    aligned(&rows) + &unit_line(Outcome::Loops(list).unit()) + &cause.unwrap_or_default()
}
