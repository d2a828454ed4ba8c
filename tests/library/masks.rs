//! Fills under any set of free points.

use crate::support::*;
use gt_plateau::*;

/// The energy is quadratic, so at its minimum it is even along every free direction.
fn assert_is_least(
    input: &AnyPatch,
    method: Method,
    mask: Mask,
    basis: Basis<f64>,
    random: &mut Random,
) {
    let result = filled(input, method.with_mask(mask), basis);
    let [m, n] = input.degree();
    let push: AnyPatch =
        patch(m, n, |i, j| if mask.is_free(i, j) { random.point() } else { [0.0; 3] });
    let [back, least, forth] = [-1.0, 0.0, 1.0].map(|sign| {
        let point = |i, j| {
            [0, 1, 2].map(|c| result.point(i, j).unwrap()[c] + sign * push.point(i, j).unwrap()[c])
        };
        let mut moved: AnyPatch = patch(m, n, point);
        moved.set_basis(basis).unwrap();
        energy(&moved, method)
    });
    assert_close(back, forth, 1e-9);
    assert_below(least, forth);
    for (i, j) in
        (0..=m).flat_map(|i| (0..=n).map(move |j| (i, j))).filter(|&(i, j)| !mask.is_free(i, j))
    {
        assert_eq!(
            result.point(i, j).unwrap().map(f64::to_bits),
            input.point(i, j).unwrap().map(f64::to_bits)
        );
    }
}

#[test]
fn every_method_is_least_under_random_pins() {
    let mut random = Random::new(40);
    for round in 0..16 {
        let input = random.any_net(10);
        let [m, n] = input.degree();
        let interior = Mask::interior(m, n).unwrap();
        let mask =
            Mask::from_fn(m, n, |i, j| interior.is_free(i, j) && random.pick(0, 15) >= round)
                .unwrap();
        for (method, basis) in random.problems() {
            assert_is_least(&input, method, mask, basis, &mut random);
        }
    }
}

#[test]
fn free_sides_are_solved_for_too() {
    let mut random = Random::new(41);
    let corners = Mask::from_fn(4, 3, |i, j| i % 4 != 0 || j % 3 != 0).unwrap();
    for mask in [corners, Mask::between_rows(4, 3).unwrap()] {
        for method in [Method::Dirichlet, Method::Bending] {
            assert_is_least(&random.net(4, 3, 0.3), method, mask, Basis::Bernstein, &mut random);
        }
    }
}

#[test]
fn a_few_free_points_take_a_small_stack() {
    let tune = || {
        let mut patch =
            Patch::<f64, 10, 10>::from_fn(|i, j| [i as f64, j as f64, (i * j % 3) as f64]).unwrap();
        let one =
            Method::Dirichlet.with_mask(Mask::from_fn(10, 10, |i, j| (i, j) == (4, 5)).unwrap());
        (
            patch.tune(one, Family::Gt, &mut Newton::default()).unwrap().energy,
            patch.dirichlet_energy().unwrap(),
        )
    };
    let (found, measured) =
        std::thread::Builder::new().stack_size(128 << 10).spawn(tune).unwrap().join().unwrap();
    assert_close(found, measured, 1e-9);
}

#[test]
fn a_fixed_second_ring_keeps_the_tangents() {
    let (input, mask) = net(&json("tangent-ring")["net"]);
    let result = filled(&input, Method::Bending.with_mask(mask), Basis::Bernstein);
    let (before, after) = (input.partials(0.0, 0.4).unwrap(), result.partials(0.0, 0.4).unwrap());
    assert_below(distance(before.du, after.du), 1e-14);
    assert!(distance(before.duu, after.duu) > 1.0);
}

#[test]
fn a_mask_that_leaves_a_free_motion_is_undetermined() {
    let input = Random::new(42).net(4, 4, 0.3);
    let fixing =
        |is_fixed: fn(usize, usize) -> bool| Mask::from_fn(4, 4, |i, j| !is_fixed(i, j)).unwrap();
    let cases = [
        (Method::Dirichlet, fixing(|_, _| false)),
        // The plate can turn about one side, or about a diagonal.
        (Method::Bending, fixing(|i, _| i == 0)),
        (Method::Bending, fixing(|i, j| i == j)),
        (Method::Coons, Mask::between_rows(4, 4).unwrap()),
        (Method::Harmonic, fixing(|i, _| i == 0)),
        (Method::QuasiHarmonic, fixing(|i, j| i % 4 == 0 && j % 4 == 0)),
    ];
    for (method, mask) in cases {
        assert_eq!(
            try_fill(&input, method.with_mask(mask), Basis::Bernstein),
            Err(Error::Undetermined)
        );
        let single = try_fill::<f32>(&cast(&input), method.with_mask(mask), Basis::Bernstein);
        assert_eq!(single, Err(Error::Undetermined));
    }
    let one_point = filled(
        &input,
        Method::Dirichlet.with_mask(fixing(|i, j| (i, j) == (1, 2))),
        Basis::Bernstein,
    );
    assert_below(
        worst(one_point.points().iter().map(|p| distance(*p, input.point(1, 2).unwrap()))),
        1e-12,
    );
}

#[test]
fn f32_under_a_mask_is_right_or_says_that_it_cannot_be() {
    let (mut random, mut refused, mut solved) = (Random::new(43), 0, 0);
    for _ in 0..150 {
        let input = random.any_net(10);
        let [m, n] = input.degree();
        let sparse = Mask::from_fn(m, n, |_, _| random.pick(0, 3) > 0);
        let mask = if random.pick(0, 1) == 0 { sparse } else { Mask::between_rows(m, n) }.unwrap();
        for (method, basis) in random.problems() {
            let Ok(double) = try_fill(&input, method.with_mask(mask), basis) else { continue };
            match try_fill::<f32>(&cast(&input), method.with_mask(mask), cast_basis(basis)) {
                Ok(single) => {
                    assert_below(surface_distance(&single, &double), 1e-3 * size(&double));
                    solved += 1;
                }
                Err(error) => {
                    assert_eq!(error, Error::IllConditioned);
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 0 && solved > 4 * refused, "{solved} solved, {refused} refused");
}

/// The harmonic surface from two sides is too ill-conditioned for `f32` at this bidegree, however small it is.
#[test]
fn a_subnormal_net_is_refused_as_a_normal_one_is() {
    for size in [1.0, 1e-30, 5.7e-41] {
        let corner = |i: usize, j: usize| [if i + j == 0 { size } else { 0.0 }, 0.0, 0.0];
        let mut patch = Patch::<f32, 5, 9>::from_fn(corner).unwrap();
        let problem = Method::Harmonic.with_mask(Mask::between_columns(5, 9).unwrap());
        let room = &mut vec![0.0; workspace::masked_fill(5, 9)][..];
        assert_eq!(
            patch.fill_in(problem, Basis::Bernstein, room),
            Err(Error::IllConditioned),
            "{size}"
        );
    }
}
