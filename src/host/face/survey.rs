//! How far a finished face is from its film, measured at points that the fit has not seen.
//!
//! The feet of the film's points cover the face, since those of its edge are the face's edge. So
//! the largest distance to a foot bounds the distance from the face to the film as well.

use crate::host::face::outline::{Outline, Uv};
use crate::host::face::samples::{Allowance, Grid, Sample};
use crate::host::face::surface::SplineSurface;
use crate::host::face::trim::Trim;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{Frame, Point, box_around, off_chord};

/// So many of the worst places are climbed to their peaks, in so many halvings of the step.
const PEAKS: usize = 40;
const CLIMBS: i32 = 6;
/// A place that takes more than this share of its allowance becomes a sample.
const NEARLY: f64 = 0.9;

#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub point: Point,
    /// The foot of that point on the face.
    pub uv: Uv,
    /// The sample that is nearest to it on its patch.
    pub sample: Sample,
    pub distance: f64,
    /// The distance, as a share of what is allowed there.
    pub excess: f64,
    /// Of the face, in the direction that bends most.
    pub curvature: f64,
}

/// The readings with the most of each quantity.
pub struct Survey {
    pub furthest: Reading,
    pub worst: Reading,
    pub tightest: Reading,
    /// New samples, at the places that are nearly too far or more.
    pub misses: Vec<Sample>,
}

pub struct Surveyor<'a> {
    surface: &'a SplineSurface,
    allowance: &'a Allowance,
    frame: Frame,
    outline: Outline,
    /// The face's edge, in chords.
    chords: Vec<[Point; 2]>,
    boxes: Boxes,
}

impl<'a> Surveyor<'a> {
    pub fn new(
        surface: &'a SplineSurface,
        trim: &Trim,
        allowance: &'a Allowance,
        frame: Frame,
    ) -> Self {
        let chords: Vec<_> = trim.legs().map(|leg| leg.map(|uv| surface.point(uv))).collect();
        let boxes = Boxes::new(chords.iter().map(box_around));
        Self { surface, allowance, frame, outline: trim.outline(), chords, boxes }
    }

    /// Where the face's edge crosses itself.
    pub fn tangle(&self) -> Option<Point> {
        self.outline.crossing().map(|uv| self.surface.point(uv))
    }

    fn to_edge(&self, point: Point) -> f64 {
        self.boxes
            .nearest(point, |k| (off_chord(point, self.chords[k]), ()))
            .map_or(0.0, |nearest| nearest.0)
    }

    /// At a place among a grid's cells.
    fn read(&self, grid: &Grid<'_>, place: [f64; 2]) -> Reading {
        let [u, v] = grid.parameters(place);
        let point = self.frame.local(grid.patch.evaluate(u, v).unwrap_or_default());
        let sample = *grid.sample_near(place);
        let (uv, to_surface): (Uv, f64) = self.surface.foot(point, sample.uv);
        let (distance, curvature) = match self.outline.holds(uv) {
            true => (to_surface, self.surface.curvature(uv)),
            false => (to_surface.max(self.to_edge(point)), 0.0),
        };
        Reading {
            point,
            uv,
            sample,
            distance,
            excess: distance / self.allowance.at(point),
            curvature,
        }
    }

    fn climb(&self, grid: &Grid<'_>, start: [f64; 2], height: fn(&Reading) -> f64) -> Reading {
        let (mut place, mut best) = (start, self.read(grid, start));
        for step in (2..2 + CLIMBS).map(|k| 0.5_f64.powi(k)) {
            let from = place;
            for shift in (0..9_u8).map(|k| [k / 3, k % 3].map(|k| (f64::from(k) - 1.0) * step)) {
                let next = [0, 1].map(|c| (from[c] + shift[c]).clamp(0.0, grid.cells[c] as f64));
                let reading = self.read(grid, next);
                if height(&reading) > height(&best) {
                    (place, best) = (next, reading);
                }
            }
        }
        best
    }

    /// It reads at every half cell, and then climbs.
    pub fn survey(&self, grids: &[Grid<'_>]) -> Survey {
        let mut readings = Vec::new();
        for grid in grids {
            let halves = |c: usize| (0..=2 * grid.cells[c]).map(|k| 0.5 * k as f64);
            let places = halves(0).flat_map(|i| halves(1).map(move |j| [i, j]));
            readings.extend(places.map(|place| (grid, place, self.read(grid, place))));
        }
        let mut peak = |height: fn(&Reading) -> f64| {
            let count = PEAKS.min(readings.len() - 1);
            let (highest, ..) = readings
                .select_nth_unstable_by(count, |a, b| height(&b.2).total_cmp(&height(&a.2)));
            let peaks = highest.iter().map(|&(grid, place, _)| self.climb(grid, place, height));
            peaks.collect::<Vec<_>>()
        };
        let highest = |peaks: &[Reading], height: fn(&Reading) -> f64| {
            peaks.iter().copied().max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or_default()
        };
        let heights: [fn(&Reading) -> f64; 3] =
            [|own| own.distance, |own| own.excess, |own| own.curvature];
        let peaks = heights.map(&mut peak);
        let [furthest, worst, tightest] = [0, 1, 2].map(|k| highest(&peaks[k], heights[k]));
        let all = readings.iter().map(|own| &own.2).chain(&peaks[1]);
        let sample = |own: &Reading| Sample {
            point: own.point,
            uv: own.uv,
            allowed: self.allowance.at(own.point),
            ..own.sample
        };
        Survey {
            furthest,
            worst,
            tightest,
            misses: all.filter(|own| own.excess > NEARLY).map(sample).collect(),
        }
    }
}
