//! Bad input is named, and changes nothing.

use crate::support::*;
use gt_plateau::*;

#[test]
fn a_bad_coordinate_is_named_by_its_place() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let mut rows = [[[0.0; 3]; 4]; 3];
        rows[2][1][1] = bad;
        let error = Patch::<f64, 2, 3>::new(rows).unwrap_err();
        assert_eq!(error, Error::NonFinitePoint { row: 2, column: 1 });
        assert_eq!(error.to_string(), "point [2][1] has a NaN or infinite coordinate");
    }
}

#[test]
fn a_shape_one_ulp_outside_the_box_is_refused() {
    for bad in [0.5_f32.next_down(), 3.5_f32.next_up(), f32::NAN, f32::INFINITY, 1e-45] {
        assert_eq!(Shape::new([0.5, 3.5, bad, 1.0]), Err(Error::ShapeOutOfRange { index: 2 }));
    }
}

#[test]
fn sizes_that_do_not_fit_are_named() {
    for degree in [0, 11, usize::MAX] {
        assert_eq!(Degree::<f64>::new(degree), Err(Error::UnsupportedDegree { degree }));
        assert_eq!(Mask::interior(3, degree), Err(Error::UnsupportedDegree { degree }));
    }
    let ragged = PatchIn::from_storage([Degree::of::<3>(); 2], [[0.0; 3]; 15]);
    assert_eq!(ragged, Err(Error::PointCount { expected: 16, found: 15 }));
    let mut wave = case("wave");
    assert_eq!(wave.point(0, 4), Err(Error::NoSuchPoint { row: 0, column: 4 }));
    let mismatch = Error::DegreeMismatch { expected: [4, 3], found: [3, 3] };
    assert_eq!(
        try_fill(&wave, Method::Dirichlet.with_mask(Mask::interior(4, 3).unwrap()), gt([1.0; 4])),
        Err(mismatch)
    );
    let larger = elevated(&wave, 4, 3);
    assert_eq!(larger.elevate_into(&mut wave), Err(mismatch));
    assert_eq!(
        larger.factorize(Method::Coons, Basis::Bernstein, room(&larger)).unwrap().fill(&mut wave),
        Err(mismatch)
    );
    let needed = workspace::fill(3, 3);
    assert_eq!(
        wave.fill_in(Method::Coons, gt([1.0; 4]), &mut scratch(needed - 1)),
        Err(Error::WorkspaceTooSmall { needed })
    );
    assert_eq!(wave, case("wave"));
}

#[test]
fn a_basis_that_does_not_apply_is_named() {
    let ruled = Random::new(0).net(1, 4, 0.1);
    assert_eq!(filled(&ruled, Method::Dirichlet, Basis::Bernstein), ruled);
    assert_eq!(
        try_fill(&ruled, Method::Dirichlet, gt([1.0; 4])),
        Err(Error::UnsupportedDegree { degree: 1 })
    );
    let wave = case("wave");
    assert_eq!(
        try_fill(&wave, Method::Bending, Basis::TbCoons(Shape::default())),
        Err(Error::WrongBasis)
    );
    assert_eq!(wave.coons_parts(0.5, 0.5), Err(Error::WrongBasis));
    assert_eq!(
        filled(&wave, Method::Coons, gt([1.0; 4])).elevate_into(&mut elevated(&wave, 4, 4)),
        Err(Error::WrongBasis)
    );
}

#[test]
fn a_parameter_off_the_square_is_refused() {
    for bad in [-1e-300, 1.0_f64.next_up(), f64::NAN] {
        assert_eq!(case("wave").evaluate(0.5, bad), Err(Error::ParameterOutOfRange));
        assert_eq!(case("wave").normal(bad, 0.5), Err(Error::ParameterOutOfRange));
        assert_eq!(case("wave").curvature(bad, 0.5), Err(Error::ParameterOutOfRange));
    }
    assert_eq!(case("wave").grid(0, 3).err(), Some(Error::InvalidSetting(Setting::Resolution)));
}
