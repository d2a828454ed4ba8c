//! A DXF file is pairs of a code and a value. Code 0 starts a record.

use crate::host::formats::dxf::code_page;
use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::space::Point;
use crate::host::limits;
use crate::host::message::{Message, Term, message};
use encoding_rs::Encoding;
use std::borrow::Cow;

const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: i32 = 999;
const CUT_OFF: &str = "the file ends too early; was it cut off?";
/// Groups in one record: enough for the longest spline, with its knots and weights.
const GROUPS: usize = 8 * limits::CURVE_POINTS;

#[derive(Clone)]
pub enum Value<'a> {
    Text(Cow<'a, str>),
    Number(f64),
}

pub struct Record<'a> {
    pub kind: String,
    /// Its line, or in a binary file its byte.
    pub place: Place,
    pub groups: Vec<(i32, Value<'a>)>,
}

#[derive(Clone, Copy)]
pub enum Place {
    Line(usize),
    Byte(usize),
}

impl From<Place> for Message {
    fn from(place: Place) -> Self {
        match place {
            Place::Line(line) => Term::Line { line, column: None }.into(),
            Place::Byte(byte) => format!("byte {byte}").into(),
        }
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Message::from(*self).fmt(f)
    }
}

enum Groups<'a> {
    Text {
        lines: std::str::Lines<'a>,
        line: usize,
    },
    /// Before release 13 a code is one byte, and later two.
    Binary {
        rest: &'a [u8],
        length: usize,
        is_wide: bool,
        page: &'static Encoding,
    },
}

pub struct Records<'a> {
    groups: Groups<'a>,
    /// The start of the next record.
    next: Option<(String, Place)>,
}

pub fn is_dxf(file: &Content<'_>) -> bool {
    let opens = |text: &str| {
        let mut lines = text.trim_start().lines().map(str::trim);
        let mut groups = std::iter::from_fn(|| lines.next().zip(lines.next()));
        groups.find(|(code, _)| *code != "999") == Some(("0", "SECTION"))
    };
    file.bytes.starts_with(BINARY) || file.text().is_ok_and(opens)
}

fn take<const N: usize>(rest: &mut &[u8]) -> Result<[u8; N], String> {
    let (bytes, after) = rest.split_first_chunk().ok_or(CUT_OFF)?;
    *rest = after;
    Ok(*bytes)
}

/// The types are those of the table of group codes in Autodesk's DXF reference.
fn binary_value<'a>(
    code: i32,
    rest: &mut &'a [u8],
    page: &'static Encoding,
) -> Result<Value<'a>, Message> {
    Ok(Value::Number(match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            f64::from_le_bytes(take(rest)?)
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(rest)?).into()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(rest)?).into(),
        160..=169 => i64::from_le_bytes(take(rest)?) as f64,
        290..=299 => take::<1>(rest)?[0].into(),
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            rest.split_off(..usize::from(length)).map(|_| 0.0).ok_or(CUT_OFF)?
        }
        _ => {
            let end = rest.iter().position(|&byte| byte == 0).ok_or(CUT_OFF)?;
            let text = code_page::decoded(&rest[..end], page);
            *rest = &rest[end + 1..];
            return Ok(Value::Text(text));
        }
    }))
}

impl<'a> Groups<'a> {
    fn place(&self) -> Place {
        match *self {
            Self::Text { line, .. } => Place::Line(line),
            Self::Binary { rest, length, .. } => Place::Byte(length - rest.len()),
        }
    }

    fn next(&mut self) -> Result<(i32, Value<'a>), Message> {
        match self {
            Self::Text { lines, line } => {
                let code = lines.find(|code| {
                    *line += 1;
                    !code.trim().is_empty()
                });
                let code = code.ok_or(CUT_OFF)?.trim();
                let code = code
                    .parse()
                    .map_err(|_| format!("`{}` is not a DXF group code", excerpt(code, 24)))?;
                *line += 1;
                Ok((code, Value::Text(lines.next().ok_or(CUT_OFF)?.trim().into())))
            }
            Self::Binary { rest, is_wide, page, .. } => {
                let code = match if *is_wide { [255] } else { take(rest)? } {
                    [255] => i16::from_le_bytes(take(rest)?).into(),
                    [code] => code.into(),
                };
                Ok((code, binary_value(code, rest, page)?))
            }
        }
    }
}

impl<'a> Records<'a> {
    pub fn new(file: &'a Content<'_>) -> Result<Self, Message> {
        let groups = match file.bytes.strip_prefix(BINARY) {
            Some(rest) => Groups::Binary {
                rest,
                length: file.bytes.len(),
                is_wide: rest.get(1) == Some(&0),
                page: code_page::stated(rest),
            },
            None => Groups::Text { lines: file.text()?.lines(), line: 0 },
        };
        let mut records = Self { groups, next: None };
        records.read_groups().map(|_| records)
    }

    fn read_groups(&mut self) -> Result<Vec<(i32, Value<'a>)>, Message> {
        let mut groups = Vec::new();
        while groups.len() <= GROUPS {
            match self
                .groups
                .next()
                .map_err(|cause| message!("{}: {}", self.groups.place(), cause))?
            {
                (0, Value::Text(kind)) => {
                    self.next = Some((excerpt(&kind, 40).to_uppercase(), self.groups.place()));
                    return Ok(groups);
                }
                (COMMENT | 310 | 1000.., _) => {}
                group => groups.push(group),
            }
        }
        Err(Message::from(self.groups.place())
            + format!(": an entity is past the limit of {GROUPS} values"))
    }

    /// `None` at the record that ends the file.
    pub fn next(&mut self) -> Result<Option<Record<'a>>, Message> {
        let Some((kind, place)) = self.next.take().filter(|(kind, _)| kind != "EOF") else {
            return Ok(None);
        };
        let groups = match self.read_groups() {
            // Some programs stop after the last section.
            Err(cause) if kind == "ENDSEC" && cause.to_string().ends_with(CUT_OFF) => Vec::new(),
            groups => groups?,
        };
        Ok(Some(Record { kind, place, groups }))
    }
}

impl Value<'_> {
    /// An error completes a sentence about the entity.
    pub fn number(&self) -> Result<f64, Message> {
        let value = match self {
            Self::Text(text) => text
                .parse()
                .map_err(|_| format!("has `{}` where a number belongs", excerpt(text, 24)))?,
            Self::Number(number) => *number,
        };
        if f64::is_finite(value) {
            Ok(value)
        } else {
            Err("has a number that is not finite".into())
        }
    }
}

impl Record<'_> {
    fn values(&self, code: i32) -> impl Iterator<Item = &Value<'_>> {
        self.groups.iter().filter(move |group| group.0 == code).map(|group| &group.1)
    }

    /// The record as far as the marker of this subclass, whose groups use the same codes again.
    pub fn before_subclass(&self, name: &str) -> Self {
        let is_marker =
            |group: &(i32, Value<'_>)| matches!(group, (100, Value::Text(own)) if own == name);
        let groups = self.groups.iter().take_while(|group| !is_marker(group)).cloned().collect();
        Self { kind: self.kind.clone(), place: self.place, groups }
    }

    pub fn texts(&self, code: i32) -> impl Iterator<Item = &str> {
        self.values(code).filter_map(|value| match value {
            Value::Text(text) => Some(&**text),
            Value::Number(_) => None,
        })
    }

    pub fn text(&self, code: i32) -> &str {
        self.texts(code).next().unwrap_or_default()
    }

    /// The name of a layer or a block.
    pub fn name(&self, code: i32) -> String {
        code_page::unescaped(self.text(code))
    }

    pub fn number(&self, code: i32, default: f64) -> Result<f64, Message> {
        self.values(code).next().map_or(Ok(default), Value::number)
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>, Message> {
        self.values(code).map(Value::number).collect()
    }

    /// Whether the whole number at `code` has one of these bits.
    pub fn has(&self, code: i32, bits: i64) -> bool {
        self.number(code, 0.0).is_ok_and(|flags| flags as i64 & bits != 0)
    }

    /// Every point whose x has this code. Its y and z have codes ten and twenty more.
    pub fn points(&self, code: i32) -> Result<Vec<Point>, Message> {
        let mut points: Vec<Point> = Vec::new();
        for (own, value) in &self.groups {
            let Some(axis) = [code, code + 10, code + 20].iter().position(|code| code == own)
            else {
                continue;
            };
            points.extend((axis == 0).then_some([0.0; 3]));
            points.last_mut().ok_or("has a point without x")?[axis] = value.number()?;
        }
        Ok(points)
    }

    pub fn point(&self, code: i32, default: Point) -> Result<Point, Message> {
        let axis = |axis: usize| self.number(code + 10 * axis as i32, default[axis]);
        Ok([axis(0)?, axis(1)?, axis(2)?])
    }
}
