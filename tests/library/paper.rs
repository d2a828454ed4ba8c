//! The paper's figures, each beside ours. The assertions check; the snapshots record.

use crate::support::*;
use gt_plateau::*;
use std::fmt::Write;

/// The input, the printed shape parameter, and the printed energies in the table's order.
const EXAMPLES: [(&str, f64, [f64; 4]); 2] = [
    ("wave", 0.8706, [37.4396, 38.0000, 38.3817, 38.4057]),
    ("dome", 1.4823, [37.7905, 38.0000, 38.0826, 40.0661]),
];

#[test]
fn shape_parameters() {
    let mut text = String::from("example optimizer paper  ours\n");
    for (name, printed, _) in EXAMPLES {
        let swarm = tuned(&case(name), Method::Dirichlet, Family::Gt, Swarm::default()).1;
        let newton = tuned(&case(name), Method::Dirichlet, Family::Gt, Newton::default()).1;
        assert_eq!(swarm.evaluations, 5050);
        for (optimizer, found) in [("swarm", swarm), ("newton", newton)] {
            let ours = found.shape.parameters();
            assert_below(worst(ours.map(|x| (x - printed).abs())), 0.5e-4);
            writeln!(text, "{name:<8}{optimizer:<10}{printed} {ours:.4?}").unwrap();
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn comparison_table() {
    let mut text = String::from("example method          paper    energy    area      shift\n");
    for (name, _, printed) in EXAMPLES {
        let input = case(name);
        let rows = [
            ("gt tuned", tuned(&input, Method::Dirichlet, Family::Gt, Swarm::default()).0),
            ("bernstein", filled(&input, Method::Dirichlet, Basis::Bernstein)),
            ("quasi-harmonic", filled(&input, Method::QuasiHarmonic, Basis::Bernstein)),
            ("bending", filled(&input, Method::Bending, Basis::Bernstein)),
        ];
        for ((method, result), printed) in rows.into_iter().zip(printed) {
            let (energy, area) = (result.dirichlet_energy().unwrap(), result.area().unwrap());
            // The two entries that docs/paper.md corrects.
            let expected = match (name, method) {
                ("wave", "bernstein") => 2493.0 / 65.0,
                ("dome", "gt tuned") => 37.79034,
                _ => printed,
            };
            assert_below((energy - expected).abs(), 0.5e-4);
            assert!(area < energy - 0.1, "the printed column cannot be the area");
            let shift = result.boundary_shift();
            writeln!(text, "{name:<8}{method:<16}{printed:.4}  {energy:.5}  {area:.5}  {shift:.4}")
                .unwrap();
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn the_nets_as_printed_do_not_give_the_printed_energies() {
    for (name, _, printed) in EXAMPLES {
        let input = case(&format!("{name}-as-printed"));
        let found = tuned(&input, Method::Dirichlet, Family::Gt, Newton::default()).1;
        assert!((found.energy - printed[0]).abs() > 0.01);
    }
}

#[test]
fn tuning_lowers_the_peak_of_a_side() {
    let peak = |patch: &AnyPatch| {
        worst((0..=1000).map(|k| patch.evaluate(0.0, k as f64 / 1e3).unwrap()[2]))
    };
    let result = tuned(&case("wave"), Method::Dirichlet, Family::Gt, Newton::default()).0;
    assert_close(peak(&case("wave")), 1.0 / 3_f64.sqrt(), 1e-5);
    assert_close(peak(&result), 0.342, 2e-3);
}
