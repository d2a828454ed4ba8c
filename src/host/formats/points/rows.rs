//! From lines to rows of cells.

use crate::host::formats::points::numbers::number;

/// Of two that serve equally, the earlier wins. Only a comma can also be a decimal mark.
const SEPARATORS: [u8; 5] = *b";\t|, ";
/// Rows that decide the separator and the columns.
pub const LOOK_AHEAD: usize = 200;
pub const LINE_BYTES: usize = 1 << 16;
pub const COMMENT_MARKS: [&str; 3] = ["#", "//", "%"];
const OPENING: [char; 3] = ['{', '[', '('];
const CLOSING: [char; 3] = ['}', ']', ')'];

/// It has a cell, and its last one is not empty.
pub struct Row {
    pub line: u32,
    pub cells: Vec<String>,
    /// With the empty cells at its end.
    pub width: usize,
    pub starts_quoted: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn numeric_columns(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|&k| number(&self.cells[k]).is_some()).collect()
    }

    pub fn is_comment(&self) -> bool {
        // A spreadsheet's errors start the same way: #N/A, #DIV/0!, #NAME? or a row of marks.
        let first = &self.cells[0];
        let is_error = first.ends_with(['!', '?'])
            || first.ends_with("##")
            || matches!(first.as_str(), "#N/A" | "#NV");
        COMMENT_MARKS.iter().any(|mark| first.starts_with(mark))
            && (!is_error || self.numeric_columns().is_empty())
    }

    pub fn is_data(&self) -> bool {
        !self.is_comment() && self.numeric_columns().len() >= 2
    }
}

#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: u8,
    /// Whether a run of separators is one.
    aligns: bool,
}

fn count_numbers(text: &str) -> usize {
    text.split(|c: char| c.is_whitespace() || ",;|".contains(c))
        .filter(|word| number(word).is_some())
        .count()
}

/// What is inside each innermost pair of brackets, if those hold the line's numbers; otherwise the
/// line. A line of brackets alone has nothing.
fn records(line: &str) -> Vec<&str> {
    let is_comment = COMMENT_MARKS.iter().any(|mark| line.trim_start().starts_with(mark));
    if is_comment || !line.contains([OPENING, CLOSING].as_flattened()) {
        return vec![line];
    }
    let (mut inside, mut outside) = (Vec::new(), 0);
    for piece in line.split_inclusive(CLOSING) {
        let (before, group) = piece
            .strip_suffix(CLOSING)
            .and_then(|piece| piece.rsplit_once(OPENING))
            .unwrap_or((piece, ""));
        outside += count_numbers(before);
        inside.extend((!group.trim().is_empty()).then_some(group));
    }
    let is_bare =
        line.chars().all(|c| OPENING.contains(&c) || CLOSING.contains(&c) || " \t,;".contains(c));
    let holds_points = outside < 2 && inside.first().is_some_and(|group| count_numbers(group) >= 2);
    if is_bare || holds_points { inside } else { vec![line] }
}

/// The rows that are not blank.
pub fn rows(text: &str, Dialect { separator, aligns }: Dialect) -> impl Iterator<Item = Row> {
    let mut parser = csv_core::ReaderBuilder::new().delimiter(separator).build();
    let (mut bytes, mut ends) = (vec![0; LINE_BYTES + 1], vec![0; LINE_BYTES + 2]);
    let blanks = move |c: char| separator == b' ' && c.is_whitespace();
    let lines = text.lines().zip(1..).filter(|(content, _)| content.len() <= LINE_BYTES);
    let records = lines
        .flat_map(|(content, line)| records(content).into_iter().map(move |record| (record, line)));
    records.filter_map(move |(content, line)| {
        parser.reset();
        // A mark that ends each row need not be the separator.
        let content = content.trim_end_matches(|c: char| {
            c as u32 != u32::from(separator) && (";,".contains(c) || c.is_whitespace())
        });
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
        cells.retain(|cell| !aligns || !cell.is_empty());
        let width = cells.len();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Row { line, cells, width, starts_quoted: content.starts_with('"') })
    })
}

impl Dialect {
    /// The one that leaves the most rows with two numbers, and then the fewest other cells.
    pub fn of(text: &str) -> Self {
        let plain = |separator: u8| Self { separator, aligns: separator == b' ' };
        let top = |dialect: Self| rows(text, dialect).take(LOOK_AHEAD);
        let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let score = |&separator: &u8| {
            let counts =
                top(plain(separator)).map(|row| (row.numeric_columns().len(), filled(&row)));
            let data = counts.filter(|&(numbers, _)| numbers >= 2);
            let (rows, others) = data
                .fold((0, 0), |(rows, others), (numbers, all)| (rows + 1, others + all - numbers));
            // A semicolon, a tab or a bar is never there by chance.
            (-rows, if b", ".contains(&separator) { others + 1 } else { 0 })
        };
        let dialect = plain(SEPARATORS.into_iter().min_by_key(score).unwrap_or(b','));
        // Tabs align if every point has as many cells, but not in the same columns as the rest.
        let wide: Vec<Row> =
            top(dialect).filter(|row| filled(row) > 1 && !row.is_comment()).collect();
        let is_even = wide.iter().all(|row| filled(row) == filled(&wide[0]));
        let is_ragged = wide.iter().any(|row| row.cells.len() != wide[0].cells.len());
        let data: Vec<&Row> = wide.iter().filter(|row| row.is_data()).collect();
        let wanders = data.iter().all(|row| filled(row) == filled(data[0]))
            && data.iter().any(|row| row.cells.len() != data[0].cells.len());
        Self {
            aligns: dialect.aligns
                || (dialect.separator == b'\t' && ((is_even && is_ragged) || wanders)),
            ..dialect
        }
    }
}

pub fn are_mostly_points(text: &str) -> bool {
    let top: Vec<Row> =
        rows(text, Dialect::of(text)).filter(|row| !row.is_comment()).take(LOOK_AHEAD).collect();
    let points = top
        .iter()
        .filter(|row| row.is_data() && 2 * row.numeric_columns().len() >= row.cells.len())
        .count();
    points >= 3 && 2 * points >= top.len()
}
