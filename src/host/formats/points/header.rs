//! What the names of columns mean.

use crate::host::drawing::unit::Unit;
use crate::host::formats::points::rows::{COMMENT_MARKS, Row};

/// For each axis, the words for it, the surest first. A lone letter after the first must be the whole name.
const AXES: [&[&str]; 3] = [
    &["x", "easting", "eastings", "east", "rechtswert", "e"],
    &["y", "northing", "northings", "north", "hochwert", "n"],
    &[
        "z",
        "elevation",
        "elev",
        "height",
        "altitude",
        "alt",
        "level",
        "rl",
        "up",
        "höhe",
        "hoehe",
        "h",
    ],
];
const NUMBERING: [&str; 18] = [
    "point", "pt", "pnt", "punkt", "no", "nr", "num", "number", "id", "index", "idx", "name",
    "label", "station", "node", "vertex", "i", "n",
];
const ANGLES: [&str; 6] = ["lat", "latitude", "lon", "long", "lng", "longitude"];
const TOTALS: [&str; 10] =
    ["total", "totals", "sum", "subtotal", "mean", "average", "avg", "summe", "gesamt", "somme"];

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

pub fn names_a_total(cell: &str) -> bool {
    let words = words(cell);
    let label = words.strip_prefix(&["grand".into()]).unwrap_or(&words);
    matches!(label, [word] if TOTALS.contains(&word.as_str()))
}

#[derive(Default)]
pub struct Header {
    pub names: Vec<String>,
}

impl Header {
    /// Between spaces, a comment's mark is no column, and a unit in brackets belongs to the name before.
    pub fn of(row: &Row, separator: u8) -> Self {
        let mut names: Vec<String> = Vec::new();
        for cell in &row.cells {
            match names.last_mut() {
                Some(name) if separator == b' ' && cell.starts_with(['(', '[']) => {
                    *name += &format!(" {cell}")
                }
                None if separator == b' ' && COMMENT_MARKS.contains(&cell.as_str()) => {}
                _ => names.push(cell.clone()),
            }
        }
        Self { names }
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The column that it names for an axis, as in "X", "x_mm", "Position X (mm)" or "Easting".
    pub fn axis(&self, axis: usize) -> Option<usize> {
        let rank = |(column, name): (usize, &String)| {
            let words = words(name);
            let is_alone = words.iter().skip(1).all(|word| Unit::named(word).is_some());
            let has = |(k, word): (usize, &&str)| {
                if k > 0 && word.len() == 1 {
                    is_alone && words.first().is_some_and(|first| first == word)
                } else {
                    words.iter().any(|own| own == word)
                }
            };
            let surety = AXES[axis].iter().enumerate().position(has)?;
            // The plainest name wins: "x (mm)" over "normal x", and "x" over "x error".
            Some((surety, words[0] != AXES[axis][surety], !is_alone, name.len(), column))
        };
        self.names.iter().enumerate().filter_map(rank).min().map(|(.., column)| column)
    }

    /// Those of x, y and perhaps z.
    pub fn axes(&self) -> Option<Vec<usize>> {
        let [x, y] = [self.axis(0)?, self.axis(1)?];
        (x != y).then(|| {
            [x, y].into_iter().chain(self.axis(2).filter(|z| ![x, y].contains(z))).collect()
        })
    }

    /// Whether the column is named as one of point numbers is, or is the one that has no name.
    pub fn is_numbering(&self, column: usize) -> bool {
        let words = words(self.name(column));
        self.names.len() > column + 1
            && !self.name(column).contains(|c: char| c.is_ascii_digit())
            && words.iter().all(|word| NUMBERING.contains(&word.as_str()) || word == "pointid")
    }

    pub fn is_angle(&self, column: usize) -> bool {
        words(self.name(column)).iter().any(|word| ANGLES.contains(&word.as_str()))
    }

    pub fn unit(&self, column: usize) -> Option<Unit> {
        words(self.name(column)).iter().skip(1).next_back().and_then(|word| Unit::named(word))
    }
}
