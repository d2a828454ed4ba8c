//! Sails and drops beside Surface Evolver, by the rules of `films.rs`.

#[path = "../../tests/library/film/membrane_cases.rs"]
mod cases;

use crate::films::{Loads, SCALARS, TOLERANCE, evolver_time, means};
use crate::stopwatch::Stopwatch;
use crate::{Outcome, Race, assert_within};
use cases::{cases, settings_of, wire_of};
use gt_plateau::{Curve, Film, WireCurve};
use std::f64::consts::PI;
use std::hint::black_box;

type Point = [f64; 3];

/// How near a curve, or a cable's chord, comes to `point`.
fn gap(curve: &WireCurve<'_, f64>, point: Point) -> f64 {
    let polygon = match curve {
        WireCurve::Bezier(points) => Curve::bezier(points),
        WireCurve::Cable { ends, .. } => Curve::bezier(ends),
        _ => return 0.0,
    };
    let samples = polygon
        .iter()
        .flat_map(|curve| (0..=200).flat_map(|k| curve.evaluate(f64::from(k) / 200.0)));
    samples
        .map(|own| (0..3).fold(0.0, |sum, c| (own[c] - point[c]).hypot(sum)))
        .fold(f64::INFINITY, f64::min)
}

/// Evolver's volume is that under the film, so it is told of the one under the lids. A ring's lid
/// faces away from the other's.
fn under_lids(wire: &[WireCurve<'_, f64>]) -> f64 {
    match wire {
        [_, WireCurve::Circle { center, radius, .. }] => PI * radius * radius * center[2],
        _ => 0.0,
    }
}

/// The geometric means, over the sails that are not flat and over the drops.
pub fn races(stopwatch: &mut Stopwatch) -> Outcome<[Race; 2]> {
    let (mut sails, mut drops) = (Vec::new(), Vec::new());
    // The others are flat, or are the saddle again.
    let is_raced = |name: &str| !name.starts_with("flat") && !name.starts_with("saddle-sail-");
    for (name, case) in cases().into_iter().filter(|(name, _)| is_raced(name)) {
        let (wire, settings) = (wire_of(&case), settings_of(&case).tolerance(TOLERANCE));
        let (film, mut scratch) =
            (Film::solve(&wire, settings, vec![0.0; SCALARS])?, vec![0.0; SCALARS]);
        let area = case["area"].as_f64().ok_or("a case has no area")?;
        assert_within(film.report().area, area, TOLERANCE);
        let ours = stopwatch.time(&format!("membrane/{name}"), || {
            Film::solve(black_box(&wire), settings, &mut scratch[..]).is_ok()
        });
        if !ours.is_finite() {
            continue;
        }
        let tension_at = |point: Point| {
            let nearest = (0..wire.len())
                .min_by(|&a, &b| gap(&wire[a], point).total_cmp(&gap(&wire[b], point)))?;
            film.cables().find(|cable| cable.curve == nearest).map(|cable| cable.tension)
        };
        let anchors = |curve: &WireCurve<'_, f64>| {
            if let WireCurve::Cable { ends, .. } = curve { Some(*ends) } else { None }
        };
        let loads = Loads {
            tension_at: Some(&tension_at),
            anchors: wire.iter().filter_map(anchors).flatten().collect(),
            body: case["volume"]
                .as_f64()
                .map(|volume| format!("volume {volume} volconst {} density 1", under_lids(&wire))),
            weight: case["weight"].as_f64().unwrap_or(0.0),
            walls: None,
        };
        let theirs = evolver_time(&film, area, &loads)?;
        println!("membrane {name}: Evolver {:.2} ms, ours {:.3} ms", 1e3 * theirs, 1e3 * ours);
        let rows = if loads.body.is_some() { &mut drops } else { &mut sails };
        rows.extend(theirs.is_finite().then_some([theirs, ours]));
    }
    Ok([("sail", means(&sails)), ("drop", means(&drops))]
        .map(|(name, [theirs, ours])| (name, theirs, ours)))
}
