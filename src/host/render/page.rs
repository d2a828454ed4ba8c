//! A picture with its heading, as SVG or as PNG.

use crate::host::render::canvas::{Backend, Drawn, FONTS, caption, px};
use crate::host::render::layout::Picture;
use ab_glyph::{Font, FontRef};
use plotters::prelude::*;
use plotters::style::register_font;
use std::io::Write;

/// A PNG averages squares of this many units, which smooths its edges.
const UNITS_PER_DOT: usize = 4;

/// The first character that a PNG cannot show. An SVG leaves that to the viewer's fonts.
pub fn missing_letter(heading: &str) -> Option<char> {
    let font = FontRef::try_from_slice(dejavu::sans::regular()).ok()?;
    heading.chars().find(|&letter| !letter.is_control() && font.glyph_id(letter).0 == 0)
}

fn draw_page(picture: &Picture<'_>, heading: &str, backend: impl Backend) -> Drawn {
    register_font(FONTS, FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| "the built-in font is unreadable")?;
    let page = backend.into_drawing_area();
    page.fill(&WHITE)?;
    picture.draw(&caption(&page.margin(px(10), 0, 0, 0), heading, 22)?)?;
    Ok(page.present()?)
}

pub fn write_svg(picture: &Picture<'_>, heading: &str, file: &mut dyn Write) -> Drawn {
    let ([width, height], mut text) = (picture.size(), String::new());
    draw_page(
        picture,
        heading,
        SVGBackend::with_string(&mut text, (px(width) as u32, px(height) as u32)),
    )?;
    let size =
        |scale: i32| format!(r#"<svg width="{}" height="{}""#, width * scale, height * scale);
    let opening = size(1) + r#" stroke-linejoin="round" stroke-linecap="round""#;
    Ok(file.write_all(text.replacen(&size(px(1)), &opening, 1).as_bytes())?)
}

pub fn write_png(picture: &Picture<'_>, heading: &str, file: &mut dyn Write) -> Drawn {
    let [width, height] = picture.size().map(|side| px(side) as usize / UNITS_PER_DOT);
    let [fine_width, fine_height] = [width, height].map(|side| side * UNITS_PER_DOT);
    let mut fine = vec![0; 3 * fine_width * fine_height];
    draw_page(
        picture,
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
    let dots: Vec<u8> =
        sums.as_flattened().iter().map(|sum| (sum / UNITS_PER_DOT.pow(2) as u16) as u8).collect();
    let mut encoder = png::Encoder::new(file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&dots)?;
    Ok(writer.finish()?)
}
