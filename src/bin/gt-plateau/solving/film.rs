//! The film on each wire.

use crate::model::film::{FilmRecipe, SolvedFilm};
use crate::model::limits;
use crate::model::recipe::Precision;
use crate::model::source::{Side, Source, narrowed};
use crate::solving::parallel::until_failure;
use crate::solving::prepare::{converted, surface};
use crate::terminal::progress::Progress;
use gt_plateau::{Film, FilmError, FilmRefusal, FilmSettings, FilmSolver, Real, WireCurve};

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
        }
    }
}

fn solve<T: Real>(number: usize, sides: &[Side], recipe: FilmRecipe) -> Result<SolvedFilm, String> {
    let lists: Vec<Lists<T>> = sides.iter().map(Lists::of).collect();
    let wire: Vec<_> = lists.iter().zip(sides).map(|(lists, side)| lists.curve(side)).collect();
    let settings = FilmSettings::default().pressure(narrowed(recipe.pressure));
    let settings =
        recipe.tolerance.map_or(settings, |tolerance| settings.tolerance(T::of(tolerance)));
    let settings = recipe
        .join_tolerance
        .map_or(settings, |tolerance| settings.join_tolerance(T::of(tolerance)));
    // Zeroed pages cost nothing until they are used, so take what is sure to be enough.
    let enough = match FilmSolver::new(&wire, settings, []) {
        Err(FilmError::WorkspaceTooSmall { enough, .. }) => enough,
        _ => 0,
    };
    let film = find_film(&wire, settings, vec![T::zero(); enough])
        .map_err(|refusal| advise(refusal, sides))?;
    let (report, widened) =
        (film.report(), |net: &[[T; 3]]| net.iter().map(|point| point.map(T::widen)).collect());
    let patches: Result<_, _> =
        film.nets().map(|net| surface([film.degree(); 2], widened(net))).collect();
    Ok(SolvedFilm {
        number,
        patches: patches.map_err(|error| error.to_string())?,
        area: report.area.widen(),
        error_estimate: report.error_estimate.widen(),
        distance_estimate: report.distance_estimate.widen(),
        converged: report.converged,
        wire_deviation: report.wire_deviation.widen(),
        worst_place: report.worst_place.map(T::widen),
        seam_angle: film.seam_angle().widen(),
        mean_curvature: film.mean_curvature().widen(),
        pressure: recipe.pressure,
        rise: Some(report.rise.widen()).filter(|&rise| rise > 0.0),
    })
}

fn find_film<T: Real>(
    wire: &[WireCurve<'_, T>],
    settings: FilmSettings<T>,
    workspace: Vec<T>,
) -> Result<Film<T, Vec<T>>, FilmRefusal> {
    let mut solver = FilmSolver::new(wire, settings, workspace)?;
    while solver.step().map_err(|error| solver.explain(error))? {}
    Ok(solver.finish()?)
}

fn advise(refusal: FilmRefusal, sides: &[Side]) -> String {
    let has_samples = sides.iter().any(|side| matches!(side, Side::Samples { .. }));
    let advice = match refusal.error {
        FilmError::Gap { .. } => {
            "; close it with a curve, or if the ends should meet, raise --join-tolerance"
        }
        FilmError::TooFarApart { .. }
        | FilmError::SeparateFilms { .. }
        | FilmError::TooIntricate { limit: limits::LOOPS } => {
            "; for a film on each loop use --each, or choose among them with `gt-plateau loops` and --loops"
        }
        FilmError::TooIntricate { .. } if has_samples => {
            "; if the samples are rough or have few digits, raise --tolerance"
        }
        FilmError::TooIntricate { .. } => {
            r#"; give a smooth curve as {"samples": [...]}, or use --smooth"#
        }
        FilmError::NearContact { .. } => "; move those parts further apart",
        FilmError::Bursts => "; lower --pressure",
        FilmError::Overflow => "; use another unit of length",
        _ => "",
    };
    format!("{refusal}{advice}")
}

/// One film for a list of curves, and one for each net's boundary.
pub fn solve_films(
    sources: &[Source],
    recipe: FilmRecipe,
    precision: Precision,
    file_name: &str,
) -> Result<Vec<SolvedFilm>, String> {
    let solve = if precision == Precision::F32 { solve::<f32> } else { solve::<f64> };
    let progress = Progress::new("solving", sources.len());
    let run = |index: usize| {
        let _job = progress.job();
        let outcome = match &sources[index] {
            Source::Curves(sides) => solve(index + 1, sides, recipe),
            Source::Net(net) => match net.boundary() {
                Some(sides) => solve(index + 1, &sides, recipe),
                None => Err("a film needs every point of the net's boundary; use solve for a net with an open side".into()),
            },
        };
        outcome.map_err(|cause| {
            format!("{}: {cause}", film_place(file_name, index + 1, sources.len()))
        })
    };
    until_failure(sources.len(), run)
}

pub fn film_place(file_name: &str, number: usize, count: usize) -> String {
    if count == 1 { file_name.into() } else { format!("{file_name}: film {number} of {count}") }
}
