//! The page and its lettering, as SVG or as PNG.

use super::Picture;
use crate::failure::printable;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::error::Error;
use std::io::Write;

pub trait Backend: DrawingBackend<ErrorType: 'static> {}
impl<B: DrawingBackend<ErrorType: 'static>> Backend for B {}

pub type Area<B> = DrawingArea<B, Shift>;
pub type Drawn<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// plotters rounds to whole units, so a pixel is several of them.
const UNITS_PER_PIXEL: i32 = 6;
/// A PNG averages squares of this many units, which smooths its edges.
const UNITS_PER_DOT: usize = 4;
const FONTS: &str = "DejaVu Sans, Verdana, sans-serif";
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

impl Picture<'_> {
    fn draw_page(&self, heading: &str, backend: impl Backend) -> Drawn {
        register_font(FONTS, FontStyle::Normal, dejavu::sans::regular())
            .map_err(|_| "the built-in font is unreadable")?;
        let page = backend.into_drawing_area();
        page.fill(&WHITE)?;
        self.draw(&caption(&page.margin(px(10), 0, 0, 0), heading, 22)?)?;
        Ok(page.present()?)
    }

    pub fn write_svg(&self, heading: &str, file: &mut dyn Write) -> Drawn {
        let ([width, height], mut text) = (self.size(), String::new());
        self.draw_page(
            heading,
            SVGBackend::with_string(&mut text, (px(width) as u32, px(height) as u32)),
        )?;
        let size =
            |scale: i32| format!(r#"<svg width="{}" height="{}""#, width * scale, height * scale);
        let opening = size(1) + r#" stroke-linejoin="round" stroke-linecap="round""#;
        Ok(file.write_all(text.replacen(&size(px(1)), &opening, 1).as_bytes())?)
    }

    pub fn write_png(&self, heading: &str, file: &mut dyn Write) -> Drawn {
        let [width, height] = self.size().map(|side| px(side) as usize / UNITS_PER_DOT);
        let [fine_width, fine_height] = [width, height].map(|side| side * UNITS_PER_DOT);
        let mut fine = vec![0; 3 * fine_width * fine_height];
        self.draw_page(
            heading,
            BitMapBackend::with_buffer(&mut fine, (fine_width as u32, fine_height as u32)),
        )?;
        let mut sums = vec![[0_u16; 3]; width * height];
        for (y, row) in fine.as_chunks::<3>().0.chunks(fine_width).enumerate() {
            for (x, colour) in row.iter().enumerate() {
                let sum = &mut sums[y / UNITS_PER_DOT * width + x / UNITS_PER_DOT];
                *sum = [0, 1, 2].map(|k| sum[k] + u16::from(colour[k]));
            }
        }
        let dots: Vec<u8> = sums
            .as_flattened()
            .iter()
            .map(|sum| (sum / UNITS_PER_DOT.pow(2) as u16) as u8)
            .collect();
        let mut encoder = png::Encoder::new(file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&dots)?;
        Ok(writer.finish()?)
    }
}
