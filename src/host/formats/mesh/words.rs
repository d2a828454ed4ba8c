//! The numbers of a mesh in text.

use crate::host::formats::text::excerpt;
use crate::host::geometry::space::Point;

fn coordinate(word: &str) -> Result<f64, String> {
    let value = word.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("`{}` is not a finite number", excerpt(word, 24)))
}

pub fn point<'a>(words: impl Iterator<Item = &'a str>) -> Result<Point, String> {
    let mut numbers = words.map(coordinate);
    let mut next = || numbers.next().unwrap_or_else(|| Err("a vertex needs x, y and z".into()));
    Ok([next()?, next()?, next()?])
}
