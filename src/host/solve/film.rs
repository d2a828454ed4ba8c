//! The film on each wire.

use crate::film::error::{FilmError, FilmRefusal, MAX_CURVES};
use crate::film::query::patchwork::Patchwork;
use crate::film::settings::{CableReport, FilmSettings};
use crate::film::soap_film::Film;
use crate::film::solver::FilmSolver;
use crate::film::walls::wall::{Wall as KernelWall, WallReport, Walls};
use crate::film::wire::curve::{Tautness, WireCurve};
use crate::host::drawing::strokes::extent_of;
use crate::host::drawing::walls::{Contact, Form, Wall};
use crate::host::drawing::wire::Wire;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::surface::{converted, narrowed, surface};
use crate::host::meter::{Cancelled, Task};
use crate::host::model::film::{Cable, FilmRecipe, Liquid, Origin, SolvedFilm};
use crate::host::solve::film_refusal::explain;
use crate::numeric::real::Real;
use std::sync::Arc;

/// The kernel measures a wire's size in another way, which may give half as much.
const GAP_MARGIN: f64 = 2.0;

/// The least memory for a film is found to one part in so many.
const SIZE_STEPS: usize = 64;

/// A curve's lists in the precision of the solve.
struct Lists<T> {
    points: Vec<[T; 3]>,
    weights: Vec<T>,
    knots: Vec<T>,
}

impl<T: Real> Lists<T> {
    fn of(side: &Side) -> Self {
        let numbers = |list: &[f64]| list.iter().copied().map(narrowed).collect();
        let (weights, knots): (&[f64], &[f64]) = match side {
            Side::Nurbs { weights, knots, .. } => (weights, knots),
            _ => (&[], &[]),
        };
        Self {
            points: converted(side.points().iter().copied()),
            weights: numbers(weights),
            knots: numbers(knots),
        }
    }

    fn curve(&self, side: &Side) -> WireCurve<'_, T> {
        let Self { points, weights, knots } = self;
        match *side {
            Side::Bezier(_) => WireCurve::Bezier(points),
            Side::Polyline(_) => WireCurve::Polyline(points),
            Side::Samples { .. } => WireCurve::Samples(points),
            Side::Arc(points) => WireCurve::Arc(points.map(|point| point.map(narrowed))),
            Side::Circle { center, normal, radius } => WireCurve::Circle {
                center: center.map(narrowed),
                normal: normal.map(narrowed),
                radius: narrowed(radius),
            },
            Side::Nurbs { degree, .. } => WireCurve::Nurbs { points, weights, knots, degree },
            Side::Cable { ends, tautness } => WireCurve::Cable {
                ends: ends.map(|end| end.map(narrowed)),
                tautness: match tautness {
                    Tautness::Sag(sag) => Tautness::Sag(narrowed(sag)),
                    Tautness::Length(length) => Tautness::Length(narrowed(length)),
                    Tautness::Tension(tension) => Tautness::Tension(narrowed(tension)),
                },
            },
        }
    }
}

fn wall_in<T: Real>(wall: &Wall) -> KernelWall<T> {
    let point = wall.point.map(narrowed);
    let own = match wall.form {
        Form::Plane { normal } => KernelWall::plane(point, normal.map(narrowed)),
        Form::Sphere { radius } => KernelWall::sphere(point, narrowed(radius)),
        Form::Cylinder { axis, radius } => {
            KernelWall::cylinder(point, axis.map(narrowed), narrowed(radius))
        }
    };
    if wall.holds_film { own.inside() } else { own }.angle(T::of(wall.angle))
}

pub fn solve<T: Real>(
    origin: &Arc<Origin>,
    recipe: FilmRecipe,
    task: &mut Task<'_>,
) -> Result<SolvedFilm, Error> {
    let given = &origin.wire;
    let sides: Vec<&Side> = given.sides().collect();
    let lists: Vec<Lists<T>> = given.sides().map(Lists::of).collect();
    let wire: Vec<_> =
        lists.iter().zip(given.sides()).map(|(lists, side)| lists.curve(side)).collect();
    let settings = FilmSettings::default().and_cables().prestress(narrowed(recipe.prestress));
    let settings = settings.pressure(narrowed(recipe.pressure)).weight(narrowed(recipe.weight));
    let settings = recipe.volume.map_or(settings, |volume| settings.volume(narrowed(volume)));
    let settings =
        recipe.distance.map_or(settings, |distance| settings.distance(narrowed(distance)));
    let settings =
        recipe.tolerance.map_or(settings, |tolerance| settings.tolerance(T::of(tolerance)));
    // Gaps were judged against the whole file, of which this wire may be a small part.
    let needed =
        if given.gap > 0.0 { GAP_MARGIN * given.gap / extent_of(given.sides()) } else { 0.0 };
    let settings = settings.join_tolerance(T::of(recipe.joining.share().max(needed)));
    let walls: Vec<_> = given.walls.all.iter().map(wall_in).collect();
    let contacts: Vec<_> = given.curves().map(|(_, strand)| given.walls.under(strand)).collect();
    let walls = (!walls.is_empty()).then(|| Walls::new(&walls, &contacts));
    let start = |scalars: usize, is_within: bool| match (walls, is_within, vec![T::zero(); scalars])
    {
        (None, false, workspace) => FilmSolver::new(&wire, settings, workspace),
        (None, true, workspace) => FilmSolver::within(&wire, settings, workspace),
        (Some(walls), false, workspace) => FilmSolver::on_walls(&wire, walls, settings, workspace),
        (Some(walls), true, workspace) => {
            FilmSolver::on_walls_within(&wire, walls, settings, workspace)
        }
    };
    // Zeroed pages cost nothing until they are used, so take what is sure to be enough.
    let enough = match start(0, false) {
        Err(FilmError::WorkspaceTooSmall { enough, .. }) => enough,
        _ => 0,
    };
    let film = match recipe.memory {
        None => finish(start(enough, false), task),
        Some(bytes) => {
            find_within(|scalars| start(scalars, true), [bytes / size_of::<T>(), enough], task)
        }
    };
    let film = film?.map_err(|refusal| {
        ErrorKind::Film(refusal.error).because(explain(refusal, given, recipe))
    })?;
    let (report, widened) =
        (film.report(), |net: &[[T; 3]]| net.iter().map(|point| point.map(T::widen)).collect());
    let patches: Result<_, _> =
        film.nets().map(|net| surface([film.degree(); 2], widened(net))).collect();
    let patches = patches.map_err(|error| ErrorKind::Wire.because(error.to_string()))?;
    let measures = [film.seam_angle(), film.mean_curvature()];
    Ok(SolvedFilm {
        must_converge: recipe.memory.is_none() || recipe.tolerance.or(recipe.distance).is_some(),
        prestress: recipe.prestress,
        liquid: recipe.has_liquid().then(|| Liquid {
            pressure: if recipe.volume.is_some() {
                report.pressure.widen()
            } else {
                recipe.pressure
            },
            weight: recipe.weight,
            volume: report.volume.map(T::widen),
            rise: Some(report.rise.widen()).filter(|&rise| rise > 0.0),
        }),
        cables: film.cables().map(|cable| cable_of(cable, &sides)).collect(),
        walls: film.walls().map(|wall| contact_of(wall, given)).collect(),
        ..SolvedFilm::reported(origin.clone(), patches, &report, film.frame(), measures)
    })
}

fn cable_of<T: Real>(cable: CableReport<T>, sides: &[&Side]) -> Cable {
    let anchors = sides[cable.curve].points();
    Cable {
        anchors: [anchors[0], anchors[1]],
        apex: cable.apex.map(T::widen),
        tension: cable.tension.widen(),
        length: cable.length.widen(),
        sag: cable.sag.widen(),
        pulls: cable.pulls.map(|pull| pull.map(T::widen)),
    }
}

fn contact_of<T: Real>(report: WallReport<T>, wire: &Wire) -> Contact {
    Contact {
        wall: wire.walls.all[report.wall].clone(),
        length: report.contact_length.widen(),
        wetted_area: report.wetted_area.map(T::widen),
        force: report.force.map(T::widen),
    }
}

type Found<T> = Result<Film<T, Vec<T>>, FilmRefusal>;

/// The best film in so many `scalars`. If they hold none, a host can do what a device cannot, and try
/// more: the refusal then names a size that is sure to do, and all but the least, or why no memory would.
fn find_within<T: Real>(
    start: impl Fn(usize) -> Result<FilmSolver<T, Vec<T>>, FilmError>,
    [scalars, enough]: [usize; 2],
    task: &mut Task<'_>,
) -> Result<Found<T>, Cancelled> {
    let mut attempt = |scalars: usize| finish(start(scalars.min(enough)), task);
    let lack = |outcome: &Found<T>| match outcome {
        Err(FilmRefusal { error: FilmError::NoRoom { about, .. }, .. }) => {
            Some(about / size_of::<T>())
        }
        _ => None,
    };
    let (mut outcome, mut too_few, mut least) = (attempt(scalars)?, scalars, scalars);
    while let Some(about) = lack(&outcome).filter(|_| least < enough) {
        (too_few, least) = (least, about.max(2 * least));
        outcome = attempt(least)?;
    }
    if least == scalars || outcome.is_err() {
        return Ok(outcome);
    }
    while least - too_few > 1 + least / SIZE_STEPS {
        let middle = too_few.midpoint(least);
        *(if attempt(middle)?.is_ok() { &mut least } else { &mut too_few }) = middle;
    }
    let [at_least, about] = [too_few + 1, least].map(|scalars| scalars * size_of::<T>());
    Ok(Err(FilmError::NoRoom { at_least, about }.into()))
}

fn finish<T: Real>(
    solver: Result<FilmSolver<T, Vec<T>>, FilmError>,
    task: &mut Task<'_>,
) -> Result<Found<T>, Cancelled> {
    let mut solver = match solver {
        Ok(solver) => solver,
        Err(error) => return Ok(Err(error.into())),
    };
    loop {
        match solver.step() {
            // How many steps are left is not known.
            Ok(true) => task.reach(0, 1)?,
            Ok(false) => return Ok(solver.finish().map_err(Into::into)),
            Err(error) => return Ok(Err(solver.explain(error))),
        }
    }
}

/// Refuses a list in which a curve makes no sense.
pub fn check_curves(sides: &[Side]) -> Result<(), Error> {
    let lists: Vec<Lists<f64>> = sides.iter().map(Lists::of).collect();
    let wire: Vec<_> = lists.iter().zip(sides).map(|(lists, side)| lists.curve(side)).collect();
    for (batch, curves) in wire.chunks(MAX_CURVES).enumerate() {
        if let Err(FilmError::BadCurve { curve, fault }) =
            FilmSolver::new(curves, FilmSettings::default().and_cables(), [])
        {
            let error = FilmError::BadCurve { curve: batch * MAX_CURVES + curve, fault };
            return Err(ErrorKind::Film(error).because(error.to_string()));
        }
    }
    Ok(())
}
