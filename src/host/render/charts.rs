//! Line charts: the swarm's convergence, curves, and their curvature.

use crate::host::model::sampled::SampledCurve;
use crate::host::model::solution::SolvedPatch;
use crate::host::render::camera::{Camera, extent};
use crate::host::render::canvas::{Area, Backend, Drawn, INK, caption, font, px, stroke};
use crate::host::wording::number;
use plotters::prelude::*;
use std::ops::Range;

const PALETTE: [u32; 10] = [
    0x1f6fb4, 0xe8762c, 0x2e9e5b, 0xc8323c, 0x8662b8, 0x8a5a48, 0xd86ab4, 0x6f7680, 0xa8a620,
    0x1cafc0,
];
/// A legend of more entries would hide the lines.
const MOST_LABELS: usize = 16;

type Polyline = Vec<(f64, f64)>;

struct Series {
    label: String,
    pieces: Vec<Polyline>,
}

struct Chart<'a> {
    axes: [&'a str; 2],
    ranges: [Range<f64>; 2],
    y_label: fn(&f64) -> String,
    series: Vec<Series>,
    control_polygon: Polyline,
}

/// The fewest digits that show a round number.
pub fn tick(value: &f64) -> String {
    let value: f64 = format!("{value:.9e}").parse().unwrap_or(*value) + 0.0;
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// With a margin, and never so narrow that its ticks are lost in rounding.
fn padded([low, high]: [f64; 2]) -> Range<f64> {
    let margin = (0.06 * (high - low)).max(1e-6 * low.abs().max(high.abs()));
    if margin > 1e-290 && margin < 1e290 { low - margin..high + margin } else { -1.0..1.0 }
}

impl Chart<'_> {
    fn draw(self, area: &Area<impl Backend>) -> Drawn {
        // plotters reaches the tick at zero by sums, and misses it by their rounding.
        let noise = self.ranges.each_ref().map(|range| 1e-9 * (range.end - range.start));
        let snapped =
            |value: &f64, axis: usize| if value.abs() < noise[axis] { 0.0 } else { *value };
        let [x_range, y_range] = self.ranges;
        let mut chart = ChartBuilder::on(area)
            .margin(px(10))
            .margin_right(px(26))
            .x_label_area_size(px(48))
            .y_label_area_size(px(76))
            .build_cartesian_2d(x_range, y_range)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(stroke(INK.mix(0.1), 1.0))
            .axis_style(stroke(INK, 1.0))
            .set_all_tick_mark_size(px(4))
            .x_labels(8)
            .y_labels(8)
            .x_label_formatter(&|x| tick(&snapped(x, 0)))
            .y_label_formatter(&|y| (self.y_label)(&snapped(y, 1)))
            .label_style(font(12))
            .axis_desc_style(font(14))
            .x_desc(self.axes[0])
            .y_desc(self.axes[1])
            .draw()?;
        chart.draw_series(
            self.control_polygon.iter().map(|&point| Circle::new(point, px(4), INK.filled())),
        )?;
        chart.draw_series(
            self.control_polygon
                .windows(2)
                .map(|leg| PathElement::new(leg, stroke(INK.mix(0.45), 1.0))),
        )?;
        for (series, &code) in self.series.iter().zip(PALETTE.iter().cycle()) {
            let style = line_style(code);
            chart.draw_series(
                series.pieces.iter().map(|piece| PathElement::new(piece.clone(), style)),
            )?;
        }
        Ok(())
    }

    /// The chart between a caption and a legend.
    fn draw_with(self, area: &Area<impl Backend>, title: &str) -> Drawn {
        const COLUMNS: usize = 4;
        let area = caption(area, title, 16)?;
        let (width, height) = area.dim_in_pixel();
        let labelled = if self.series.len() <= MOST_LABELS { &self.series[..] } else { &[] };
        let (plot, legend) = area
            .split_vertically(height as i32 - px(8 + 20 * labelled.len().div_ceil(COLUMNS) as i32));
        for (k, (series, &code)) in labelled.iter().zip(PALETTE.iter().cycle()).enumerate() {
            let (x, y) = (
                px(40) + (k % COLUMNS) as i32 * (width as i32 - px(40)) / COLUMNS as i32,
                px(20) * (k / COLUMNS) as i32,
            );
            legend.draw(&PathElement::new(
                [(x, y + px(5)), (x + px(18), y + px(5))],
                line_style(code),
            ))?;
            legend.draw_text(&series.label, &font(12), (x + px(24), y))?;
        }
        self.draw(&plot)
    }
}

fn line_style(code: u32) -> ShapeStyle {
    let [_, red, green, blue] = code.to_be_bytes();
    stroke(RGBColor(red, green, blue), 1.8)
}

/// Each seed's best energy, summed over the patches, as its excess over the least found.
pub fn convergence(area: &Area<impl Backend>, solutions: &[SolvedPatch]) -> Drawn {
    let runs = &solutions[0].effort.runs;
    let total = |run: usize, iteration: u32| {
        solutions.iter().map(|s| s.effort.runs[run].value_by(iteration)).sum::<f64>()
    };
    let least = extent((0..runs.len()).map(|run| total(run, u32::MAX)))[0];
    let histories =
        solutions.iter().flat_map(|solution| &solution.effort.runs).map(|run| &run.history);
    let longest = histories
        .max_by_key(|history| history.last().map(|entry| entry.0))
        .ok_or("there is no run")?;
    let series = |run: usize| {
        let digits = |iteration: u32| (total(run, iteration) / least - 1.0).max(1e-15).log10();
        let line = longest
            .iter()
            .map(|&(iteration, _)| (f64::from(iteration), digits(iteration)))
            .collect();
        Series { label: format!("seed {}", runs[run].seed), pieces: vec![line] }
    };
    let series: Vec<Series> = (0..runs.len()).map(series).collect();
    let highest =
        extent(series.iter().flat_map(|series| &series.pieces[0]).map(|point| point.1))[1];
    let last = longest.last().map_or(0, |entry| entry.0).max(1);
    let chart = Chart {
        axes: ["iteration", "relative excess over the best"],
        ranges: [0.0..f64::from(last), -15.5..highest.clamp(-8.0, 300.0).ceil()],
        y_label: |digits| format!("1e{digits:.0}"),
        series,
        control_polygon: Vec::new(),
    };
    chart.draw_with(area, &format!("the swarm's best energy, down to {}", number(least)))
}

fn label(curve: &SampledCurve) -> String {
    format!("θ = {}, {}", tick(&curve.shape[0]), tick(&curve.shape[1]))
}

/// To scale. A space curve is seen as a surface would be.
pub fn curves(area: &Area<impl Backend>, curves: &[SampledCurve]) -> Drawn {
    let camera = Camera::framing([].into_iter());
    let flat = |point: &Vec<f64>| match point[..] {
        [x, y, z] => (camera.view([x, y, z])[0], camera.view([x, y, z])[1]),
        _ => (point[0], point[1]),
    };
    let control_polygon: Polyline = curves[0].points.iter().map(flat).collect();
    let spans = [
        extent(control_polygon.iter().map(|point| point.0)),
        extent(control_polygon.iter().map(|point| point.1)),
    ];
    let (width, height) = area.dim_in_pixel();
    let room = [width as i32 - px(112), height as i32 - px(120)].map(f64::from);
    let per_unit =
        ((spans[0][1] - spans[0][0]) / room[0]).max((spans[1][1] - spans[1][0]) / room[1]);
    let range = |k: usize| {
        padded(
            [-1.0, 1.0].map(|side| (spans[k][0] + spans[k][1] + side * per_unit * room[k]) / 2.0),
        )
    };
    let series = |curve: &SampledCurve| Series {
        label: label(curve),
        pieces: vec![curve.drawn.iter().map(|sample| flat(&sample.point)).collect()],
    };
    let chart = Chart {
        axes: if curves[0].points[0].len() == 2 {
            ["x", "y"]
        } else {
            ["across the view", "up the view"]
        },
        ranges: [range(0), range(1)],
        y_label: tick,
        series: curves.iter().map(series).collect(),
        control_polygon,
    };
    chart.draw_with(area, "GT curve and control polygon")
}

pub fn curvatures(area: &Area<impl Backend>, curves: &[SampledCurve]) -> Drawn {
    let series = |curve: &SampledCurve| {
        let pieces = curve.drawn.split(|sample| sample.curvature.is_none());
        let pieces = pieces.map(|piece| {
            piece.iter().filter_map(|sample| Some((sample.t, sample.curvature?))).collect()
        });
        Series { label: label(curve), pieces: pieces.collect() }
    };
    let values = curves.iter().flat_map(|curve| &curve.drawn).filter_map(|sample| sample.curvature);
    let chart = Chart {
        axes: ["t", "curvature"],
        ranges: [0.0..1.0, padded(extent(values.chain([0.0])))],
        y_label: tick,
        series: curves.iter().map(series).collect(),
        control_polygon: Vec::new(),
    };
    chart.draw_with(
        area,
        if curves[0].points[0].len() == 2 { "signed curvature" } else { "curvature" },
    )
}
