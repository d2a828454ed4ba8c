//! Wires of very many corners, and what a program need not link for few.

use super::support::*;
use crate::support::*;
use audit::audit;
use gt_plateau::*;
use std::f64::consts::TAU;

fn round(count: usize, corner: impl Fn(f64, usize) -> Point) -> Vec<Point> {
    (0..=count).map(|k| k % count).map(|k| corner(TAU * k as f64 / count as f64, k)).collect()
}

fn shoelace(corners: &[Point]) -> f64 {
    corners.windows(2).map(|leg| 0.5 * (leg[0][0] * leg[1][1] - leg[0][1] * leg[1][0])).sum()
}

#[test]
fn a_plane_gear_of_twenty_thousand_corners_has_two_patches_to_each() {
    let gear = |count| {
        round(count, |t, k| [t.cos(), t.sin(), 0.0].map(|x| x * (1.0 + 1e-3 * (k % 2) as f64)))
    };
    for count in [25, 26, 27, 64, 20_000] {
        let film = film(&[WireCurve::Polyline(&gear(count))]);
        assert_close(film.report().area, shoelace(&gear(count)), 1e-10);
        assert!(film.report().converged && film.nets().len() <= 2 * count, "{count}");
    }
    assert_eq!(
        refusal(&[WireCurve::Polyline(&gear(20_002))]),
        FilmError::TooIntricate { limit: 20_000 }
    );
}

/// Two arcs of this many corners each, through `angle`, that rise by `pitch` to the radian.
fn band(count: u32, angle: f64, pitch: f64) -> Vec<Point> {
    let arc = |radius: f64| {
        (0..count)
            .map(move |k| angle * f64::from(k) / f64::from(count - 1))
            .map(move |t| [radius * t.cos(), radius * t.sin(), pitch * t])
    };
    arc(1.3).chain(arc(1.0).rev()).chain(arc(1.3).take(1)).collect()
}

#[test]
fn a_plane_band_of_many_corners_that_is_no_star_has_its_area() {
    let band = band(1200, 5.0, 0.0);
    let film = film(&[WireCurve::Polyline(&band)]);
    assert!(film.report().converged);
    assert_close(audit(&film).area(), shoelace(&band), 1e-10);
}

#[test]
fn a_bent_band_of_many_corners_spans_a_helicoid_in_memory_that_grows_with_it() {
    let pitch = 0.2;
    let integral = |r: f64| 0.5 * (r * r.hypot(pitch) + pitch * pitch * (r / pitch).asinh());
    let [few, many] =
        [200, 2000].map(|count| film(&[WireCurve::Polyline(&band(count, 5.0, pitch))]));
    assert!(many.report().converged);
    assert_close(many.report().area, 5.0 * (integral(1.3) - integral(1.0)), 1e-5);
    assert!(many.workspace_used() < 15 * few.workspace_used());
}

#[test]
fn a_wire_of_many_corners_that_hides_itself_is_refused() {
    let ramp = band(800, 9.0, 0.2);
    assert_eq!(refusal(&[WireCurve::Polyline(&ramp)]), FilmError::TooIntricate { limit: 1500 });
}

#[test]
fn a_ring_of_a_thousand_corners_with_one_out_of_line_converges_on_its_first_layout() {
    let ring = |count, [out, up]: [f64; 2]| {
        round(count, |t, k| {
            let off = f64::from(k == 37);
            [
                (1.0 + off * out) * t.cos(),
                (1.0 + off * out) * t.sin(),
                0.3 * (3.0 * t).sin() + off * up,
            ]
        })
    };
    let plain = film(&[WireCurve::Polyline(&ring(1000, [0.0; 2]))]).report().area;
    for kink in [[0.04, 0.0], [0.0, 0.04]] {
        let film = film(&[WireCurve::Polyline(&ring(1000, kink))]);
        assert!(film.report().converged && film.nets().len() < 3500, "{kink:?}");
        // The plain film with a triangle in the spike spans the wire too, and the least is not far below.
        let share = (film.report().area - plain) / (0.04 * TAU / 1000.0 * 1.35);
        assert!((0.5..1.0).contains(&share), "{kink:?}: {share}");
    }
}

#[test]
fn corners_that_turn_by_under_a_thousandth_are_on_the_film() {
    // An arc of so many slight corners, closed by two straight sides.
    let arc = (0..=300)
        .map(|k| 0.2 * f64::from(k) / 300.0)
        .map(|t| [t.sin(), 1.0 - t.cos(), 0.3 * t * t]);
    let wire: Vec<Point> = arc.chain([[0.1, 0.2, 0.05], [0.0; 3]]).collect();
    let film = film(&[WireCurve::Polyline(&wire)]);
    assert!(film.report().converged && film.nets().len() < 4 * wire.len(), "{}", film.nets().len());
    assert!(film.report().wire_deviation < 1e-14);
}

#[test]
fn a_saddle_just_past_the_limit_is_refused_before_any_layout() {
    let saddle = round(20_010, |t, _| [t.cos(), t.sin(), 0.3 * (2.0 * t).cos()]);
    let solver = FilmSolver::new(
        &[WireCurve::Polyline(&saddle)],
        FilmSettings::default(),
        vec![0.0; 1 << 21],
    );
    assert_eq!(solver.err(), Some(FilmError::TooIntricate { limit: 20_000 }));
}

/// A polygon of n corners misses its curve's area by a multiple of 1/n², so two give the limit.
#[test]
fn polygons_on_a_saddle_tend_to_the_smooth_film() {
    let saddle = |t: f64| [t.cos(), t.sin(), 0.3 * (2.0 * t).cos()];
    let [coarse, fine] = [800, 1600]
        .map(|count| film(&[WireCurve::Polyline(&round(count, |t, _| saddle(t)))]).report());
    assert!(coarse.converged && fine.converged);
    assert_close(
        (4.0 * fine.area - coarse.area) / 3.0,
        tight_area(&[WireCurve::Samples(&closed(saddle))]),
        1e-6,
    );
}

#[test]
fn a_knot_is_refused_before_any_fine_layout() {
    let trefoil = |t: f64| {
        [t.sin() + 2.0 * (2.0 * t).sin(), t.cos() - 2.0 * (2.0 * t).cos(), -(3.0 * t).sin()]
    };
    let eight = |t: f64| {
        [
            (2.0 + (2.0 * t).cos()) * (3.0 * t).cos(),
            (2.0 + (2.0 * t).cos()) * (3.0 * t).sin(),
            (4.0 * t).sin(),
        ]
    };
    for wire in [
        WireCurve::Samples(&closed(trefoil)),
        WireCurve::Polyline(&round(60, |t, _| turned(eight(t)))),
    ] {
        // A fine layout would need far more memory than this.
        let outcome = Film::solve(&[wire], FilmSettings::default(), vec![0.0; 1 << 20]);
        assert!(matches!(outcome.map(|film| film.report()), Err(FilmError::Knotted { .. })));
    }
}

#[test]
fn the_least_settings_give_the_same_film_or_name_what_they_lack() {
    let least = FilmSettings::for_simple_frames();
    let hexagon = round(6, |t, k| [t.cos(), t.sin(), (k % 2) as f64]);
    let wire = [WireCurve::Polyline(&hexagon)];
    assert!(try_film(&wire, least).unwrap().nets().eq(film(&wire).nets()));
    let (outer, inner, many) =
        (square(2.0), square(1.0), round(40, |t, _| [t.cos(), t.sin(), 0.0]));
    let (washer, many) =
        ([WireCurve::Polyline(&outer), WireCurve::Polyline(&inner)], [WireCurve::Polyline(&many)]);
    assert_eq!(try_film(&many, least).err(), Some(FilmError::InvalidSetting(Setting::AnyShape)));
    assert!(try_film(&many, least.and_any_shape()).is_ok());
    assert_eq!(
        try_film(&washer, least.and_any_shape()).err(),
        Some(FilmError::InvalidSetting(Setting::Loops))
    );
    assert_close(
        try_film(&washer, least.and_loops().and_any_shape()).unwrap().report().area,
        12.0,
        1e-12,
    );
}
