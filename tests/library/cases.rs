//! Every answer of the independent NumPy computation in `tests/cases/expected.json`.

use crate::support::*;
use gt_plateau::*;

#[test]
fn every_case_matches_the_independent_answer() {
    let expected = json("expected");
    assert_eq!(expected.as_object().unwrap().len(), 61);
    for (key, answer) in expected.as_object().unwrap() {
        println!("{key}");
        let words: Vec<&str> = key.split(' ').collect();
        let (input, mask) = net(&json(words[0])["net"]);
        let (method, family) = match words[1] {
            "dirichlet" => (Method::Dirichlet, Family::Gt),
            "tb-coons" => (Method::Dirichlet, Family::TbCoons),
            "quasi-harmonic" => (Method::QuasiHarmonic, Family::Gt),
            "bending" => (Method::Bending, Family::Gt),
            "coons" => (Method::Coons, Family::Gt),
            "harmonic" => (Method::Harmonic, Family::Gt),
            other => panic!("{other}"),
        };
        let shape: Option<[f64; 4]> = serde_json::from_value(answer["shape"].clone()).unwrap();
        let basis = shape.map_or(Basis::Bernstein, |shape| family.at(Shape::new(shape).unwrap()));
        let problem = method.with_mask(mask);
        let result = filled(&input, problem, basis);
        let number = |name: &str| answer[name].as_f64().unwrap();
        assert_below(net_distance(&result, &net(&answer["net"]).0), 1e-8);
        assert_close(result.dirichlet_energy().unwrap(), number("dirichlet"), 1e-9);
        assert_close(result.area().unwrap(), number("area"), 1e-8);
        // The file rounds the defect to eight decimals.
        assert_close(
            10.0 + result.laplacian_defect().unwrap(),
            10.0 + number("laplacian_defect"),
            1e-9,
        );
        if words.get(3) == Some(&"tuned") {
            let least =
                number(if method == Method::Harmonic { "laplacian_defect" } else { "dirichlet" });
            assert_close(
                10.0 + tuned(&input, problem, family, Newton::default()).1.energy,
                10.0 + least,
                1e-9,
            );
            assert_close(tuned(&input, problem, family, Swarm::default()).1.energy, least, 1e-6);
        }
    }
}

#[test]
fn ennepers_patch_is_recovered_exactly() {
    for method in [Method::Dirichlet, Method::QuasiHarmonic] {
        let result = filled(&case("enneper"), method, Basis::Bernstein);
        assert_below(net_distance(&result, &enneper()), 1e-14);
        assert_close(result.area().unwrap(), 247.0 / 180.0, 1e-14);
    }
}

#[test]
fn a_sized_patch_gives_the_same_bits_as_a_borrowed_one() {
    fn check<const M: usize, const N: usize>(any: AnyPatch)
    where
        Bidegree<M, N>: Supported,
    {
        let mut sized = Patch::<f64, M, N>::from_fn(|i, j| any.point(i, j).unwrap()).unwrap();
        let pinned = Method::Bending.with_mask(Mask::interior(M, N).unwrap().pin(1, 1).unwrap());
        for problem in [Method::Dirichlet.into(), pinned] {
            let (mut copy, basis) = (sized, gt([0.5, 1.0, 2.0, 3.5]));
            copy.fill(problem, basis).unwrap();
            assert_eq!(copy.points(), filled(&any, problem, basis).points());
            let found = copy.tune(problem, Family::Gt, &mut Newton::default()).unwrap();
            let (result, expected) = tuned(&any, problem, Family::Gt, Newton::default());
            assert_eq!(
                (found, copy.points(), copy.basis()),
                (expected, result.points(), result.basis())
            );
        }
        let report = sized.minimize_area(AreaSettings::default()).unwrap();
        assert_eq!(report, least_area(&any, M, N).1);
    }
    check::<3, 3>(case("wave"));
    check::<2, 5>(case("uneven-2x5"));
    check::<6, 4>(case("uneven-6x4"));
}
