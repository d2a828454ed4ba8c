//! `f32` against `f64`.

use crate::support::*;
use gt_plateau::*;

#[test]
fn the_f32_extremal_is_within_1e_5_at_every_bidegree() {
    let mut random = Random::new(10);
    for (m, n) in (1..=10).flat_map(|m| (1..=10).map(move |n| (m, n))) {
        let input = random.net(m, n, 0.5);
        let mut bases = vec![Basis::Bernstein];
        if m.min(n) >= 2 {
            bases.extend([gt([0.5; 4]), gt([3.5; 4]), gt([0.5, 3.5, 3.5, 0.5])]);
            bases.extend([Basis::Gt(random.shape()), Basis::TbCoons(random.shape())]);
        }
        for basis in bases {
            let single = filled::<f32>(&cast(&input), Method::Dirichlet, cast_basis(basis));
            let error = surface_distance(&single, &filled(&input, Method::Dirichlet, basis));
            assert!(error < 1e-5, "({m}, {n}) {basis:?}: {error:e}");
        }
    }
}

#[test]
fn f32_tracks_f64_in_every_method() {
    let mut random = Random::new(11);
    for _ in 0..60 {
        let input = random.any_net(10);
        for (method, basis) in random.problems() {
            let single = filled::<f32>(&cast(&input), method, cast_basis(basis));
            let error = surface_distance(&single, &filled(&input, method, basis));
            assert!(error < 1e-4, "{:?} {method:?} {basis:?}: {error:e}", input.degree());
        }
    }
}

#[test]
fn f32_tuning_reaches_the_f64_energy() {
    let mut random = Random::new(12);
    for _ in 0..60 {
        let input = random.any_net(6);
        for family in [Family::Gt, Family::TbCoons] {
            let (result, single) =
                tuned::<f32>(&cast(&input), Method::Dirichlet, family, Newton::default());
            let double = tuned(&input, Method::Dirichlet, family, Newton::default()).1;
            assert_close(single.energy.into(), double.energy, 1e-5);
            assert_close(result.dirichlet_energy().unwrap().into(), double.energy, 1e-5);
        }
    }
}

#[test]
fn moving_a_net_costs_only_the_rounding_of_the_result() {
    let mut random = Random::new(13);
    for d in [3, 6, 10] {
        let far: AnyPatch<f32> = mapped(&random.net(d, d, 0.5), |point| point.map(|x| x + 1000.0));
        let basis = Basis::Gt(random.shape());
        let exact = filled::<f64>(&cast(&far), Method::Dirichlet, basis);
        let single: AnyPatch = cast(&filled(&far, Method::Dirichlet, cast_basis(basis)));
        assert_below(surface_distance(&single, &exact), 1000.0 * f64::from(f32::EPSILON) / 2.0);
    }
}
