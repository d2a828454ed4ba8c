//! One patch says when it folds, and least area keeps out of folds.

use crate::support::*;
use gt_plateau::*;

fn spanning(name: &str, degree: usize) -> (AnyPatch, f64) {
    let entry = &json("wires")[name];
    let polygons: Vec<Vec<[f64; 3]>> = serde_json::from_value(entry["curves"].clone()).unwrap();
    let curves: Vec<_> = polygons.iter().map(|polygon| Curve::bezier(polygon).unwrap()).collect();
    let mut spanned = patch(degree, degree, |_, _| [0.0; 3]);
    Boundary::new(&curves).unwrap().write(&mut spanned).unwrap();
    (spanned, entry["area"].as_f64().unwrap())
}

/// The unit square, which doubles back over the strip 0 ≤ u < `width`. Its area is exact.
fn tucked(width: f64) -> (AnyPatch, f64) {
    // x = (u − width)², as a quadratic's control values.
    let x = [width * width, width * width - width, (1.0 - width).powi(2)];
    (patch(2, 2, |i, j| [x[i], j as f64 / 2.0, 0.0]), width * width + (1.0 - width).powi(2))
}

#[test]
fn a_fold_is_found_however_thin_and_has_its_area() {
    for width in [0.3, 1e-2, 3e-3, 1e-4, 1e-7] {
        let (folded, area) = tucked(width);
        assert!(folded.fold().unwrap()[0] <= width + 1.0 / 32.0);
        assert_close(folded.area().unwrap(), area, 1e-6);
    }
    assert_eq!(tucked(0.0).0.fold(), None, "a side that starts from rest is no fold");
}

#[test]
fn in_every_basis_a_plane_net_folds_just_where_its_normal_flips() {
    let (mut random, mut counts) = (Random::new(130), [0; 2]);
    for round in 0..120 {
        let (m, n) = (random.pick(2, 8), random.pick(2, 8));
        let roughness = random.between(0.3, 1.6) / m.max(n) as f64;
        let mut plane: AnyPatch = mapped(&random.net(m, n, roughness), |[x, y, _]| [x, y, 0.0]);
        plane
            .set_basis(
                [Basis::Bernstein, Basis::Gt(random.shape()), Basis::TbCoons(random.shape())]
                    [round % 3],
            )
            .unwrap();
        let jacobians: Vec<f64> = (0..81 * 81)
            .map(|k| plane.partials(f64::from(k / 81) / 80.0, f64::from(k % 81) / 80.0).unwrap())
            .map(|at| at.du[0] * at.dv[1] - at.du[1] * at.dv[0])
            .collect();
        let least = jacobians.into_iter().fold(f64::INFINITY, f64::min);
        // Between the samples it can dip a little lower.
        if !(-1e-3..0.02).contains(&least) {
            assert_eq!(plane.fold().is_some(), least < 0.0, "{plane:?}");
            assert_eq!(cast::<f64, f32>(&plane).fold().is_some(), least < 0.0, "{least}");
            counts[usize::from(least < 0.0)] += 1;
        }
    }
    assert!(counts[0] > 20 && counts[1] > 20, "{counts:?}");
}

/// What lets a GT patch be proven regular by its net alone.
#[test]
fn a_gt_tangent_takes_no_negative_share_of_a_leg() {
    for (degree, corner) in (2..=10).flat_map(|degree| (0..4).map(move |corner| (degree, corner))) {
        let [first, last] = [corner / 2, corner % 2].map(|end| [0.5, 3.5][end]);
        for leg in 0..degree {
            let mut stair: AnyPatch = patch(degree, 2, |i, _| [f64::from(i > leg), 0.0, 0.0]);
            stair.set_basis(gt([first, last, 2.0, 2.0])).unwrap();
            assert!(
                (0..=64).all(|k| stair.partials(f64::from(k) / 64.0, 0.5).unwrap().du[0] > -1e-14)
            );
        }
    }
}

#[test]
fn curved_collapsed_and_empty_patches_do_not_fold() {
    let dome = case("dome");
    let cone: AnyPatch = patch(3, 3, |i, j| dome.point(i, if i == 0 { 1 } else { j }).unwrap());
    for input in [
        case("wave"),
        cone,
        enneper(),
        patch(3, 3, |_, _| [1.0; 3]),
        patch(3, 3, |i, j| [(i + j) as f64; 3]),
    ] {
        for basis in [Basis::Bernstein, gt([0.9; 4])] {
            assert_eq!(filled(&input, Method::Coons, basis).fold(), None, "{input:?} {basis:?}");
        }
    }
}

#[test]
fn least_area_on_plane_strips_is_their_own_area() {
    for name in ["quarter-ring", "horseshoe", "notch", "s-strip"] {
        for degree in [6, 10] {
            let (input, area) = spanning(name, degree);
            let (result, report) = least_area(&input, degree, degree);
            assert!(report.converged && !report.folded && result.fold().is_none(), "{name}");
            assert_close(report.area, area, 1e-8);
            assert_close(result.area().unwrap(), area, 1e-8);
            assert_below(size(&result), 1.5 * size(&input));
        }
    }
}

#[test]
fn a_patch_that_must_fold_is_never_converged() {
    let (result, report) = least_area(&spanning("dart", 4).0, 4, 4);
    assert!(report.folded && !report.converged);
    assert_close(report.area, result.area().unwrap(), 1e-6);
}

#[test]
fn least_area_ends_below_both_fills_and_out_of_folds() {
    let mut random = Random::new(131);
    for _ in 0..40 {
        let roughness = random.between(0.05, 0.6);
        let input = elevated(&random.net(3, 3, roughness), 6, 6);
        let (result, report) = least_area(&input, 6, 6);
        let [coons, dirichlet] = [Method::Coons, Method::Dirichlet]
            .map(|method| filled(&input, method, Basis::Bernstein));
        assert_below(report.area, dirichlet.area().unwrap() * (1.0 + 2e-6));
        assert!(coons.fold().is_some() || report.area <= coons.area().unwrap() * (1.0 + 1e-8));
        assert!(!report.folded || dirichlet.fold().is_some());
        assert!(report.folded == result.fold().is_some() && !(report.folded && report.converged));
        assert_below(size(&result), 2.0 * size(&input));
    }
}

#[test]
fn a_warm_start_saves_iterations_and_a_moved_boundary_is_refused() {
    let (mut film, cold) = least_area(&case("wave"), 6, 6);
    let mut memory = scratch(workspace::least_area(6, 6));
    let mut search = LeastArea::new(&film, AreaSettings::default(), &mut memory[..]).unwrap();
    let [x, y, z] = film.point(0, 3).unwrap();
    film.set_point(0, 3, [x, y, z + 1e-3]).unwrap();
    let before = film.clone();
    assert_eq!((search.write(&mut film), &film), (Err(Error::BoundaryMoved), &before));
    let warm =
        film.minimize_area_in(AreaSettings::default().warm_start(true), &mut memory).unwrap();
    assert!(warm.converged && 2 * warm.iterations <= cold.iterations, "{warm:?} {cold:?}");
    assert_close(warm.area, least_area(&before, 6, 6).1.area, 1e-6);
}
