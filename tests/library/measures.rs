//! Normals, curvatures and integrals, on surfaces where they are known.

use crate::support::*;
use gt_plateau::*;
use std::f64::consts::PI;

/// An exact octant of the sphere of radius 2: at θ = 2 the quadratic basis spans sin and cos.
fn octant<T: Real>() -> AnyPatch<T> {
    let arc = [[0.0, 1.0], [1.0, 1.0], [1.0, 0.0]];
    let mut result = patch(2, 2, |i, j| {
        [arc[i][0] * arc[j][1], arc[i][0] * arc[j][0], arc[i][1]].map(|x| 2.0 * x)
    });
    result.set_basis(Basis::Gt(Shape::default())).unwrap();
    result
}

#[test]
fn a_sphere_has_its_area_normals_and_curvatures_even_at_the_pole() {
    fn check<T: Real>(tolerance: f64) {
        let sphere = octant::<T>();
        assert_close(sphere.area().unwrap().widen(), 2.0 * PI, tolerance);
        assert_close(sphere.rms_mean_curvature().unwrap().widen(), 0.5, 10.0 * tolerance);
        assert_eq!(sphere.grid(6, 4).unwrap().size_hint(), (35, Some(35)));
        for Vertex { parameters: [u, v], point, normal, .. } in sphere.grid(6, 4).unwrap() {
            assert_below(distance(normal.unwrap(), point.map(|x| x.widen() / 2.0)), tolerance);
            let curvature = sphere.curvature(u, v).unwrap();
            assert_close(curvature.mean.widen(), -0.5, 1e5 * tolerance);
            assert_close(curvature.gaussian.widen(), 0.25, 1e5 * tolerance);
        }
    }
    check::<f64>(1e-14);
    check::<f32>(1e-6);
}

#[test]
fn a_saddle_has_its_curvatures_and_integrals() {
    // z = xy over the unit square.
    let saddle: AnyPatch = patch(1, 1, |i, j| [i as f64, j as f64, (i * j) as f64]);
    let (x, y) = (0.3, 0.8);
    let (w, curvature) = (1.0 + x * x + y * y, saddle.curvature(x, y).unwrap());
    assert_close(curvature.gaussian, -1.0 / (w * w), 1e-14);
    assert_close(curvature.mean, -x * y / w.powf(1.5), 1e-14);
    let area = 3_f64.sqrt() / 3.0 + 2.0 / 3.0 * (2.0 + 3_f64.sqrt()).ln() - PI / 18.0;
    assert_close(saddle.area().unwrap(), area, 1e-14);
    assert_close(saddle.conformality_gap().unwrap(), 4.0 / 3.0 - area, 1e-13);
    assert_close(saddle.bending_energy().unwrap(), 2.0, 1e-14);
    assert_eq!(saddle.laplacian_defect(), Ok(0.0));
}

#[test]
fn partials_match_differences_in_every_basis() {
    let mut random = Random::new(80);
    for basis in [Basis::Bernstein, Basis::Gt(random.shape()), Basis::TbCoons(random.shape())] {
        let mut surface = random.net(5, 3, 0.5);
        surface.set_basis(basis).unwrap();
        let at = |du: f64, dv: f64| surface.partials(0.3 + du * 1e-6, 0.6 + dv * 1e-6).unwrap();
        let check = |exact, du: f64, dv: f64, pick: fn(Partials<f64>) -> [f64; 3]| {
            assert_below(
                distance(
                    exact,
                    [0, 1, 2].map(|c| (pick(at(du, dv))[c] - pick(at(-du, -dv))[c]) / 2e-6),
                ),
                1e-8,
            );
        };
        check(at(0.0, 0.0).du, 1.0, 0.0, |p| p.point);
        check(at(0.0, 0.0).dv, 0.0, 1.0, |p| p.point);
        check(at(0.0, 0.0).duu, 1.0, 0.0, |p| p.du);
        check(at(0.0, 0.0).duv, 0.0, 1.0, |p| p.du);
        check(at(0.0, 0.0).dvv, 0.0, 1.0, |p| p.dv);
    }
}

#[test]
fn the_boundary_shift_is_the_largest_gap_of_a_dense_sampling() {
    let mut random = Random::new(81);
    for _ in 0..10 {
        let bezier = random.any_net(10);
        let moved = filled(&bezier, Method::Dirichlet, Basis::Gt(random.shape()));
        let sides = (0..=2000)
            .map(|k| f64::from(k) / 2000.0)
            .flat_map(|t| [(0.0, t), (1.0, t), (t, 0.0), (t, 1.0)]);
        let widest =
            worst(sides.map(|(u, v)| {
                distance(moved.evaluate(u, v).unwrap(), bezier.evaluate(u, v).unwrap())
            }));
        assert_close(moved.boundary_shift(), widest, 1e-4);
    }
}

#[test]
fn elevation_keeps_the_surface() {
    let input = case("uneven-2x5");
    assert_below(surface_distance(&elevated(&input, 9, 10), &input), 1e-14);
}
