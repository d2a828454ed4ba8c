//! Wires whose least area is known exactly, or from Surface Evolver.

use super::support::*;
use crate::support::*;
use gt_plateau::*;

/// Each name, with how well its area is known. The exact ones are limited by their wires' digits.
fn all() -> Vec<(String, f64)> {
    let known = |entry: &serde_json::Value| if entry["source"] == "exact" { 1e-9 } else { 1e-6 };
    json("wires")
        .as_object()
        .unwrap()
        .iter()
        .map(|(name, entry)| (name.clone(), known(entry)))
        .collect()
}

#[test]
fn every_reference_wire_meets_the_default_tolerance() {
    for (name, known) in all() {
        println!("{name}");
        let (wire, least) = reference(&name);
        assert_film::<f64>(&wire, least, 1e-6, known);
    }
}

#[test]
fn f32_reaches_1e_4() {
    for (name, _) in all() {
        println!("{name}");
        let (wire, least) = reference(&name);
        assert_film::<f32>(&wire, least, 1e-4, 1e-6);
    }
}

#[test]
fn exact_wires_reach_1e_9() {
    for (name, known) in all().into_iter().filter(|(_, known)| *known <= 1e-9) {
        println!("{name}");
        let (wire, least) = reference(&name);
        assert_film::<f64>(&wire, least, 1e-9, known);
    }
}

#[test]
fn a_loose_tolerance_is_met_too() {
    for name in ["raised-l", "wave", "tent", "helicoid", "crown"] {
        let (wire, least) = reference(name);
        assert_film::<f64>(&wire, least, 1e-3, 1e-6);
    }
}

#[test]
fn a_tolerance_below_rounding_is_not_claimed() {
    let (wire, least) = reference("skew-quad");
    let report =
        try_film(&beziers(&wire), FilmSettings::default().tolerance(1e-18)).unwrap().report();
    assert!(!report.converged);
    assert_close(report.area, least, 1e-6);
}

#[test]
fn simple_wires_take_few_patches() {
    for (name, most) in [
        ("skew-quad", 1),
        ("quarter-ring", 1),
        ("cube-hexagon", 6),
        ("disc", 5),
        ("enneper-disc", 12),
        ("five-point-sail", 5),
    ] {
        assert!(film(&beziers(&reference(name).0)).patches().len() <= most, "{name}");
    }
}

#[test]
fn the_film_follows_motion_scale_and_the_order_of_the_curves() {
    let mut random = Random::new(120);
    for name in ["raised-l", "five-point-sail", "comb", "tent", "cube-octagon"] {
        let (wire, least) = reference(name);
        for (scale, offset) in [(1.0, 0.0), (1e-9, 0.0), (1e12, 3e12), (0.3, 1e5)] {
            let mut wire = moved(&wire, |point| turned(point).map(|x| scale * x + offset));
            for k in 0..wire.len() {
                wire.swap(k, random.pick(0, k));
            }
            wire.iter_mut()
                .filter(|_| random.pick(0, 1) == 0)
                .for_each(|polygon| polygon.reverse());
            let film = film(&beziers(&wire));
            assert_area(&film, least * scale * scale, 1e-6, 1e-6);
        }
    }
}

#[test]
fn over_a_level_loop_the_normal_points_up() {
    let mut wire = reference("dome").0;
    for _ in 0..2 {
        assert!(
            film(&beziers(&wire)).patches().all(|patch| patch.normal(0.5, 0.5).unwrap()[2] > 0.0)
        );
        wire.iter_mut().for_each(|polygon| polygon.reverse());
    }
}

#[test]
fn seams_and_curvature_are_measured() {
    let loosely = FilmSettings::default().tolerance(1e-3);
    let film = try_film(&beziers(&reference("raised-l").0), loosely).unwrap();
    let crease = audit::audit(&film).crease;
    assert!(crease > 0.1 && crease <= film.seam_angle() * 1.1, "{crease} {}", film.seam_angle());
    let cap = try_film(&[ring(0.0, 1.0)], FilmSettings::default().pressure(1.2)).unwrap();
    assert_close(cap.mean_curvature(), 0.6, 1e-3);
    assert_below(cap.seam_angle(), 0.1);
}

#[test]
fn a_film_turns_over_at_a_reflex_corner_of_any_height() {
    let wire = reference("raised-l").0;
    let lifted = |k: u8| film(&beziers(&moved(&wire, |[x, y, z]| [x, y, z * f64::from(k) / 40.0])));
    for film in (8..24).map(lifted) {
        assert!(film.report().converged);
        assert_below(audit::audit(&film).crease, 30.0);
    }
}

#[test]
fn the_audit_sees_a_fold_however_thin_and_passes_a_bend() {
    // A cusp of x = t², z = t³ turns the normal right round. With z = t³ + t / 20 it only bends.
    let sheet = |slope: f64| {
        let along = |u: f64| [(u - 0.37).powi(2), 0.0, (u - 0.37).powi(3) + slope * u];
        let samples = [0.0, 1.0, 2.0, 3.0].map(|k| along(k / 3.0));
        let curve = Curve::fit(&samples, 3, Spacing::Even).unwrap().curve;
        let net = curve.points().iter().flat_map(|&[x, _, z]| [[x, 0.0, z], [x, 1.0, z]]).collect();
        PatchIn::from_storage([3, 1].map(|degree| Degree::new(degree).unwrap()), net).unwrap()
    };
    assert!(audit::folds(&sheet(0.0)) && audit::folds(&sheet(2e-5)));
    assert!(!audit::folds(&sheet(0.05)));
}
