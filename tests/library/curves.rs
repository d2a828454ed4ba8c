//! GT curves and, through them, the basis.

use crate::support::*;
use gt_plateau::*;

fn basis(degree: usize, theta: [f64; 2], t: f64) -> Vec<f64> {
    let function =
        |k| Curve::gt(&(0..=degree).map(|i| [f64::from(i == k)]).collect::<Vec<_>>(), theta);
    (0..=degree).map(|k| function(k).unwrap().evaluate(t).unwrap()[0]).collect()
}

#[test]
fn the_basis_is_a_symmetric_non_negative_partition_of_unity() {
    for degree in 2..=10 {
        for theta in [[0.5, 0.5], [3.5, 3.5], [0.5, 3.5], [1.3, 2.9]] {
            for t in (0..=32).map(|k| f64::from(k) / 32.0) {
                let values = basis(degree, theta, t);
                assert_close(values.iter().sum(), 1.0, 1e-14);
                assert!(values.iter().all(|&x| x >= -1e-15), "{values:?}");
                let mirrored = basis(degree, [theta[1], theta[0]], 1.0 - t);
                assert_below(
                    worst(values.iter().zip(mirrored.iter().rev()).map(|(a, b)| (a - b).abs())),
                    1e-15,
                );
            }
        }
    }
}

#[test]
fn ends_are_exact_and_derivatives_match_differences() {
    let mut random = Random::new(70);
    for degree in 2..=10 {
        let points: Vec<_> = (0..=degree).map(|_| random.point().map(|x| x / 3.0)).collect();
        for curve in [Curve::bezier(&points).unwrap(), Curve::gt(&points, [0.7, 3.2]).unwrap()] {
            assert_eq!(
                (curve.evaluate(0.0), curve.evaluate(1.0)),
                (Ok(points[0]), Ok(points[degree]))
            );
            let [low, at, high] =
                [0.4 - 1e-6, 0.4, 0.4 + 1e-6].map(|t| curve.derivatives(t).unwrap());
            for order in 0..2 {
                assert_below(
                    distance(
                        at[order + 1],
                        [0, 1, 2].map(|c| (high[order][c] - low[order][c]) / 2e-6),
                    ),
                    1e-8,
                );
            }
        }
    }
}

#[test]
fn a_quadratic_with_theta_2_is_a_circular_arc() {
    // (1 − sin, 1 − cos) runs round the centre (1, 1).
    let plane =
        |points: [[f64; 2]; 3]| Curve::gt(&points.map(|p| p.map(|x| 5.0 * x)), [2.0; 2]).unwrap();
    let space = Curve::gt(&[[3.0, 0.0, 4.0], [0.0; 3], [0.0, 5.0, 0.0]], [2.0; 2]).unwrap();
    for t in [0.0, 0.3, 1.0] {
        assert_close(
            plane([[1.0, 0.0], [0.0, 0.0], [0.0, 1.0]]).signed_curvature(t).unwrap(),
            -0.2,
            1e-14,
        );
        assert_close(
            plane([[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]).signed_curvature(t).unwrap(),
            0.2,
            1e-14,
        );
        assert_close(space.curvature(t).unwrap(), 0.2, 1e-14);
    }
}

#[test]
fn bad_curves_are_refused() {
    let points = [[0.0, 0.0], [0.0, 0.0], [1.0, 0.0]];
    assert_eq!(Curve::gt(&points, [1.0, 3.6]), Err(Error::ShapeOutOfRange { index: 1 }));
    assert_eq!(Curve::gt(&points[..2], [1.0; 2]), Err(Error::UnsupportedDegree { degree: 1 }));
    assert_eq!(Curve::bezier(&[[0.0]; 12]), Err(Error::UnsupportedDegree { degree: 11 }));
    assert_eq!(Curve::bezier(&points).unwrap().signed_curvature(0.0), Err(Error::Degenerate));
    assert_eq!(Curve::bezier(&points).unwrap().evaluate(1.5), Err(Error::ParameterOutOfRange));
}
