//! From the pieces of a plan to finished panels: their true sides, their allowances and their marks.

use crate::host::geometry::flat::{Flat, bounds, heading_of, length, moved, signed_area, step};
use crate::host::model::pattern::{Mark, Panel, Roll};
use crate::host::pattern::cloth::{Leg, Line, Stretch};
use crate::host::pattern::outline::{clearance, crosses_itself, offset};
use crate::host::pattern::plan::{Piece, Plan};
use crate::host::pattern::relax::{greatest_strain, relax};
use crate::host::pattern::seams::Joint;
use crate::host::pattern::unfold::rests;
use crate::host::pattern::warp::{Grain, align};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The length of a match mark where there is no allowance for it to cross, as a fraction of the roll's width.
const MARK: f64 = 0.015;

pub struct Finisher<'a> {
    /// In the frame of the cloth, as every length here is.
    pub roll: Roll,
    pub grain: Grain,
    pub joints: &'a [Joint],
    /// For each seam, its length on the film over that on the mesh.
    pub ratios: &'a [f64],
    /// The same for the area.
    pub area_ratio: f64,
}

impl Finisher<'_> {
    fn true_length(&self, stretch: Stretch) -> f64 {
        match stretch.line {
            Line::Edge(_) => stretch.length(),
            Line::Seam { number, .. } => stretch.length() * self.ratios[number],
        }
    }

    /// Gives each piece its least strain. The `eases` lengthen each side of each joint.
    fn relax_all(&self, plan: &mut Plan, eases: &[[f64; 2]]) -> Option<()> {
        plan.pieces.par_iter_mut().enumerate().try_for_each(
            |(panel, Piece { cloth, places, .. })| {
                let own: Vec<_> = self
                    .joints
                    .iter()
                    .zip(eases)
                    .filter(|own| own.0.panels.contains(&panel))
                    .collect();
                let wanted = |stretch: Stretch| {
                    let ease = own
                        .iter()
                        .find_map(|(joint, eases)| Some(eases[joint.overlap(panel, stretch)?.0]));
                    self.true_length(stretch) * ease.unwrap_or(1.0)
                };
                let rests = rests(cloth);
                relax(cloth, &rests, places, wanted, cloth.area() * self.area_ratio)?;
                align(cloth, &rests, places, self.grain);
                Some(())
            },
        )
    }

    /// The length of each side of a joint, as it is cut.
    fn cut_lengths(&self, joint: &Joint, plan: &Plan) -> [f64; 2] {
        [0, 1].map(|side| {
            let panel = joint.panels[side];
            let Piece { cloth, places, .. } = &plan.pieces[panel];
            let part = |Leg { ends: [from, to], stretch }| {
                let (_, shared) = joint.overlap(panel, stretch).filter(|own| own.0 == side)?;
                Some(
                    length(self.roll.compensated(step(places[from], places[to]))) * shared
                        / stretch.length(),
                )
            };
            cloth.legs().into_iter().filter_map(part).sum()
        })
    }

    /// The largest relative error in the length of a side of a piece, before its compensation.
    fn length_error(&self, Piece { cloth, places, .. }: &Piece) -> f64 {
        let mut sums: BTreeMap<Line, [f64; 2]> = BTreeMap::new();
        for Leg { ends: [from, to], stretch } in cloth.legs() {
            let sum = sums.entry(stretch.line).or_default();
            *sum = [
                sum[0] + length(step(places[from], places[to])),
                sum[1] + self.true_length(stretch),
            ];
        }
        sums.values().map(|[flat, own]| (flat / own - 1.0).abs()).fold(0.0, f64::max)
    }

    fn outline(&self, Piece { cloth, places, .. }: &Piece) -> Vec<Flat> {
        cloth.legs().iter().map(|leg| self.roll.compensated(places[leg.ends[0]])).collect()
    }

    fn marks(&self, panel: usize, Piece { cloth, places, .. }: &Piece) -> Vec<Mark> {
        let reach =
            if self.roll.allowance > 0.0 { self.roll.allowance } else { -MARK * self.roll.width };
        let legs = cloth.legs();
        let mut marks = Vec::new();
        for (joint, side) in self.joints.iter().flat_map(|joint| [(joint, 0), (joint, 1)]) {
            if joint.panels[side] != panel {
                continue;
            }
            let line = Line::Seam { number: joint.seam, is_left: side == 1 };
            let point_at = |place: f64| {
                legs.iter().find_map(|&Leg { ends: [from, to], stretch }| {
                    let fraction = (place - stretch.span[0]) / (stretch.span[1] - stretch.span[0]);
                    let point = moved(places[from], step(places[from], places[to]), fraction);
                    (stretch.line == line && (0.0..=1.0).contains(&fraction))
                        .then(|| self.roll.compensated(point))
                })
            };
            let mark = |place: f64| {
                // The way along the seam is taken over a stretch, since one edge may be very short. The
                // stretch stays within the joint, however near its end the mark is.
                let [from, to] = joint.span;
                let stretch = (0.02 * (to - from)).min(0.5 * (place - from).min(to - place));
                let ahead = if side == 1 { stretch } else { -stretch };
                let [x, y] = heading_of(step(point_at(place - ahead)?, point_at(place + ahead)?));
                let at = point_at(place)?;
                Some(Mark {
                    ends: [at, moved(at, [y, -x], reach)],
                    other: joint.panels[1 - side] + 1,
                })
            };
            marks.extend(
                joint.marks(self.roll.width, MARK * self.roll.width).into_iter().filter_map(mark),
            );
        }
        marks
    }

    /// `None` if it lies over itself.
    fn panel(&self, index: usize, piece: &Piece, strain: f64) -> Option<Panel> {
        let outline = Some(self.outline(piece)).filter(|outline| !crosses_itself(outline))?;
        let [low, high] = bounds(&outline);
        // The number goes where there is most room for it, and of such places, near the middle.
        let room =
            |at: Flat| clearance(&outline, at) - 0.1 * (at[0] - low[0].midpoint(high[0])).abs();
        let stride = piece.places.len().div_ceil(400);
        let place = |vertex: usize| self.roll.compensated(piece.places[vertex]);
        let rooms =
            (0..piece.places.len()).step_by(stride).map(|vertex| (room(place(vertex)), vertex));
        let (_, middle) = rooms.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let label = place(middle);
        Some(Panel {
            number: index + 1,
            area: signed_area(&outline),
            length: high[0] - low[0],
            width: high[1] - low[1],
            strain,
            cut_line: offset(&outline, self.roll.allowance),
            marks: self.marks(index, piece),
            label,
            middle: piece.cloth.points[middle],
            label_room: clearance(&outline, label),
            seam_line: outline,
        })
    }

    /// The panels, and the largest relative error in the length of a side.
    pub fn finish(&self, mut plan: Plan) -> Option<(Vec<Panel>, f64)> {
        self.relax_all(&mut plan, &[])?;
        let error = plan.pieces.iter().map(|piece| self.length_error(piece)).fold(0.0, f64::max);
        let strain =
            |Piece { cloth, places, .. }: &Piece| greatest_strain(cloth, &rests(cloth), places);
        let strains: Vec<f64> = plan.pieces.iter().map(strain).collect();
        // Unequal compensations shorten the two sides of a seam unequally, unless they lie at the same angle to
        // the warp. Each side is then eased to the mean of the two, so that they can still be sewn.
        if self.roll.compensation[0] != self.roll.compensation[1] {
            let ease = |joint: &Joint| {
                let lengths = self.cut_lengths(joint, &plan);
                lengths.map(|own| lengths[0].midpoint(lengths[1]) / own)
            };
            let eases: Vec<[f64; 2]> = self.joints.iter().map(ease).collect();
            self.relax_all(&mut plan, &eases)?;
        }
        let panels =
            plan.pieces.par_iter().enumerate().map(|(k, piece)| self.panel(k, piece, strains[k]));
        Some((panels.collect::<Option<_>>()?, error))
    }
}
