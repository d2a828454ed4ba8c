//! Wires, and what every film must satisfy.

use crate::support::*;
use audit::{audit, diagonal};
use gt_plateau::*;

pub type Point = [f64; 3];
pub type Polygons = Vec<Vec<Point>>;
pub type AnyFilm<T = f64> = Film<T, Vec<T>>;

pub fn try_film<T: Real>(
    wire: &[WireCurve<'_, T>],
    settings: FilmSettings<T>,
) -> Result<AnyFilm<T>, FilmError> {
    Film::solve(wire, settings, vec![T::zero(); 22 << 20])
}

pub fn film(wire: &[WireCurve<'_, f64>]) -> AnyFilm {
    try_film(wire, FilmSettings::default()).unwrap()
}

/// The area to 1e-8, from a solve of its own.
pub fn tight_area(wire: &[WireCurve<'_, f64>]) -> f64 {
    let report = try_film(wire, FilmSettings::default().tolerance(1e-8)).unwrap().report();
    assert!(report.converged, "{report:?}");
    report.area
}

pub fn refusal(wire: &[WireCurve<'_, f64>]) -> FilmError {
    try_film(wire, FilmSettings::default()).map(|film| film.report()).unwrap_err()
}

pub fn beziers<T>(polygons: &[Vec<[T; 3]>]) -> Vec<WireCurve<'_, T>> {
    polygons.iter().map(|polygon| WireCurve::Bezier(polygon)).collect()
}

pub fn moved(polygons: &Polygons, map: impl Fn(Point) -> Point) -> Polygons {
    polygons.iter().map(|polygon| polygon.iter().copied().map(&map).collect()).collect()
}

/// The curves of a reference wire, and its least area.
pub fn reference(name: &str) -> (Polygons, f64) {
    let entry = &json("wires")[name];
    (serde_json::from_value(entry["curves"].clone()).unwrap(), entry["area"].as_f64().unwrap())
}

pub fn lines(corners: &[Point]) -> Polygons {
    (0..corners.len()).map(|k| vec![corners[k], corners[(k + 1) % corners.len()]]).collect()
}

pub fn ring(height: f64, radius: f64) -> WireCurve<'static, f64> {
    ring_in(height, radius)
}

/// The same in either precision.
pub fn ring_in<T: Real>(height: f64, radius: f64) -> WireCurve<'static, T> {
    let [center, normal] = [height, 1.0].map(|z| [0.0, 0.0, z].map(T::of));
    WireCurve::Circle { center, normal, radius: T::of(radius) }
}

pub fn square(half: f64) -> [Point; 5] {
    [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [1.0, 1.0]]
        .map(|[x, y]| [half * x, half * y, 0.0])
}

/// The promises that need no wire. `known` is how well `least` is known. Where that is worse
/// than 1e-8 it is the area of another surface on the wire, and so no less than the true one.
#[track_caller]
pub fn assert_area<T: Real>(film: &AnyFilm<T>, least: f64, tolerance: f64, known: f64) {
    let (report, audit) = (film.report(), audit(film));
    let excess = report.area.widen() / least - 1.0;
    assert!(report.converged && report.error_estimate.widen() <= tolerance, "{report:?}");
    assert_below(excess.abs(), tolerance.max(known));
    assert_below(excess, 3.0 * report.error_estimate.widen() + known.min(1e-8));
    assert_below(-excess, 3.0 * report.error_estimate.widen() + known);
    assert_close(report.area.widen(), audit.area(), 0.1 * tolerance.max(1e-8));
}

/// Solves in `T`, and checks every promise.
#[track_caller]
pub fn assert_film<T: Real>(
    polygons: &Polygons,
    least: f64,
    tolerance: f64,
    known: f64,
) -> AnyFilm<T> {
    let narrow: Vec<Vec<_>> = polygons
        .iter()
        .map(|polygon| polygon.iter().map(|point| point.map(T::of)).collect())
        .collect();
    let film =
        try_film(&beziers(&narrow), FilmSettings::default().tolerance(T::of(tolerance))).unwrap();
    assert_area(&film, least, tolerance, known);
    let (points, audit) = (polygons.iter().flatten().copied(), audit(&film));
    assert_below(audit.crease, 30.0);
    let size = diagonal(points.clone());
    let ends: Vec<Point> =
        polygons.iter().flat_map(|curve| [curve[0], curve[curve.len() - 1]]).collect();
    assert_below(audit.crease_away_from(&ends, size), 5.0);
    let rounding = 64.0 * T::epsilon().widen() * (size + worst(points.flatten().map(f64::abs)));
    let allowed = if polygons.iter().all(|polygon| polygon.len() <= 4) {
        rounding
    } else {
        0.1 * tolerance * size
    };
    let wire: Vec<_> = polygons.iter().map(|polygon| Curve::bezier(polygon).unwrap()).collect();
    // The reference wires have 13 digits, so their ends miss by that much.
    assert_below(audit.deviation(&wire), allowed + 1e-12);
    assert_below(film.report().wire_deviation.widen(), allowed + 1e-12);
    assert_below(audit.reach, 2.0 * size);
    film
}

/// The area within a plane wire, by Green's theorem.
pub fn enclosed(polygons: &Polygons) -> f64 {
    let swept = |polygon: &Vec<Point>| {
        let curve = Curve::bezier(polygon).unwrap();
        integral(|t| curve.derivatives(t).map(|[p, d, _]| p[0] * d[1] - p[1] * d[0]).unwrap())
    };
    polygons.iter().map(swept).sum::<f64>().abs() / 2.0
}

/// Samples round a closed curve, of a parameter from 0 to 2π.
pub fn closed(point: impl Fn(f64) -> Point) -> Vec<Point> {
    (0..=200).map(|k| point(f64::from(k % 200) * std::f64::consts::PI / 100.0)).collect()
}

/// A turn about a skew axis.
pub fn turned([x, y, z]: Point) -> Point {
    [(2.0 * x - y + 2.0 * z) / 3.0, (2.0 * x + 2.0 * y - z) / 3.0, (2.0 * y + 2.0 * z - x) / 3.0]
}
