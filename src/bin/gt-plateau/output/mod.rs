//! Writing results: every file whole or not at all, and then the report.

pub mod bpt;
pub mod mesh;
pub mod mesh_files;
pub mod orientation;
pub mod report;
mod staged;
pub mod table;

use crate::args::Files;
use crate::failure::{Failure, usage};
use crate::picture::Picture;
use crate::{input, limits};
use staged::Staged;
use std::io::{self, Write};

use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Json,
    Bpt,
    Obj,
    Stl,
    Ply,
    Svg,
    Png,
}

impl Format {
    pub fn is_mesh(self) -> bool {
        matches!(self, Self::Obj | Self::Stl | Self::Ply)
    }
}

#[derive(Clone)]
pub struct Target {
    path: PathBuf,
    format: Format,
}

impl Target {
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let format = match extension.as_str() {
            "json" => Format::Json,
            "bpt" => Format::Bpt,
            "obj" => Format::Obj,
            "stl" => Format::Stl,
            "ply" => Format::Ply,
            "svg" => Format::Svg,
            "png" => Format::Png,
            _ => return Err("the extension must be .json, .bpt, .obj, .stl, .ply, .svg or .png"),
        };
        Ok(Self { path, format })
    }
}

impl Files {
    pub fn wants(&self, is_wanted: impl Fn(Format) -> bool) -> bool {
        self.outputs.iter().any(|target| is_wanted(target.format))
    }

    pub fn refuse_surfaces(&self, command: &str) -> Result<(), Failure> {
        if self.wants(|format| format.is_mesh() || format == Format::Bpt) {
            return usage(format!(
                "{command} writes .json, .svg and .png; use solve for a mesh or .bpt"
            ));
        }
        Ok(())
    }

    fn heading(&self) -> String {
        let name = self.input.file_name().map_or(self.input.as_path(), Path::new);
        self.title.clone().unwrap_or_else(|| input::display(name))
    }
}

/// `surface` writes the formats other than JSON and pictures.
pub fn deliver(
    files: &Files,
    table: impl FnOnce() -> String,
    json: impl Fn() -> Result<String, String>,
    picture: &Picture<'_>,
    surface: impl Fn(Format, &mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let printed = if files.json { json()? } else { table() };
    let cannot_write = |target: &Target, error: io::Error| {
        format!("cannot write {}: {error}", target.path.display())
    };
    let mut staged = Vec::new();
    for target in &files.outputs {
        let file = Staged::new(&target.path, |file| match target.format {
            Format::Json => file.write_all(json().map_err(io::Error::other)?.as_bytes()),
            Format::Svg => picture.write_svg(&files.heading(), file).map_err(io::Error::other),
            Format::Png => picture.write_png(&files.heading(), file).map_err(io::Error::other),
            format => surface(format, file),
        });
        staged.push((target, file.map_err(|error| cannot_write(target, error))?));
    }
    // Printing can fail too, so it comes before any file is replaced.
    let mut stdout = io::stdout().lock();
    match stdout.write_all(printed.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            return Err(format!("cannot print the report: {error}").into());
        }
        _ => {}
    }
    for (target, file) in staged {
        file.commit().map_err(|error| cannot_write(target, error))?;
    }
    Ok(())
}

/// Refuses to write what could not be read back.
fn readable(text: String) -> Result<String, String> {
    if text.len() > limits::FILE_BYTES {
        return Err(format!(
            "the result is past the file limit of {} MiB; split the input",
            limits::FILE_BYTES >> 20
        ));
    }
    Ok(text)
}
