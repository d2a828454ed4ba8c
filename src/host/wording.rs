//! Numbers and names, as people read them.

/// Four decimals, or five digits where those would hide the number.
pub fn number(value: f64) -> String {
    if value == 0.0 || (0.01..1e7).contains(&value.abs()) {
        format!("{value:.4}")
    } else {
        format!("{value:.4e}")
    }
}

pub fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(" ")
}

/// Text from a file or its name, made safe for a terminal and for XML.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

pub fn place(point: [f64; 3]) -> String {
    format!("({})", point.map(number).join(", "))
}

/// Such as "1 edge" or "3 edges".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sentence on the first of `count` things, and how many more there are.
pub fn and_more(first: String, count: usize) -> String {
    if count > 1 { format!("{first} (and {} more like it)", count - 1) } else { first }
}
