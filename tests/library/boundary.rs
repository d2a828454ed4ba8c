//! Nets from loose curves.

use crate::support::*;
use gt_plateau::*;

type Polygon = Vec<[f64; 3]>;

const A: [f64; 3] = [0.0, 0.0, 0.0];
const B: [f64; 3] = [4.0, 0.0, 0.5];
const C: [f64; 3] = [4.0, 3.0, 0.0];
const D: [f64; 3] = [0.0, 3.0, 1.0];

fn quadrilateral() -> Vec<Polygon> {
    vec![
        vec![A, [1.0, -0.5, 1.0], [3.0, 0.0, -1.0], B],
        vec![B, C],
        vec![C, [2.0, 3.5, 1.0], D],
        vec![D, [-0.5, 1.5, 0.0], A],
    ]
}

fn triangle() -> Vec<Polygon> {
    vec![vec![A, [2.0, -0.5, 1.0], B], vec![B, C], vec![C, [3.0, 2.5, 1.0], [1.0, 1.0, 1.0], A]]
}

fn curves(polygons: &[Polygon]) -> Vec<Curve<f64, 3>> {
    polygons.iter().map(|points| Curve::bezier(points).unwrap()).collect()
}

fn spanned(polygons: &[Polygon]) -> AnyPatch {
    let boundary = Boundary::new(&curves(polygons)).unwrap();
    let mut result = patch(boundary.degree()[0], boundary.degree()[1], |_, _| [0.0; 3]);
    boundary.write(&mut result).unwrap();
    filled(&result, Method::Dirichlet, Basis::Bernstein)
}

/// Every order, with every choice of directions.
fn arrangements(polygons: &[Polygon]) -> Vec<Vec<Polygon>> {
    let mut all = if polygons.is_empty() { vec![vec![]] } else { vec![] };
    for k in 0..polygons.len() {
        let mut rest = polygons.to_vec();
        let last = rest.remove(k);
        for others in arrangements(&rest) {
            all.push([others.clone(), vec![last.clone()]].concat());
            all.push([others, vec![last.iter().rev().copied().collect()]].concat());
        }
    }
    all
}

#[test]
fn order_and_direction_do_not_change_a_bit() {
    let mut shaken = quadrilateral();
    (shaken[1][0][2], shaken[2][0][0]) = (0.500001, 4.000002);
    let with_point = [triangle(), vec![vec![B, B]]].concat();
    let symmetric = vec![
        vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]],
        vec![[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        vec![[0.0, 0.0, 1.0], [1.0, 0.0, 0.0]],
    ];
    for polygons in [quadrilateral(), triangle(), shaken, with_point, symmetric] {
        let expected = spanned(&polygons);
        arrangements(&polygons).iter().for_each(|other| assert_eq!(spanned(other), expected));
    }
}

#[test]
fn each_curve_is_a_side_of_the_patch() {
    for polygons in [quadrilateral(), triangle(), [triangle(), vec![vec![C]]].concat()] {
        let result = spanned(&polygons);
        let sides = [0.25, 0.75].into_iter().flat_map(|t| [(0.0, t), (1.0, t), (t, 0.0), (t, 1.0)]);
        let on_sides: Vec<_> = sides.map(|(u, v)| result.evaluate(u, v).unwrap()).collect();
        for curve in curves(&polygons) {
            assert!(
                on_sides
                    .iter()
                    .any(|point| distance(*point, curve.evaluate(0.25).unwrap()) < 1e-14)
            );
        }
    }
    assert_eq!(spanned(&quadrilateral()).degree(), [3, 2]);
}

#[test]
fn the_normals_largest_component_is_positive() {
    for (axis, mirror) in [(0, 1.0), (1, -1.0), (2, 1.0), (2, -1.0)] {
        for mut polygons in [quadrilateral(), triangle()] {
            for point in polygons.iter_mut().flatten() {
                point[0] *= mirror;
                point.swap(2, axis);
            }
            assert!(spanned(&polygons).normal(0.5, 0.5).unwrap()[axis] > 0.5);
        }
    }
}

#[test]
fn a_triangle_collapses_opposite_its_shortest_side_unless_told_where() {
    let corners_at = |polygons: &[Polygon], point| {
        let result = spanned(polygons);
        result.grid(1, 1).unwrap().filter(|corner| corner.point == point).count()
    };
    assert_eq!(corners_at(&triangle(), A), 2);
    assert_eq!(corners_at(&[triangle(), vec![vec![C]]].concat(), C), 2);
}

#[test]
fn a_gap_is_judged_against_the_size_of_the_loop() {
    for scale in [1e-6, 1.0, 1e6] {
        let open = |gap: f64| {
            let mut polygons = quadrilateral();
            polygons[3][0][2] += gap;
            polygons.iter_mut().flatten().for_each(|point| *point = point.map(|x| x * scale));
            curves(&polygons)
        };
        assert!(
            Boundary::new(&open(1e-6)).is_ok()
                && Boundary::with_tolerance(&open(0.01), 0.01).is_ok()
        );
        let Err(Error::OpenCorner { curves, gap }) = Boundary::new(&open(0.01)) else { panic!() };
        assert_eq!(curves, [2, 3]);
        assert_close(gap, 0.01 * scale, 1e-9);
    }
}

#[test]
fn what_is_no_boundary_is_refused() {
    let mut all = curves(&quadrilateral());
    assert_eq!(Boundary::new(&all[..2]), Err(Error::CurveCount { found: 2 }));
    assert_eq!(
        Boundary::with_tolerance(&all, f64::NAN),
        Err(Error::InvalidSetting(Setting::Tolerance))
    );
    let boundary = Boundary::new(&all).unwrap();
    assert!(Patch::<f64, 2, 3>::from_boundary(&boundary).is_ok());
    assert_eq!(
        Patch::<f64, 2, 2>::from_boundary(&boundary),
        Err(Error::DegreeMismatch { expected: [3, 2], found: [2, 2] })
    );
    all[0] = Curve::gt(all[0].points(), [1.0; 2]).unwrap();
    assert_eq!(Boundary::new(&all), Err(Error::WrongBasis));
}

#[test]
fn placements_say_which_curve_became_which_side() {
    let mut random = Random::new(134);
    for round in 0..60 {
        let net = random.net(3, 3, 0.2);
        let side = |patch: &AnyPatch, k: usize| {
            [0, 1, 2, 3].map(|t| patch.points()[[4 * t, 12 + t, 4 * t + 3, t][k]])
        };
        let mut polygons = [0, 1, 2, 3].map(|k| side(&net, k));
        polygons[1..]
            .iter_mut()
            .filter(|_| random.pick(0, 1) == 0)
            .for_each(|polygon| polygon.reverse());
        let curves = polygons.map(|polygon| Curve::bezier(&polygon).unwrap());
        let boundary =
            if round % 2 == 0 { Boundary::in_order(&curves, 1e-5) } else { Boundary::new(&curves) }
                .unwrap();
        let mut spanned = patch(3, 3, |_, _| [0.0; 3]);
        boundary.write(&mut spanned).unwrap();
        for (k, placement) in
            boundary.placements([3, 3]).unwrap().into_iter().map(Option::unwrap).enumerate()
        {
            let mut polygon = polygons[placement.curve];
            if placement.is_reversed {
                polygon.reverse();
            }
            assert_eq!(side(&spanned, k), polygon);
            assert!(
                round % 2 == 1 || side(&spanned, k) == side(&net, k),
                "in order, the indices stay"
            );
        }
    }
}

#[test]
fn no_tolerance_swallows_a_missing_side() {
    let corners = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 1.0], [0.0, 3.0, 0.0]];
    let open = [0, 1, 2].map(|k| Curve::bezier(&corners[k..k + 2]).unwrap());
    assert_eq!(
        Boundary::with_tolerance(&open, 1.0),
        Err(Error::OpenCorner { curves: [0, 2], gap: 3.0 })
    );
    assert!(
        Curve::<f64, 3>::bezier(&[])
            .unwrap_err()
            .to_string()
            .contains("at least one control point")
    );
}
