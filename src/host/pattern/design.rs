//! The whole pattern of one film: the way that its seams run, and then its panels.

use crate::host::geometry::border::Border;
use crate::host::geometry::flat::bounds;
use crate::host::geometry::queries::Queries;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Point, along, cross, direction, multiple, norm, perpendicular};
use crate::host::meter::{Cancelled, Task};
use crate::host::model::film::SolvedFilm;
use crate::host::model::pattern::{Panel, Pattern, Roll, Seam};
use crate::host::pattern::cloth::Cloth;
use crate::host::pattern::families::spokes_follow;
use crate::host::pattern::panels::Finisher;
use crate::host::pattern::plan::Planner;
use crate::host::pattern::seams::{Lifted, joints, lift};
use crate::host::pattern::warp::{Grain, shadow_of};
use crate::host::remesh::even::even_mesh_turning;
use rayon::prelude::*;
use std::f64::consts::PI;

/// How fine a mesh is.
#[derive(Clone, Copy)]
struct Fineness {
    /// The least edges along the side of a square of the film's area, and across a panel.
    across_film: f64,
    across_panel: f64,
    /// The most radians by which the film's edge turns at a vertex.
    turn: f64,
}

/// A chord then falls short of its arc by about 1e-4, which is a fifth of what the sides may miss by.
const FINE: Fineness = Fineness { across_film: 45.0, across_panel: 4.0, turn: 0.05 };
/// This serves to compare the ways that the seams may run.
const COARSE: Fineness = Fineness { across_film: 20.0, across_panel: 3.0, turn: 0.15 };
/// So many ways are compared, 15° apart. They are compared on at most about so many panels.
const WAYS: u32 = 12;
const COMPARED_PANELS: f64 = 8.0;
/// Below this, the strain on the coarse mesh is its own error, and the fewest panels are the best.
const NO_STRAIN: f64 = 1e-3;
/// Each panel counts as this fraction of the strain, so that of two ways that are all but equal, the one
/// with less sewing is taken.
const PER_PANEL: f64 = 0.01;
/// A plan is made on shapes that are not yet final. If a finished panel is too wide, it is made again for the
/// next of these fractions of the roll.
const NARROWINGS: [f64; 4] = [1.0, 0.99, 0.96, 0.88];
/// A direction whose mean shadow on the film is shorter than this gives the seams no way to run.
const LEAST_SHADOW: f64 = 0.05;

pub enum Failure {
    Cancelled,
    AcrossTheFilm,
    /// No seams were found with which every panel lies flat and fits.
    NoSeams,
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The greatest strain, with a little for each panel.
fn demerit(panels: &[Panel]) -> f64 {
    let strain = panels.iter().map(|panel| panel.strain).fold(NO_STRAIN, f64::max);
    strain * (1.0 + PER_PANEL * panels.len() as f64)
}

struct Designer<'a> {
    queries: Queries<'a>,
    shell: Shell<'a>,
    border: Border,
    /// In the border's frame.
    area: f64,
}

impl Designer<'_> {
    fn cloth(&self, roll: Roll, fineness: Fineness, task: &mut Task<'_>) -> Result<Cloth, Failure> {
        let edge =
            (self.area.sqrt() / fineness.across_film).min(roll.usable() / fineness.across_panel);
        let report = |_, _| task.reach(0, 1);
        let mesh =
            even_mesh_turning(&self.shell, edge * self.border.frame.unit, fineness.turn, report)?;
        Cloth::of(mesh, &self.shell, &self.border).ok_or(Failure::NoSeams)
    }

    /// The panels that this grain gives, as far as the mesh alone tells.
    fn draft(&self, cloth: &Cloth, roll: Roll, grain: Grain) -> Option<Vec<Panel>> {
        let plan = Planner { roll, grain }.plan(cloth)?;
        let ratios = vec![1.0; plan.seams.len()];
        let finisher = Finisher { roll, grain, joints: &[], ratios: &ratios, area_ratio: 1.0 };
        Some(finisher.finish(plan)?.0)
    }

    /// The grains that the film can be cut in, the best first.
    fn grains(&self, roll: Roll, task: &mut Task<'_>) -> Result<Vec<Grain>, Failure> {
        let width = roll.usable().max(self.area.sqrt() / COMPARED_PANELS);
        let roll = Roll { width, allowance: 0.0, compensation: [0.0; 2] };
        let cloth = self.cloth(roll, COARSE, task)?;
        let facing = (0..cloth.triangles.len())
            .fold([0.0; 3], |sum, k| along(sum, cloth.vector_area(k), 1.0));
        let mut grains =
            vec![if self.border.loops.len() == 2 { Grain::Radial } else { Grain::Own }];
        // A tube faces no one way.
        if let Some(normal) = direction(facing).filter(|_| norm(facing) > 0.2 * self.area) {
            let first = perpendicular(normal);
            let way = |k: u32| {
                let (sine, cosine) = libm::sincos(PI * f64::from(k) / f64::from(WAYS));
                Grain::Along(along(multiple(first, cosine), cross(normal, first), sine))
            };
            grains.extend((0..WAYS).map(way));
        }
        let judged = |grain: Grain| {
            (self.draft(&cloth, roll, grain).map_or(f64::INFINITY, |own| demerit(&own)), grain)
        };
        let mut ranked: Vec<(f64, Grain)> = grains.into_par_iter().map(judged).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(ranked.into_iter().map(|entry| entry.1).collect())
    }

    /// In the border's frame, but for the courses of its seams.
    fn pattern(&self, cloth: &Cloth, roll: Roll, grain: Grain, narrowing: f64) -> Option<Pattern> {
        let narrowed = Roll { width: roll.width - (1.0 - narrowing) * roll.usable(), ..roll };
        let plan = Planner { roll: narrowed, grain }.plan(cloth)?;
        let lifted: Vec<Lifted> = plan
            .seams
            .par_iter()
            .map(|own| lift(own, &self.queries, &self.border))
            .collect::<Option<_>>()?;
        let ratios: Vec<f64> = lifted.iter().map(|own| own.ratio).collect();
        let joints = joints(&plan);
        let finisher = Finisher {
            roll,
            grain,
            joints: &joints,
            ratios: &ratios,
            area_ratio: self.area / cloth.area(),
        };
        let (panels, length_error) = finisher.finish(plan)?;
        let fits = panels
            .iter()
            .map(|panel| bounds(&panel.cut_line))
            .all(|[low, high]| high[1] - low[1] <= roll.width);
        let seams = joints.iter().map(|joint| Seam {
            panels: [
                joint.panels[0].min(joint.panels[1]) + 1,
                joint.panels[0].max(joint.panels[1]) + 1,
            ],
            length: (joint.span[1] - joint.span[0]) * ratios[joint.seam],
        });
        let [along, across] = roll.compensated([1.0; 2]);
        let area_error = (panels.iter().map(|panel| panel.area).sum::<f64>()
            / (along * across * self.area)
            - 1.0)
            .abs();
        let courses = lifted.into_iter().map(|own| own.points).collect();
        fits.then(|| Pattern {
            panels,
            seams: seams.collect(),
            courses,
            roll,
            area_error,
            length_error,
        })
    }
}

/// `shell` is the film's, and `way` is a unit vector along which the seams are to run.
pub fn design(
    film: &SolvedFilm,
    shell: Shell<'_>,
    roll: Roll,
    way: Option<Point>,
    task: &mut Task<'_>,
) -> Result<Pattern, Failure> {
    let border = Border::of(&shell);
    let unit = border.frame.unit;
    let designer =
        Designer { queries: film.queries(), shell, border, area: film.area / unit / unit };
    let local = Roll { width: roll.width / unit, allowance: roll.allowance / unit, ..roll };
    let cloth = designer.cloth(local, FINE, task)?;
    let grains = match way {
        None => designer.grains(local, task)?,
        Some(way) if spokes_follow(&cloth, way) => vec![Grain::Radial],
        Some(way)
            if designer.border.loops.len() == 1
                && shadow_of(way, &cloth).is_some_and(|own| own < LEAST_SHADOW) =>
        {
            return Err(Failure::AcrossTheFilm);
        }
        Some(way) => vec![Grain::Along(way)],
    };
    let mut first_of = |grains: &[Grain]| {
        for (grain, narrowing) in grains.iter().flat_map(|&own| NARROWINGS.map(|part| (own, part)))
        {
            task.reach(0, 1)?;
            if let Some(pattern) = designer.pattern(&cloth, local, grain, narrowing) {
                return Ok(Some(pattern));
            }
        }
        Ok::<_, Cancelled>(None)
    };
    // The coarse mesh overrates the strain of narrow gores at a small ring. So seams that fan out are
    // always tried in earnest, beside the best of the others.
    let is_led_by_spokes = matches!(grains[0], Grain::Radial);
    let (spokes, mut others): (Vec<_>, Vec<_>) =
        grains.into_iter().partition(|grain| matches!(grain, Grain::Radial));
    others.truncate(3);
    let fanned = first_of(&spokes)?;
    let parallel = if is_led_by_spokes && fanned.is_some() { None } else { first_of(&others)? };
    let best = fanned
        .into_iter()
        .chain(parallel)
        .min_by(|a, b| demerit(&a.panels).total_cmp(&demerit(&b.panels)));
    Ok(Pattern { roll, ..best.ok_or(Failure::NoSeams)?.out_of(designer.border.frame) })
}
