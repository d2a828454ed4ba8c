//! Films on cables: their equilibrium, from the control points alone, and their refusals.

use super::support::*;
use crate::support::*;
use audit::{audit, between, distance_to};
use gt_plateau::*;
use std::f64::consts::{SQRT_2, TAU};

const SQUARE: [Point; 4] = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 4.0, 0.0], [0.0, 4.0, 0.0]];
const SADDLE: [Point; 4] = [[0.0, 0.0, 0.0], [4.0, 0.0, 2.0], [4.0, 4.0, 0.0], [0.0, 4.0, 2.0]];

fn rigged(anchors: &[Point], tautness: Tautness<f64>) -> Vec<WireCurve<'static, f64>> {
    lines(anchors)
        .iter()
        .map(|side| WireCurve::Cable { ends: [side[0], side[1]], tautness })
        .collect()
}

fn sail(wire: &[WireCurve<'_, f64>]) -> Result<AnyFilm, FilmError> {
    try_film(wire, FilmSettings::default().and_cables())
}

fn norm(vector: Point) -> f64 {
    between(vector, [0.0; 3])
}

fn pulls_sum(film: &AnyFilm) -> Point {
    [0, 1, 2].map(|c| film.cables().map(|cable| cable.pulls[0][c] + cable.pulls[1][c]).sum())
}

#[test]
fn a_cable_has_curvature_one_over_its_tension_and_pulls_along_its_tangent() {
    let settings = FilmSettings::default().and_cables().prestress(2.5).tolerance(1e-8);
    let film = try_film(&rigged(&SADDLE, Tautness::Tension(15.0)), settings).unwrap();
    let mut ends = Vec::new();
    for side in audit(&film).free {
        for t in [0.1, 0.3, 0.5, 0.8] {
            let [_, d, dd] = side.derivatives(t).unwrap();
            let bend = norm([[1, 2], [2, 0], [0, 1]].map(|[i, j]| d[i] * dd[j] - d[j] * dd[i]));
            assert_close(bend / norm(d).powi(3), 2.5 / 15.0, 1e-3);
        }
        for (t, sign) in [(0.0, 15.0), (1.0, -15.0)] {
            let [point, d, _] = side.derivatives(t).unwrap();
            ends.push((point, d.map(|x| sign * x / norm(d))));
        }
    }
    for cable in film.cables() {
        for (end, pull) in cable.pulls.into_iter().enumerate() {
            let anchor = SADDLE[(cable.curve + end) % 4];
            assert!(
                ends.iter()
                    .any(|&(point, along)| point == anchor && between(along, pull) < 1e-4 * 15.0)
            );
            assert_close(norm(pull), 15.0, 1e-6);
        }
    }
}

#[test]
fn random_sails_have_their_sags_and_balance_and_agree_with_tighter_ones() {
    for seed in 0..8 {
        let (mut random, count) = (Random::new(seed), 3 + seed as usize % 5);
        let mut anchor = |k: usize| {
            let (radius, angle) = (
                random.between(3.5, 5.0),
                TAU * (k as f64 + random.between(0.0, 0.3)) / count as f64,
            );
            [radius * angle.cos(), radius * angle.sin(), random.between(-1.5, 1.5)]
        };
        let anchors: Vec<Point> = (0..count).map(&mut anchor).collect();
        let film = sail(&rigged(&anchors, Tautness::Sag(0.07))).unwrap();
        assert!(film.report().converged, "{seed}");
        assert_below(
            norm(pulls_sum(&film)),
            1e-4 * worst(film.cables().map(|cable| cable.tension)),
        );
        film.cables().for_each(|cable| assert_close(cable.sag, 0.07, 1e-5));
        // The same sail by its lengths, with each cable reversed, in the other order.
        let reversed = |cable: CableReport<f64>| WireCurve::Cable {
            ends: [anchors[(cable.curve + 1) % count], anchors[cable.curve]],
            tautness: Tautness::Length(cable.length),
        };
        let mut wire: Vec<_> = film.cables().map(reversed).collect();
        wire.reverse();
        let tight = try_film(&wire, FilmSettings::default().and_cables().tolerance(1e-7)).unwrap();
        assert_close(film.report().area, tight.report().area, 1e-6);
        let free = audit(&tight).free;
        for (own, other) in film.cables().zip(tight.cables().collect::<Vec<_>>().into_iter().rev())
        {
            assert_close(own.tension, other.tension, 1e-4);
            assert_below(between(own.pulls[0], other.pulls[1]), 1e-4 * own.tension);
            assert_below(distance_to(own.apex, &free), film.report().distance_estimate);
        }
    }
}

#[test]
fn a_tent_on_a_mast_ring_lifts_its_anchors_by_the_pull_of_that_ring() {
    let anchors: Vec<Point> = (0..6)
        .map(|k| (f64::from(k) * TAU / 6.0).sin_cos())
        .map(|(y, x)| [5.0 * x, 5.0 * y, 0.0])
        .collect();
    let film =
        sail(&[rigged(&anchors, Tautness::Sag(0.08)), vec![ring(1.5, 1.0)]].concat()).unwrap();
    // The film's pull on the ring is the integral of its conormal there, which is all but constant.
    let hit = film.nearest([1.0, 0.0, 1.5]).unwrap();
    let normal = film
        .patches()
        .nth(hit.patch)
        .unwrap()
        .normal(hit.parameters[0], hit.parameters[1])
        .unwrap();
    assert!(film.report().converged);
    assert_close(pulls_sum(&film)[2], TAU * normal[0].hypot(normal[1]), 2e-3);
}

#[test]
fn slack_cables_are_refused_with_a_tension_that_serves() {
    // Arcs on a square meet at its corners when their radius is half its diagonal.
    let least = 2.0 * SQRT_2;
    assert!(sail(&rigged(&SQUARE, Tautness::Tension(1.02 * least))).unwrap().report().converged);
    for tautness in [
        Tautness::Tension(0.98 * least),
        Tautness::Tension(0.1),
        Tautness::Sag(0.3),
        Tautness::Length(5.0),
    ] {
        let Err(FilmError::Slack { meet: true, tension, .. }) = sail(&rigged(&SQUARE, tautness))
        else {
            panic!("{tautness:?}")
        };
        assert!((least..1.02 * least).contains(&tension), "{tension}");
    }
    // On a strip they meet midway, at a sag of half its width.
    let strip = SQUARE.map(|[x, y, z]| [2.5 * x, 0.25 * y, z]);
    let Err(FilmError::Slack { meet: true, sag, at, .. }) =
        sail(&rigged(&strip, Tautness::Sag(0.06)))
    else {
        panic!()
    };
    assert!((0.049..0.05).contains(&sag) && between(at, [5.0, 0.5, 0.0]) < 2.0, "{sag} at {at:?}");
}

#[test]
fn what_makes_no_sense_is_named() {
    let fault = |tautness| match sail(&rigged(&SQUARE, tautness)) {
        Err(FilmError::BadCurve { curve: 0, fault }) => fault,
        _ => panic!("{tautness:?}"),
    };
    assert_eq!([3.9, 4.0, f64::NAN].map(Tautness::Length).map(fault), [CurveFault::Length; 3]);
    assert_eq!([0.0, 0.5].map(Tautness::Sag).map(fault), [CurveFault::Sag; 2]);
    assert_eq!([-1.0, f64::INFINITY].map(Tautness::Tension).map(fault), [CurveFault::Tension; 2]);
    let (wire, plain) = (rigged(&SQUARE, Tautness::Sag(0.1)), FilmSettings::default());
    assert_eq!(refusal(&wire), FilmError::BadCurve { curve: 0, fault: CurveFault::NotLinked });
    for (settings, setting) in [
        (plain.pressure(0.1), Setting::LoadOnCables),
        (plain.volume(0.0), Setting::LoadOnCables),
        (plain.weight(1.0), Setting::LoadOnCables),
        (plain.volume(1.0).pressure(1.0), Setting::PressureAndVolume),
        (plain.prestress(0.0), Setting::Prestress),
    ] {
        assert_eq!(
            try_film(&wire, settings.and_cables()).err(),
            Some(FilmError::InvalidSetting(setting))
        );
    }
}

#[test]
fn a_sail_moves_and_keeps_its_cables_through_a_move_that_fails() {
    let mut film = sail(&rigged(&SQUARE, Tautness::Tension(6.0))).unwrap();
    film.move_to(&rigged(&SADDLE, Tautness::Tension(6.0))).unwrap();
    assert_close(film.report().area, 12.262_647_545, 1e-6);
    let before: Vec<_> = film.cables().collect();
    assert!(matches!(
        film.move_to(&rigged(&SADDLE, Tautness::Tension(1.0))),
        Err(FilmError::Slack { .. })
    ));
    assert!(before.len() == 4 && film.cables().eq(before));
    film.move_to(&[ring(0.0, 1.0)]).unwrap();
    assert_eq!(film.cables().len(), 0);
}
