//! Pictures as files.

use crate::host::formats::export::Export;
use crate::host::render::layout::Picture;
use crate::host::render::page;
use crate::terminal::failure::say;
use std::io::{Error, Result, Write};

pub fn write_svg(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    svg(&Picture::of(export.outcome), &export.styling.heading, file)
}

pub fn write_png(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    png(&Picture::of(export.outcome), &export.styling.heading, file)
}

pub fn svg(picture: &Picture<'_>, heading: &str, file: &mut dyn Write) -> Result<()> {
    page::write_svg(picture, heading, file).map_err(Error::other)
}

pub fn png(picture: &Picture<'_>, heading: &str, file: &mut dyn Write) -> Result<()> {
    if let Some(letter) = page::missing_letter(heading) {
        say(
            "warning",
            &format!(
                "the font has no `{letter}`, so the heading shows boxes; give another --title, or write .svg"
            ),
        );
    }
    page::write_png(picture, heading, file).map_err(Error::other)
}
