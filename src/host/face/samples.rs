//! Points of a film, on a grid over each patch, and how near the face must come to each.

use crate::host::face::chart::{Chart, ReflexCorner};
use crate::host::face::outline::Uv;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::seams::Edge;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Frame, Point, cross, distance, norm};
use crate::host::geometry::surface::Surface;
use crate::host::model::face::{AT_REFLEX_CORNERS, FULL_EXCESS, NEAR, REFLEX_ZONE};
use std::f64::consts::PI;

/// Samples lie about this share of the root of the film's area apart.
const SPACING: f64 = 0.011;
/// Cells along a patch, at least and at most.
const CELLS: [usize; 2] = [3, 160];
/// The wire counts as a strip of film this wide, as a share of the size, which keeps the edges
/// nearer to the face than the rest is. By trial.
const WIRE_WIDTH: f64 = 0.1;
/// No sample weighs less than this share of a cell, or the tip of a corner would count for nothing.
const LEAST_WEIGHT: f64 = 0.05;

/// The distance that the face may keep from the film, from place to place.
pub struct Allowance {
    corners: Vec<ReflexCorner>,
    boxes: Boxes,
}

impl Allowance {
    pub fn around(corners: &[ReflexCorner]) -> Self {
        Self {
            corners: corners.into(),
            boxes: Boxes::new(corners.iter().map(|corner| [corner.point; 2])),
        }
    }

    /// At a reflex corner it grows with the angle. From there it falls by equal factors to the rim
    /// of the corner's zone. It has no plateau, so the gap of an edge is widest at the corner, where
    /// CAD is sure to measure it.
    pub fn at(&self, point: Point) -> f64 {
        let near = |corner: ReflexCorner| {
            let widest = NEAR + (AT_REFLEX_CORNERS - NEAR) * (corner.excess / FULL_EXCESS).min(1.0);
            let depth = (1.0 - distance(point, corner.point) / REFLEX_ZONE).max(0.0);
            NEAR * libm::pow(widest / NEAR, depth)
        };
        self.boxes.near([point; 2], REFLEX_ZONE).map(|k| near(self.corners[k])).fold(NEAR, f64::max)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub point: Point,
    /// Where the face is nearest to it.
    pub uv: Uv,
    pub distance: f64,
    pub allowed: f64,
    /// The area that it stands for.
    pub area: f64,
    /// Raises its weight where the face would not come near enough.
    pub emphasis: f64,
}

impl Sample {
    pub fn excess(&self) -> f64 {
        self.distance / self.allowed
    }
}

/// One patch's samples, a row for each step in u.
pub struct Grid<'a> {
    pub patch: &'a Surface,
    pub cells: [usize; 2],
    pub samples: Vec<Sample>,
}

impl Grid<'_> {
    /// The patch's parameters at a place among the cells. They crowd toward its sides, as
    /// Chebyshev's points do, since the film is least smooth at the wire's corners.
    pub fn parameters(&self, place: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|c| crowded(place[c], self.cells[c]))
    }

    pub fn sample_near(&self, place: [f64; 2]) -> &Sample {
        let [i, j] = place.map(|x| x.round() as usize);
        &self.samples[i * (self.cells[1] + 1) + j]
    }
}

fn crowded(place: f64, cells: usize) -> f64 {
    0.5 - 0.5 * libm::cos(PI * (place / cells as f64).clamp(0.0, 1.0))
}

/// The length of the longest of three lines along u, and along v.
fn lengths(patch: &Surface) -> [f64; 2] {
    [0, 1].map(|c| {
        let at = |along: f64, across: f64| {
            let [u, v] = if c == 0 { [along, across] } else { [across, along] };
            patch.evaluate(u, v).unwrap_or_default()
        };
        let chord = |k: u8, across| {
            distance(at(f64::from(k) / 4.0, across), at(f64::from(k + 1) / 4.0, across))
        };
        [0.0, 0.5, 1.0]
            .map(|across| (0..4).map(|k| chord(k, across)).sum())
            .into_iter()
            .fold(0.0, f64::max)
    })
}

/// `area` is the film's, in the frame.
pub fn sample<'a>(
    shell: &Shell<'a>,
    frame: Frame,
    area: f64,
    chart: &Chart,
    allowance: &Allowance,
) -> Vec<Grid<'a>> {
    let spacing = SPACING * area.sqrt();
    let grid = |(index, &patch): (usize, &&'a Surface)| {
        let cells = lengths(patch)
            .map(|length| ((length / frame.unit / spacing) as usize).clamp(CELLS[0], CELLS[1]));
        let sample = |place @ [i, j]: [usize; 2]| {
            let along = |shift: f64| [0, 1].map(|c| crowded(place[c] as f64 + shift, cells[c]));
            let ([u, v], low, high) = (along(0.0), along(-0.5), along(0.5));
            let partials = patch.partials(u, v).ok()?;
            let [du, dv] = [(partials.du, 0), (partials.dv, 1)]
                .map(|(slope, c)| slope.map(|x| x * (high[c] - low[c]) / frame.unit));
            let sides = [(j == 0, du), (i == cells[0], dv), (j == cells[1], du), (i == 0, dv)];
            let wire: f64 = std::iter::zip(sides, &shell.edges[4 * index..])
                .filter(|((is_on, _), edge)| *is_on && matches!(edge, Edge::Free))
                .map(|((_, step), _)| norm(step))
                .sum();
            let point = frame.local(partials.point);
            Some(Sample {
                point,
                uv: chart.uv(point),
                distance: f64::INFINITY,
                allowed: allowance.at(point),
                area: norm(cross(du, dv)).max(LEAST_WEIGHT * spacing * spacing) + WIRE_WIDTH * wire,
                emphasis: 1.0,
            })
        };
        let places = (0..=cells[0]).flat_map(|i| (0..=cells[1]).map(move |j| [i, j]));
        Some(Grid { patch, cells, samples: places.map(sample).collect::<Option<_>>()? })
    };
    shell.surfaces.iter().enumerate().filter_map(grid).collect()
}
