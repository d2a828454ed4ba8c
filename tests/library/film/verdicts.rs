//! Converged means stable and embedded, at any tolerance and precision.

use super::support::*;
use crate::support::*;
use gt_plateau::WireCurve::{Circle, Polyline, Samples};
use gt_plateau::*;

/// Between a unit ring and a smaller one: the greatest height of a catenoid through both.
fn critical_height(radius: f64) -> f64 {
    let necks = (1..10_000).map(|k| radius * f64::from(k) / 1e4);
    worst(necks.map(|neck| neck * ((1.0 / neck).acosh() + (radius / neck).acosh())))
}

fn check_rings<T: Real>(tolerance: f64) {
    for radius in [1.0, 0.4, 0.05, 0.003] {
        let solve = |share: f64| {
            let ring = |z: f64, radius: f64| Circle {
                center: [0.0, 0.0, z].map(T::of),
                normal: [0.0, 0.0, 1.0].map(T::of),
                radius: T::of(radius),
            };
            let wire = [ring(0.0, 1.0), ring(share * critical_height(radius), radius)];
            let settings = FilmSettings::default().tolerance(T::of(tolerance));
            try_film(&wire, settings).map(|film| film.report().converged)
        };
        assert_eq!(solve(0.97), Ok(true), "{radius} at {tolerance}");
        for share in [1.02, 1.2] {
            let verdict = solve(share);
            assert!(
                matches!(verdict, Err(FilmError::TooFarApart { .. })),
                "{radius} at {tolerance}: {verdict:?}"
            );
        }
    }
}

#[test]
fn rings_hold_just_short_of_their_critical_height_and_not_just_past_it() {
    [1.0, 1e-3, 1e-6].into_iter().for_each(check_rings::<f64>);
    [1e-2, 1e-4].into_iter().for_each(check_rings::<f32>);
}

#[test]
fn rings_that_are_drawn_apart_in_small_moves_let_go_there_too() {
    let rings = |share: f64| [ring(0.0, 1.0), ring(share * critical_height(0.05), 0.05)];
    let mut film = try_film(&rings(0.95), FilmSettings::default().tolerance(1e-2)).unwrap();
    let mut shares = (1..30).map(|k| 0.95 + 0.004 * f64::from(k));
    let last = shares.find(|&share| film.move_to(&rings(share)).is_err()).unwrap();
    assert!((0.97..=1.02).contains(&last), "{last}");
}

#[test]
fn a_knot_is_refused_however_flat() {
    for (height, tolerance) in [(0.3, 1e-2), (0.03, 1e-6), (1e-3, 1e-3)] {
        let trefoil = closed(|t| {
            [
                t.sin() + 2.0 * (2.0 * t).sin(),
                t.cos() - 2.0 * (2.0 * t).cos(),
                height * (3.0 * t).sin(),
            ]
        });
        let verdict = try_film(&[Samples(&trefoil)], FilmSettings::default().tolerance(tolerance));
        let verdict = verdict.map(|film| film.report());
        assert!(matches!(verdict, Err(FilmError::Knotted { .. })), "{height}: {verdict:?}");
    }
}

#[test]
fn a_film_that_is_blown_through_itself_is_refused() {
    // A flat ring that goes a turn and a quarter round, as a spring does. Where it is wide, its
    // film swells up through the narrow turn above.
    let edge = |way: f64| {
        let point = move |k: u8| {
            let (share, angle) = (f64::from(k) / 100.0, f64::from(k) / 100.0 * 8.5);
            let radius = 3.0 + way * (0.8 - 0.6 * share);
            [radius * angle.cos(), radius * angle.sin(), 0.3 * share]
        };
        (0..=100).map(point).collect::<Vec<Point>>()
    };
    let (inner, outer) = (edge(-1.0), edge(1.0));
    let ends = [[inner[0], outer[0]], [inner[100], outer[100]]];
    let wire = [Samples(&inner), Samples(&outer), Polyline(&ends[0]), Polyline(&ends[1])];
    let blown = |pressure: f64| {
        let settings = FilmSettings::default().pressure(pressure).tolerance(1e-3);
        try_film(&wire, settings).map(|film| film.report().converged)
    };
    assert_eq!(blown(0.3), Ok(true));
    assert!(matches!(blown(1.1), Err(FilmError::Knotted { .. })), "{:?}", blown(1.1));
}

#[test]
fn plane_loops_that_bound_two_films_are_told_so() {
    let nested = [1.0, 2.0, 3.0].map(|radius| ring(0.0, radius));
    assert_eq!(refusal(&nested), FilmError::SeparateFilms { curves: [0, 2] });
}

#[test]
fn a_wire_that_all_but_touches_itself_is_named_for_that() {
    let bow_tie = [[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 0.0, 1e-7], [0.0, 1.0, 1e-7], [0.0; 3]];
    let FilmError::SelfContact { at, .. } = refusal(&[Polyline(&bow_tie)]) else { panic!() };
    assert_below(distance(at, [0.5, 0.5, 0.0]), 1e-6);
}
