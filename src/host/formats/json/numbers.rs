//! Numbers as people type them, respelt as JSON requires.

/// Parsing fails on this with the place in the error, as it should for a NaN too.
const OUT_OF_RANGE: &str = "1e999";

/// More characters than any f64 needs.
const LONG: usize = 400;

/// Mends `.5`, `5.`, `+5` and `05` outside strings, and lets `3.0` serve as a count. Every
/// line keeps its number.
pub fn respell(text: &str) -> String {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-');
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(|c: char| c == '"' || is_in_word(c)) {
        result += &rest[..start];
        rest = &rest[start..];
        let end =
            if rest.starts_with('"') { string_end(rest) } else { rest.find(|c| !is_in_word(c)) };
        let word;
        (word, rest) = rest.split_at(end.unwrap_or(rest.len()));
        match word.parse::<f64>() {
            Ok(value) if !value.is_finite() => result += OUT_OF_RANGE,
            Ok(value) if value.is_sign_positive() && value < 1e15 && value.fract() == 0.0 => {
                let digits = value.to_string();
                result += &digits;
                result.extend(std::iter::repeat_n(' ', word.len().saturating_sub(digits.len())));
            }
            Ok(value) if word.len() > LONG || word.parse::<serde_json::Number>().is_err() => {
                result += &format!("{value:e}")
            }
            _ => result += word,
        }
    }
    result + rest
}

fn string_end(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let closing = text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    });
    closing.map(|index| index + 1)
}
