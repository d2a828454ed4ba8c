//! A wire that moves.

use super::support::*;
use crate::ordinary::{Family, Job};
use crate::support::*;
use gt_plateau::{FilmSettings, WireCurve};

#[test]
fn a_moved_film_is_the_film_of_the_moved_wire() {
    for name in ["cube-hexagon", "five-point-sail", "raised-l", "catenoid", "dart"] {
        let wire = reference(name).0;
        let mut moving = film(&beziers(&wire));
        let (cold, mut steps) = (moving.report().steps, 0);
        for k in (1..=30).map(f64::from) {
            let bent =
                moved(&wire, |[x, y, z]| [x + 0.01 * k, y, z * (1.0 + 0.002 * k) + 5e-4 * k * x]);
            moving.move_to(&beziers(&bent)).unwrap();
            steps += moving.report().steps;
            if k % 10.0 == 0.0 {
                assert_area(&moving, tight_area(&beziers(&bent)), 1e-6, 1e-8);
            }
        }
        // A plane film is laid out anew, and takes no step downhill.
        let is_plane = wire.iter().flatten().all(|point| point[2] == 0.0);
        let most = if is_plane { 30 * cold } else { 30 * cold / 3 };
        assert!(steps <= most, "{name}: {steps} steps, and {cold} from cold");
    }
}

#[test]
fn a_loaded_film_follows_its_wire_and_reports_what_a_new_solve_does() {
    for family in [Family::Cushion, Family::Sail, Family::Drop, Family::Joint] {
        for seed in 0..3 {
            let job = Job::<f64>::new(family, seed);
            let mut moving = try_film(&job.wire(), job.settings()).unwrap();
            for (k, factor) in [1.001, 1.004, 0.99, 1.03, 1.3, 1.301].into_iter().enumerate() {
                let job = job.stretched(factor);
                moving.move_to(&job.wire()).unwrap();
                let anew = try_film(&job.wire(), job.settings()).unwrap();
                let (own, other) = (moving.report(), anew.report());
                let name = format!("{family:?} {seed} by {factor}: {own:?}");
                assert!(own.converged && (own.area / other.area - 1.0).abs() < 2e-6, "{name}");
                assert!(
                    (own.pressure - other.pressure).abs() <= 2e-4 * other.pressure.abs(),
                    "{name}"
                );
                assert!(
                    (own.rise - other.rise).abs()
                        <= own.distance_estimate + other.distance_estimate,
                    "{name}"
                );
                assert!(
                    (own.volume.unwrap_or(0.0) - other.volume.unwrap_or(0.0)).abs() < 1e-4,
                    "{name}"
                );
                assert!(k > 0 || own.steps < other.steps, "{name}");
                for (own, other) in moving.cables().zip(anew.cables()) {
                    assert!((own.tension / other.tension - 1.0).abs() < 2e-4, "{name}");
                }
            }
        }
    }
}

#[test]
fn a_bubble_whose_ring_grows_in_small_moves_bursts_where_a_new_one_does() {
    let mut film = try_film(&[ring(0.0, 0.95)], FilmSettings::default().pressure(2.0)).unwrap();
    let mut radii = (1..30).map(|k| 0.95 + 0.003 * f64::from(k));
    let last = radii.find(|&radius| film.move_to(&[ring(0.0, radius)]).is_err()).unwrap();
    assert!((0.99..=1.002).contains(&last), "{last}");
}

#[test]
fn a_plane_film_that_is_bent_keeps_its_tolerance() {
    let wire = reference("raised-l").0;
    let lifted = |share: f64| moved(&wire, |[x, y, z]| [x, y, share * z]);
    let mut moving = film(&beziers(&lifted(1e-3)));
    for share in (1..=40).map(|k| f64::from(k) / 40.0) {
        moving.move_to(&beziers(&lifted(share))).unwrap();
        assert_area(&moving, tight_area(&beziers(&lifted(share))), 1e-6, 1e-8);
    }
}

#[test]
fn a_turning_film_keeps_its_side() {
    let wire = reference("skew-quad").0;
    let mut moving = film(&beziers(&wire));
    let normal = |film: &AnyFilm| film.patches().next().unwrap().normal(0.5, 0.5).unwrap();
    let first = normal(&moving);
    for (sin, cos) in (1..=20).map(|k| (f64::from(k) * std::f64::consts::PI / 20.0).sin_cos()) {
        let turn = |[x, y, z]: Point| [x, y * cos - z * sin, y * sin + z * cos];
        moving.move_to(&beziers(&moved(&wire, turn))).unwrap();
        assert_below(distance(normal(&moving), turn(first)), 0.1);
    }
}

#[test]
fn a_wire_without_a_film_leaves_the_last_one() {
    let mut moving = film(&[ring(0.0, 1.0), ring(1.3, 1.0)]);
    let (report, nets) = (moving.report(), moving.nets().map(<[_]>::to_vec).collect::<Vec<_>>());
    let corners = square(1.0);
    for bad in [
        vec![ring(0.0, 1.0), ring(1.33, 1.0)],
        vec![WireCurve::Polyline(&corners[1..])],
        vec![ring(0.0, 1.0), ring(0.0, 1.0)],
    ] {
        assert!(moving.move_to(&bad).is_err());
        assert!(
            moving.report() == report
                && moving.nets().eq(nets.iter().map(Vec::as_slice))
                && moving.seam_angle() < 1.0
        );
    }
    moving.move_to(&[WireCurve::Polyline(&corners)]).unwrap();
    assert_area(&moving, 4.0, 1e-6, 1e-12);
}
