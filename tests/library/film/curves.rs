//! Every kind of curve, and the awkward ones that real files have.

use super::support::*;
use crate::support::*;
use gt_plateau::WireCurve::{Arc, Bezier, Circle, Nurbs, Polyline, Samples};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

fn plane(polygons: &[&[[f64; 2]]]) -> Polygons {
    polygons.iter().map(|polygon| polygon.iter().map(|&[x, y]| [x, y, 0.0]).collect()).collect()
}

#[test]
fn a_circle_is_the_same_in_every_form() {
    let on_circle = |angle: f64| [angle.cos(), angle.sin(), 0.0];
    let points = &plane(&[&[
        [1., 0.],
        [1., 1.],
        [0., 1.],
        [-1., 1.],
        [-1., 0.],
        [-1., -1.],
        [0., -1.],
        [1., -1.],
        [1., 0.],
    ]])[0];
    let weights: Vec<f64> = (0..9).map(|k| if k % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 }).collect();
    let knots = [0., 0., 0., 1., 1., 2., 2., 3., 3., 4., 4., 4.];
    let even: Vec<Point> = (0..=60).map(|k| on_circle(f64::from(k % 60) * PI / 30.0)).collect();
    let mut random = Random::new(125);
    let mut uneven: Vec<Point> =
        (0..90).map(|k| on_circle((f64::from(k) + random.between(0.0, 0.7)) * PI / 45.0)).collect();
    uneven.push(uneven[0]);
    let quarter = |k: usize| Nurbs {
        points: &points[2 * k..][..3],
        weights: &weights[..3],
        knots: &[],
        degree: 2,
    };
    for wire in [
        vec![Circle { center: [5.0, -2.0, 1.0], normal: [1.0, 2.0, -3.0], radius: 1.0 }],
        vec![Arc([0.0, 0.1, 5.5].map(on_circle)), Arc([0.0, 6.0, 5.5].map(on_circle))],
        vec![Nurbs { points, weights: &weights, knots: &knots, degree: 2 }],
        (0..4).map(quarter).collect(),
        vec![Samples(&even)],
        vec![Samples(&uneven)],
        vec![Samples(&even[..25]), Samples(&even[24..])],
    ] {
        assert_area(&film(&wire), PI, 1e-6, 1e-8);
    }
}

#[test]
fn a_b_spline_is_its_bezier_pieces() {
    // Uniform and unclamped, it closes by repeating three points.
    let corners =
        [[2.0, 0.0, 0.0], [1.0, 2.0, 0.0], [-1.0, 1.0, 0.0], [-2.0, -1.0, 0.0], [0.5, -2.0, 0.0]];
    let points: Vec<Point> = corners.iter().cycle().take(8).copied().collect();
    let knots: Vec<f64> = (0..12).map(f64::from).collect();
    let mix = |k: usize, shares: [f64; 4]| {
        [0, 1, 2].map(|c| (0..4).map(|i| shares[i] * points[k + i][c] / 6.0).sum())
    };
    let piece = |k| {
        [[1., 4., 1., 0.], [0., 4., 2., 0.], [0., 2., 4., 0.], [0., 1., 4., 1.]]
            .map(|shares| mix(k, shares))
            .to_vec()
    };
    let spline = film(&[Nurbs { points: &points, weights: &[], knots: &knots, degree: 3 }]);
    assert_close(spline.report().area, enclosed(&(0..5).map(piece).collect()), 1e-13);
    assert_below(spline.report().wire_deviation, 1e-13);
}

#[test]
fn dense_samples_take_no_more_patches_than_a_few() {
    let crown = |count: u32| {
        let angles = (0..=count).map(|k| 2.0 * PI * f64::from(k % count) / f64::from(count));
        film(&[Samples(
            &angles.map(|t| [t.cos(), t.sin(), 0.3 * (3.0 * t).cos()]).collect::<Vec<_>>(),
        )])
    };
    let (few, many) = (crown(100), crown(2000));
    assert_close(many.report().area, few.report().area, 1e-6);
    assert!(many.patches().len() <= few.patches().len() && many.patches().len() <= 24);
}

#[test]
fn rough_samples_stay_near_their_polygon() {
    let samples = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 2.0, 4.0]
        .map(|x: f64| [x, (x * (4.0 - x) * 12.5).round() / 100.0, 0.0]);
    let area = film(&[Samples(&samples), Bezier(&[samples[0], samples[7]])]).report().area;
    assert_close(area, 4.0 / 3.0, 0.03);
}

#[test]
fn a_side_in_pieces_is_one_side() {
    let corners = [
        [0., 0., 0.],
        [0.3, 0., 0.],
        [0.3, 0., 0.],
        [2., 0., 0.],
        [2., 1., 0.],
        [0., 1., 0.],
        [0., 0.5, 0.],
        [0., 0., 0.],
    ];
    let rectangle =
        film(&[Polyline(&corners[..5]), Bezier(&corners[4..5]), Polyline(&corners[4..])]);
    assert_eq!((rectangle.patches().len(), rectangle.report().area.round()), (1, 2.0));
}

#[test]
fn cusps_slivers_and_repeated_points_are_spanned() {
    let wires = [
        // One closed curve, and two.
        plane(&[&[[0., 0.], [2., 1.], [-2., 1.], [0., 0.]]]),
        plane(&[&[[0., 0.], [1., 1.], [2., 0.]], &[[2., 0.], [0., 0.]]]),
        // Cusps that point out, curve as a horn, point in, and lie inside a curve.
        plane(&[
            &[[1., 0.], [0., 0.], [0., 1.]],
            &[[0., 1.], [0., 0.], [-1., 0.]],
            &[[-1., 0.], [1., 0.]],
        ]),
        plane(&[
            &[[0., 0.], [1., 0.], [2., 1.]],
            &[[2., 1.], [1.5, 2.]],
            &[[1.5, 2.], [1., 0.], [0., 0.]],
        ]),
        plane(&[
            &[[0., 1.], [0., 2.], [2., 2.], [0., -1.]],
            &[[0., -1.], [-2., 2.], [0., 2.], [0., 1.]],
        ]),
        plane(&[&[[0., 0.], [2., 2.], [0., 2.], [2., 0.]], &[[2., 0.], [1., -1.], [0., 0.]]]),
        // Slivers, straight and winding.
        plane(&[&[[0., 0.], [1., 0.]], &[[1., 0.], [0.4, 1e-5]], &[[0.4, 1e-5], [0., 0.]]]),
        plane(&[
            &[[0., 0.], [1., 1.], [2., -1.], [3., 0.]],
            &[[3., 0.], [3., 1e-3]],
            &[[3., 1e-3], [2., -0.999], [1., 1.001], [0., 1e-3]],
            &[[0., 1e-3], [0., 0.]],
        ]),
        // Sides that start from rest, and a short one that doubles back.
        plane(&[
            &[[0., 0.], [0., 0.], [1., -0.3], [2., 0.]],
            &[[2., 0.], [2.2, 1.], [2., 2.], [2., 2.]],
            &[[2., 2.], [2., 2.], [0., 0.], [0., 0.]],
        ]),
        plane(&[
            &[[0., 0.], [1., 0.]],
            &[[1., 0.], [1.003, 0.], [1.003, 1e-3], [0.999, 1e-3]],
            &[[0.999, 1e-3], [0., 1.]],
            &[[0., 1.], [0., 0.]],
        ]),
    ];
    for wire in wires {
        println!("{wire:?}");
        assert_film::<f64>(&moved(&wire, turned), enclosed(&wire), 1e-6, 1e-10);
        // Bent, a wire holds at least its shadow.
        let bent = moved(&wire, |[x, y, _]| [x, y, 0.05 * x * y]);
        let report = film(&beziers(&bent)).report();
        assert!(report.converged && report.area >= enclosed(&wire) * (1.0 - 1e-6));
    }
}

#[test]
fn ends_that_nearly_meet_are_joined_and_the_move_is_reported() {
    let mut corners = square(1.0);
    corners[4][0] += 2e-5;
    let report = film(&[Polyline(&corners)]).report();
    assert_close(report.wire_deviation, 1e-5, 1e-6);
    assert_close(report.area, 4.0 + 1e-5, 1e-9);
}
