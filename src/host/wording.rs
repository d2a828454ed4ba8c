//! Numbers and names, as people read them.

use std::collections::BTreeSet;

/// Four decimals, or five digits where those would hide the number.
pub fn number(value: f64) -> String {
    if value == 0.0 || (0.01..1e7).contains(&value.abs()) {
        format!("{value:.4}")
    } else {
        format!("{value:.4e}")
    }
}

#[cfg(feature = "render")]
pub(crate) fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(" ")
}

/// Text from a file or its name, made safe for a terminal and for XML.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

/// A point as three such numbers in parentheses.
pub fn place(point: [f64; 3]) -> String {
    format!("({})", point.map(number).join(", "))
}

/// Such as "1 edge" or "3 edges".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sentence on the first of `count` things, and how many more there are.
pub(crate) fn and_more<T>(first: T, count: usize) -> T
where
    T: for<'a> std::ops::Add<&'a str, Output = T>,
{
    if count > 1 { first + &format!(" (and {} more like it)", count - 1) } else { first }
}

/// Such as "a, b or c".
pub fn alternatives(all: impl IntoIterator<Item = String>) -> String {
    joined(&all.into_iter().collect::<Vec<_>>(), "or")
}

/// A message names at most so many things of one kind, and so many letters of each.
const NAMED: usize = 12;
const NAME_LETTERS: usize = 40;

/// How many names there are, and a list of them such as "`a`, `b` and `c`".
pub(crate) fn quoted_list(names: &BTreeSet<&str>) -> (usize, String) {
    let quoted = |name: &&str| format!("`{}`", name.chars().take(NAME_LETTERS).collect::<String>());
    let mut words: Vec<String> = names.iter().take(NAMED).map(quoted).collect();
    words.extend((names.len() > NAMED).then(|| format!("{} more", names.len() - NAMED)));
    (names.len(), joined(&words, "and"))
}

fn joined(words: &[String], conjunction: &str) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => words.concat(),
    }
}
