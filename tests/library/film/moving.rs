//! A wire that moves.

use super::support::*;
use crate::support::*;
use gt_plateau::WireCurve;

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
