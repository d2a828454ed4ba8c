//! Seeded families of wires that are hard to lay out. docs/films.md states how many converge.

use super::support::*;
use crate::support::*;
use audit::{audit, diagonal};
use gt_plateau::WireCurve::{Circle, Polyline, Samples};
use gt_plateau::*;
use std::f64::consts::{PI, TAU};

const TOLERANCE: f64 = 1e-4;

/// Whether the wire has a film. If so, it has the same one when it is turned, reversed, and solved
/// a hundred times tighter. If not, it passes through its film.
fn converges(points: &[Point], is_smooth: bool) -> bool {
    let solve = |points: &[Point], tolerance: f64| {
        let wire = [if is_smooth { Samples(points) } else { Polyline(points) }];
        try_film(&wire, FilmSettings::default().tolerance(tolerance))
    };
    let tight = match solve(points, TOLERANCE / 100.0) {
        Err(FilmError::Knotted { .. }) => return false,
        outcome => outcome.unwrap(),
    };
    assert!(tight.report().converged, "{:?}", tight.report());
    let turned: Vec<Point> = points.iter().copied().map(turned).collect();
    let reversed: Vec<Point> = points.iter().copied().rev().collect();
    for points in [&turned, &reversed] {
        let film = solve(points, TOLERANCE).unwrap();
        assert_area(&film, tight.report().area, TOLERANCE, TOLERANCE / 100.0);
        let corners = if is_smooth { &[] } else { &points[..] };
        assert_below(audit(&film).crease_away_from(corners, diagonal(points.iter().copied())), 5.0);
    }
    true
}

#[test]
fn twisted_loops() {
    let mut random = Random::new(221);
    let mut twisted = || {
        let harmonics = [2.0, 3.0, 4.0, 5.0].map(|k: f64| (k, random.point(), random.point()));
        closed(|t| {
            harmonics.iter().fold([t.cos(), t.sin(), 0.0], |sum, (k, a, b)| {
                [0, 1, 2].map(|c| sum[c] + 0.9 / k * (a[c] * (k * t).cos() + b[c] * (k * t).sin()))
            })
        })
    };
    assert_eq!((0..20).filter(|_| converges(&twisted(), true)).count(), 19);
}

#[test]
fn ragged_holes() {
    let mut random = Random::new(222);
    for count in (12..36).step_by(2) {
        let step = TAU / f64::from(count);
        let corner = |k: u8| {
            let [along, out, up] = random.point().map(|share| share * step);
            let (angle, radius) = (f64::from(k) * step + 0.3 * along, 1.0 + 0.7 * out);
            [radius * angle.cos(), radius * angle.sin(), 0.2 * (2.0 * angle).cos() + 0.4 * up]
        };
        let mut corners: Vec<Point> = (0..count).map(corner).collect();
        corners.push(corners[0]);
        assert!(converges(&corners, false), "{count}");
    }
}

#[test]
fn polygons_in_a_cube() {
    let mut random = Random::new(223);
    let mut polygon = |count: usize| {
        let corners: Vec<Point> = (0..count).map(|_| random.point()).collect();
        [&corners[..], &corners[..1]].concat()
    };
    assert_eq!((0..12).filter(|k| converges(&polygon(5 + k % 3), false)).count(), 11);
}

#[test]
fn cubics_with_doubled_ends_have_the_film_of_their_polygon() {
    let mut random = Random::new(224);
    for count in 4..12 {
        let corner = |k: u8| {
            let (angle, [_, out, up]) = (TAU * f64::from(k) / f64::from(count), random.point());
            [(1.0 + 0.5 * out) * angle.cos(), (1.0 + 0.5 * out) * angle.sin(), 0.2 * up]
        };
        let sides = lines(&(0..count).map(corner).collect::<Vec<_>>());
        let doubled: Polygons =
            sides.iter().map(|ends| vec![ends[0], ends[0], ends[1], ends[1]]).collect();
        assert_area(&film(&beziers(&doubled)), tight_area(&beziers(&sides)), 1e-6, 1e-8);
    }
}

#[test]
fn plates_with_up_to_255_holes() {
    for ([columns, rows], radius) in [([3, 3], 0.97), ([7, 7], 0.4), ([15, 17], 0.3_f64)] {
        let [width, height] = [columns, rows].map(|count: u8| 2.0 * f64::from(count));
        let hem = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height], [0.0, 0.0]]
            .map(|[x, y]| turned([x, y, 0.0]));
        let hole = |[i, j]: [u8; 2]| Circle {
            center: turned([2.0 * f64::from(i) + 1.0, 2.0 * f64::from(j) + 1.0, 0.0]),
            normal: turned([0.0, 0.0, 1.0]),
            radius,
        };
        let holes = (0..columns).flat_map(|i| (0..rows).map(move |j| hole([i, j])));
        let report = film(&holes.chain([Polyline(&hem)]).collect::<Vec<_>>()).report();
        assert!(report.converged);
        assert_close(report.area, width * height * (1.0 - PI * radius * radius / 4.0), 1e-6);
    }
}
