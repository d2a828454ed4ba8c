//! The formats that `cap` writes.

use crate::host::formats::image;
use crate::host::formats::json::cap_report as report;
use crate::host::formats::mesh::capped as meshes;
use crate::host::geometry::polygons::Polygons;
use crate::host::model::capped::Capped;
use crate::host::render::layout::Picture;
use std::io::{Result, Write};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Obj,
    Stl,
    Ply,
    Off,
    Json,
    Png,
    Svg,
}

#[derive(Clone)]
pub struct CapTarget {
    pub path: PathBuf,
    format: Format,
}

impl CapTarget {
    pub fn new(path: PathBuf) -> std::result::Result<Self, String> {
        let format =
            match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
                "obj" => Format::Obj,
                "stl" => Format::Stl,
                "ply" => Format::Ply,
                "off" => Format::Off,
                "json" => Format::Json,
                "png" => Format::Png,
                "svg" => Format::Svg,
                _ => {
                    return Err(
                        "the extension must be .obj, .stl, .ply, .off, .json, .png or .svg".into(),
                    );
                }
            };
        Ok(Self { path, format })
    }

    /// What the input has beside its faces, and this file will not.
    pub fn losses(&self, mesh: &Polygons) -> Vec<String> {
        let (keeps_colours, keeps_lines) = match self.format {
            Format::Json | Format::Png | Format::Svg => return Vec::new(),
            Format::Obj if mesh.obj_text.is_some() => return Vec::new(),
            format => (format != Format::Stl, format == Format::Obj),
        };
        let lost = [
            ("vertex colours", !keeps_colours && !mesh.colours.is_empty()),
            ("lines", !keeps_lines && !mesh.segments.is_empty()),
        ];
        mesh.extras
            .iter()
            .cloned()
            .chain(lost.into_iter().filter(|(_, is_lost)| *is_lost).map(|(name, _)| name.into()))
            .collect()
    }

    pub fn write(&self, capped: &Capped, heading: &str, file: &mut dyn Write) -> Result<()> {
        match self.format {
            Format::Obj => meshes::obj(capped, file),
            Format::Stl => meshes::stl(&capped.mesh, file),
            Format::Ply => meshes::ply(&capped.mesh, file),
            Format::Off => meshes::off(&capped.mesh, file),
            Format::Json => file.write_all(report::json(capped)?.as_bytes()),
            Format::Png => image::png(&Picture::Caps(capped), heading, file),
            Format::Svg => image::svg(&Picture::Caps(capped), heading, file),
        }
    }
}
