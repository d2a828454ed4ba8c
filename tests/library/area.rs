//! Least area, against Surface Evolver and exact solutions.

use crate::support::*;
use gt_plateau::*;

/// From Surface Evolver 2.70 with elements of order 4.
const EVOLVER: [(&str, f64); 2] = [("wave", 37.999849), ("dome", 37.716955)];

#[test]
fn matches_surface_evolver() {
    for (name, least) in EVOLVER {
        for (degree, tolerance) in [(6, 1e-5), (9, 1e-6)] {
            let (result, report) = least_area(&case(name), degree, degree);
            assert_close(result.area().unwrap(), least, tolerance);
            assert_close(report.area, result.area().unwrap(), 1e-8);
            assert!(report.converged && report.area < report.start_area, "{report:?}");
            let single = least_area::<f32>(&cast(&case(name)), degree, degree);
            assert_close(cast::<_, f64>(&single.0).area().unwrap(), least, 1e-5);
            assert!(single.1.converged, "{:?}", single.1);
        }
    }
}

#[test]
fn keeps_the_boundary_and_lowers_the_mean_curvature() {
    let input = case("wave");
    let (result, report) = least_area(&input, 7, 6);
    for (u, v) in [(0.0, 0.3), (1.0, 0.6), (0.2, 0.0), (0.9, 1.0)] {
        assert_below(
            distance(result.evaluate(u, v).unwrap(), input.evaluate(u, v).unwrap()),
            1e-14,
        );
    }
    let start = filled(&input, Method::Dirichlet, Basis::Bernstein);
    assert_eq!(Ok(report.mean_curvature), result.rms_mean_curvature());
    assert_below(report.mean_curvature, 0.2 * start.rms_mean_curvature().unwrap());
}

#[test]
fn recovers_ennepers_patch() {
    let (result, report) = least_area(&case("enneper"), 6, 6);
    assert_below(surface_distance(&result, &enneper()), 1e-9);
    assert_close(report.area, 247.0 / 180.0, 1e-13);
    assert!(report.converged && report.mean_curvature < 1e-8);
}

#[test]
fn never_ends_above_the_dirichlet_start() {
    fn check<T: Real>(input: &AnyPatch, slack: f64) {
        let [m, n] = input.degree().map(|d| d + 2);
        let input: AnyPatch<T> = cast(input);
        let start = filled(&elevated(&input, m, n), Method::Dirichlet, Basis::Bernstein);
        let area = |patch: &AnyPatch<T>| cast::<T, f64>(patch).area().unwrap();
        assert_below(area(&least_area(&input, m, n).0), area(&start) * (1.0 + slack));
    }
    let mut random = Random::new(50);
    for _ in 0..12 {
        let rough = random.any_net(4);
        let [m, n] = rough.degree();
        let flat = mapped(&rough, |[x, y, _]| [x, y, 0.0]);
        let pointed = patch(m, n, |i, j| rough.point(i, if i == 0 { 0 } else { j }).unwrap());
        for input in [rough, flat, pointed] {
            check::<f64>(&input, 1e-12);
            check::<f32>(&input, 1e-5);
        }
    }
}

#[test]
fn stepping_descends_to_the_bits_of_one_call() {
    let mut input = elevated(&case("dome"), 6, 6);
    let mut search =
        LeastArea::new(&input, AreaSettings::default(), [0.0; workspace::least_area(6, 6)])
            .unwrap();
    let mut last = search.write(&mut input).unwrap();
    assert_eq!((last.iterations, last.area), (0, last.start_area));
    while search.step().unwrap() {
        let now = search.write(&mut input).unwrap();
        assert!(now.area < last.area && !now.converged);
        last = now;
    }
    let report = search.write(&mut input).unwrap();
    assert_eq!((input, report), least_area(&case("dome"), 6, 6));
}

#[test]
fn the_cap_and_the_tolerance_are_honoured() {
    let run = |settings| {
        elevated(&case("wave"), 6, 6)
            .minimize_area_in(settings, &mut scratch(workspace::least_area(6, 6)))
    };
    let settings = AreaSettings::default();
    let capped = run(settings.iterations(1)).unwrap();
    assert!(capped.iterations == 1 && !capped.converged);
    assert!(run(settings.tolerance(1e-4)).unwrap().iterations < run(settings).unwrap().iterations);
    assert_eq!(run(settings.tolerance(-1.0)), Err(Error::InvalidSetting(Setting::Tolerance)));
}
