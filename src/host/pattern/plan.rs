//! Where the seams go.
//!
//! A family of geodesics is laid across the cloth: side by side over a sheet, or fanning out from the
//! smaller loop of a tent or a tube. Their spacing is evened until the panels are equally wide, and their
//! number is raised until every panel fits the roll.

use crate::host::geometry::flat::{Flat, bounds, length, step};
use crate::host::geometry::space::{difference, multiple, norm};
use crate::host::model::pattern::Roll;
use crate::host::pattern::cloth::{Cloth, Line};
use crate::host::pattern::cut::{Course, cut};
use crate::host::pattern::families::{Family, Parallels, Spokes};
use crate::host::pattern::geodesic::{Start, distance_from, trace};
use crate::host::pattern::outline::{crosses_itself, raw_offset};
use crate::host::pattern::unfold::{rests, unfold};
use crate::host::pattern::warp::{Grain, align};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::iter::zip;

/// Rounds of evening the spacing, for one number of panels. It ends once the widest is within this of the mean.
const EVENINGS: usize = 6;
const EVEN: f64 = 1.03;
/// A seam's place moves a panel's width by more than itself where seams diverge, so each correction is damped.
const DAMPING: f64 = 0.7;
/// After so many numbers of panels, those that are still too wide are divided on their own.
const COUNTS: usize = 5;
const DEEPEST: usize = 6;
/// A hole is opened along the grain if a spoke's cosine with that is above this, and otherwise anywhere.
const ALIGNED: f64 = 0.3;
/// Steps of this fraction round a loop never come back to the same place.
const GOLDEN: f64 = 0.618;

/// A connected piece, laid flat with its warp along x.
#[derive(Clone)]
pub struct Piece {
    pub cloth: Cloth,
    pub places: Vec<Flat>,
    /// What it takes across the roll. This is infinite if it lies over itself.
    width: f64,
}

#[derive(Clone, Default)]
pub struct Plan {
    pub pieces: Vec<Piece>,
    pub seams: Vec<Course>,
}

/// Whether the two sides of one seam lie so close in a piece that there is no room for their allowances.
fn has_slit(cloth: &Cloth, places: &[Flat], allowance: f64) -> bool {
    let mut sides: BTreeMap<usize, [Vec<Flat>; 2]> = BTreeMap::new();
    let mut longest: f64 = 0.0;
    for (&from, &(_, stretch)) in &cloth.rim {
        if let Line::Seam { number, is_left } = stretch.line {
            sides.entry(number).or_default()[usize::from(is_left)].push(places[from]);
            longest = longest.max(stretch.length());
        }
    }
    let is_near = |a: Flat, b: Flat| length(step(a, b)) < 2.0 * allowance + longest;
    sides.values().any(|[right, left]| right.iter().any(|&a| left.iter().any(|&b| is_near(a, b))))
}

/// Cuts whichever of the `cloths` holds `start`. It says whether the geodesic there could be a seam.
fn cut_at(cloths: &mut Vec<Cloth>, seams: &mut Vec<Course>, start: Start) -> bool {
    let mut nearest = (f64::INFINITY, 0, 0);
    for (index, cloth) in cloths.iter().enumerate() {
        for triangle in 0..cloth.triangles.len() {
            let [a, b, c] = cloth.corners(triangle);
            let reach = norm(difference(a, b)) + norm(difference(a, c));
            if norm(difference(a, start.point)) <= reach {
                let away = distance_from(cloth, triangle, start.point);
                nearest = if away < nearest.0 { (away, index, triangle) } else { nearest };
            }
        }
    }
    let (away, index, triangle) = nearest;
    let Some(geodesic) = trace(&cloths[index], triangle, start).filter(|_| away.is_finite()) else {
        return false;
    };
    let mut cloth = cloths.remove(index);
    seams.push(cut(&mut cloth, &geodesic, seams.len()));
    cloths.splice(index..index, cloth.parts());
    true
}

/// The seams of a family at some positions, and what comes of them.
struct Trial {
    plan: Plan,
    /// The width of the widest piece between each two positions. One that has no piece is 0.
    widths: Vec<f64>,
    /// The starts that were used, each with the number of its position.
    starts: Vec<(usize, Start)>,
}

impl Trial {
    fn widest(&self) -> f64 {
        self.plan.pieces.iter().map(|piece| piece.width).fold(0.0, f64::max)
    }
}

pub struct Planner {
    /// In the frame of the cloth.
    pub roll: Roll,
    pub grain: Grain,
}

impl Planner {
    fn lay_flat(&self, cloth: Cloth) -> Option<Piece> {
        let rests = rests(&cloth);
        let mut places = unfold(&cloth, &rests)?;
        align(&cloth, &rests, &mut places, self.grain);
        let loops = cloth.loops();
        let outline: Vec<Flat> =
            loops[0].iter().map(|&k| self.roll.compensated(places[k])).collect();
        let [low, high] = bounds(&raw_offset(&outline, self.roll.allowance));
        let is_sound = loops.len() == 1
            && !crosses_itself(&outline)
            && !has_slit(&cloth, &places, self.roll.allowance);
        Some(Piece {
            cloth,
            places,
            width: if is_sound { high[1] - low[1] } else { f64::INFINITY },
        })
    }

    /// Makes these cuts in `cloth`, after the `seams` that there are already.
    fn try_starts(
        &self,
        cloth: &Cloth,
        seams: &[Course],
        starts: Vec<(usize, Start)>,
        bands: usize,
    ) -> Option<Trial> {
        let mut cloths = vec![cloth.clone()];
        let mut all = seams.to_vec();
        let starts: Vec<_> =
            starts.into_iter().filter(|&(_, start)| cut_at(&mut cloths, &mut all, start)).collect();
        let pieces: Vec<Piece> =
            cloths.into_par_iter().map(|cloth| self.lay_flat(cloth)).collect::<Option<_>>()?;
        let band_beside = |line: Line| match line {
            Line::Seam { number, is_left } if number >= seams.len() => {
                Some((starts[number - seams.len()].0 + bands - usize::from(!is_left)) % bands)
            }
            _ => None,
        };
        let mut widths = vec![0.0; bands];
        let mut sorted: Vec<(usize, Piece)> = Vec::new();
        for piece in pieces {
            let band =
                piece.cloth.rim.values().find_map(|edge| band_beside(edge.1.line)).unwrap_or(0);
            widths[band] = piece.width.max(widths[band]);
            sorted.push((band, piece));
        }
        sorted.sort_by_key(|entry| entry.0);
        let pieces = sorted.into_iter().map(|entry| entry.1).collect();
        Some(Trial { plan: Plan { pieces, seams: all }, widths, starts })
    }

    /// The most even division of `cloth` into so many bands that is found.
    fn evened(
        &self,
        cloth: &Cloth,
        seams: &[Course],
        family: &dyn Family,
        bands: usize,
    ) -> Option<Trial> {
        let [first, last] = family.range();
        let mut spacings = vec![1.0; bands];
        let mut best: Option<Trial> = None;
        for _ in 0..EVENINGS {
            let scale = (last - first) / spacings.iter().sum::<f64>();
            let position = |k: usize| first + scale * spacings[..k].iter().sum::<f64>();
            let mut lines: Vec<usize> = (usize::from(!family.is_closed())..bands).collect();
            // Cutting near the middle first halves the work, and where seams converge, it is the outer that stop.
            lines.sort_by_key(|&k| (std::cmp::Reverse(k.trailing_zeros()), k));
            let starts = lines
                .into_iter()
                .flat_map(|k| family.starts(position(k)).into_iter().map(move |own| (k, own)));
            let trial = self.try_starts(cloth, seams, starts.collect(), bands)?;
            let net: Vec<f64> =
                trial.widths.iter().map(|width| width - 2.0 * self.roll.allowance).collect();
            let known = || net.iter().copied().filter(|&width| width > 0.0 && width.is_finite());
            let mean = known().sum::<f64>() / known().count() as f64;
            let is_done = known().all(|own| own <= EVEN * mean)
                && (trial.widest() <= self.roll.width || mean > self.roll.usable());
            for (spacing, &own) in zip(&mut spacings, &net).filter(|(_, own)| **own > 0.0) {
                *spacing *= libm::pow((mean / own).clamp(0.5, 2.0), DAMPING);
            }
            best = Some(best.filter(|best| best.widest() <= trial.widest()).unwrap_or(trial));
            if is_done || mean.is_nan() || mean > 1.1 * self.roll.usable() {
                break;
            }
        }
        best
    }

    /// Leaves out each seam that no panel needs, such as one that only clips a corner.
    fn pruned(&self, cloth: &Cloth, seams: &[Course], mut trial: Trial) -> Trial {
        for k in (1..trial.starts.len()).rev() {
            // Only the longest stretch at each position is sure to be needed.
            if trial.starts.get(k).is_some_and(|own| own.0 == trial.starts[k - 1].0) {
                let mut fewer = trial.starts.clone();
                fewer.remove(k);
                let other = self.try_starts(cloth, seams, fewer, trial.widths.len());
                trial = other.filter(|other| other.widest() <= self.roll.width).unwrap_or(trial);
            }
        }
        trial
    }

    /// Adds the panels of `cloth` to the `plan`, by seams of one family, in `bands` or more.
    fn divide(
        &self,
        cloth: &Cloth,
        family: &dyn Family,
        mut bands: usize,
        plan: &mut Plan,
        depth: usize,
    ) -> Option<()> {
        let mut best: Option<Trial> = None;
        let misfits = |trial: &Trial| {
            trial.plan.pieces.iter().filter(|piece| piece.width > self.roll.width).count()
        };
        let cost = |trial: &Trial| trial.plan.pieces.len() + 3 * misfits(trial);
        for _ in 0..COUNTS {
            let trial = self.evened(cloth, &plan.seams, family, bands)?;
            let finite = trial.widths.iter().filter(|width| width.is_finite());
            let needed =
                finite.map(|width| (width - 2.0 * self.roll.allowance).max(0.0)).sum::<f64>()
                    / self.roll.usable();
            bands = (bands + 1).max(needed as usize);
            let fits = misfits(&trial) == 0;
            best = Some(best.filter(|best| !fits && cost(best) <= cost(&trial)).unwrap_or(trial));
            if fits {
                break;
            }
        }
        let Plan { pieces, seams } = self.pruned(cloth, &plan.seams, best?).plan;
        plan.seams = seams;
        pieces.into_iter().try_for_each(|piece| self.add(piece, plan, depth + 1))
    }

    /// Adds a piece to the `plan`, as one panel if it fits, and otherwise as several.
    fn add(&self, piece: Piece, plan: &mut Plan, depth: usize) -> Option<()> {
        if piece.width <= self.roll.width {
            plan.pieces.push(piece);
            return Some(());
        }
        (depth < DEEPEST).then_some(())?;
        let family = Parallels::of(&piece.cloth, &piece.places);
        let [low, high] = family.range();
        let bands =
            (self.roll.compensated([0.0, high - low])[1] / self.roll.usable()).ceil() as usize;
        self.divide(&piece.cloth, &family, bands.max(2), plan, depth)
    }

    /// Cuts from each hole to the rest of the rim, both ways along the grain, until no piece has a hole.
    fn opened(&self, cloth: &Cloth, seams: &mut Vec<Course>) -> Option<Vec<Cloth>> {
        let mut cloths = vec![cloth.clone()];
        for attempt in 0..4 * cloth.loops().len() {
            let Some(holed) = cloths.iter().find(|own| own.loops().len() > 1) else {
                return Some(cloths);
            };
            let spokes = Spokes::of(holed)?;
            let any =
                spokes.starts((GOLDEN * (attempt + 1) as f64).fract() * spokes.range()[1]).pop()?;
            let way = if let Grain::Along(way) = self.grain { way } else { any.heading };
            let aligned =
                [way, multiple(way, -1.0)].into_iter().filter_map(|way| spokes.toward(way));
            let starts: Vec<Start> =
                aligned.filter(|own| own.0 > ALIGNED).map(|own| own.1).collect();
            let made =
                starts.into_iter().filter(|&start| cut_at(&mut cloths, seams, start)).count();
            if made == 0 {
                cut_at(&mut cloths, seams, any);
            }
        }
        None
    }

    /// `None` if no seams were found with which every panel fits.
    pub fn plan(&self, cloth: &Cloth) -> Option<Plan> {
        let mut plan = Plan::default();
        if let Grain::Radial = self.grain {
            let spokes = Spokes::of(cloth)?;
            let bands = (spokes.range()[1] / self.roll.usable()) as usize;
            self.divide(cloth, &spokes, bands.max(1), &mut plan, 0)?;
        } else {
            for part in self.opened(cloth, &mut plan.seams)? {
                self.add(self.lay_flat(part)?, &mut plan, 0)?;
            }
        }
        Some(plan)
    }
}
