//! Mean curvature as colour: blue below zero, pale at zero, red above.

use crate::host::render::canvas::{Area, Backend, Drawn, INK, font, px, stroke};
use crate::host::render::charts;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const STOPS: [[f64; 3]; 5] = [
    [32., 76., 160.],
    [118., 172., 222.],
    [246., 244., 238.],
    [243., 156., 108.],
    [176., 28., 44.],
];

/// The share of the area that the scale covers. A cusp must not wash out the rest.
const COVERED: f64 = 0.97;

#[derive(Clone, Copy)]
pub struct Scale {
    reach: f64,
    is_clipped: bool,
}

impl Scale {
    /// `size` is the scene's: a curvature far below its inverse is rounding, and stays pale.
    pub fn spanning(curvatures_and_areas: impl Iterator<Item = [f64; 2]>, size: f64) -> Self {
        let mut facets: Vec<[f64; 2]> =
            curvatures_and_areas.map(|[curvature, area]| [curvature.abs(), area]).collect();
        facets.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut uncovered = COVERED * facets.iter().map(|[_, area]| area).sum::<f64>();
        let last_covered = facets.iter().find(|[_, area]| {
            uncovered -= area;
            uncovered <= 0.0
        });
        let wanted = last_covered.map_or(0.0, |facet| facet[0]).max(1e-4 / size);
        Self::reaching(wanted, facets.last().map_or(0.0, |most| most[0]))
    }

    /// For a film, set by its wire: a sphere as wide as the scene is halfway up the scale, so
    /// the little curvature left in a good film stays pale.
    pub fn for_films(size: f64, pressure: f64) -> Self {
        Self::reaching((4.0 / size).max(pressure.abs()), f64::INFINITY)
    }

    fn reaching(wanted: f64, most: f64) -> Self {
        let decade = 10_f64.powf(wanted.log10().floor());
        let round =
            [1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0].into_iter().find(|step| step * decade >= wanted);
        let reach = round.unwrap_or(10.0) * decade;
        Self { reach, is_clipped: most > reach }
    }

    pub fn colour(self, curvature: f64, brightness: f64) -> RGBColor {
        let place = 2.0 + 2.0 * (curvature / self.reach).clamp(-1.0, 1.0);
        let stop = (place as usize).min(3);
        let mix = |k: usize| {
            STOPS[stop][k] + (place - stop as f64) * (STOPS[stop + 1][k] - STOPS[stop][k])
        };
        let [red, green, blue] = [0, 1, 2].map(|k| (mix(k) * brightness).round() as u8);
        RGBColor(red, green, blue)
    }

    pub fn draw_bar(self, area: &Area<impl Backend>) -> Drawn {
        const BANDS: i32 = 96;
        let height = area.dim_in_pixel().1 as i32;
        let (left, right, top, length) = (px(14), px(34), height / 4, height * 11 / 20);
        for band in 0..BANDS {
            let curvature = self.reach * (1.0 - f64::from(2 * band + 1) / f64::from(BANDS));
            let corners = [(left, top + length * band / BANDS), (right, top + length)];
            area.draw(&Rectangle::new(corners, self.colour(curvature, 1.0).filled()))?;
        }
        area.draw(&Rectangle::new([(left, top), (right, top + length)], stroke(INK, 0.75)))?;
        let style = font(13).pos(Pos::new(HPos::Left, VPos::Center));
        area.draw_text("mean", &style, (left, top - px(42)))?;
        area.draw_text("curvature", &style, (left, top - px(24)))?;
        for (tick, sign) in (0..).zip(["≥ ", "", "", "", "≤ "]) {
            let (value, y) = (self.reach * f64::from(2 - tick) / 2.0, top + length * tick / 4);
            area.draw(&PathElement::new([(right, y), (right + px(4), y)], stroke(INK, 0.75)))?;
            let label =
                format!("{}{}", if self.is_clipped { sign } else { "" }, charts::tick(&value));
            area.draw_text(&label, &style, (right + px(8), y))?;
        }
        Ok(())
    }
}
