//! The list of a file's loops and open chains, as a table and as JSON.

use crate::host::drawing::loops::{Chain, Survey};
use crate::host::drawing::strokes::Drawing;
use crate::host::drawing::unit::Unit;
use crate::host::formats::json::report::{head, lines};
use crate::host::formats::table::aligned;
use crate::host::geometry::space::Point;
use crate::host::wording::{number, place, printable};
use serde::Serialize;

#[derive(Serialize)]
struct Entry {
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    number: Option<usize>,
    length: f64,
    #[serde(flatten)]
    count: Count,
    center: Point,
    #[serde(skip_serializing_if = "Option::is_none")]
    ends: Option<[Point; 2]>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Count {
    Curves(usize),
    Edges(usize),
}

fn entries(drawing: &Drawing, chains: &[Chain]) -> impl Iterator<Item = Entry> {
    chains.iter().zip(1..).map(|(chain, number)| {
        let count = chain.strokes.iter().map(|&stroke| drawing.strokes[stroke].count()).sum();
        Entry {
            number: chain.ends.is_none().then_some(number),
            length: chain.measure.length,
            count: if drawing.strokes[0].is_of_mesh() {
                Count::Edges(count)
            } else {
                Count::Curves(count)
            },
            center: chain.measure.centre,
            ends: chain.ends.map(|ends| ends.map(|end| end.point)),
        }
    })
}

pub fn json(drawing: &Drawing, survey: &Survey, unit: Option<&Unit>) -> String {
    let [loops, open] = [&survey.loops, &survey.open]
        .map(|chains| lines(entries(drawing, chains)).unwrap_or_default());
    format!("{}, \"loops\": {loops}, \"chains\": {open}}}\n", head(unit))
}

pub fn table(drawing: &Drawing, survey: &Survey, unit: Option<&Unit>) -> String {
    let parts = if drawing.strokes[0].is_of_mesh() { "edges" } else { "curves" };
    let mut rows = vec![["loop", "length", parts, "centre", ""].map(String::from).to_vec()];
    for entry in entries(drawing, &survey.loops).chain(entries(drawing, &survey.open)) {
        let (Count::Curves(count) | Count::Edges(count)) = entry.count;
        rows.push(vec![
            entry.number.map_or("open".into(), |number| number.to_string()),
            number(entry.length),
            count.to_string(),
            place(entry.center),
            entry
                .ends
                .map(|[from, to]| format!("from {} to {}", place(from), place(to)))
                .unwrap_or_default(),
        ]);
    }
    let unit = unit.map(|unit| format!("the unit is the {}", unit.name));
    let cause = drawing.cause_of_gaps.clone();
    aligned(&rows)
        + &unit.into_iter().chain(cause).map(|remark| printable(&remark) + "\n").collect::<String>()
}
