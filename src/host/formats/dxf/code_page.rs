//! The names in a DXF file. Before the release of 2007 they are in a code page of Windows.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, WINDOWS_1252};
use std::borrow::Cow;

const VARIABLE: &[u8] = b"$DWGCODEPAGE";
/// The variable's value follows within so many bytes, after its group code.
const VALUE_BYTES: usize = 32;

/// The page that the header names. Any other is read as Western, which keeps all names apart.
pub fn stated(bytes: &[u8]) -> &'static Encoding {
    let start = bytes.windows(VARIABLE.len()).position(|window| window == VARIABLE);
    let rest = start.map_or(&[][..], |start| &bytes[start + VARIABLE.len()..]);
    let value = String::from_utf8_lossy(&rest[..rest.len().min(VALUE_BYTES)]);
    let number = value.split(|c: char| !c.is_ascii_digit()).find(|digits| digits.len() > 2);
    match number.unwrap_or_default() {
        "866" => IBM866,
        "932" => SHIFT_JIS,
        "936" | "2312" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        number => {
            Encoding::for_label(format!("windows-{number}").as_bytes()).unwrap_or(WINDOWS_1252)
        }
    }
}

/// Text that is valid UTF-8 is taken to be that, since later releases still name a page.
pub fn decoded<'a>(bytes: &'a [u8], page: &'static Encoding) -> Cow<'a, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => page.decode(bytes).0,
    }
}

/// A name with each `\U+XXXX` read as the letter that it stands for, which the page lacks.
pub fn unescaped(name: &str) -> String {
    let mut pieces = name.split("\\U+");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let letter = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
        match piece.get(..4).and_then(letter) {
            Some(letter) => plain.extend([letter].into_iter().chain(piece[4..].chars())),
            None => plain.extend(["\\U+", piece]),
        }
    }
    plain
}
