//! Units, pens and lettering.

use crate::host::wording::printable;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::error::Error;

pub trait Backend: DrawingBackend<ErrorType: 'static> {}
impl<B: DrawingBackend<ErrorType: 'static>> Backend for B {}

pub type Area<B> = DrawingArea<B, Shift>;
pub type Drawn<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// plotters rounds to whole units, so a pixel is several of them.
const UNITS_PER_PIXEL: i32 = 6;
pub const FONTS: &str = "DejaVu Sans, Verdana, sans-serif";
pub const INK: RGBColor = RGBColor(34, 38, 46);

pub const fn px(pixels: i32) -> i32 {
    pixels * UNITS_PER_PIXEL
}

pub fn stroke(colour: impl Color, pixels: f64) -> ShapeStyle {
    colour.stroke_width((pixels * f64::from(UNITS_PER_PIXEL)) as u32)
}

pub fn font(pixels: i32) -> TextStyle<'static> {
    // plotters' SVG divides a size by 1.24.
    (FONTS, 1.24 * f64::from(px(pixels))).into_font().color(&INK)
}

/// Writes a centred line, and returns the area below it.
pub fn caption<B: Backend>(area: &Area<B>, text: &str, pixels: i32) -> Drawn<Area<B>> {
    let (line, rest) = area.split_vertically(px(pixels) * 3 / 2);
    let (width, height) = line.dim_in_pixel();
    // A long line shrinks to fit: a letter is about 0.55 of the size wide.
    let fitting = f64::from(width) / (0.55 * f64::from(px(1)) * text.chars().count().max(1) as f64);
    let style = font(pixels.min(fitting as i32).max(6)).pos(Pos::new(HPos::Center, VPos::Center));
    line.draw_text(&printable(text), &style, (width as i32 / 2, height as i32 / 2))?;
    Ok(rest)
}

/// Marks a fault.
pub fn ring_at(area: &Area<impl Backend>, [x, y]: [f64; 2]) -> Drawn {
    Ok(area.draw(&Circle::new((x as i32, y as i32), px(9), stroke(RGBColor(214, 0, 150), 2.0)))?)
}
