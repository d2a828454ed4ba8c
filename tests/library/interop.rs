//! The optional features.

#[cfg(feature = "serde")]
#[test]
fn serde_round_trips_and_refuses_what_a_constructor_would() {
    use gt_plateau::*;
    use serde_json::{from_str, to_string};

    let mut patch = Patch::<f32, 2, 3>::from_fn(|i, j| [i as f32, j as f32, 0.1]).unwrap();
    patch.set_basis(Basis::TbCoons(Shape::new([0.7; 4]).unwrap())).unwrap();
    let curve = Curve::gt(&[[0.0, 0.0], [1.0, 2.0], [3.0, 0.0]], [1.0, 3.0]).unwrap();
    let all = (
        patch,
        curve,
        Mask::tangent_ring(5, 6).unwrap(),
        Method::Bending,
        FilmSettings::default().pressure(0.5),
        AreaSettings::<f64>::default(),
    );
    assert_eq!(from_str(&to_string(&all).unwrap()).ok(), Some(all));

    assert!(from_str::<Shape<f64>>("[1, 2, 3, 3.6]").is_err());
    assert!(from_str::<Patch<f32, 3, 2>>(&to_string(&patch).unwrap()).is_err());
    assert!(
        from_str::<Patch<f32, 2, 3>>(&to_string(&patch).unwrap().replace("0.1", "1e38")).is_err()
    );
    assert!(from_str::<Curve<f64, 2>>(r#"{"points": [], "shape": null}"#).is_err());
    assert!(from_str::<Mask>(r#"{"degree": [1, 1], "rows": [0, 4]}"#).is_err());
    assert!(
        from_str::<FilmSettings<f64>>(r#"{"tolerance": 0, "join_tolerance": 0, "pressure": 0}"#)
            .is_err()
    );
}

#[cfg(feature = "mint")]
#[test]
fn mint_carries_points_in_and_out() {
    use gt_plateau::mint::{Point3, Vector3};
    use gt_plateau::{Curve, Error, Patch};

    let plate =
        Patch::<f64, 1, 1>::from_mint(|i, j| Point3 { x: i as f64, y: j as f64, z: 2.0 }).unwrap();
    assert_eq!(plate.evaluate_as(0.5, 0.25), Ok(Point3 { x: 0.5, y: 0.25, z: 2.0 }));
    assert_eq!(plate.normal_as(0.5, 0.25), Ok(Vector3 { x: 0.0, y: 0.0, z: 1.0 }));
    assert_eq!(Curve::from_mint([[1.0; 3], [2.0; 3]]), Curve::bezier(&[[1.0; 3], [2.0; 3]]));
    assert!(matches!(
        Curve::from_mint(std::iter::repeat([0.0; 3])),
        Err(Error::UnsupportedDegree { .. })
    ));
}
