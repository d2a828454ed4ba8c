//! Liquid between several loops, and loads on long, narrow wires.

use super::support::*;
use crate::support::*;
use gt_plateau::*;
use std::f64::consts::{PI, TAU};

fn area(wire: &[WireCurve<'_, f64>], settings: FilmSettings<f64>) -> Result<f64, FilmError> {
    let report = try_film(wire, settings)?.report();
    assert!(report.converged, "{report:?}");
    Ok(report.area)
}

#[test]
fn zones_of_a_sphere_stand_between_small_and_tilted_rings() {
    for radii in [[0.6, 0.6], [0.1, 0.1], [0.02, 0.02], [0.5, 0.05]] {
        for tilt in [0.0, 30.0, 80.0].map(f64::to_radians) {
            let heights = radii.map(|radius: f64| (1.0 - radius * radius).sqrt());
            let axes = [[0.0, 0.0, -1.0], [tilt.sin(), 0.0, tilt.cos()]];
            let wire = [0, 1].map(|k| WireCurve::Circle {
                center: axes[k].map(|x| x * heights[k]),
                normal: axes[k],
                radius: radii[k],
            });
            let caps: f64 = heights.iter().map(|h| PI * (1.0 - h).powi(2) * (2.0 + h) / 3.0).sum();
            let found = area(&wire, FilmSettings::default().volume(4.0 * PI / 3.0 - caps));
            assert_close(found.unwrap(), TAU * (heights[0] + heights[1]), 1e-6);
        }
    }
}

#[test]
fn a_load_fills_the_space_between_loops_in_any_pose_order_and_size() {
    let poses: [fn(Point) -> Point; 4] =
        [|p| p, turned, |[x, y, z]| [x, -y, -z], |[x, y, z]| [z, y, -x]];
    // The second ring's radius, how far it is off the axis, the gap, the volume and the pressure.
    for (radius, offset, gap, volume, pressure) in [
        (1.2, 0.0, 0.8, Some(3.3), 0.0),
        (0.8, 0.1, 0.8, None, 0.5),
        (1.0, 2.0, 1.2, Some(4.8), 0.0),
    ] {
        let mut first = None;
        for (k, pose) in poses.into_iter().enumerate() {
            let size = [1.0, 30.0, 0.01, 1.0][k];
            let circle = |center: Point, way: f64, radius: f64| WireCurve::Circle {
                center: pose(center).map(|x| size * x),
                normal: pose([0.0, 0.0, way]),
                radius: size * radius,
            };
            let mut wire = [
                circle([0.0; 3], 1.0, 1.0),
                circle([offset, 0.0, gap], [1.0, -1.0][k / 2], radius),
            ];
            wire.rotate_left(k % 2);
            let settings = FilmSettings::default().pressure(pressure / size);
            let settings = volume.map_or(settings, |volume| settings.volume(volume * size.powi(3)));
            let report = try_film(&wire, settings).unwrap().report();
            assert!(
                report.converged && report.volume.unwrap() > 0.0,
                "{radius} in pose {k}: {report:?}"
            );
            assert_close(report.area / size / size, *first.get_or_insert(report.area), 2e-6);
        }
    }
}

#[test]
fn a_flat_film_on_a_slot_stands_down_to_its_exact_weight() {
    for length in [1.0, 3.0, 10.0, 40.0] {
        let slot = [[0.0, 0.0], [length, 0.0], [length, 1.0], [0.0, 1.0], [0.0, 0.0]]
            .map(|[x, y]| [x, y, 0.0]);
        let limit = -PI * PI * (1.0 + 1.0 / (length * length));
        let hung = |share: f64| {
            area(&[WireCurve::Polyline(&slot)], FilmSettings::default().weight(share * limit))
        };
        assert_close(hung(0.97).unwrap(), length, 1e-9);
        assert_eq!(hung(1.03), Err(FilmError::Falls), "{length}");
    }
}

#[test]
fn a_deep_cable_cuts_a_circular_segment_from_a_plane_film() {
    let frame =
        [[1, 0], [2, 0], [2, 3], [-2, 3], [-2, 0], [-1, 0]].map(|[x, y]| [x, y, 0].map(f64::from));
    for sag in [0.46, 0.48] {
        let (radius, angle) = ((1.0 + 4.0 * sag * sag) / (4.0 * sag), 2.0 * f64::atan(2.0 * sag));
        for tautness in [Tautness::Sag(sag), Tautness::Length(2.0 * radius * angle)] {
            let wire = [
                WireCurve::Polyline(&frame),
                WireCurve::Cable { ends: [frame[5], frame[0]], tautness },
            ];
            let found = area(&wire, FilmSettings::default().and_cables()).unwrap();
            assert_close(found, 12.0 - radius * radius * (angle - angle.sin() * angle.cos()), 1e-6);
        }
    }
}

#[test]
fn a_curve_of_one_point_is_refused_unless_it_is_at_a_joint() {
    let (frame, fault) = (square(1.0), CurveFault::Point);
    let with = |point: &[Point]| {
        area(&[WireCurve::Polyline(&frame), WireCurve::Bezier(point)], FilmSettings::default())
    };
    assert_eq!(with(&[[0.0, 0.0, 1.0]]), Err(FilmError::BadCurve { curve: 1, fault }));
    assert_eq!(with(&[[0.0, 0.0, 1.0]; 3]), Err(FilmError::BadCurve { curve: 1, fault }));
    assert_close(with(&frame[..1]).unwrap(), 4.0, 1e-12);
}

/// A ring whose points are rounded to a grid, as tracing a picture leaves them.
#[test]
fn a_bridge_stands_on_a_contact_line_traced_from_pixels() {
    let traced = |k: usize| {
        let (sine, cosine) = (TAU * (k % 150) as f64 / 150.0).sin_cos();
        [cosine, sine, 0.0].map(|x| (64.0 * x).round() / 64.0)
    };
    let points: Vec<Point> = (0..=150).map(traced).collect();
    let ring =
        |z: f64| WireCurve::Circle { center: [0.0, 0.0, z], normal: [0.0, 0.0, 1.0], radius: 1.0 };
    let settings = FilmSettings::default().volume(2.0 * PI).tolerance(1e-4);
    let film = try_film(&[WireCurve::Samples(&points), ring(2.0)], settings).unwrap();
    assert!(film.report().converged && film.nets().len() < 1500);
    // It is a cylinder but for the pixels, whose mean radius is within 0.1% of 1.
    assert_close(film.report().area, 2.0 * TAU, 1e-3);
}

/// The area is from shooting on the Young–Laplace equation.
#[test]
fn a_wide_puddle_needs_only_layers_along_its_edge() {
    let ring = [WireCurve::Circle { center: [0.0; 3], normal: [0.0, 0.0, 1.0], radius: 1.0 }];
    let film = try_film(&ring, FilmSettings::default().volume(0.18).weight(1000.0)).unwrap();
    assert!(film.report().converged && film.nets().len() < 60);
    assert_close(film.report().area, 3.3835235, 1e-6);
}
