//! Results follow the symmetries of the problem.

use crate::support::*;
use gt_plateau::*;

/// `change` rearranges a patch, and `reshape` its shape parameters to match.
fn assert_commutes(
    change: impl Fn(&AnyPatch) -> AnyPatch,
    reshape: fn([f64; 4]) -> [f64; 4],
    energy_scale: f64,
) {
    let mut random = Random::new(20);
    for _ in 0..20 {
        let input = random.any_net(6);
        let tolerance = 1e-10 * energy_scale.sqrt();
        for (method, basis) in random.problems() {
            let family = if matches!(basis, Basis::Gt(_)) { Family::Gt } else { Family::TbCoons };
            let changed = basis
                .shape()
                .map_or(basis, |s| family.at(Shape::new(reshape(s.parameters())).unwrap()));
            let (before, after) =
                (filled(&change(&input), method, changed), change(&filled(&input, method, basis)));
            assert_below(net_distance(&before, &after), tolerance);
        }
        let least = |patch: &AnyPatch| {
            tuned(patch, Method::Dirichlet, Family::Gt, Newton::default()).1.energy
        };
        assert_close(least(&change(&input)), energy_scale * least(&input), 1e-10);
    }
    let smooth = elevated(&case("dome"), 5, 6);
    let least = |patch: &AnyPatch| least_area(patch, patch.degree()[0], patch.degree()[1]).0;
    assert_below(
        net_distance(&least(&change(&smooth)), &change(&least(&smooth))),
        1e-8 * energy_scale.sqrt(),
    );
}

#[test]
fn translation() {
    assert_commutes(|p| mapped(p, |[x, y, z]| [x + 17.0, y - 3.5, z + 0.1]), |s| s, 1.0);
}

#[test]
fn rotation() {
    let turn = |[x, y, z]: [f64; 3]| {
        [2.0 * x - y + 2.0 * z, 2.0 * x + 2.0 * y - z, 2.0 * y + 2.0 * z - x].map(|c| c / 3.0)
    };
    assert_commutes(|p| mapped(p, turn), |s| s, 1.0);
}

#[test]
fn scaling() {
    assert_commutes(|p| mapped(p, |point| point.map(|x| x * 370.0)), |s| s, 370.0 * 370.0);
}

#[test]
fn transposition() {
    let transposed =
        |p: &AnyPatch| patch(p.degree()[1], p.degree()[0], |i, j| p.point(j, i).unwrap());
    assert_commutes(transposed, |[a1, a2, b1, b2]| [b1, b2, a1, a2], 1.0);
}

#[test]
fn reversal() {
    let reversed = |p: &AnyPatch| {
        patch(p.degree()[0], p.degree()[1], |i, j| p.point(p.degree()[0] - i, j).unwrap())
    };
    assert_commutes(reversed, |[a1, a2, b1, b2]| [a2, a1, b1, b2], 1.0);
}
