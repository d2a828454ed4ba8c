//! Seeded families of wires whose least area is exact.

use super::support::*;
use crate::support::*;
use gt_plateau::*;
use std::f64::consts::PI;

/// Random points, uncrossed: a simple polygon that is seldom convex or star-shaped.
fn polygon(random: &mut Random, count: usize) -> Vec<Point> {
    let mut points: Vec<Point> =
        (0..count).map(|_| random.point()).map(|[x, y, _]| [x, y, 0.0]).collect();
    let side = |a: Point, b: Point, c: Point| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    loop {
        let crosses = |&(i, j): &(usize, usize)| {
            let [a, b, c, d] = [i, i + 1, j, j + 1].map(|k| points[k % count]);
            side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
        };
        match (0..count).flat_map(|i| (i + 2..count).map(move |j| (i, j))).find(crosses) {
            Some((i, j)) => points[i + 1..=j].reverse(),
            None => return points,
        }
    }
}

/// The Bézier curve of this degree through `point` at equal steps.
fn through(degree: usize, point: impl Fn(f64) -> Point) -> Vec<Point> {
    let samples: Vec<Point> = (0..=degree).map(|k| point(k as f64 / degree as f64)).collect();
    Curve::fit(&samples, degree, Spacing::Even).unwrap().curve.points().to_vec()
}

#[test]
fn plane_polygons_have_their_own_area() {
    let mut random = Random::new(121);
    for count in (3..40).chain([120]) {
        let wire = lines(&polygon(&mut random, count));
        assert_film::<f64>(&moved(&wire, turned), enclosed(&wire), 1e-9, 1e-12);
    }
}

#[test]
fn plane_splines_have_their_own_area() {
    let mut random = Random::new(122);
    for count in (4..16).chain(4..16) {
        let corners = polygon(&mut random, count);
        let middle = |k: usize| {
            [0, 1, 2].map(|c| (corners[k % count][c] + corners[(k + 1) % count][c]) / 2.0)
        };
        let wire: Polygons =
            (0..count).map(|k| vec![middle(k), corners[(k + 1) % count], middle(k + 1)]).collect();
        assert_film::<f64>(&moved(&wire, turned), enclosed(&wire), 1e-6, 1e-12);
    }
}

#[test]
fn ennepers_surface_is_found_over_random_polygons() {
    let enneper = |[u, v]: [f64; 2]| {
        [u - u * u * u / 3.0 + u * v * v, v * v * v / 3.0 - v - v * u * u, u * u - v * v]
    };
    let mut random = Random::new(123);
    for count in (3..10).chain(3..10) {
        let (mut wire, mut area) = (Polygons::new(), 0.0);
        for side in lines(&polygon(&mut random, count)) {
            let at = |t: f64| [0, 1].map(|c| 0.6 * (side[0][c] + t * (side[1][c] - side[0][c])));
            wire.push(through(3, |t| enneper(at(t))));
            // The area element is (1 + u² + v²)², integrated here in u.
            let swept = |[u, v]: [f64; 2]| {
                (1.0 + v * v).powi(2) * u + 2.0 * (1.0 + v * v) * u.powi(3) / 3.0 + u.powi(5) / 5.0
            };
            area += integral(|t| swept(at(t))) * (at(1.0)[1] - at(0.0)[1]);
        }
        assert_film::<f64>(&wire, area.abs(), 1e-6, 1e-12);
    }
}

#[test]
fn helicoids_are_found_over_several_turns() {
    let mut random = Random::new(124);
    for inner in [0.0, 0.3, 0.8, 0.95, -0.5, 0.5] {
        let (pitch, angle) = (random.between(0.5, 0.8), random.between(1.0, 4.0 * PI));
        let at =
            |radius: f64, angle: f64| [radius * angle.cos(), radius * angle.sin(), pitch * angle];
        let pieces = (angle / 0.5).ceil();
        let helix = |radius: f64| {
            (0..pieces as u32)
                .map(move |k| through(7, |t| at(radius, (f64::from(k) + t) * angle / pieces)))
        };
        let ends = [0.0, angle].map(|angle| vec![at(inner, angle), at(1.0, angle)]);
        let primitive = |r: f64| (r * r.hypot(pitch) + pitch * pitch * (r / pitch).asinh()) / 2.0;
        let wire = helix(inner).chain(helix(1.0)).chain(ends).collect();
        assert_film::<f64>(&wire, angle * (primitive(1.0) - primitive(inner)), 1e-6, 1e-9);
    }
}

#[test]
fn many_corners_are_no_obstacle() {
    let corner = |k: usize, count: usize| {
        let angle = 2.0 * PI * k as f64 / count as f64;
        [angle.cos(), angle.sin(), 0.2 * (2.0 * angle).cos()]
    };
    let area = |count: usize| {
        let corners: Vec<Point> = (0..=count).map(|k| corner(k % count, count)).collect();
        let report = film(&[WireCurve::Polyline(&corners)]).report();
        assert!(report.converged);
        report.area
    };
    // A polygon's area nears that of its curve as 1/count².
    let samples: Vec<Point> = (0..=400).map(|k| corner(k % 400, 400)).collect();
    assert_close(
        (4.0 * area(200) - area(100)) / 3.0,
        film(&[WireCurve::Samples(&samples)]).report().area,
        2e-6,
    );
}
