//! The corners of one loop, a row to each, as a spreadsheet or a scanner saves them.

use crate::input::text::excerpt;
use crate::model::limits;
use crate::model::source::{Input, Point, Side, Source};

/// Of two that serve equally, the earlier wins. Only a comma can also be a decimal mark.
const SEPARATORS: [u8; 5] = *b";\t|, ";
/// Rows that decide the separator and the columns.
const LOOK_AHEAD: usize = 200;
const LINE_BYTES: usize = 1 << 16;

struct Row {
    line: usize,
    cells: Vec<String>,
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").replace('−', "-").parse().ok()
}

impl Row {
    fn numeric_columns(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|&k| number(&self.cells[k]).is_some()).collect()
    }

    fn is_comment(&self) -> bool {
        // A spreadsheet's errors start the same way: #N/A, #DIV/0!, #NAME? or a row of marks.
        let first = &self.cells[0];
        let is_error = first.ends_with(['!', '?'])
            || first.ends_with("##")
            || matches!(first.as_str(), "#N/A" | "#NV");
        ["#", "//", "%"].iter().any(|mark| first.starts_with(mark))
            && (!is_error || self.numeric_columns().is_empty())
    }

    /// The columns that it names x, y and perhaps z, as in "X", "x_mm" or "Position X (mm)".
    fn named_columns(&self, separator: u8) -> Option<Vec<usize>> {
        // Between spaces, a comment's mark and a unit in brackets are not columns.
        let is_column = |cell: &&String| {
            separator != b' '
                || !(cell.starts_with(['(', '[']) || ["#", "//", "%"].contains(&cell.as_str()))
        };
        let names: Vec<String> =
            self.cells.iter().filter(is_column).map(|cell| cell.to_lowercase()).collect();
        let column = |axis: &str| {
            let words =
                |name: &str| name.split(|c: char| !c.is_alphabetic()).any(|word| word == axis);
            let named = (0..names.len()).filter(|&k| words(&names[k]));
            // The plainest name wins: "x (mm)" over "normal x", and "x" over "x error".
            named.min_by_key(|&k| (!names[k].starts_with(axis), names[k].len()))
        };
        let columns: Vec<usize> =
            [column("x")?, column("y")?].into_iter().chain(column("z")).collect();
        (columns[0] != columns[1]).then_some(columns)
    }
}

/// The rows that are not blank.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut parser = csv_core::ReaderBuilder::new().delimiter(separator).build();
    let (mut bytes, mut ends) = (vec![0; LINE_BYTES + 1], vec![0; LINE_BYTES + 2]);
    let blanks = move |c: char| separator == b' ' && c.is_whitespace();
    text.lines().zip(1..).filter_map(move |(content, line)| {
        parser.reset();
        let record = content.replace(blanks, " ") + "\n";
        let (outcome, .., count) = parser.read_record(record.as_bytes(), &mut bytes, &mut ends);
        let cell = |(start, &end): (usize, &usize)| {
            String::from_utf8_lossy(&bytes[start..end]).trim().trim_matches('"').to_owned()
        };
        let mut cells: Vec<String> = match outcome {
            csv_core::ReadRecordResult::Record => {
                [0].iter().chain(&ends).copied().zip(&ends[..count]).map(cell).collect()
            }
            // A quote that is never closed.
            _ => vec![content.trim().into()],
        };
        cells.retain(|cell| separator != b' ' || !cell.is_empty());
        cells.iter().any(|cell| !cell.is_empty()).then_some(Row { line, cells })
    })
}

/// The one that leaves the most rows with two numbers, and then the fewest other cells.
fn separator(text: &str) -> u8 {
    let score = |&separator: &u8| {
        let counts = rows(text, separator).take(LOOK_AHEAD).map(|row| {
            (row.numeric_columns().len(), row.cells.iter().filter(|cell| !cell.is_empty()).count())
        });
        let data = counts.filter(|&(numbers, _)| numbers >= 2);
        let (rows, others) =
            data.fold((0, 0), |(rows, others), (numbers, all)| (rows + 1, others + all - numbers));
        // A semicolon, a tab or a bar is never there by chance.
        (-rows, if b", ".contains(&separator) { others + 1 } else { 0 })
    };
    SEPARATORS.into_iter().min_by_key(score).unwrap_or(b',')
}

/// The columns of the coordinates, and the last line before the points.
fn layout(text: &str, separator: u8) -> Result<(Vec<usize>, usize), String> {
    let top: Vec<Row> = rows(text, separator).take(LOOK_AHEAD).collect();
    let is_data = |row: &&Row| !row.is_comment() && row.numeric_columns().len() >= 2;
    let patterns: Vec<Vec<usize>> = top.iter().filter(is_data).map(Row::numeric_columns).collect();
    let usual = patterns.iter().max_by_key(|&pattern| {
        (patterns.iter().filter(|&other| other == pattern).count(), pattern.len())
    });
    let usual = usual.ok_or("it has no row of two or three numbers")?;
    // A row that starts as the points do is one of them, even with a slip further along.
    let first = top.iter().position(|row| {
        let own = row.numeric_columns();
        !row.is_comment()
            && usual.iter().filter(|column| own.contains(column)).count() >= 2.min(usual.len() - 1)
            && row.cells.len() > 1
            && (own.len() >= 2 || own == usual[..1])
    });
    let (above, first) =
        first.map(|k| (&top[..k], &top[k])).ok_or("it has no row of two or three numbers")?;
    let fits = |columns: &Vec<usize>| {
        columns.iter().all(|&k| k < first.cells.len()) && columns.len() >= usual.len().min(2)
    };
    match above
        .iter()
        .rev()
        .find_map(|row| Some((row.named_columns(separator).filter(fits)?, row.line)))
    {
        // A row of units may follow the names. Any row with a number is a point.
        Some((columns, line)) => {
            let points =
                above.iter().find(|row| row.line > line && !row.numeric_columns().is_empty());
            Ok((columns, points.unwrap_or(first).line - 1))
        }
        None if usual.len() <= 3 => Ok((usual.clone(), first.line - 1)),
        None => Err(format!(
            "line {}: there are {} numbers in a row; add a header that names x, y and z, and keep decimal commas apart with semicolons",
            first.line,
            usual.len()
        )),
    }
}

pub fn corners(text: &str) -> Result<Input, String> {
    if let Some(index) = text.lines().position(|line| line.len() > LINE_BYTES) {
        return Err(format!("line {}: it is past the limit of {LINE_BYTES} bytes", index + 1));
    }
    let separator = separator(text);
    let (columns, heading) = layout(text, separator)?;
    let (mut points, mut marks, mut width) = (Vec::<Point>::new(), [false; 2], None);
    for row in rows(text, separator).filter(|row| row.line > heading && !row.is_comment()) {
        let fault = |cause: String| Err(format!("line {}: {cause}", row.line));
        let mut point = [0.0; 3];
        for ((coordinate, &column), axis) in point.iter_mut().zip(&columns).zip("xyz".chars()) {
            let cell = row.cells.get(column).map_or("", String::as_str);
            marks = [marks[0] || cell.contains('.'), marks[1] || cell.contains(',')];
            *coordinate = match number(cell).filter(|value| value.is_finite()) {
                _ if cell.is_empty() => return fault(format!("{axis} is missing")),
                None => {
                    return fault(format!(
                        "{axis} is `{}`, which is not a finite number",
                        excerpt(cell, 24)
                    ));
                }
                _ if marks == [true; 2] => {
                    return fault(format!(
                        "`{}` mixes points and commas in one file; use one decimal mark, and no mark for thousands",
                        excerpt(cell, 24)
                    ));
                }
                Some(value) => value,
            };
        }
        // One more number than the first row has is a decimal comma, or a z that the others lack.
        let used = row.numeric_columns().last().map_or(0, |last| last + 1);
        if used > *width.get_or_insert(row.cells.len()) {
            return fault("it has more columns than the first row of points".into());
        }
        if points.len() >= limits::CURVE_POINTS {
            return fault(format!("the points are past the limit of {}", limits::CURVE_POINTS));
        }
        points.push(point);
    }
    points.dedup();
    points.pop_if({
        let first = points.first().copied();
        move |last| Some(*last) == first
    });
    if points.len() < 3 {
        return Err("a loop needs three different points, each on a row of its own".into());
    }
    points.push(points[0]);
    Ok(vec![Source::Curves(vec![Side::Polyline(points)])].into())
}
