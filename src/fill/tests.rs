//! The tables against integrals found another way, and each kernel against the general one.

use crate::basis::degree::Degree;
use crate::basis::functions::Blend;
use crate::basis::shape::{Basis, Family, Shape};
use crate::basis::tables::Tabulated;
use crate::fill::bicubic::coons::CoonsEnergy;
use crate::fill::bicubic::energy::Prepared;
use crate::fill::general;
use crate::fill::method::Method;
use crate::fill::solver::Solver;
use crate::fill::space::{Orders, Space};
use crate::fill::weights;
use crate::numeric::vector::{Vector, largest_coordinate};
use crate::optimize::objective::Smooth;
use crate::patch::net::PatchIn;
use crate::sized::patch::Patch;
use crate::workspace;
use core::f64::consts::PI;
use rand_core::{Rng, SeedableRng};
use rand_xorshift::XorShiftRng;
use std::{vec, vec::Vec};

fn uniform(generator: &mut XorShiftRng, low: f64, high: f64) -> f64 {
    low + (high - low) * f64::from(generator.next_u32()) / f64::from(u32::MAX)
}

/// A tabulated Gram matrix, taken back from the modes to the control points.
fn tabulated(degree: usize, blends: [Blend; 2], orders: Orders, theta: [f64; 2]) -> Vec<f64> {
    let (degree, size) = (Degree::<f64>::new(degree).unwrap(), degree + 1);
    let mut modal = vec![[0.0]; size * size];
    Space(degree).write_gram(
        &mut modal,
        blends,
        orders,
        &weights::at(theta).map(|weight| [weight]),
    );
    let share = |point: usize, mode: usize| Space(degree).to_modes()[point * size + mode];
    let term =
        |at: usize, k: usize| share(at / size, k / size) * modal[k][0] * share(at % size, k % size);
    (0..size * size).map(|at| (0..size * size).map(|k| term(at, k)).sum()).collect()
}

#[test]
fn gauss_rules_are_exact_to_their_degree() {
    for rule in [f64::GAUSS_12, f64::GAUSS_16] {
        for power in 0..2 * rule.len() as i32 {
            let sum: f64 = rule.iter().map(|[t, weight]| weight * t.powi(power)).sum();
            assert!((sum * f64::from(power + 1) - 1.0).abs() < 1e-14);
        }
    }
}

#[test]
fn bernstein_masses_are_the_exact_fractions() {
    let choose = |n: usize, k: usize| (0..k).fold(1.0, |c, i| c * (n - i) as f64 / (i + 1) as f64);
    for n in 1..=10 {
        for (at, found) in
            tabulated(n, [Blend::Bernstein; 2], Orders::Values, [2.0; 2]).iter().enumerate()
        {
            let (i, k) = (at / (n + 1), at % (n + 1));
            let exact = choose(n, i) * choose(n, k) / choose(2 * n, i + k) / (2 * n + 1) as f64;
            assert!((found - exact).abs() < 1e-14, "degree {n}, entry ({i}, {k})");
        }
    }
}

#[test]
fn quadratic_gt_integrals_are_the_exact_ones() {
    // G0 = 1 − h s + (h − 1) s², with h = θ1/2.
    for theta in [0.5, 2.0, 3.5] {
        let (h, q) = (theta / 2.0, theta / 2.0 - 1.0);
        let mass = 1.0 - 4.0 * h / PI + (h * h + 2.0 * q) / 2.0 - 8.0 * h * q / (3.0 * PI)
            + 3.0 * q * q / 8.0;
        let stiffness = PI * PI / 4.0 * (h * h / 2.0 - 8.0 * h * q / (3.0 * PI) + q * q / 2.0);
        for (orders, exact) in [(Orders::Values, mass), (Orders::Slopes, stiffness)] {
            assert!((tabulated(2, [Blend::Gt; 2], orders, [theta, 1.1])[0] - exact).abs() < 1e-14);
        }
    }
}

#[test]
fn tables_match_direct_quadrature_at_random_shapes() {
    use Blend::{Bernstein, Bubble, Gt, Line};
    let mut generator = XorShiftRng::seed_from_u64(1);
    let all = [
        (Orders::Values, 0, 0),
        (Orders::Slopes, 1, 1),
        (Orders::Bends, 2, 2),
        (Orders::BendValue, 2, 0),
        (Orders::ValueBend, 0, 2),
    ];
    let pairs = [
        [Gt, Gt],
        [Bernstein, Bernstein],
        [Bubble, Gt],
        [Gt, Bubble],
        [Line, Gt],
        [Gt, Line],
        [Bubble, Line],
    ];
    for degree in 2..=10 {
        for blends in pairs {
            let theta = [(); 2].map(|()| uniform(&mut generator, 0.5, 3.5));
            for &(orders, a, b) in &all[..if blends[0] == blends[1] { 5 } else { 2 }] {
                let found = tabulated(degree, blends, orders, theta);
                let scale = found.iter().fold(1.0_f64, |most, x| most.max(x.abs()));
                for (at, found) in found.iter().enumerate() {
                    let (i, k) = (at / (degree + 1), at % (degree + 1));
                    let product = |t| {
                        blends[0].at(degree, theta, t)[i][a] * blends[1].at(degree, theta, t)[k][b]
                    };
                    let halves =
                        |&[t, w]: &[f64; 2]| w * (product(t / 2.0) + product(0.5 + t / 2.0)) / 2.0;
                    let direct: f64 = f64::GAUSS_16.iter().map(halves).sum();
                    assert!(
                        (found - direct).abs() < 1e-12 * scale,
                        "{degree} {blends:?} {orders:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_bicubic_kernel_agrees_with_the_general_code() {
    let mut generator = XorShiftRng::seed_from_u64(2);
    let (problem, mut scratch) = (Method::Dirichlet.into(), [0.0; workspace::tune(3, 3)]);
    for _ in 0..200 {
        let input = Patch::<f64, 3, 3>::from_fn(|_, _| {
            [(); 3].map(|()| uniform(&mut generator, -1.0, 1.0))
        })
        .unwrap();
        let shape = Shape::new([(); 4].map(|()| uniform(&mut generator, 0.5, 3.5))).unwrap();
        let (mut fast, mut slow) = (input, input);
        fast.fill(problem, Basis::Gt(shape)).unwrap();
        slow.rewrite(Basis::Gt(shape), |patch| general::fill(patch, &problem, &mut scratch))
            .unwrap();
        assert!(
            fast.points().iter().zip(slow.points()).all(|(a, b)| a.minus(*b).largest() < 1e-13)
        );

        let mut prepared = Prepared::new(input.points().try_into().unwrap());
        let (system, unit) =
            general::prepare(input.view(), &problem, Family::Gt, &mut scratch).unwrap();
        let slow = general::General { system: &system, workspace: &mut scratch }
            .derivatives(&shape.parameters())
            .unwrap();
        let fast = prepared.derivatives(&shape.parameters()).unwrap();
        assert_eq!(unit, prepared.unit);
        assert!(
            (fast.value - slow.value).abs() < 1e-13
                && fast.gradient.minus(slow.gradient).largest() < 1e-13
        );
        assert!((0..4).all(|a| fast.hessian[a].minus(slow.hessian[a]).largest() < 1e-13));
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "broken invariant")]
fn a_gram_matrix_without_a_table_is_caught() {
    tabulated(3, [Blend::Bubble, Blend::Gt], Orders::Bends, [2.0; 2]);
}

fn random_net(generator: &mut XorShiftRng, [m, n]: [usize; 2]) -> PatchIn<f64, Vec<[f64; 3]>> {
    let points = (0..(m + 1) * (n + 1)).map(|_| [(); 3].map(|()| uniform(generator, -1.0, 1.0)));
    PatchIn::with_degree([m, n], points.collect()).unwrap()
}

#[test]
fn the_dirichlet_kernels_match_the_general_one_at_every_bidegree() {
    let mut generator = XorShiftRng::seed_from_u64(17);
    for degree in (2..=10).flat_map(|m| (2..=10).map(move |n| [m, n])) {
        let corners = (0..16).map(|k| [1, 2, 4, 8].map(|bit| if k & bit == 0 { 0.5 } else { 3.5 }));
        let inner = [[(); 4].map(|()| uniform(&mut generator, 0.5, 3.5)), [2.0; 4]];
        let shapes = corners.chain(inner).map(|shape| Basis::Gt(Shape::new(shape).unwrap()));
        for basis in shapes.chain([Basis::Bernstein]) {
            let mut quick = random_net(&mut generator, degree);
            let (mut slow, scratch) = (quick.clone(), &mut vec![0.0; workspace::fill(10, 10)]);
            quick.fill_in(Method::Dirichlet, basis, &mut []).unwrap();
            general::fill(slow.view_mut(basis), &Method::Dirichlet.into(), scratch).unwrap();
            let near = 1e-12 * largest_coordinate(slow.points());
            assert!(
                quick.points().iter().zip(slow.points()).all(|(a, b)| a.minus(*b).largest() < near),
                "{degree:?}, {basis:?}"
            );
        }
    }
}

#[test]
fn the_quadratic_coons_energy_matches_the_general_one() {
    let mut generator = XorShiftRng::seed_from_u64(18);
    for _ in 0..50 {
        let (patch, workspace) =
            (random_net(&mut generator, [3, 3]), &mut vec![0.0; workspace::tune(3, 3)]);
        let system =
            &general::prepare(patch.view(), &Method::Dirichlet.into(), Family::TbCoons, workspace)
                .unwrap()
                .0;
        let mut quick = CoonsEnergy::new(&mut Solver::new(system, workspace).unwrap()).unwrap();
        let shape = [(); 4].map(|()| uniform(&mut generator, 0.5, 3.5));
        let [a, b] =
            [quick.derivatives(&shape), general::General { system, workspace }.derivatives(&shape)]
                .map(Option::unwrap);
        let misses = (0..4).map(|k| a.hessian[k].minus(b.hessian[k]).largest());
        let miss = misses
            .fold(a.gradient.minus(b.gradient).largest(), f64::max)
            .max((a.value - b.value).abs());
        assert!(miss < 1e-13 * b.value, "{miss}");
    }
}
