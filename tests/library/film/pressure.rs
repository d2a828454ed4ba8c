//! Films under pressure.

use super::support::*;
use crate::support::*;
use gt_plateau::*;
use std::f64::consts::PI;

fn inflated(wire: &[WireCurve<'_, f64>], pressure: f64) -> Result<AnyFilm, FilmError> {
    try_film(wire, FilmSettings::default().pressure(pressure))
}

#[test]
fn a_circle_holds_spherical_caps() {
    for pressure in [0.01, 0.5, -1.0, 1.5, 1.9, -1.99_f64] {
        let (cap, radius) = (inflated(&[ring(0.0, 1.0)], pressure).unwrap(), 2.0 / pressure.abs());
        let height = radius - (radius * radius - 1.0).sqrt();
        assert_area(&cap, 2.0 * PI * radius * height, 1e-6, 1e-10);
        assert_close(cap.report().rise, height, 1e-4);
        let centre = [0.0, 0.0, (height - radius) * pressure.signum()];
        for patch in cap.patches() {
            assert_close(distance(patch.evaluate(0.3, 0.6).unwrap(), centre), radius, 1e-4);
        }
    }
}

#[test]
fn pressure_straightens_a_catenoid_to_a_cylinder() {
    let tube = inflated(&[ring(0.0, 1.0), ring(1.0, 1.0)], 1.0).unwrap();
    assert_area(&tube, 2.0 * PI, 1e-6, 1e-10);
    // The catenoid's neck is the root of c cosh(1 / 2c) = 1.
    assert_close(tube.report().rise, 1.0 - 0.848_337_938, 1e-4);
}

#[test]
fn too_much_pressure_bursts_the_film() {
    let frame = square(1.0);
    for (wire, pressure) in
        [(ring(0.0, 1.0), 2.001), (ring(0.0, 1.0), -1e9), (WireCurve::Polyline(&frame), 1.9)]
    {
        assert_eq!(inflated(&[wire], pressure).err(), Some(FilmError::Bursts));
    }
    assert_eq!(inflated(&[ring(0.0, 1.0), ring(1.0, 1.0)], 5.0).err(), Some(FilmError::Bursts));
}

#[test]
fn a_square_cushion_agrees_with_surface_evolver() {
    let cushion = inflated(&[WireCurve::Polyline(&square(1.0))], 1.2).unwrap();
    assert_area(&cushion, 4.537_022_17, 1e-6, 2e-7);
    assert_close(cushion.report().rise, 0.407_361, 1e-4);
}
