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

fn burst_pressure(wire: &[WireCurve<'_, f64>], pressure: f64) -> f64 {
    let settings = FilmSettings::default().pressure(pressure);
    let mut solver = FilmSolver::new(wire, settings, vec![0.0; 22 << 20]).unwrap();
    let error = std::iter::repeat_with(|| solver.step()).find(|step| *step != Ok(true)).unwrap();
    assert_eq!(error, Err(FilmError::Bursts));
    solver.explain(FilmError::Bursts).burst_pressure.unwrap()
}

#[test]
fn a_circle_bursts_as_a_hemisphere() {
    for pressure in [2.01, 7.0, -1e9_f64] {
        assert_close(burst_pressure(&[ring(0.0, 1.0)], pressure), 2.0 * pressure.signum(), 0.01);
    }
}

#[test]
fn a_wire_holds_below_one_pressure_and_bursts_above_it() {
    let (frame, sail) = (square(1.0), reference("five-point-sail").0);
    let tube = [ring(0.0, 1.0), ring(1.0, 1.0)];
    for wire in [&[WireCurve::Polyline(&frame)][..], &beziers(&sail), &tube] {
        let burst = burst_pressure(wire, 50.0);
        for share in [0.3, 0.8, 0.99] {
            let settings = FilmSettings::default().pressure(share * burst).tolerance(1e-4);
            assert!(try_film(wire, settings).unwrap().report().converged);
        }
        for share in [1.01, 1.3] {
            assert_close(burst_pressure(wire, share * burst), burst, 0.01);
        }
    }
}

#[test]
fn pressure_holds_open_a_tube_that_has_no_film_without_it() {
    for height in [1.4, 2.0, 3.0] {
        let cylinder = inflated(&[ring(0.0, 1.0), ring(height, 1.0)], 1.0).unwrap();
        assert_area(&cylinder, 2.0 * PI * height, 1e-6, 1e-10);
        assert_eq!(cylinder.report().rise, 0.0);
    }
    // A zone of the sphere through both rings.
    let (rings, radius) = ([ring(-0.7, 1.0), ring(0.7, 1.0)], 1.49_f64.sqrt());
    assert_area(&inflated(&rings, 2.0 / radius).unwrap(), 2.0 * PI * radius * 1.4, 1e-6, 1e-10);
    assert!(matches!(inflated(&rings, 0.02), Err(FilmError::TooFarApart { .. })));
    assert!(burst_pressure(&rings, 4.0) > 2.0 / radius);
}

#[test]
fn the_area_meets_a_loose_tolerance_over_a_notch() {
    let ell = lines(
        &[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]].map(|[x, y]| [x, y, 0].map(f64::from)),
    );
    for tolerance in [1e-2, 1e-3, 1e-4, 1e-5] {
        let settings = FilmSettings::default().pressure(2.0).tolerance(tolerance);
        // Surface Evolver's.
        assert_area(&try_film(&beziers(&ell), settings).unwrap(), 4.031_255, tolerance, 1e-6);
    }
}
