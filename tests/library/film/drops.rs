//! Films of a given volume, and under a weight.

use super::support::*;
use crate::support::*;
use gt_plateau::*;
use std::f64::consts::{PI, TAU};

fn filled(wire: &[WireCurve<'_, f64>], volume: f64) -> Result<FilmReport<f64>, FilmError> {
    try_film(wire, FilmSettings::default().volume(volume)).map(|film| film.report())
}

#[test]
fn caps_are_spherical_from_a_blister_to_a_balloon() {
    for height in [1e-3, -0.5, 1.0, 3.0, 12.0] {
        let (volume, radius) =
            (PI * height * (3.0 + height * height) / 6.0, (1.0 + height * height) / (2.0 * height));
        let film =
            try_film(&[ring(7.0, 1.0)], FilmSettings::default().volume(volume).prestress(3.0))
                .unwrap();
        let report = film.report();
        assert!(report.converged, "{height}");
        assert_close(report.area, PI * (1.0 + height * height), 1e-6);
        assert_close(report.pressure, 3.0 * 2.0 / radius, 1e-4);
        for patch in film.patches() {
            let off =
                distance(patch.evaluate(0.3, 0.6).unwrap(), [0.0, 0.0, 7.0 + height - radius])
                    - f64::abs(radius);
            assert_below(off.abs(), report.distance_estimate);
        }
    }
}

#[test]
fn a_cylinder_holds_up_to_a_length_of_two_pi_radii() {
    let bridge = |length: f64| filled(&[ring(0.0, 1.0), ring(length, 1.0)], PI * length);
    for length in [1.0, 0.99 * TAU] {
        let report = bridge(length).unwrap();
        assert!(report.converged);
        assert_close(report.area, TAU * length, 1e-6);
        assert_close(report.pressure, 1.0, 1e-4);
    }
    assert!(matches!(bridge(1.01 * TAU), Err(FilmError::TooFarApart { .. })));
}

#[test]
fn a_volume_and_its_pressure_give_one_film_between_bent_lids() {
    // The lids are alike, so between them is the volume of a prism.
    let saddle = [[0.0, 0.0, 0.0], [4.0, 0.0, 1.0], [4.0, 4.0, 0.0], [0.0, 4.0, 1.0], [0.0; 3]];
    let raised = saddle.map(|[x, y, z]| [x, y, z + 0.2]);
    let wire = [WireCurve::Polyline(&saddle), WireCurve::Polyline(&raised)];
    let settings = FilmSettings::default().tolerance(1e-4);
    let prism = try_film(&wire, settings.volume(16.0 * 0.2)).unwrap().report();
    // Its walls are all but plane: they round its edges off, and bulge between them.
    assert!(prism.converged && (0.98..1.0).contains(&(prism.area / (16.0 * 0.2))), "{prism:?}");
    let again = try_film(&wire, settings.pressure(prism.pressure)).unwrap().report();
    assert_close(again.volume.unwrap(), 16.0 * 0.2, 1e-4);
}

#[test]
fn a_drop_has_the_same_shape_at_any_height_and_by_its_pressure() {
    let drop = |height: f64, settings: FilmSettings<f64>| {
        try_film(&[ring(height, 1.0)], settings.weight(4.0)).unwrap().report()
    };
    let [low, high] = [0.0, 50.0].map(|height| drop(height, FilmSettings::default().volume(0.8)));
    assert_close(high.area, low.area, 1e-6);
    assert_close(high.pressure - 4.0 * 50.0, low.pressure, 1e-4);
    assert_close(
        drop(0.0, FilmSettings::default().pressure(low.pressure)).volume.unwrap(),
        0.8,
        1e-5,
    );
}

/// Under a hanging liquid, a flat disc is stable at constant volume up to the square of the first
/// zero of Bessel's J₁.
#[test]
fn a_hanging_drop_falls() {
    let limit = 3.831_706_f64.powi(2);
    let settings = |weight: f64| FilmSettings::default().volume(1e-3).weight(-weight);
    assert!(try_film(&[ring(0.0, 1.0)], settings(0.97 * limit)).unwrap().report().converged);
    let mut solver =
        FilmSolver::new(&[ring(0.0, 1.0)], settings(1.25 * limit), vec![0.0; 1 << 22]).unwrap();
    while solver.step() == Ok(true) {}
    assert_eq!(solver.step(), Err(FilmError::Falls));
    assert_close(solver.explain(FilmError::Falls).share_held.unwrap(), 0.8, 0.01);
    assert_eq!(filled(&[ring(0.0, 1.0), ring(1.0, 1.0)], 20.0), Err(FilmError::Overfilled));
}
