//! Extreme but honest geometry, through every method.

use crate::support::*;
use gt_plateau::*;

fn every_method<T: Real>(input: &AnyPatch) -> Vec<AnyPatch<T>> {
    let input: AnyPatch<T> = cast(input);
    let fill = |(method, basis)| filled(&input, method, cast_basis(basis));
    let mut all: Vec<_> = Random::new(90).problems().into_iter().map(fill).collect();
    all.push(filled(
        &input,
        Method::Harmonic.with_mask(Mask::between_rows(3, 3).unwrap()),
        Basis::Bernstein,
    ));
    all.push(least_area(&input, 5, 5).0);
    for family in [Family::Gt, Family::TbCoons] {
        all.push(tuned(&input, Method::Dirichlet, family, Newton::default()).0);
        all.push(tuned(&input, Method::Dirichlet, family, Swarm::default()).0);
    }
    all
}

#[test]
fn size_and_place_do_not_change_the_area() {
    fn check<T: Real>(scale: f64, offset: f64, tolerance: f64) {
        let moved = mapped(&case("wave"), |point| point.map(|x| x * scale + offset));
        for (near, far) in every_method::<f64>(&case("wave")).iter().zip(every_method::<T>(&moved))
        {
            assert_close(
                far.area().unwrap().widen() / scale / scale,
                near.area().unwrap(),
                tolerance,
            );
        }
    }
    for scale in [1e-15, 1e-6, 1e3, 1e15] {
        check::<f32>(scale, 0.0, 1e-3);
        check::<f64>(scale.powi(9), 0.0, 1e-7);
    }
    check::<f64>(1e-3, 1e6, 1e-6);
    check::<f32>(1.0, 1e6, 1e-2);
}

/// ∫ ‖Su × Sv‖ by another rule, from the partial derivatives.
fn area_by_fejer(patch: &AnyPatch) -> f64 {
    let element = |u, v| {
        let Partials { du: [a, b, c], dv: [x, y, z], .. } = patch.partials(u, v).unwrap();
        squared([b * z - c * y, c * x - a * z, a * y - b * x]).sqrt()
    };
    let quarters = |f: &dyn Fn(f64) -> f64| {
        (0..4).map(|k| integral(|t| f((f64::from(k) + t) / 4.0)) / 4.0).sum::<f64>()
    };
    quarters(&|u| quarters(&|v| element(u, v)))
}

#[test]
fn an_aspect_ratio_of_1e4_costs_no_accuracy() {
    // A fill is linear in each coordinate, so stretching the boundary stretches the answer.
    let (dome, stretch) = (case("dome"), |[x, y, z]: [f64; 3]| [x * 1e4, y, z]);
    let thin: AnyPatch = mapped(&dome, stretch);
    for (method, basis) in Random::new(91).problems() {
        let square = filled(&dome, method, basis);
        let shrink = |[x, y, z]: [f64; 3]| [x / 1e4, y, z];
        let double = filled(&thin, method, basis);
        let single = filled::<f32>(&cast(&thin), method, cast_basis(basis));
        assert_below(
            net_distance::<f64, f64>(&mapped(&double, shrink), &square),
            1e-12 * size(&dome),
        );
        assert_below(
            net_distance::<f64, f64>(&mapped(&single, shrink), &square),
            1e-5 * size(&dome),
        );
        assert_close(double.area().unwrap(), area_by_fejer(&double), 1e-8);
        assert_close(single.area().unwrap().into(), area_by_fejer(&double), 1e-5);
    }
    // Along a plane strip the exact area is known, for the searches too.
    let strip = mapped(&dome, |[x, y, _]| [x * 1e4, 0.6 * y, 0.8 * y]);
    for result in every_method::<f64>(&strip) {
        assert_close(result.area().unwrap(), 36e4, 1e-8);
    }
    for result in every_method::<f32>(&strip) {
        assert_close(result.area().unwrap().into(), 36e4, 1e-5);
    }
}

#[test]
fn thin_flat_and_collapsed_nets_have_normals_everywhere() {
    fn check<T: Real>(input: &AnyPatch) {
        for result in every_method::<T>(input) {
            let (area, energy) =
                (result.area().unwrap().widen(), result.dirichlet_energy().unwrap().widen());
            assert!(area > 0.0 && area <= energy * 1.00001);
            for Vertex { parameters: [u, v], normal, .. } in result.grid(4, 4).unwrap() {
                assert_close(distance(normal.unwrap(), [0.0; 3]), 1.0, 1e-6);
                assert!(result.curvature(u, v).unwrap().mean.is_finite());
            }
        }
    }
    let dome = case("dome");
    let collapsed = |rows: &[usize]| {
        patch(3, 3, |i, j| dome.point(i, if rows.contains(&i) { 1 } else { j }).unwrap())
    };
    let (thin, flat) =
        (mapped(&dome, |[x, y, z]| [x * 1e4, y, z]), mapped(&dome, |[x, y, _]| [x, y, 0.0]));
    for input in [thin, flat, collapsed(&[0]), collapsed(&[3])] {
        check::<f64>(&input);
        check::<f32>(&input);
    }
}

#[test]
fn a_flat_rectangle_stays_flat_with_its_own_area() {
    for result in every_method::<f64>(&mapped(&case("dome"), |[x, y, _]| [x, y, 7.0])) {
        assert!(result.points().iter().all(|point| point[2] == 7.0));
        assert_close(result.area().unwrap(), 36.0, 1e-9);
    }
}

#[test]
fn equal_points_give_that_point() {
    for result in every_method::<f32>(&patch(3, 3, |_, _| [1.5, -2.0, 1e6])) {
        assert!(result.points().iter().all(|point| *point == [1.5, -2.0, 1e6]));
        assert_eq!(
            (result.area(), result.dirichlet_energy(), result.boundary_shift()),
            (Ok(0.0), Ok(0.0), 0.0)
        );
        assert_eq!(result.normal(0.5, 0.5), Err(Error::Degenerate));
    }
}

#[test]
fn an_energy_past_the_type_is_an_overflow() {
    let huge: AnyPatch<f32> = mapped(&case("wave"), |point| point.map(|x| x * 1e20));
    let mut result = filled(&huge, Method::Dirichlet, Basis::Bernstein);
    assert_eq!(
        (result.dirichlet_energy(), result.area()),
        (Err(Error::Overflow), Err(Error::Overflow))
    );
    let (before, mut workspace) = (result.clone(), room(&huge));
    for method in [Method::Dirichlet, Method::Bending] {
        assert_eq!(
            result.tune_in(method, Family::Gt, &mut Newton::default(), &mut workspace),
            Err(Error::Overflow)
        );
    }
    assert_eq!(
        result.minimize_area_in(AreaSettings::default(), &mut workspace),
        Err(Error::Overflow)
    );
    assert_eq!(result.set_point(0, 0, [f32::MAX; 3]), Err(Error::Overflow));
    assert_eq!(result, before);
}
