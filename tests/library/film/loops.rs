//! Several loops that bound one film.

use super::support::*;
use crate::support::*;
use gt_plateau::WireCurve::{Circle, Polyline};
use gt_plateau::*;
use std::f64::consts::PI;

/// Between unit rings: the wider of the two necks c with c cosh(h / 2c) = 1.
fn catenoid_area(height: f64) -> f64 {
    let neck = (0..200_000).fold(1.0, |neck: f64, _| 1.0 / (height / 2.0 / neck).cosh());
    PI * neck * (height + neck * (height / neck).sinh())
}

fn level_ring(center: Point, radius: f64) -> WireCurve<'static, f64> {
    Circle { center, normal: [0.0, 0.0, -1.0], radius }
}

#[test]
fn catenoids_hold_up_to_the_critical_height() {
    for height in [0.02, 0.5, 1.0, 1.3, 1.325] {
        let tube = film(&[ring(0.0, 1.0), level_ring([0.0, 0.0, height], 1.0)]);
        assert_area(&tube, catenoid_area(height), 1e-6, 1e-10);
        for patch in tube.patches() {
            let (point, normal) =
                (patch.evaluate(0.5, 0.5).unwrap(), patch.normal(0.5, 0.5).unwrap());
            assert!(point[0] * normal[0] + point[1] * normal[1] > 0.0, "it faces outward");
        }
    }
}

#[test]
fn past_it_the_neck_closes() {
    for height in [1.327, 1.5, 3.0, 20.0] {
        let error = refusal(&[ring(0.0, 1.0), ring(height, 1.0)]);
        assert!(
            matches!(error, FilmError::TooFarApart { curves: [0, 1], .. }),
            "{height}: {error}"
        );
    }
    let side_by_side = [ring(0.0, 1.0), level_ring([3.0, 0.0, 0.0], 1.0)];
    assert!(matches!(refusal(&side_by_side), FilmError::TooFarApart { curves: [0, 1], .. }));
}

#[test]
fn the_ring_that_is_too_high_is_the_one_named() {
    let hem = square(3.0);
    let error = refusal(&[
        level_ring([1.3, 0.0, 0.3], 0.5),
        Polyline(&hem),
        level_ring([-1.3, 0.0, 2.5], 0.3),
    ]);
    assert!(matches!(error, FilmError::TooFarApart { curves: [_, 2], .. }), "{error}");
}

#[test]
fn a_plate_loses_the_area_of_its_holes() {
    let (hem, window) = (square(3.0), square(0.5));
    let mut wire = vec![Polyline(&window), Polyline(&hem)];
    wire.extend(
        [[-2.0, -2.0], [-2.0, 0.0], [0.0, 2.0], [2.0, 2.2], [2.3, -1.0]]
            .map(|[x, y]| level_ring([x, y, 0.0], 0.6)),
    );
    assert_area(&film(&wire), 35.0 - 5.0 * PI * 0.36, 1e-6, 1e-10);
}

// The areas below are Surface Evolver 2.70's, with elements of order 4.

#[test]
fn a_square_ring_facing_a_round_one() {
    assert_area(&film(&[Polyline(&square(1.0)), ring(0.8, 1.0)]), 5.414_224_49, 1e-6, 1e-7);
}

#[test]
fn a_tent_with_two_masts() {
    let hem = square(1.0).map(|[x, y, z]| [3.0 * x, 2.0 * y, z]);
    let tent = film(&[
        level_ring([-1.3, 0.0, 0.6], 0.5),
        Polyline(&hem),
        level_ring([1.3, 0.0, 0.6], 0.5),
    ]);
    assert_area(&tent, 23.703_067, 1e-6, 1e-7);
    assert_below(tent.report().wire_deviation, 1e-7 * 7.2);
}
