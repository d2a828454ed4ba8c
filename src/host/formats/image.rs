//! Pictures as files.

use crate::host::formats::export::Export;
#[cfg(feature = "render")]
use crate::host::message::message;
#[cfg(feature = "render")]
use crate::host::render::{layout::Picture, page};
use std::io::{Error, Result, Write};

#[cfg(feature = "render")]
fn picture<'a>(export: &Export<'a>) -> Result<Picture<'a>> {
    Picture::of(export.outcome).ok_or_else(|| Error::other("this result has no picture"))
}

#[cfg(feature = "render")]
pub fn write_svg(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    page::write_svg(&picture(export)?, &export.styling.heading, file).map_err(Error::other)
}

#[cfg(feature = "render")]
pub fn write_png(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let heading = &export.styling.heading;
    if let Some(letter) = page::missing_letter(heading) {
        export.observer.warn(message!(
            "the font has no `{}`, so the heading shows boxes; give another {.title}, or write .svg",
            letter.to_string()
        ));
    }
    page::write_png(&picture(export)?, heading, file).map_err(Error::other)
}

#[cfg(not(feature = "render"))]
pub fn write_svg(_: &Export<'_>, _: &mut dyn Write) -> Result<()> {
    Err(Error::other("pictures need the feature `render` of gt-plateau"))
}

#[cfg(not(feature = "render"))]
pub use write_svg as write_png;
