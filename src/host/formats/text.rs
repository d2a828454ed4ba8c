//! From bytes to text with plain line feeds.

use crate::host::formats::foreign::READ;
use std::borrow::Cow;
use std::cell::OnceCell;

/// A whole file. It is decoded only if some reader asks.
pub struct Content<'a> {
    pub bytes: &'a [u8],
    text: OnceCell<Result<Cow<'a, str>, String>>,
}

impl<'a> Content<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, text: OnceCell::new() }
    }

    pub fn text(&self) -> Result<&str, String> {
        let text = self.text.get_or_init(|| decode(self.bytes)).as_ref().map_err(String::clone)?;
        Some(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}'))
            .filter(|text| !text.trim().is_empty())
            .ok_or_else(|| "it is empty".into())
    }
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let unknown = || format!("it is not text, and its format is unknown; give {READ}");
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is UTF-32; save it as UTF-8".into());
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ if bytes.contains(&0) => return Err(unknown()),
        // Another encoding can differ only in comments and names: anywhere else it fails to parse.
        _ => String::from_utf8_lossy(bytes),
    };
    if text.contains('\0') {
        return Err(unknown());
    }
    if !text.contains('\r') {
        return Ok(text);
    }
    let mut plain = String::with_capacity(text.len());
    for (k, piece) in text.split('\r').enumerate() {
        plain.extend([if k == 0 || piece.starts_with('\n') { "" } else { "\n" }, piece]);
    }
    Ok(plain.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err("it begins as UTF-16, but its last character is cut off".into());
    };
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// The start of a word from a file, for an error message.
pub fn excerpt(word: &str, most: usize) -> String {
    word.char_indices().nth(most).map_or(word.to_owned(), |(end, _)| format!("{}…", &word[..end]))
}
