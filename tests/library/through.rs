//! Surfaces through given points.

use crate::support::*;
use gt_plateau::*;

type Demand = (f64, f64, [f64; 3]);

fn through<T: Real>(
    input: &AnyPatch,
    problem: impl Into<Problem>,
    basis: Basis<f64>,
    demands: &[Demand],
) -> Result<AnyPatch<T>, Error> {
    let (mut result, [m, n]) = (cast::<f64, T>(input), input.degree());
    let conditions: Vec<_> = demands
        .iter()
        .map(|&(u, v, point)| Condition::new(T::of(u), T::of(v), point.map(T::of)).unwrap())
        .collect();
    let outcome = result.fill_through(
        problem,
        cast_basis(basis),
        &conditions,
        &mut scratch(workspace::masked_fill_through(m, n, demands.len())),
    );
    assert!(outcome.is_ok() || result == cast(input), "an error changed the patch");
    outcome.map(|()| result)
}

#[test]
fn conditions_are_met_at_the_least_energy() {
    let mut random = Random::new(132);
    for _ in 0..6 {
        let (m, n) = (random.pick(4, 9), random.pick(4, 9));
        let input = random.net(m, n, 0.1);
        let demands = [(0.2, 0.3), (0.7, 0.25), (0.5, 0.8), (0.52, 0.5)]
            .map(|(u, v)| (u, v, [u, v, random.between(-0.3, 0.3)]));
        for (method, basis) in random.problems() {
            let (result, single) = (
                through::<f64>(&input, method, basis, &demands).unwrap(),
                through::<f32>(&input, method, basis, &demands).unwrap(),
            );
            for (u, v, point) in demands {
                assert_below(distance(result.evaluate(u, v).unwrap(), point), 1e-12);
                assert_below(distance(single.evaluate(u as f32, v as f32).unwrap(), point), 1e-4);
            }
            // Any other surface through the same points differs by a direction along which
            // the energy is even.
            let extra = [demands.as_slice(), &[(0.3, 0.6, random.point())]].concat();
            let other = through::<f64>(&input, method, basis, &extra).unwrap();
            let mut mirrored: AnyPatch = patch(m, n, |i, j| {
                [0, 1, 2]
                    .map(|c| 2.0 * result.point(i, j).unwrap()[c] - other.point(i, j).unwrap()[c])
            });
            mirrored.set_basis(basis).unwrap();
            assert_close(energy(&mirrored, method), energy(&other, method), 1e-8);
            assert_below(energy(&result, method), energy(&other, method));
        }
    }
}

#[test]
fn a_conflict_names_its_point() {
    let sheet: AnyPatch = patch(2, 2, |i, j| [i as f64, j as f64, 0.0]);
    let (peak, on_edge) = ((0.5, 0.5, [1.0, 1.0, 1.0]), (0.0, 0.5, [0.0, 1.0, 0.0]));
    let fill = |demands: &[Demand]| {
        through::<f64>(&sheet, Method::Bending, Basis::Bernstein, demands).map(drop)
    };
    assert_eq!(fill(&[peak, on_edge, peak]), Ok(()), "conditions that agree may repeat");
    for other in
        [(0.5, 0.5, [1.0, 1.0, 1.001]), (0.0, 0.5, [0.0, 1.0, 0.1]), (0.2, 0.2, [0.4, 0.4, 0.0])]
    {
        assert_eq!(fill(&[peak, other]), Err(Error::Conflict { index: 1 }));
    }
}

#[test]
fn a_bed_with_free_edges_follows_its_probes() {
    let height = |x: f64, y: f64| 0.2 * (2.0 * x).sin() * y.cos();
    let probes: Vec<Demand> = (0..25)
        .map(|k| (f64::from(k / 5) / 4.0, f64::from(k % 5) / 4.0))
        .map(|(x, y)| (x, y, [x, y, height(x, y)]))
        .collect();
    let corners: AnyPatch = patch(7, 7, |i, j| probes[i / 7 * 20 + j / 7 * 4].2);
    let plate =
        Method::Bending.with_mask(Mask::from_fn(7, 7, |i, j| i % 7 != 0 || j % 7 != 0).unwrap());
    let bed = through::<f32>(&corners, plate, Basis::Bernstein, &probes).unwrap();
    for (x, y) in [(0.25, 0.5), (0.4, 0.6), (0.9, 0.1), (1.0, 0.35)] {
        assert_below(
            (f64::from(bed.height(x as f32, y as f32).unwrap().unwrap().distance) - height(x, y))
                .abs(),
            3e-3,
        );
    }
}
