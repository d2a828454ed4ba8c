//! A file, or standard input.

use crate::host::formats::text::Content;
use crate::host::limits;
use crate::terminal::process::{INPUT_NAME, input};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub fn display(path: &Path) -> String {
    if path == Path::new("-") { INPUT_NAME.into() } else { path.display().to_string() }
}

/// Hands the path and the content to `parse`, and puts the path before any error.
pub fn read<R>(
    path: &Path,
    parse: impl FnOnce(&Path, &Content<'_>) -> Result<R, String>,
) -> Result<R, String> {
    let bytes = bytes(path).map_err(|error| error.to_string());
    bytes
        .and_then(|bytes| parse(path, &Content::new(&bytes)))
        .map_err(|cause| format!("{}: {cause}", display(path)))
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = limits::FILE_BYTES as u64;
    let too_large =
        || io::Error::other(format!("it is larger than the limit of {} MiB; split it", most >> 20));
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        input().take(most + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        if file.metadata()?.len() > most {
            return Err(too_large());
        }
        file.take(most + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}
