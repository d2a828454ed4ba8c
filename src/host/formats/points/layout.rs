//! Where the points start, and which columns hold them.

use crate::host::drawing::unit::Unit;
use crate::host::formats::points::header::Header;
use crate::host::formats::points::rows::Row;
use crate::host::formats::text::excerpt;
use crate::host::message::Message;

const NO_POINTS: &str = "it has no row of two or three numbers";

#[derive(Default)]
pub struct Layout {
    /// Of x, y and perhaps z.
    pub columns: Vec<usize>,
    pub units: Vec<Option<Unit>>,
    /// How many rows come before the points.
    pub heading: usize,
    /// A count of the points, with its line.
    pub count: Option<(usize, u32)>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

/// How much a column looks like the numbers of the points.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Numbering {
    No,
    Whole,
    Rising,
    Counting,
}

/// The first rows of a file.
struct Top<'a> {
    points: Vec<&'a Row>,
    /// The columns in which most rows have numbers.
    usual: Vec<usize>,
    header: Header,
}

impl Top<'_> {
    fn numbering(&self, column: usize) -> Numbering {
        let cells = self
            .points
            .iter()
            .map(|row| row.cell(column))
            .filter(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let Ok(mut numbers) = cells.map(str::parse).collect::<Result<Vec<u64>, _>>() else {
            return Numbering::No;
        };
        let first = numbers.first().copied();
        numbers.pop_if(|last| Some(*last) == first);
        match numbers.is_sorted_by(|a, b| a < b) && numbers.len() >= 3 {
            false => Numbering::Whole,
            true if numbers.windows(2).all(|pair| pair[1] - pair[0] == 1) => Numbering::Counting,
            true => Numbering::Rising,
        }
    }

    /// R and pandas leave the column of row names out of the header.
    fn align(&self, mut header: Header) -> Header {
        let first = self.points[0];
        let has_names = self.usual[0] > 0
            || first.starts_quoted
                && self.numbering(0) >= Numbering::Whole
                && first.cells.len() > 3
            || self.numbering(0) == Numbering::Counting;
        if header.names.len() + 1 == first.cells.len() && has_names && !header.is_numbering(0) {
            header.names.insert(0, String::new());
        }
        header
    }

    fn call(&self, column: usize) -> String {
        match self.header.name(column) {
            "" => format!("{}", column + 1),
            name => format!("`{}`", excerpt(name, 24)),
        }
    }

    fn choice(&self, columns: &[usize]) -> String {
        let names: Vec<String> = columns.iter().map(|&column| self.call(column)).collect();
        let axes = if columns.len() == 2 { "x and y" } else { "x, y and z" };
        format!(
            "{axes} are the columns {} and {}",
            names[..names.len() - 1].join(", "),
            names[names.len() - 1]
        )
    }

    fn by_name(&self, columns: &[usize], layout: &mut Layout) {
        let mut others =
            self.usual.iter().copied().filter(|column| !columns.contains(column)).peekable();
        let is_plain = others.peek().is_none()
            && columns
                .iter()
                .zip(["x", "y", "z"])
                .all(|(&column, axis)| self.header.name(column).to_lowercase().starts_with(axis));
        match others.find(|&column| {
            !self.header.is_numbering(column) && self.numbering(column) < Numbering::Counting
        }) {
            Some(other) if columns.len() == 2 => layout.warnings.push(format!(
                "{}, and column {} is left out; if it is the height, name it z",
                self.choice(columns),
                self.call(other)
            )),
            _ if is_plain => {}
            _ => layout.notes.push(self.choice(columns)),
        }
    }

    fn by_place(
        &self,
        starts_with_coordinates: bool,
        layout: &mut Layout,
    ) -> Result<Vec<usize>, Message> {
        let mut columns = self.usual.clone();
        let (first, last) = (columns[0], columns[columns.len() - 1]);
        let is_named = self.header.is_numbering(first) && self.numbering(first) >= Numbering::Whole;
        let is_guessed = match (columns.len(), self.numbering(first)) {
            // Three points in a row along x are likely enough, and four are not.
            (3, Numbering::Counting) => self.points.len() > 3 && self.header.axis(2) != Some(last),
            (4, numbering) => numbering >= Numbering::Rising,
            (count, numbering) => count > 4 && numbering == Numbering::Counting,
        };
        let mut left_out = Vec::new();
        if columns.len() > 2 && (is_named || is_guessed) {
            left_out.push(format!("column {} numbers the points", self.call(columns.remove(0))));
        }
        if columns.len() > 3
            && (starts_with_coordinates
                || columns.len() == 4 && self.numbering(last) == Numbering::Counting)
        {
            columns.truncate(3);
            left_out.push("the columns after them are left out".into());
        }
        if columns.len() > 3 {
            return Err(Message::on_line(
                self.points[0].line,
                format!(
                    "there are {} numbers in a row; add a header that names x, y and z, and keep decimal commas apart with semicolons",
                    self.usual.len()
                ),
            ));
        }
        let sentence = [vec![self.choice(&columns)], left_out].concat().join(", and ");
        if columns.iter().any(|&column| self.header.is_angle(column)) {
            layout.warnings.push(format!("{sentence}, but latitude and longitude are not lengths; project them to a grid for a true area"));
        } else if (is_guessed && !is_named)
            || self.header.axis(0).xor(self.header.axis(1)).is_some()
        {
            layout.warnings.push(format!("{sentence}; if not, add a header that names x, y and z"));
        } else if columns == self.usual
            && columns.len() == 3
            && self.points.len() > 3
            && self.numbering(first) == Numbering::Rising
        {
            layout.warnings.push(format!(
                "{sentence}; if the first numbers the points, add a header that names x and y"
            ));
        } else if columns != self.usual {
            layout.notes.push(sentence);
        }
        Ok(columns)
    }
}

/// Whether `row` is the header that pandas writes for columns without names. `None` if it only may be.
fn is_counted_header(row: &Row, below: &[Row]) -> Option<bool> {
    let names = row.cells.strip_prefix(&[String::new()]).unwrap_or(&row.cells);
    let below = || below.iter().filter(|row| row.is_data());
    if !names.iter().zip(0..).all(|(name, k): (_, u32)| *name == k.to_string())
        || below().count() < 3
    {
        return Some(false);
    }
    let mut cells = below().flat_map(|row| &row.cells);
    let has_index = below().zip(0..).all(|(row, k): (_, u32)| {
        row.cells.len() == names.len() + 1 && row.cells[0] == k.to_string()
    });
    let all_have_decimals = cells.clone().all(|cell| cell.contains(['.', ',', 'e']));
    if has_index || all_have_decimals && cells.any(|cell| cell.ends_with(".0") || cell.len() > 15) {
        return Some(true);
    }
    (names.len() < 3 && !all_have_decimals).then_some(false)
}

/// A count stands alone, or before the number of columns.
fn count_in(row: &Row, width: usize) -> Option<usize> {
    match &row.cells[..] {
        [count] => count.parse().ok(),
        [count, columns] if width > 2 && *columns == width.to_string() => count.parse().ok(),
        _ => None,
    }
}

impl Layout {
    pub fn of(top: &[Row], separator: u8, starts_with_coordinates: bool) -> Result<Self, Message> {
        let patterns: Vec<Vec<usize>> =
            top.iter().filter(|row| row.is_data()).map(Row::numeric_columns).collect();
        let usual = patterns.iter().max_by_key(|&pattern| {
            (patterns.iter().filter(|&other| other == pattern).count(), pattern.len())
        });
        let usual = usual.ok_or(NO_POINTS)?.clone();
        // A row that starts as the points do is one of them, even with a slip further along.
        let is_point = |(k, row): (usize, &Row)| {
            let own = row.numeric_columns();
            let is_count = count_in(row, usual.len())
                .is_some_and(|count| count.abs_diff(top.len() - k - 1) <= 1 || count >= top.len());
            !row.is_comment()
                && !is_count
                && usual.iter().filter(|column| own.contains(column)).count()
                    >= 2.min(usual.len() - 1)
                && row.width > 1
                && (own.len() >= 2 || own == usual[..1])
        };
        let first = top.iter().enumerate().position(is_point).ok_or(NO_POINTS)?;
        let mut layout = Self { heading: first, ..Self::default() };
        let counted = Message::on_line(
            top[first].line,
            format!("`{}`", excerpt(&top[first].cells.join(" "), 24)),
        );
        let is_counted = is_counted_header(&top[first], &top[first + 1..]);
        match is_counted {
            Some(true) => layout.notes.push(format!("{counted} is taken for a header")),
            None => layout.warnings.push(format!(
                "{counted} is taken for a point; if it is a header, name the columns x, y and z"
            )),
            Some(false) => {}
        }
        layout.heading += usize::from(is_counted == Some(true));
        let points: Vec<&Row> = top[layout.heading..].iter().filter(|row| row.is_data()).collect();
        let width = points.first().ok_or(NO_POINTS)?.width;
        let mut rows = Top { points, usual, header: Header::default() };
        let headers = || {
            top[..layout.heading]
                .iter()
                .enumerate()
                .rev()
                .map(|(k, row)| (k, rows.align(Header::of(row, separator))))
        };
        let fits = |columns: &Vec<usize>| columns.iter().all(|&k| k < width);
        let named = headers().find_map(|(k, header)| {
            Some((
                k,
                header
                    .axes()
                    .filter(fits)
                    .filter(|_| separator != b' ' || header.names.len() <= width + 1)?,
                header,
            ))
        });
        layout.columns = match named {
            Some((place, columns, header)) => {
                rows.header = header;
                rows.by_name(&columns, &mut layout);
                // A row of units may follow the names. Any other with a number is a point.
                let is_point = |row: &Row| {
                    !row.numeric_columns().is_empty() && count_in(row, rows.usual.len()).is_none()
                };
                layout.heading = (place + 1..layout.heading)
                    .find(|&k| is_point(&top[k]))
                    .unwrap_or(layout.heading);
                let below = top[..layout.heading].get(place + 1);
                let unit_below = |column: usize| {
                    Unit::named(
                        &below?.cell(column).trim_matches(['(', ')', '[', ']']).to_lowercase(),
                    )
                };
                layout.units = columns
                    .iter()
                    .map(|&column| rows.header.unit(column).or_else(|| unit_below(column)))
                    .collect();
                columns
            }
            None => {
                let header = headers().find(|(k, header)| {
                    header.names.len() == rows.points[0].cells.len()
                        && (separator != b' ' || k + 1 == layout.heading)
                });
                rows.header = header.map(|(_, header)| header).unwrap_or_default();
                let columns = rows.by_place(starts_with_coordinates, &mut layout)?;
                layout.units = columns.iter().map(|&column| rows.header.unit(column)).collect();
                columns
            }
        };
        layout.count = top[..layout.heading]
            .iter()
            .rev()
            .find_map(|row| Some((count_in(row, rows.usual.len())?, row.line)));
        Ok(layout)
    }
}
