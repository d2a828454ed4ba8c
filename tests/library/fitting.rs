//! Curves fitted to samples.

use crate::support::*;
use gt_plateau::*;

fn sampled(curve: &Curve<f64, 3>, parameters: &[f64]) -> Vec<[f64; 3]> {
    parameters.iter().map(|&t| curve.evaluate(t).unwrap()).collect()
}

#[test]
fn samples_of_a_bezier_curve_give_it_back() {
    let mut random = Random::new(60);
    let even: Vec<f64> = (0..=30).map(|k| f64::from(k) / 30.0).collect();
    let crowded: Vec<f64> = even.iter().map(|t| t * t).collect();
    for degree in 1..=10 {
        let curve =
            Curve::bezier(&(0..=degree).map(|_| random.point()).collect::<Vec<_>>()).unwrap();
        for (parameters, spacing) in [(&even, Spacing::Even), (&crowded, Spacing::Given(&crowded))]
        {
            let fit = Curve::fit(&sampled(&curve, parameters), degree, spacing).unwrap();
            assert_below(
                worst(fit.curve.points().iter().zip(curve.points()).map(|(a, b)| distance(*a, *b))),
                1e-10,
            );
            assert_below(fit.max_residual, 1e-13);
        }
    }
}

#[test]
fn the_residuals_are_those_of_a_hand_calculation() {
    // The parabola h·4t(1 − t) nearest to (¼, 1), (½, 0) and (¾, 1) has h = 12/17.
    let fit = Curve::fit(&[[0.0], [1.0], [0.0], [1.0], [0.0]], 2, Spacing::Even).unwrap();
    assert_close(fit.curve.points()[1][0], 24.0 / 17.0, 1e-14);
    assert_close(fit.max_residual, 12.0 / 17.0, 1e-14);
    assert_close(fit.rms_residual, (272.0 / 5.0_f64).sqrt() / 17.0, 1e-14);
}

#[test]
fn unevenly_probed_points_of_an_arc_fit_closely_with_exact_ends() {
    let arc: Vec<[f64; 2]> =
        (0..=24).map(|k| (f64::from(k) / 24.0).powi(2) * 1.5).map(|a| [a.cos(), a.sin()]).collect();
    let fit = Curve::fit(&arc, 3, Spacing::Free).unwrap();
    assert_eq!((fit.curve.evaluate(0.0), fit.curve.evaluate(1.0)), (Ok(arc[0]), Ok(arc[24])));
    let off_circle =
        worst((0..=200).map(|k| {
            (squared(fit.curve.evaluate(f64::from(k) / 200.0).unwrap()).sqrt() - 1.0).abs()
        }));
    assert!(off_circle < 2e-3 && fit.max_residual < 1.01 * off_circle, "{off_circle} {fit:?}");
    assert!(Curve::fit(&arc, 3, Spacing::Even).unwrap().max_residual > 10.0 * fit.max_residual);
}

#[test]
fn samples_that_cannot_determine_a_curve_are_refused() {
    let too_few = Err(Error::TooFewSamples { needed: 4 });
    assert_eq!(Curve::fit(&[[0.0], [1.0], [3.0]], 3, Spacing::Even), too_few);
    assert_eq!(Curve::fit(&[[0.0], [1.0], [1.0], [1.0], [3.0]], 3, Spacing::Free), too_few);
    assert_eq!(
        Curve::fit(&[[0.0], [f64::NAN], [3.0]], 2, Spacing::Even),
        Err(Error::NonFiniteCurvePoint { index: 1 })
    );
    assert_eq!(
        Curve::fit(&[[0.0], [3.0]], 1, Spacing::Given(&[0.0])),
        Err(Error::InvalidSetting(Setting::Spacing))
    );
}

#[test]
fn free_spacing_recovers_a_cubic_to_rounding() {
    let mut random = Random::new(133);
    for count in [41, 12, 100_000] {
        for _ in 0..if count > 100 { 1 } else { 10 } {
            let points = [0.0, 1.0, 2.0, 3.0].map(|x| random.point().map(|shake| 0.8 * shake + x));
            let cubic = Curve::bezier(&points).unwrap();
            let samples: Vec<_> = (0..count)
                .map(|k| cubic.evaluate(f64::from(k) / f64::from(count - 1)).unwrap())
                .collect();
            assert_below(Curve::fit(&samples, 3, Spacing::Free).unwrap().max_residual, 1e-12);
        }
    }
}

#[test]
fn a_fit_stays_near_uneven_samples_between_them() {
    let samples: Vec<[f64; 3]> =
        serde_json::from_value(json("uneven-samples")["curves"][3]["samples"].clone()).unwrap();
    for degree in 2..=7 {
        let fit = Curve::fit(&samples, degree, Spacing::Free).unwrap();
        assert_eq!(fit.curve.degree(), degree);
        for [x, _, z] in (0..=50).map(|k| fit.curve.evaluate(f64::from(k) / 50.0).unwrap()) {
            // The samples are of this arch, to two decimals.
            assert_below((z - 0.5 * (std::f64::consts::PI * x / 4.0).sin()).abs(), 0.1);
        }
    }
}
