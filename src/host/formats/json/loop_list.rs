//! The entries of the report on an input's loops.

use crate::host::geometry::space::Point;
use crate::host::model::loop_list::{ListedChain, LoopList};
use serde::Serialize;

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    number: Option<usize>,
    length: f64,
    #[serde(flatten)]
    count: Count,
    center: Point,
    #[serde(skip_serializing_if = "Option::is_none")]
    ends: Option<[Point; 2]>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    layers: &'a [String],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cycle: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Count {
    Curves(usize),
    Edges(usize),
}

pub fn entries(list: &LoopList, chains: &[ListedChain]) -> impl Iterator<Item = impl Serialize> {
    chains.iter().zip(1..).map(
        |(&ListedChain { length, parts, center, ends, ref layers, is_cycle }, number)| Entry {
            number: ends.is_none().then_some(number),
            length,
            count: if list.counts_edges { Count::Edges(parts) } else { Count::Curves(parts) },
            center,
            ends,
            layers,
            cycle: is_cycle,
        },
    )
}
