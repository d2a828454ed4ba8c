//! Sails and drops with known answers, to the bounds of docs/membranes.md.

use super::membrane_cases::{cases, settings_of, wire_of};
use super::support::*;
use crate::support::*;
use audit::audit;
use gt_plateau::Real;

fn check_all<T: Real>(tolerance: f64) {
    for (name, case) in cases() {
        let film =
            try_film(&wire_of::<T>(&case), settings_of(&case).tolerance(T::of(tolerance))).unwrap();
        let (report, area) = (film.report(), case["area"].as_f64().unwrap());
        assert!(report.converged, "{name}");
        assert_close(report.area.widen(), area, tolerance);
        assert_close(audit(&film).area(), area, tolerance);
        assert_below(
            (report.area.widen() / area - 1.0).abs(),
            10.0 * report.error_estimate.widen() + 1e-8,
        );
        case["pressure"].as_f64().inspect(|&pressure| {
            assert_close(report.pressure.widen(), pressure, 100.0 * tolerance)
        });
        case["volume"]
            .as_f64()
            .inspect(|&volume| assert_close(report.volume.unwrap().widen(), volume, tolerance));
        case["rise"].as_f64().inspect(|rise| {
            assert_below((report.rise.widen() - rise).abs(), report.distance_estimate.widen())
        });
        for (k, cable) in film.cables().enumerate() {
            case["lengths"][k]
                .as_f64()
                .inspect(|&length| assert_close(cable.length.widen(), length, 10.0 * tolerance));
            case["tensions"][k].as_f64().inspect(|&tension| {
                assert_close(cable.tension.widen(), tension, 100.0 * tolerance)
            });
        }
        assert_eq!(film.cables().len() > 0, case["volume"].is_null(), "{name}");
    }
}

#[test]
fn every_case_has_its_answers() {
    [1e-3, 1e-6, 1e-8].into_iter().for_each(check_all::<f64>);
    check_all::<f32>(1e-4);
}
