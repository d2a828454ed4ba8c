//! The paper's theorems, in its own formulas and with none of the library's tables.

use crate::support::*;
use gt_plateau::*;
use std::f64::consts::FRAC_PI_2;

/// G[k, n] and its slope, from the definition.
fn g(k: usize, n: usize, theta: [f64; 2], t: f64) -> [f64; 2] {
    if k > n {
        return [0.0; 2];
    }
    if n > 2 {
        let (a, b) = (g(k, n - 1, theta, t), g(k.wrapping_sub(1), n - 1, theta, t));
        return [(1.0 - t) * a[0] + t * b[0], (1.0 - t) * a[1] + t * b[1] + b[0] - a[0]];
    }
    let (s, c) = (FRAC_PI_2 * t).sin_cos();
    let first =
        [theta[0] / 2.0 * (s * s - s) + c * c, FRAC_PI_2 * c * (theta[0] * (s - 0.5) - 2.0 * s)];
    let last =
        [theta[1] / 2.0 * (c * c - c) + s * s, FRAC_PI_2 * s * (2.0 * c - theta[1] * (c - 0.5))];
    [first, [1.0 - first[0] - last[0], -first[1] - last[1]], last][k]
}

/// The paper's I1, I2 and I3 for the equation of index `k` and the point of index `i`.
fn integrals(k: usize, i: usize, m: usize, theta: [f64; 2]) -> [f64; 3] {
    let (own, lower) = (|t| g(k, m, theta, t), |t| g(i, m - 1, theta, t));
    [
        integral(|t| own(t)[1] * (lower(t)[0] + t * lower(t)[1])),
        integral(|t| own(t)[1] * lower(t)[1]),
        integral(|t| own(t)[0] * g(i, m, theta, t)[0]),
    ]
}

fn theorem_1_residual(patch: &AnyPatch, [a1, a2, b1, b2]: [f64; 4]) -> f64 {
    let [m, n] = patch.degree();
    let equation = |k, l, c: usize| {
        let p = |i, j| patch.point(i, j).map_or(0.0, |point| point[c]);
        let along_v: Vec<_> = (0..=n).map(|j| integrals(l, j, n, [b1, b2])).collect();
        let mut sum = 0.0;
        for i in 0..=m {
            let [i1, i2, i3] = integrals(k, i, m, [a1, a2]);
            for (j, &[j2, j3, j1]) in along_v.iter().enumerate() {
                sum += j1 * (i1 * (p(i + 1, j) - p(i, j)) + i2 * p(i, j));
                sum += i3 * (j2 * (p(i, j + 1) - p(i, j)) + j3 * p(i, j));
            }
        }
        sum.abs()
    };
    worst((1..m).flat_map(|k| (1..n).flat_map(move |l| (0..3).map(move |c| equation(k, l, c)))))
}

#[test]
fn the_extremal_satisfies_theorem_1() {
    let mut random = Random::new(1);
    for input in [case("wave"), case("dome"), case("uneven-6x4"), random.net(3, 5, 0.5)] {
        let shape = random.shape().parameters();
        assert_below(
            theorem_1_residual(&filled(&input, Method::Dirichlet, gt(shape)), shape),
            1e-13,
        );
        assert!(theorem_1_residual(&filled(&input, Method::Bending, gt(shape)), shape) > 1e-4);
    }
}

#[test]
fn areas_approach_the_catenoids_as_in_theorem_2() {
    let catenoid = |u: f64, v: f64| [v.cosh() * u.cos(), v.cosh() * u.sin(), v];
    let exact = 0.5 + 2_f64.sinh() / 4.0;
    for basis in [Basis::Bernstein, gt([2.0; 4])] {
        let mut last_error = f64::INFINITY;
        for d in 2..=10 {
            let sampled: AnyPatch =
                patch(d, d, |i, j| catenoid(i as f64 / d as f64, j as f64 / d as f64));
            let result = filled(&sampled, Method::Dirichlet, basis);
            let area = result.area().unwrap();
            assert_below(area, result.dirichlet_energy().unwrap());
            assert!((area - exact).abs() < last_error, "{basis:?} at degree {d}: {area}");
            last_error = (area - exact).abs();
        }
        assert_below(last_error, 0.02 * exact);
    }
}

/// The largest coefficient of the Laplacian, raised to the patch's own bidegree.
fn harmonic_relation_residual(patch: &AnyPatch) -> f64 {
    let [m, n] = patch.degree();
    let bend = |n: usize, i: usize, p: &dyn Fn(usize) -> f64| -> f64 {
        let term = |k: usize| {
            let weight =
                [(n - k) * (n - k - 1), 2 * (k + 1) * (n - k - 1), (k + 1) * (k + 2)][i - k];
            weight as f64 * (p(k + 2) - 2.0 * p(k + 1) + p(k))
        };
        (i.saturating_sub(2)..=i.min(n - 2)).map(term).sum()
    };
    worst((0..3 * (m + 1) * (n + 1)).map(|at| {
        let (c, i, j) = (at % 3, at / 3 / (n + 1), at / 3 % (n + 1));
        let p = |i, j| patch.point(i, j).unwrap()[c];
        (bend(m, i, &|k| p(k, j)) + bend(n, j, &|l| p(i, l))).abs()
    }))
}

#[test]
fn two_sides_give_a_harmonic_patch_at_odd_degrees() {
    let mut random = Random::new(2);
    for d in [3, 5, 7] {
        for mask in [Mask::between_rows(d, d), Mask::between_columns(d, d)] {
            let problem = Method::Harmonic.with_mask(mask.unwrap());
            let result = filled(&random.net(d, d, 0.2), problem, Basis::Bernstein);
            let bending = result.bending_energy().unwrap();
            assert_below(result.laplacian_defect().unwrap(), 1e-22 * bending);
            assert_below(harmonic_relation_residual(&result), 1e-8 * bending.sqrt());
        }
    }
}

#[test]
fn at_even_degrees_the_reconstruction_is_least_squares() {
    let problem = Method::Harmonic.with_mask(Mask::between_rows(4, 4).unwrap());
    let result = filled(&Random::new(3).net(4, 4, 0.2), problem, Basis::Bernstein);
    assert!(
        result.laplacian_defect().unwrap() > 1e-3 && harmonic_relation_residual(&result) > 1e-3
    );
}

#[test]
fn the_harmonic_relation_needs_no_degree_factors() {
    assert_below(harmonic_relation_residual(&elevated(&enneper(), 4, 7)), 1e-12);
}

#[test]
fn a_tb_coons_surface_keeps_the_bezier_boundary_at_every_shape() {
    let mut random = Random::new(4);
    for _ in 0..50 {
        let bezier = random.any_net(10);
        let result = filled(&bezier, Method::Dirichlet, Basis::TbCoons(random.shape()));
        let t = random.between(0.0, 1.0);
        for (u, v) in [(0.0, t), (1.0, t), (t, 0.0), (t, 1.0)] {
            assert_below(
                distance(result.evaluate(u, v).unwrap(), bezier.evaluate(u, v).unwrap()),
                1e-14,
            );
        }
        assert_eq!(result.boundary_shift(), 0.0);
    }
}

#[test]
fn the_parts_of_a_tb_coons_surface_follow_their_definitions() {
    let [a1, a2, b1, b2] = [0.5, 3.0, 1.25, 2.0];
    let result = filled(
        &case("dome"),
        Method::Dirichlet,
        Basis::TbCoons(Shape::new([a1, a2, b1, b2]).unwrap()),
    );
    let (u, v) = (0.3, 0.85);
    let bernstein = |t: f64| {
        [0, 1, 2, 3].map(|k| [1.0, 3.0, 3.0, 1.0][k as usize] * t.powi(k) * (1.0 - t).powi(3 - k))
    };
    let trig = |theta, t| [0, 1, 2, 3].map(|k| g(k, 3, theta, t)[0]);
    let sum = |a: [f64; 4], b: [f64; 4]| {
        [0, 1, 2].map(|c| (0..16).map(|k| a[k / 4] * b[k % 4] * result.points()[k][c]).sum::<f64>())
    };
    let parts = result.coons_parts(u, v).unwrap();
    assert_below(distance(parts.r1, sum(bernstein(u), trig([b1, b2], v))), 1e-14);
    assert_below(distance(parts.r2, sum(trig([a1, a2], u), bernstein(v))), 1e-14);
    let total = [0, 1, 2].map(|c| parts.r1[c] + parts.r2[c] - parts.t[c]);
    assert_below(distance(total, result.evaluate(u, v).unwrap()), 1e-14);
}
