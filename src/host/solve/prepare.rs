//! From what a file holds to a patch at the bidegree that the recipe asks for.

use crate::basis::degree::MAX_DEGREE;
use crate::curve::boundary::Boundary;
use crate::curve::polygon::Curve;
use crate::curve::spacing::Spacing;
use crate::error::Error;
use crate::fill::mask::Mask;
use crate::host::drawing::source::{Net, Source};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::Point;
use crate::host::geometry::surface::{Surface, converted, surface};
use crate::host::message::{Job, message};
use crate::host::model::recipe::{BasisName, MethodName, Recipe};
use crate::host::model::solution::FittedSide;
use crate::host::solve::refusal::Refusal;
use crate::host::wording::{number, place};
use crate::numeric::real::Real;

fn blank<T: Real>([m, n]: [usize; 2]) -> Result<Surface<T>, Error> {
    surface([m, n], vec![[T::zero(); 3]; (m + 1) * (n + 1)])
}

fn wanted_degree([m, n]: [usize; 2], recipe: &Recipe) -> [usize; 2] {
    let for_area = [(m.max(n) + 3).min(MAX_DEGREE); 2];
    recipe.degree.unwrap_or(if recipe.method == MethodName::Area { for_area } else { [m, n] })
}

/// The patch, and its free points unless they are the interior.
pub fn prepared<T: Real>(
    source: &Source,
    recipe: &Recipe,
    fits: &mut Vec<FittedSide>,
) -> Result<(Surface<T>, Option<Mask>), Refusal> {
    let sides = match source {
        Source::Net(net) => return from_net(net, recipe),
        Source::Curves(sides) => sides,
        Source::Drawing(drawing) => &drawing.sides().cloned().collect(),
    };
    let patch = match &sides[..] {
        [Side::Polyline(corners)] if corners.len() > 3 => {
            let legs: Vec<_> = corners.windows(2).map(|leg| Side::Bezier(leg.to_vec())).collect();
            from_curves(&legs, recipe, fits)
        }
        _ => from_curves(sides, recipe, fits),
    };
    Ok((patch?, None))
}

fn from_net<T: Real>(net: &Net, recipe: &Recipe) -> Result<(Surface<T>, Option<Mask>), Refusal> {
    let [m, n] = net.degree;
    // An unknown takes the place of a known point, which keeps the net's extent as it is.
    let stand_in = net.points.iter().find_map(|point| *point).unwrap_or_default();
    let given =
        surface(net.degree, converted(net.points.iter().map(|point| point.unwrap_or(stand_in))))?;
    let mask = Mask::from_fn(m, n, |i, j| net.points[i * (n + 1) + j].is_none())?;
    let mask = (mask.free_count() > 0 && mask != Mask::interior(m, n)?).then_some(mask);
    let degree = wanted_degree(net.degree, recipe);
    if degree == net.degree || (mask.is_some() && recipe.method == MethodName::Area) {
        return Ok((given, mask));
    }
    let mut raised = blank(degree)?;
    given.elevate_into(&mut raised)?;
    Ok((raised, mask.map(|mask| raised_mask(mask, degree)).transpose()?))
}

/// Raising the degree keeps whole fixed rows and columns at the sides, and nothing else.
fn raised_mask(mask: Mask, [p, q]: [usize; 2]) -> Result<Mask, Refusal> {
    let [m, n] = mask.degree();
    let free: Vec<[usize; 2]> = (0..=m)
        .flat_map(|i| (0..=n).map(move |j| [i, j]))
        .filter(|&[i, j]| mask.is_free(i, j))
        .collect();
    let ([top, left], [bottom, right]) = (free[0], free[free.len() - 1]);
    let block = |m_more: usize, n_more: usize| {
        Mask::from_fn(m + m_more, n + n_more, |i, j| {
            (top..=bottom + m_more).contains(&i) && (left..=right + n_more).contains(&j)
        })
    };
    if block(0, 0)? != mask {
        let cause = message!(
            "{.degree} cannot raise a net with single points pinned; give the net at that bidegree"
        );
        return Err(Refusal::Invalid(cause));
    }
    Ok(block(p - m, q - n)?)
}

fn from_curves<T: Real>(
    sides: &[Side],
    recipe: &Recipe,
    fits: &mut Vec<FittedSide>,
) -> Result<Surface<T>, Refusal> {
    if !(3..=4).contains(&sides.len()) {
        return Err(Error::CurveCount { found: sides.len() }.into());
    }
    let mut curves = Vec::new();
    for (index, side) in sides.iter().enumerate() {
        let (points, fit_degree) = match side {
            Side::Bezier(points) => (points, None),
            Side::Polyline(points) if points.len() == 2 => (points, None),
            Side::Samples { points, degree } => (points, Some(degree.unwrap_or(3))),
            _ => {
                return Err(Refusal::Invalid(message!(
                    "curves[{}]: one patch takes control points or samples for each side; use {} for any other curve",
                    index.to_string(),
                    Job::Film
                )));
            }
        };
        let points = converted::<T>(points.iter().copied());
        let curve = match fit_degree {
            None => Curve::bezier(&points),
            Some(degree) => Curve::fit(&points, degree, Spacing::Free).map(|fit| {
                let (max_residual, rms_residual) =
                    (fit.max_residual.widen(), fit.rms_residual.widen());
                fits.push(FittedSide { curve: index, max_residual, rms_residual });
                fit.curve
            }),
        };
        curves.push(
            curve.map_err(|error| Refusal::Invalid(format!("curves[{index}]: {error}").into()))?,
        );
    }
    let boundary = match recipe.join_tolerance {
        Some(tolerance) => Boundary::with_tolerance(&curves, T::of(tolerance)),
        None => Boundary::new(&curves),
    };
    let boundary = boundary.map_err(|error| {
        open_loop(error, &curves)
            .map_or_else(|| error.into(), |cause| Refusal::Invalid(cause.into()))
    })?;
    let least = if recipe.basis == BasisName::Gt { 2 } else { 1 };
    let mut patch =
        blank(wanted_degree(boundary.degree().map(|degree| degree.max(least)), recipe))?;
    boundary.write(&mut patch)?;
    Ok(patch)
}

/// A gap of this share of the shortest curve beside it is no slip of the pen.
const MISSING_SIDE: f64 = 0.15;

/// The message for a gap that a wider tolerance should not close.
fn open_loop<T: Real>(error: Error, curves: &[Curve<T, 3>]) -> Option<String> {
    let Error::OpenCorner { curves: pair, gap } = error else { return None };
    let between = |a: &Point, b: &Point| (0..3).fold(0.0, |length, c| (a[c] - b[c]).hypot(length));
    let points = |curve: &Curve<T, 3>| {
        curve.points().iter().map(|point| point.map(T::widen)).collect::<Vec<_>>()
    };
    let ends = |points: &[Point]| [points[0], points[points.len() - 1]];
    let [first, second] = pair.map(|k| points(&curves[usize::from(k)]));
    let length =
        |points: &[Point]| points.windows(2).map(|leg| between(&leg[0], &leg[1])).sum::<f64>();
    if gap < MISSING_SIDE * length(&first).min(length(&second)) {
        return None;
    }
    // The free end of each is the one furthest from the ends of all the other curves.
    let free_end = |own: u8| {
        let others: Vec<Point> = (0..)
            .zip(curves)
            .filter(|(k, _)| *k != own)
            .flat_map(|(_, curve)| ends(&points(curve)))
            .collect();
        let gap = |end: &Point| {
            others.iter().map(|other| between(end, other)).fold(f64::INFINITY, f64::min)
        };
        let [start, end] = ends(&points(&curves[usize::from(own)]));
        place(if gap(&start) >= gap(&end) { start } else { end })
    };
    Some(format!(
        "the loop is open: curves [{}] and [{}] do not meet; add the side from {} to {}, a gap of {}",
        pair[0],
        pair[1],
        free_end(pair[0]),
        free_end(pair[1]),
        number(gap)
    ))
}
