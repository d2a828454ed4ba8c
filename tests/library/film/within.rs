//! The best film that a workspace holds. Every workspace here is full of rubbish.

use super::membrane_cases::{cases, settings_of, wire_of};
use super::support::*;
use crate::ordinary::{FAMILIES, Family, Job, TARGETS};
use crate::support::*;
use audit::audit;
use gt_plateau::*;
use std::f64::consts::{PI, TAU};

const KB: usize = 1024;

/// NaNs, infinities, huge indices and ordinary numbers, in no order.
fn rubbish<T: Real>(bytes: usize, seed: u64) -> Vec<T> {
    let mut random = Random::new(seed);
    let kinds = [f64::NAN, f64::INFINITY, -1e30, 1e-42, 0.7, -3.0];
    (0..bytes / size_of::<T>()).map(|_| T::of(kinds[random.pick(0, 5)])).collect()
}

fn within<T: Real>(
    wire: &[WireCurve<'_, T>],
    settings: FilmSettings<T>,
    bytes: usize,
) -> Result<AnyFilm<T>, FilmError> {
    Film::solve_within(wire, settings, rubbish(bytes, 1))
}

fn job_within(job: &Job<f32>, bytes: usize) -> Result<AnyFilm<f32>, FilmError> {
    within(&job.wire(), job.settings(), bytes)
}

/// Holds a film to its own estimates, and returns its true error. `truth` is good to 1e-6.
#[track_caller]
fn assert_honest<T: Real>(film: &AnyFilm<T>, truth: &AnyFilm, name: &str) -> f64 {
    let report = film.report();
    let error = (report.area.widen() / truth.report().area - 1.0).abs();
    assert!(error <= 3.0 * report.error_estimate.widen() + 1e-6, "{name}: {error} {report:?}");
    assert_eq!(report.converged, report.shortfall.is_none());
    let samples = film
        .patches()
        .flat_map(|patch| [0.1, 0.55].map(|u| patch.evaluate(T::of(u), T::of(1.0 - u))));
    let furthest =
        worst(samples.map(|point| truth.nearest(point.unwrap().map(T::widen)).unwrap().distance));
    let allowed = report.distance_estimate.widen() + truth.report().distance_estimate;
    assert!(furthest <= allowed, "{name}: {furthest} {report:?}");
    error
}

/// The truth is from the other solve, in `f64`, which other tests hold to exact answers.
fn check_family(family: Family) {
    for seed in 0..6 {
        let (exact, job) = (Job::<f64>::new(family, seed), Job::<f32>::new(family, seed));
        let truth = try_film(&exact.wire(), exact.settings()).unwrap();
        let (name, mut earlier) = (format!("{family:?} {seed}"), f32::INFINITY);
        for (bytes, target) in TARGETS {
            let film = job_within(&job, bytes).unwrap();
            assert_below(assert_honest(&film, &truth, &name), target);
            let report = film.report();
            assert!(report.workspace_bytes <= bytes && report.cut_short != report.converged);
            assert!(report.error_estimate <= earlier || report.converged, "{name}");
            assert_close(
                audit(&film).area(),
                report.area.into(),
                0.1 * f64::from(report.error_estimate.max(1e-4)),
            );
            earlier = report.error_estimate;
        }
        for tolerance in [1e-1, 1e-2, 1e-3].into_iter().filter(|_| seed < 3) {
            let (wire, settings) = (job.wire(), job.settings().tolerance(tolerance));
            assert_honest(&try_film(&wire, settings).unwrap(), &truth, &name);
            assert_honest(&within(&wire, settings, 64 * KB).unwrap(), &truth, &name);
        }
    }
}

#[test]
fn films_without_a_load_meet_the_targets_and_their_own_estimates() {
    FAMILIES[..4].iter().copied().for_each(check_family);
}

#[test]
fn films_with_a_load_meet_the_targets_and_their_own_estimates() {
    FAMILIES[4..].iter().copied().for_each(check_family);
}

#[test]
fn more_memory_never_gives_a_worse_film_and_the_need_is_exact() {
    for family in FAMILIES {
        let (job, mut last) = (Job::new(family, 7), None::<FilmReport<f32>>);
        for bytes in (0..12).map(|k| 3000 + 250 * k * k) {
            let film = match (job_within(&job, bytes), last) {
                (Err(FilmError::NoRoom { .. }), None) => continue,
                (outcome, _) => outcome.unwrap(),
            };
            let report = film.report();
            assert!(last.is_none_or(|last| {
                report.converged
                    || (!last.converged && report.error_estimate <= last.error_estimate)
            }));
            let exact = rubbish(report.workspace_bytes, 2);
            let again = Film::solve_within(&job.wire(), job.settings(), exact).unwrap();
            assert!(again.nets().eq(film.nets()), "{family:?} in {bytes}");
            last = Some(report);
        }
        assert!(last.is_some());
    }
}

#[test]
fn too_small_a_workspace_is_told_a_size_near_the_least() {
    for family in FAMILIES {
        let job = Job::new(family, 8);
        let least = (1..).map(|k| 256 * k).find(|&bytes| job_within(&job, bytes).is_ok()).unwrap();
        for bytes in [0, 600, least / 2, least - 256] {
            let Err(FilmError::NoRoom { at_least, about }) = job_within(&job, bytes) else {
                panic!("{family:?} in {bytes}")
            };
            assert!(bytes < at_least && at_least <= least, "{family:?} in {bytes}");
            assert!(
                least <= 2 * about && about <= 2 * least,
                "{family:?} in {bytes}: {about} for {least}"
            );
        }
    }
}

#[test]
fn the_estimate_holds_on_the_reference_wires_at_every_size() {
    for name in json("wires").as_object().unwrap().keys() {
        let (polygons, least) = reference(name);
        let mut count = 0;
        for bytes in [8 * KB, 30 * KB, 400 * KB] {
            let film =
                match within(&beziers(&polygons), FilmSettings::default().tolerance(1e-5), bytes) {
                    Err(FilmError::NoRoom { .. }) => continue,
                    outcome => outcome.unwrap(),
                };
            let report = film.report();
            let error = (report.area / least - 1.0).abs();
            assert!(error <= 3.0 * report.error_estimate + 1e-6, "{name} in {bytes}: {report:?}");
            assert!(!report.converged || error <= 1e-5, "{name} in {bytes}");
            count += 1;
        }
        assert!(count > 0, "{name}");
    }
}

#[test]
fn sails_and_drops_converge_to_their_known_answers() {
    for (name, case) in cases() {
        let settings = settings_of::<f64>(&case).tolerance(1e-5);
        let report = within(&wire_of(&case), settings, 400 * KB).unwrap().report();
        assert!(report.converged, "{name}: {report:?}");
        assert_close(report.area, case["area"].as_f64().unwrap(), 1e-5);
    }
}

#[test]
fn a_cap_has_its_rise_and_its_volume() {
    let report =
        within(&[ring(0.0, 1.0)], FilmSettings::default().pressure(1.0), 24 * KB).unwrap().report();
    let rise = 2.0 - 3_f64.sqrt();
    assert_below((report.rise - rise).abs(), report.distance_estimate);
    assert_below(
        (report.volume.unwrap() - PI * rise * (3.0 + rise * rise) / 6.0).abs(),
        PI * report.distance_estimate,
    );
}

/// A small workspace may end in `NoRoom`, or in a film that says that it was not shown to be stable.
#[test]
fn a_wire_without_a_film_never_gets_one_that_claims_to_be_stable() {
    let plain = FilmSettings::default().tolerance(1e-3);
    let refused = [
        (vec![ring(0.0, 1.0), ring(1.36, 1.0)], plain),
        (vec![ring(0.0, 1.0), ring(1.2, 0.5)], plain),
        (vec![ring(0.0, 1.0)], plain.pressure(2.05)),
        (vec![ring(0.0, 1.0)], plain.volume(3.0).weight(-4.0)),
    ];
    for (wire, settings) in refused {
        let cause = try_film(&wire, settings).map(drop).unwrap_err();
        for bytes in [10 * KB, 30 * KB, 4000 * KB] {
            match within(&wire, settings, bytes).map(|film| film.report().shortfall) {
                Ok(shortfall) => assert_eq!(shortfall, Some(Shortfall::Stability), "{cause}"),
                Err(FilmError::NoRoom { .. }) => assert!(bytes < 4000 * KB, "{cause}"),
                Err(error) => {
                    assert_eq!(std::mem::discriminant(&error), std::mem::discriminant(&cause))
                }
            }
        }
    }
}

#[test]
fn a_knot_is_refused() {
    let trefoil = closed(|t| {
        [t.sin() + 2.0 * (2.0 * t).sin(), t.cos() - 2.0 * (2.0 * t).cos(), (3.0 * t).sin()]
    });
    let outcome =
        within(&[WireCurve::Samples(&trefoil)], FilmSettings::default().tolerance(1e-2), 4000 * KB);
    assert!(matches!(outcome.map(drop), Err(FilmError::Knotted { .. })));
}

#[test]
fn a_film_follows_its_wire_and_steps_give_the_bits_of_one_call() {
    let crown = |height: f64| -> Vec<Point> {
        let corner = |k: u32| (f64::from(k % 8) * TAU / 8.0, height * f64::from(k % 2));
        (0..=8).map(corner).map(|(angle, z)| [angle.cos(), angle.sin(), z]).collect()
    };
    let (low, high, settings) = (crown(0.2), crown(0.3), FilmSettings::default().tolerance(1e-4));
    let mut solver =
        FilmSolver::within(&[WireCurve::Polyline(&low)], settings, rubbish(64 * KB, 3)).unwrap();
    while solver.step().unwrap() {}
    let mut film = solver.finish().unwrap();
    assert!(
        film.nets().eq(within(&[WireCurve::Polyline(&low)], settings, 64 * KB).unwrap().nets())
    );
    film.move_to(&[WireCurve::Polyline(&high)]).unwrap();
    assert_close(film.report().area, tight_area(&[WireCurve::Polyline(&high)]), 1e-4);
}
