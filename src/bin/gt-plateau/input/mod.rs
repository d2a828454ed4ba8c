//! Reading boundaries from files. Every error is a sentence with the line in it.

mod bpt;
mod json;
mod json_arrays;
mod json_numbers;
mod text;

pub use json::control_polygon;
pub use text::decode;

use crate::limits;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub type Point = [f64; 3];

/// One boundary, as a file gives it. Every coordinate is finite.
#[derive(Debug, PartialEq)]
pub enum Source {
    Net(Net),
    Curves(Vec<Side>),
}

#[derive(Debug, PartialEq)]
pub struct Net {
    /// Each from 1 to 10.
    pub degree: [usize; 2],
    /// Row after row, with `None` for an unknown.
    pub points: Vec<Option<Point>>,
}

#[derive(Debug, PartialEq)]
pub struct Side {
    /// Control points or, with `fit_degree`, samples.
    pub points: Vec<Point>,
    pub fit_degree: Option<usize>,
}

pub fn display(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// Hands the path and the decoded text to `parse`, and puts the path before any error.
pub fn read<R>(
    path: &Path,
    parse: impl FnOnce(&Path, &str) -> Result<R, String>,
) -> Result<R, String> {
    let bytes = bytes(path).map_err(|error| error.to_string());
    bytes
        .and_then(|bytes| parse(path, &decode(&bytes)?))
        .map_err(|cause| format!("{}: {cause}", display(path)))
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = limits::FILE_BYTES as u64;
    let too_large =
        || io::Error::other(format!("it is larger than the limit of {} MiB; split it", most >> 20));
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(most + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        if file.metadata()?.len() > most {
            return Err(too_large());
        }
        file.take(most + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// A file that opens like JSON is JSON, whatever its name; otherwise the extension decides.
pub fn boundaries(path: &Path, text: &str) -> Result<Vec<Source>, String> {
    let has_extension =
        |wanted: &str| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted));
    let opening = text.trim_start();
    let has_key = opening.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    if has_key
        || has_extension("json")
        || (opening.starts_with(['{', '[']) && !has_extension("bpt"))
    {
        json::boundaries(text)
    } else {
        bpt::patches(text)
    }
}
