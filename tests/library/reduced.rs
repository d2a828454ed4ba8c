//! The reduced energy, its lanes and derivatives, and the reuse of a factorisation.

use crate::support::*;
use gt_plateau::optimize::{Objective, Smooth};
use gt_plateau::*;

/// Inputs with every kind of tuned objective, the bicubic kernel among them.
fn objectives() -> Vec<(AnyPatch, Method, Problem, Family)> {
    let mut random = Random::new(30);
    let mut all = Vec::new();
    for (m, n) in [(3, 3), (2, 2), (4, 3), (4, 5)] {
        let mut add =
            |method, problem, family| all.push((random.net(m, n, 0.5), method, problem, family));
        ENERGIES.into_iter().for_each(|method| add(method, method.into(), Family::Gt));
        add(Method::Dirichlet, Method::Dirichlet.into(), Family::TbCoons);
        let pinned = Mask::interior(m, n).unwrap().pin(1, 1).unwrap();
        add(Method::Dirichlet, Method::Dirichlet.with_mask(pinned), Family::Gt);
        add(
            Method::Harmonic,
            Method::Harmonic.with_mask(Mask::between_rows(m, n).unwrap()),
            Family::Gt,
        );
    }
    all
}

#[test]
fn it_is_the_energy_of_the_filled_patch() {
    let mut random = Random::new(31);
    for (input, method, problem, family) in objectives() {
        let shape = random.shape();
        let reduced =
            input.reduced_energy(problem, family, room(&input)).unwrap().at(shape).unwrap();
        assert_close(reduced, energy(&filled(&input, problem, family.at(shape)), method), 1e-11);
    }
}

#[test]
fn a_batch_of_any_length_has_the_bits_of_single_calls() {
    fn check<T: Real>() {
        let mut random = Random::new(32);
        for (input, _, problem, family) in objectives() {
            let input: AnyPatch<T> = cast(&input);
            let mut reduced = input.reduced_energy(problem, family, room(&input)).unwrap();
            let mut shapes: Vec<_> =
                (0..37).map(|_| random.shape().parameters().map(T::of)).collect();
            (shapes[5][2], shapes[18][0]) = (T::of(3.6), T::nan());
            let singly: Vec<_> = shapes.iter().map(|shape| reduced.value(shape)).collect();
            assert_eq!(singly.iter().flatten().count(), 35);
            for count in [0, 1, 3, 4, 8, 21, 37] {
                let mut values = vec![T::zero(); count];
                reduced.values(&shapes[..count], &mut values);
                let values: Vec<_> =
                    values.into_iter().map(|x| x.is_finite().then_some(x)).collect();
                assert_eq!(values, singly[..count]);
            }
        }
    }
    check::<f32>();
    check::<f64>();
}

#[test]
fn derivatives_match_central_differences() {
    const STEP: f64 = 1e-5;
    for (input, _, problem, family) in objectives() {
        let mut reduced = input.reduced_energy(problem, family, room(&input)).unwrap();
        let point = [0.9, 2.7, 3.1, 1.6];
        let at = reduced.derivatives(&point).unwrap();
        assert_close(at.value, reduced.value(&point).unwrap(), 1e-13);
        for a in 0..4 {
            let [low, high] = [-STEP, STEP].map(|step| {
                let mut moved = point;
                moved[a] += step;
                reduced.derivatives(&moved).unwrap()
            });
            assert_below(
                (at.gradient[a] - (high.value - low.value) / (2.0 * STEP)).abs(),
                1e-7 * at.value,
            );
            let slopes = [0, 1, 2, 3].map(|b| (high.gradient[b] - low.gradient[b]) / (2.0 * STEP));
            assert_below(distance(at.hessian[a], slopes), 1e-7 * at.value);
        }
    }
}

#[test]
fn a_factorization_serves_any_boundary_with_the_bits_of_a_fresh_fill() {
    let mut random = Random::new(33);
    for (input, _, problem, family) in objectives() {
        let basis = family.at(random.shape());
        let mut factorization = input.factorize(problem, basis, room(&input)).unwrap();
        for _ in 0..3 {
            let mut moved = random.net(input.degree()[0], input.degree()[1], 0.7);
            let expected = filled(&moved, problem, basis);
            factorization.fill(&mut moved).unwrap();
            assert_eq!(moved, expected);
        }
    }
}

#[test]
fn the_published_workspace_lengths_suffice_at_every_bidegree() {
    let mut random = Random::new(34);
    for (m, n) in (2..=10).flat_map(|m| (2..=10).map(move |n| (m, n))) {
        let mut input = random.net(m, n, 0.1);
        let loose = Method::Dirichlet.with_mask(Mask::from_fn(m, n, |i, j| i + j > 0).unwrap());
        let basis = gt([1.0; 4]);
        input.fill_in(Method::Bending, basis, &mut scratch(workspace::fill(m, n))).unwrap();
        for (problem, len) in
            [(Method::Bending.into(), workspace::tune(m, n)), (loose, workspace::masked_tune(m, n))]
        {
            let mut reduced = input.reduced_energy(problem, Family::Gt, scratch(len)).unwrap();
            let mut values = [f64::NAN];
            reduced.values(&[[1.0; 4]], &mut values);
            assert_close(
                1.0 + values[0],
                1.0 + reduced.derivatives(&[1.0; 4]).unwrap().value,
                1e-10,
            );
        }
        input.fill_in(loose, basis, &mut scratch(workspace::masked_fill(m, n))).unwrap();
    }
}
