//! The smoothest B-spline, on few knots, that comes as near to the samples as each allows.
//!
//! Each round fits, and moves every sample's parameters to its foot on the result (Hoschek, 1988).
//! Where a sample is still too far, its weight is raised (Lawson, 1961) or its spans are halved.

use crate::host::face::basis::Basis;
use crate::host::face::samples::{Grid, Sample};
use crate::host::face::surface::{SplineSurface, Target};
use crate::host::model::face::{DEGREE, NEAR};

/// The fit smooths over about this share of the size, where it must come nearest. By trial.
const SMOOTHING: f64 = 0.004;
/// A foot is trusted within this share of the distance between control points, and hardly at all
/// beyond. While the surface is far from the film, its feet could fold the parameters. By trial.
const SHIFT: f64 = 0.03;
/// Nor is it trusted where the sample misses by more than this many times its allowance. Later
/// rounds, on finer knots, could not undo such a move. By trial, on ribbons with tight bends.
const TRUSTED_MISS: f64 = 5.0;
/// Weights are raised for so many rounds on the same knots, if no miss is over this many times
/// its allowance. By trial.
const REWEIGHTINGS: usize = 3;
const WORTH_REWEIGHTING: f64 = 2.5;
/// Knots have done little if they leave this share of the worst miss. By trial.
const STALLED: f64 = 0.7;
/// Spans are halved where the miss is over this share of the worst.
const NOTABLE: f64 = 0.5;
/// Bounds on the work: the products of all rounds, and the width of a span.
const WORK: usize = 12_000_000_000;
const NARROWEST: f64 = 1e-3;

pub struct Fit<'a> {
    pub grids: Vec<Grid<'a>>,
    /// Places between those of the grids, which a survey has found too far.
    added: Vec<Sample>,
    bases: [Basis; 2],
    most_points: usize,
    work: usize,
}

impl<'a> Fit<'a> {
    pub fn new(grids: Vec<Grid<'a>>, rectangle: [[f64; 2]; 2], most_points: usize) -> Self {
        Self { grids, added: Vec::new(), bases: rectangle.map(Basis::on), most_points, work: 0 }
    }

    pub fn add_samples(&mut self, samples: Vec<Sample>) {
        self.added.extend(samples);
    }

    fn samples(&self) -> impl Iterator<Item = &Sample> {
        self.grids.iter().flat_map(|grid| &grid.samples).chain(&self.added)
    }

    fn samples_mut(&mut self) -> impl Iterator<Item = &mut Sample> {
        self.grids.iter_mut().flat_map(|grid| &mut grid.samples).chain(&mut self.added)
    }

    /// With the largest share of its allowance that a sample takes.
    fn round(&mut self) -> Option<(SplineSurface, f64)> {
        let targets = self.samples().map(|sample| Target {
            uv: sample.uv,
            point: sample.point,
            weight: sample.area * sample.emphasis * (NEAR / sample.allowed).powi(2),
        });
        let surface = SplineSurface::smoothing(self.bases.clone(), targets, SMOOTHING.powi(6))?;

        for sample in self.samples_mut() {
            let (foot, distance) = surface.foot(sample.point, sample.uv);
            let shift = [0, 1].map(|c| foot[c] - sample.uv[c]);
            let room = |c: usize| SHIFT * surface.bases[c].spacing(sample.uv[c]) / shift[c].abs();
            // Where a corner is rounded off, the film may overhang the face.
            let share = (room(0).min(room(1)) * (sample.allowed / NEAR).sqrt()).min(1.0).powi(3);
            let share = share * (TRUSTED_MISS * sample.allowed / distance).min(1.0).powi(2);
            (sample.uv, sample.distance) =
                ([0, 1].map(|c| sample.uv[c] + share * shift[c]), distance);
        }
        Some((surface, self.samples().map(Sample::excess).fold(0.0, f64::max)))
    }

    /// The factorisation's, and about as many as each sample costs.
    fn work_of_round(&self) -> usize {
        let [rows, columns] = [0, 1].map(|c| self.bases[c].count());
        rows * columns * (DEGREE * columns).pow(2) / 2 + 5000 * self.samples().count()
    }

    fn reweight(&mut self, aim: f64) {
        for sample in self.samples_mut() {
            sample.emphasis *= (1.5 * sample.excess() / aim).clamp(1.0, 2.0).powi(2);
        }
    }

    /// Halves the spans of each sample that misses by over `excess`, and says whether it could.
    fn add_knots(&mut self, excess: f64) -> bool {
        let mut middles = [0, 1].map(|c| vec![None; self.bases[c].span_count()]);
        for sample in self.samples().filter(|sample| sample.excess() > excess) {
            let spans = [0, 1].map(|c| self.bases[c].span_at(sample.uv[c]));
            let ends = [0, 1].map(|c| self.bases[c].span(spans[c]));
            let widths = ends.map(|[from, to]| to - from);
            for c in (0..2).filter(|&c| widths[c] > NARROWEST.max(0.6 * widths[1 - c])) {
                middles[c][spans[c]] = Some(0.5 * (ends[c][0] + ends[c][1]));
            }
        }
        let added = [0, 1].map(|c| middles[c].iter().flatten().count());
        let count: usize = (0..2).map(|c| self.bases[c].count() + added[c]).product();
        if added == [0; 2] || count > self.most_points {
            return false;
        }
        for (basis, middles) in self.bases.iter_mut().zip(middles) {
            basis.add_knots(middles.into_iter().flatten());
        }
        true
    }

    /// Goes on until no sample takes more than the share `aim` of its allowance, or the work is
    /// used up. `None` if it was before this call.
    pub fn reach(&mut self, aim: f64) -> Option<SplineSurface> {
        let (mut last, mut reweighted, mut before_knots) = (None, 0, f64::INFINITY);
        while self.work < WORK {
            self.work += self.work_of_round();
            let Some((surface, worst)) = self.round() else { break };
            last = Some(surface);
            // If more knots did little, it is the smoothing that holds the face back.
            let is_stalled = worst > STALLED * before_knots && worst < 10.0 * aim;
            let is_close = worst < WORTH_REWEIGHTING * aim || is_stalled;
            if worst <= aim {
                break;
            } else if is_close && reweighted < REWEIGHTINGS {
                self.reweight(aim);
                reweighted += 1;
            } else if self.add_knots((NOTABLE * worst).max(0.8 * aim)) {
                (reweighted, before_knots) = (0, worst);
            } else if reweighted < 4 * REWEIGHTINGS {
                self.reweight(aim.max(NOTABLE * worst));
                reweighted += 1;
            } else {
                self.work = WORK;
            }
        }
        last
    }
}
