//! What all tables share.

use gt_plateau::host::Unit;
use gt_plateau::host::wording::printable;

/// A column is aligned right if its last cell is one number.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let cells = |k: usize| rows.iter().filter_map(move |row| row.get(k));
    let column = |k: usize| {
        let is_numeric =
            cells(k).skip(1).all(|cell| cell.is_empty() || cell.parse::<f64>().is_ok());
        (cells(k).map(|cell| cell.chars().count()).max().unwrap_or(0), is_numeric)
    };
    let columns: Vec<(usize, bool)> = (0..rows[0].len()).map(column).collect();
    let line = |row: &Vec<String>| {
        let pad = |(cell, &(width, right)): (&String, &(usize, bool))| {
            if right { format!("{cell:>width$}  ") } else { format!("{cell:<width$}  ") }
        };
        row.iter().zip(&columns).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// Seven digits, as many as the default tolerance earns.
pub fn area(value: f64) -> String {
    match value.abs().log10().floor() {
        power @ -3.0..7.0 => format!("{value:.*}", (6.0 - power) as usize),
        _ => format!("{value:.6e}"),
    }
}

/// The line under a table that names the input's unit, if it has one.
pub fn unit_line(unit: Option<&Unit>) -> String {
    unit.map(|unit| format!("the unit is the {}\n", printable(&unit.name))).unwrap_or_default()
}
