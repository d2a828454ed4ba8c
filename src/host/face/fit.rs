//! From a film and its wire to one face.

use crate::host::face::chart::Chart;
use crate::host::face::edges::{Directed, loops_of};
use crate::host::face::plane::Plane;
use crate::host::face::refine::Fit;
use crate::host::face::samples::{Allowance, sample};
use crate::host::face::survey::Surveyor;
use crate::host::face::trim::Trim;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Frame, diagonal_of};
use crate::host::model::face::{Ground, NEAR, Shortfall, TrimmedFace};
use crate::host::model::film::SolvedFilm;
use crate::host::model::rim::Rim;

/// The share of its allowance that each sample may take, since the peaks lie between them.
const AIM: f64 = 0.85;
/// Each survey that finds a peak too high adds it to the samples, and the fit goes on.
const SURVEYS: usize = 12;
/// A bound on the work.
const CONTROL_POINTS: usize = 12_000;
/// A corner that is rounded off by less than this share of the size may need no rounding. By trial.
const MILD: f64 = 1e-3;
/// Ends that the solve has joined are within this many times its `wire_deviation`, plus this
/// share of the size.
const GAP: [f64; 2] = [2.5, 1e-8];

/// A film, with what both kinds of face need of it.
struct Subject<'a> {
    film: &'a SolvedFilm,
    shell: Shell<'a>,
    /// Its unit is the wire's size: the diagonal of its box.
    frame: Frame,
}

impl<'a> Subject<'a> {
    fn of(film: &'a SolvedFilm) -> Self {
        let shell = Shell::sew(film.patches.iter().collect());
        let size = diagonal_of(Rim::of(&shell, 16).points());
        Self { film, shell, frame: Frame { origin: film.patches[0].points()[0], unit: size } }
    }

    fn loops(&self, sides: &[(Side, usize)]) -> Option<Vec<Vec<Directed>>> {
        let size = self.frame.unit;
        loops_of(sides, &self.shell, size, GAP[0] * self.film.wire_deviation + GAP[1] * size)
            .filter(|loops| loops.len() == self.shell.free_loops().len())
    }

    fn area(&self) -> f64 {
        self.film.area / self.frame.unit / self.frame.unit
    }

    /// A film may be smooth at a reflex corner, or nearly so. Then that is not rounded off.
    fn spline_face(&self, loops: &[Vec<Directed>]) -> Option<TrimmedFace> {
        let (size, chart) = (self.frame.unit, Chart::of(&self.shell, self.frame, self.area())?);
        let rounded =
            self.fit(loops, &chart, Allowance::around(&chart.reflex_corners), CONTROL_POINTS)?;
        if rounded.shortfall.is_some() || !(NEAR..MILD).contains(&(rounded.deviation / size)) {
            return Some(rounded);
        }
        let points: usize = rounded.control_points()?.iter().product();
        let exact = self.fit(loops, &chart, Allowance::around(&[]), CONTROL_POINTS.min(3 * points));
        Some(
            exact
                .filter(|face| face.shortfall.is_none() && face.tight_bend().is_none())
                .unwrap_or(rounded),
        )
    }

    fn fit(
        &self,
        loops: &[Vec<Directed>],
        chart: &Chart,
        allowance: Allowance,
        most_points: usize,
    ) -> Option<TrimmedFace> {
        let (frame, grids) =
            (self.frame, sample(&self.shell, self.frame, self.area(), chart, &allowance));
        let (mut fit, mut face) = (Fit::new(grids, chart.rectangle(), most_points), None);
        for _ in 0..SURVEYS {
            let Some(surface) = fit.reach(AIM) else { break };
            let samples: Vec<_> = fit.grids.iter().flat_map(|grid| &grid.samples).collect();
            let places = Boxes::new(samples.iter().map(|sample| [sample.point; 2]));
            let guess =
                |point| places.by_distance(point).next().map_or([0.0; 2], |(_, k)| samples[k].uv);
            let trim = Trim::on_spline(loops, &surface, frame, guess)?;
            let surveyor = Surveyor::new(&surface, &trim, &allowance, frame);
            let survey = surveyor.survey(&fit.grids);
            let too_far = (survey.worst.excess > 1.0).then(|| Shortfall::TooFar {
                at: frame.world(survey.worst.point),
                distance: survey.worst.distance * frame.unit,
                allowed: allowance.at(survey.worst.point) * frame.unit,
            });
            let shortfall =
                surveyor.tangle().map(|at| Shortfall::Tangled { at: frame.world(at) }).or(too_far);
            let net = surface.net.iter().map(|&point| frame.world(point)).collect();
            face = Some(TrimmedFace {
                ground: Ground::Spline {
                    knots: surface.bases.clone().map(|basis| basis.knots),
                    net,
                },
                loops: trim.loops,
                deviation: survey.furthest.distance * frame.unit,
                edge_tolerance: trim.gap,
                size: frame.unit,
                tightest_bend: Some((
                    frame.unit / survey.tightest.curvature,
                    frame.world(survey.tightest.point),
                )),
                shortfall,
            });
            if !matches!(shortfall, Some(Shortfall::TooFar { .. })) {
                break;
            }
            fit.add_samples(survey.misses);
        }
        face
    }
}

/// The trimmed plane of a film on these curves, if it is flat.
pub fn plane_face(film: &SolvedFilm, sides: &[(Side, usize)]) -> Option<TrimmedFace> {
    let subject = Subject::of(film);
    Some(Plane::of(&film.patches, subject.frame)?.face(&subject.loops(sides)?, subject.frame))
}

/// The one face of any film on these curves.
pub fn one_face(film: &SolvedFilm, sides: &[(Side, usize)]) -> Result<TrimmedFace, &'static str> {
    let subject = Subject::of(film);
    let loops = subject.loops(sides).ok_or("its curves could not be put in loops")?;
    match Plane::of(&film.patches, subject.frame) {
        Some(plane) => Ok(plane.face(&loops, subject.frame)),
        None => subject.spline_face(&loops).ok_or("it could not be laid flat"),
    }
}
