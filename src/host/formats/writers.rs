//! The formats that can be written. A new one is a file beside this, and a row here.

use crate::host::formats::bpt::write as bpt;
use crate::host::formats::export::Export;
use crate::host::formats::image;
use crate::host::formats::json::report;
use crate::host::formats::mesh::obj::write as obj;
use crate::host::formats::mesh::ply::write as ply;
use crate::host::formats::mesh::stl::write as stl;
use crate::host::formats::step::write::part;
use std::io::{self, Write};
use std::path::PathBuf;

/// What a format holds, which decides the commands and bases that can write it.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Report,
    Picture,
    BezierPatches,
    /// Those, or trimmed faces.
    Faces,
    Triangles,
}

pub struct Format {
    pub extension: &'static str,
    pub content: Content,
    pub write: fn(&Export<'_>, &mut dyn Write) -> io::Result<()>,
}

const FORMATS: &[Format] = &[
    Format { extension: "json", content: Content::Report, write: report::write },
    Format { extension: "bpt", content: Content::BezierPatches, write: bpt::write },
    Format { extension: "step", content: Content::Faces, write: part::write },
    Format { extension: "stp", content: Content::Faces, write: part::write },
    Format { extension: "obj", content: Content::Triangles, write: obj::write },
    Format { extension: "stl", content: Content::Triangles, write: stl::write },
    Format { extension: "ply", content: Content::Triangles, write: ply::write },
    Format { extension: "svg", content: Content::Picture, write: image::write_svg },
    Format { extension: "png", content: Content::Picture, write: image::write_png },
];

/// Such as ".obj, .stl or .ply".
pub fn extensions(is_wanted: impl Fn(Content) -> bool) -> String {
    let wanted = FORMATS.iter().filter(|format| is_wanted(format.content));
    let all: Vec<String> = wanted.map(|format| format!(".{}", format.extension)).collect();
    match &all[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => all.concat(),
    }
}

/// A file to write.
#[derive(Clone)]
pub struct Target {
    pub path: PathBuf,
    pub format: &'static Format,
}

impl Target {
    pub fn new(path: PathBuf) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match FORMATS.iter().find(|format| format.extension == extension) {
            Some(format) => Ok(Self { path, format }),
            None => Err(format!("the extension must be {}", extensions(|_| true))),
        }
    }
}
