//! What every writer is given.

use crate::model::limits;
use crate::model::outcome::Outcome;
use crate::output::mesh::{self, Mesh};
use std::cell::OnceCell;
use std::io;

/// The choices that shape files, and not results.
pub struct Styling {
    /// Of a picture.
    pub heading: String,
    /// Cells along each side of a patch in a mesh.
    pub resolution: u16,
}

pub struct Export<'a> {
    pub outcome: &'a Outcome,
    pub styling: &'a Styling,
    meshes: OnceCell<Result<Vec<Mesh>, String>>,
}

impl<'a> Export<'a> {
    pub fn new(outcome: &'a Outcome, styling: &'a Styling) -> Self {
        Self { outcome, styling, meshes: OnceCell::new() }
    }

    /// Made once, however many files hold them.
    pub fn meshes(&self) -> io::Result<&[Mesh]> {
        let make = || mesh::of_all(&self.outcome.surfaces(), self.styling.resolution);
        self.meshes.get_or_init(make).as_deref().map_err(|cause| io::Error::other(cause.clone()))
    }
}

/// Refuses to write what could not be read back.
pub fn readable(text: String) -> io::Result<String> {
    if text.len() > limits::FILE_BYTES {
        let most = limits::FILE_BYTES >> 20;
        return Err(io::Error::other(format!(
            "the result is past the file limit of {most} MiB; split the input"
        )));
    }
    Ok(text)
}
