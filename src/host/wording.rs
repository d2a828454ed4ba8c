//! Numbers and names, as people read them.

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
    match &all.into_iter().collect::<Vec<_>>()[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        all => all.concat(),
    }
}
