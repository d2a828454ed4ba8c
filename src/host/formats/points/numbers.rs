//! Numbers with a decimal point or a decimal comma, and perhaps a mark for thousands.

use crate::host::formats::text::excerpt;
use crate::host::message::Message;

/// Whether `digits` is a whole number with `mark` between its thousands.
fn is_grouped(digits: &str, mark: char) -> bool {
    let mut groups = digits.trim_start_matches(['-', '−', '+']).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0') && is_digits(group);
    digits.contains(mark)
        && groups.next().is_some_and(leads)
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

fn other(mark: char) -> char {
    if mark == ',' { '.' } else { ',' }
}

fn whole_part(cell: &str, thousands: char) -> &str {
    cell.split(other(thousands)).next().unwrap_or(cell)
}

/// The mark for thousands, if the cell leaves no doubt that it has one.
fn thousands_mark(cell: &str) -> Option<char> {
    let has_two = cell.matches([',', '.']).count() > 1;
    [',', '.'].into_iter().find(|&mark| has_two && is_grouped(whole_part(cell, mark), mark))
}

fn parse(cell: &str, thousands: Option<char>) -> Option<f64> {
    match thousands {
        Some(mark) if cell.contains(mark) && !is_grouped(whole_part(cell, mark), mark) => None,
        _ => cell
            .replace(|c| Some(c) == thousands, "")
            .replace(',', ".")
            .replace('−', "-")
            .parse()
            .ok(),
    }
}

/// A value that the cell can have, on its own.
pub fn number(cell: &str) -> Option<f64> {
    parse(cell, thousands_mark(cell))
}

/// How one file writes its numbers.
pub struct Notation {
    thousands: Option<char>,
}

impl Notation {
    /// From every coordinate, with its line. A warning comes with a guess.
    pub fn of<'a>(
        cells: impl Iterator<Item = (&'a str, u32)> + Clone,
        separator: u8,
    ) -> Result<(Self, Option<String>), Message> {
        let numbers = cells.filter(|(cell, _)| number(cell).is_some());
        let notation =
            Self { thousands: numbers.clone().find_map(|(cell, _)| thousands_mark(cell)) };
        let with = |mark: char| numbers.clone().filter(move |(cell, _)| cell.contains(mark));
        let (mark, (cell, line)) = match (with('.').next(), with(',').next()) {
            _ if notation.thousands.is_some() => return Ok((notation, None)),
            (Some(point), Some(comma)) => {
                let (cell, line) = if point.1 > comma.1 { point } else { comma };
                return Err(Message::on_line(
                    line,
                    format!(
                        "`{}` mixes points and commas in one file; use one decimal mark, and no mark for thousands",
                        excerpt(cell, 24)
                    ),
                ));
            }
            (Some(point), _) => ('.', point),
            (_, Some(comma)) => (',', comma),
            _ => return Ok((notation, None)),
        };
        // Semicolons go with decimal commas, and any other separator with decimal points.
        let (is_usual, is_in_doubt) = (
            (mark == ',') == (separator == b';'),
            with(mark).all(|(cell, _)| is_grouped(cell, mark)),
        );
        let name = if mark == ',' { "comma" } else { "point" };
        let doubt = Message::on_line(
            line,
            format!("`{cell}` may have a decimal {name}, or a mark for thousands"),
        );
        match (mark, is_usual) {
            (',', false) if is_in_doubt => {
                Err(format!("{doubt}; write decimals with a point, and no mark for thousands")
                    .into())
            }
            ('.', true) => Ok((notation, None)),
            _ => Ok((
                notation,
                is_in_doubt.then(|| format!("{doubt}; it is read as a decimal {name}")),
            )),
        }
    }

    pub fn read(&self, cell: &str, axis: char) -> Result<f64, Message> {
        match parse(cell, self.thousands).filter(|value| value.is_finite()) {
            Some(value) => Ok(value),
            None if cell.is_empty() => Err(format!("{axis} is missing").into()),
            None if number(cell).is_some_and(f64::is_finite) => Err(format!(
                "`{}` mixes points and commas in one file; use one decimal mark",
                excerpt(cell, 24)
            )
            .into()),
            None => {
                Err(format!("{axis} is `{}`, which is not a finite number", excerpt(cell, 24))
                    .into())
            }
        }
    }
}
