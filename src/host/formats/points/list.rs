//! From the rows of a list to its loop.

use crate::host::drawing::source::Boundaries;
use crate::host::drawing::strokes::{Drawing, Joining, Name, Stroke};
use crate::host::drawing::unit::Unit;
use crate::host::formats::points::header::names_a_total;
use crate::host::formats::points::layout::Layout;
use crate::host::formats::points::numbers::Notation;
use crate::host::formats::points::rows::{Dialect, LINE_BYTES, LOOK_AHEAD, Row, rows};
use crate::host::formats::text::excerpt;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, along, diagonal_of, distance};
use crate::host::limits;
use crate::host::message::Message;

/// What a file's extension says of its columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    Unknown,
    /// A scanner's: intensity, colour or a normal may follow.
    CoordinatesFirst,
}

/// A row of sums is within this share of the loop's size of them.
const SAME_SUM: f64 = 1e-6;

/// The cells of a row's coordinates.
struct Entry {
    line: u32,
    cells: Vec<String>,
}

fn entries(rows: impl Iterator<Item = Row>, layout: &mut Layout) -> Result<Vec<Entry>, Message> {
    let (mut entries, mut width, mut footer) = (Vec::new(), None, None);
    for row in rows.skip(layout.heading).filter(|row| !row.is_comment()) {
        let numeric = row.numeric_columns();
        let is_total = row.cells.iter().any(|cell| names_a_total(cell));
        let is_word = row.cells.len() == 1
            && numeric.is_empty()
            && row.cells[0].starts_with(char::is_alphabetic);
        if is_total || is_word {
            footer.get_or_insert((row.line, excerpt(row.cells.join(" ").trim(), 24)));
            continue;
        }
        if let Some((line, text)) = footer {
            return Err(Message::on_line(
                line,
                format!("`{text}` is no point, and stands among the points; a list holds one loop"),
            ));
        }
        // One more number than the first row has is a decimal comma, or a z that the others lack.
        if numeric.last().is_some_and(|last| last >= width.get_or_insert(row.width)) {
            return Err(Message::on_line(
                row.line,
                "it has more columns than the first row of points",
            ));
        }
        if entries.len() >= limits::CURVE_POINTS {
            return Err(Message::on_line(
                row.line,
                format!("the points are past the limit of {}", limits::CURVE_POINTS),
            ));
        }
        entries.push(Entry {
            line: row.line,
            cells: layout.columns.iter().map(|&column| row.cell(column).into()).collect(),
        });
    }
    layout.notes.extend(footer.map(|(line, text)| {
        format!("line {line}: `{text}` is no point, and is left out with any that follow")
    }));
    Ok(entries)
}

/// The unit of x, and each axis's in that. An axis that names none is taken to have the same.
fn common_unit(layout: &mut Layout) -> (Option<Unit>, Point) {
    let Some(unit) = layout.units.iter().flatten().next().cloned() else { return (None, [1.0; 3]) };
    let scales = [0, 1, 2].map(|axis| {
        layout
            .units
            .get(axis)
            .and_then(Option::as_ref)
            .map_or(1.0, |own| own.millimetres / unit.millimetres)
    });
    if scales != [1.0; 3] {
        layout.notes.push(format!(
            "its columns have different units; all are converted to the {}",
            unit.name
        ));
    }
    (Some(unit), scales)
}

/// An airfoil in Lednicer's form has a row of two counts, and then each surface from the leading edge.
fn unfold_airfoil(points: &mut Vec<(Point, u32)>) -> bool {
    let Some(&([upper, lower, 0.0], _)) = points.first() else { return false };
    let split = 1 + (upper as usize).min(points.len());
    let is_airfoil = upper.fract() == 0.0
        && upper.min(lower) >= 3.0
        && upper + lower == (points.len() - 1) as f64
        && points[1].0 == points[split].0;
    if is_airfoil {
        points[1..split].reverse();
        points.remove(0);
    }
    is_airfoil
}

fn check_sums(points: &[(Point, u32)], size: f64) -> Result<(), Message> {
    let Some((&(last, line), others)) = points.split_last().filter(|(_, others)| others.len() > 3)
    else {
        return Ok(());
    };
    let sums = others.iter().fold([0.0; 3], |sum, (point, _)| along(sum, *point, 1.0));
    let is_far = diagonal_of(others.iter().map(|(point, _)| point)) < 0.9 * size;
    match is_far && distance(sums, last) <= SAME_SUM * size {
        true => Err(Message::on_line(
            line,
            "it holds the sums of the rows above; if it is a total, delete it or label it so, and if it is a point, move it to the top",
        )),
        false => Ok(()),
    }
}

pub fn corners(text: &str, columns: Columns, joining: Joining) -> Result<Boundaries, Message> {
    if let Some(index) = text.lines().position(|line| line.len() > LINE_BYTES) {
        return Err(Message::on_line(
            index + 1,
            format!("it is past the limit of {LINE_BYTES} bytes"),
        ));
    }
    let dialect = Dialect::of(text);
    let top: Vec<Row> = rows(text, dialect).take(LOOK_AHEAD).collect();
    let is_scan =
        columns == Columns::CoordinatesFirst && (dialect.separator != b',' || text.contains('.'));
    let mut layout = Layout::of(&top, dialect.separator, is_scan)?;
    let entries = entries(rows(text, dialect), &mut layout)?;
    let cells =
        entries.iter().flat_map(|entry| entry.cells.iter().map(|cell| (cell.as_str(), entry.line)));
    let (notation, doubt) = Notation::of(cells, dialect.separator)?;
    let (unit, scales) = common_unit(&mut layout);
    let mut points = Vec::new();
    for Entry { line, cells } in &entries {
        let mut point = [0.0; 3];
        for (axis, cell) in cells.iter().enumerate() {
            point[axis] = scales[axis]
                * notation
                    .read(cell, ['x', 'y', 'z'][axis])
                    .map_err(|cause| Message::on_line(*line, cause))?;
        }
        if !point.iter().all(|x| x.is_finite()) {
            return Err(Message::on_line(*line, "a coordinate is too large"));
        }
        points.push((point, *line));
    }
    let Layout { count, mut warnings, mut notes, .. } = layout;
    warnings.extend(doubt);
    if let Some((count, line)) = count.filter(|&(count, _)| count != points.len()) {
        warnings.push(format!(
            "line {line}: if {count} is a count, it is wrong: there are {} points",
            points.len()
        ));
    }
    if unfold_airfoil(&mut points) {
        notes.push(
            "it is read as an airfoil: two counts, and each surface from the leading edge".into(),
        );
    }
    let size = diagonal_of(points.iter().map(|(point, _)| point));
    check_sums(&points, size)?;
    let gap = joining.gap(size, 0.0);
    points.dedup_by_key(|(point, _)| *point);
    let first = points.first().map(|&(point, _)| point);
    points.pop_if(|(last, _)| first.is_some_and(|first| distance(first, *last) <= gap));
    if points.len() < 3 {
        return Err("a loop needs three different points, each on a row of its own".into());
    }
    points.push(points[0]);
    let (corners, lines) = points.into_iter().unzip();
    let strokes =
        vec![Stroke { sides: vec![Side::Polyline(corners)], name: Name::Rows(lines), layer: None }];
    Ok(Boundaries {
        unit,
        warnings,
        notes,
        ..Drawing { strokes, gap, ..Drawing::default() }.into()
    })
}
