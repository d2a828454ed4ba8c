//! Bad wires get an error that names the cause and the place.

use super::support::*;
use crate::support::*;
use gt_plateau::WireCurve::{Arc, Bezier, Circle, Nurbs, Polyline, Samples};
use gt_plateau::*;

#[test]
fn a_gap_names_its_two_ends() {
    let corners = square(1.0);
    let error = refusal(&[Polyline(&corners[..3]), Polyline(&corners[2..4])]);
    assert_eq!(error, FilmError::Gap { curves: [0, 1], at: corners[0], gap: 2.0 });
    assert!(error.to_string().contains("curve [0] ends at (1, 1, 0)"), "{error}");
}

#[test]
fn a_branch_names_its_place() {
    let corners = square(1.0);
    let wire = [
        Polyline(&corners[..3]),
        Polyline(&corners[2..]),
        Bezier(&[corners[0], [0.0, 0.0, 1.0], corners[2]]),
    ];
    assert_eq!(refusal(&wire), FilmError::Branch { curve: 0, at: corners[0] });
}

#[test]
fn crossing_and_touching_are_found() {
    let bow_tie = lines(&[[0.0, 0.0, 0.0], [2.0, 2.0, 0.0], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]]);
    let eight = closed(|t| [t.sin() + 3.0, (2.0 * t).sin(), t.cos() * t.cos()]);
    let pinched = lines(&[
        [0.0, 0.0, 0.0],
        [4.0, 0.0, 0.0],
        [4.0, 2.0, 0.0],
        [2.0, 0.0, 0.0],
        [0.0, 2.0, 1.0],
    ]);
    let inner = Circle { center: [0.5, 0.0, 0.0], normal: [0.0, 0.0, 1.0], radius: 0.5 };
    for (wire, place, near) in [
        (beziers(&bow_tie), [1.0, 1.0, 0.0], 1e-9),
        (vec![Samples(&eight)], [3.0, 0.0, 1.0], 1e-6),
        (beziers(&pinched), [2.0, 0.0, 0.0], 1e-9),
        (vec![ring(0.0, 1.0), inner], [1.0, 0.0, 0.0], 1e-3),
    ] {
        let FilmError::SelfContact { at, .. } = refusal(&wire) else {
            panic!("{:?}", refusal(&wire))
        };
        assert_below(distance(at, place), near);
    }
    let arch = [[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [2.0, 0.0, 0.0]];
    assert!(matches!(
        refusal(&[Bezier(&arch), Bezier(&arch)]),
        FilmError::SelfContact { curves: [0, 1], .. }
    ));
}

#[test]
fn a_line_or_a_point_has_no_area() {
    let line = lines(&[[0.0; 3], [1.0; 3], [3.0; 3]]);
    for wire in [vec![], vec![Bezier(&[[1.0; 3]; 3])], beziers(&line)] {
        assert_eq!(refusal(&wire), FilmError::NoArea { curve: 0 });
    }
}

#[test]
fn a_knot_is_refused() {
    let trefoil = closed(|t| {
        [t.sin() + 2.0 * (2.0 * t).sin(), t.cos() - 2.0 * (2.0 * t).cos(), -(3.0 * t).sin()]
    });
    let figure_eight = closed(|t| {
        let radius = 2.0 + (2.0 * t).cos();
        [radius * (3.0 * t).cos(), radius * (3.0 * t).sin(), (4.0 * t).sin()]
    });
    for knot in [trefoil, figure_eight] {
        assert!(matches!(refusal(&[Samples(&knot)]), FilmError::Knotted { .. }));
    }
}

#[test]
fn a_bad_curve_is_named_with_its_fault() {
    let points = &square(1.0)[..4];
    let spline = |weights, knots, degree| Nurbs { points, weights, knots, degree };
    for (bad, fault) in [
        (Samples(&[]), CurveFault::Empty),
        (Polyline(&[[0.0, f64::NAN, 0.0]]), CurveFault::NotFinite),
        (Bezier(&[[0.0; 3]; 12]), CurveFault::Degree),
        (spline(&[], &[], 2), CurveFault::Degree),
        (spline(&[1.0, 0.0, 1.0, 1.0], &[], 3), CurveFault::Weights),
        (spline(&[1.0], &[], 3), CurveFault::Weights),
        (spline(&[], &[0.0, 1.0], 2), CurveFault::Knots),
        (spline(&[], &[0.0, 0.0, 0.0, 2.0, 1.0, 1.0, 1.0], 2), CurveFault::Knots),
        (spline(&[], &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0], 1), CurveFault::Knots),
        (Arc([[0.0; 3], [2.0; 3], [1.0; 3]]), CurveFault::NoArc),
        (ring(0.0, -1.0), CurveFault::NoCircle),
    ] {
        assert_eq!(refusal(&[ring(0.0, 1.0), bad]), FilmError::BadCurve { curve: 1, fault });
    }
}

#[test]
fn bad_settings_and_sizes_are_named() {
    let (disc, settings) = ([ring(0.0, 1.0)], FilmSettings::default());
    for (settings, setting) in [
        (settings.tolerance(0.0), Setting::FilmTolerance),
        (settings.join_tolerance(f64::NAN), Setting::Tolerance),
        (settings.pressure(f64::INFINITY), Setting::Pressure),
    ] {
        assert_eq!(try_film(&disc, settings).err(), Some(FilmError::InvalidSetting(setting)));
    }
    for radius in [1e-170, 1e170] {
        assert_eq!(refusal(&[ring(0.0, radius)]), FilmError::Overflow);
    }
}

#[test]
fn a_thin_wire_far_out_in_f32_gives_no_film_that_rounding_has_folded() {
    let x = [13.0, 9.0, 4.0, 1.0, 1.0, 4.0, 9.0, 12.0, 13.0];
    let y = [120.0, 140.0, 130.0, 100.0, 50.0, 10.0, 0.0, -30.0, 120.0];
    let mut solved = 0;
    for offset in (0..16).map(|k| -65024.0 / 1.5_f32.powi(k)) {
        let corners: Vec<_> = (0..9)
            .map(|k| [x[k], y[k], if k == 7 { 1.0 } else { 7.0 }].map(|c| c + offset))
            .collect();
        let settings = FilmSettings::default().tolerance(1e-3).pressure(1e-3);
        if let Ok(film) = try_film(&[Polyline(&corners)], settings) {
            // The audit looks for folds in f64.
            assert_close(audit::audit(&film).area(), film.report().area.into(), 1e-4);
            solved += 1;
        }
    }
    assert!(solved >= 8, "{solved}");
}
