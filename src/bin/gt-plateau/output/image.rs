//! Pictures as files.

use crate::output::export::Export;
use crate::picture::page;
use std::io::{Error, Result, Write};

pub fn write_svg(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    page::write_svg(export.outcome, &export.styling.heading, file).map_err(Error::other)
}

pub fn write_png(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    page::write_png(export.outcome, &export.styling.heading, file).map_err(Error::other)
}
