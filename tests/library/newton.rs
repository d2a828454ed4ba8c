//! Newton's method against the swarm, and on problems with known answers.

use crate::support::*;
use gt_plateau::optimize::*;
use gt_plateau::*;

/// The number of minima that lie on a face of the box.
fn race(
    nets: u64,
    highest: usize,
    family: Family,
    problem: impl Fn(usize, usize) -> Problem,
) -> usize {
    let on_a_face = |&seed: &u64| {
        let input = Random::new(seed).any_net(highest);
        let problem = problem(input.degree()[0], input.degree()[1]);
        let newton = tuned(&input, problem, family, Newton::default()).1;
        let swarm = tuned(&input, problem, family, Swarm::new(SwarmSettings::default(), seed)).1;
        assert!(newton.energy <= swarm.energy * (1.0 + 1e-9), "seed {seed}: {newton:?}, {swarm:?}");
        assert!(newton.converged, "seed {seed}: {newton:?}");
        newton.shape.parameters().iter().any(|&x| x == 0.5 || x == 3.5)
    };
    (0..nets).filter(on_a_face).count()
}

#[test]
fn never_worse_than_the_swarm_on_1000_nets() {
    assert!(race(1000, 7, Family::Gt, |_, _| Method::Dirichlet.into()) > 300);
}

#[test]
fn never_worse_than_the_swarm_at_high_degrees() {
    race(30, 10, Family::Gt, |_, _| Method::Dirichlet.into());
}

#[test]
fn never_worse_than_the_swarm_on_tb_coons() {
    race(150, 5, Family::TbCoons, |_, _| Method::Dirichlet.into());
}

#[test]
fn never_worse_than_the_swarm_on_the_laplacian_defect() {
    race(150, 5, Family::Gt, |m, n| Method::Harmonic.with_mask(Mask::between_rows(m, n).unwrap()));
    race(150, 5, Family::Gt, |_, _| Method::QuasiHarmonic.into());
}

#[test]
fn a_warm_start_saves_evaluations_and_a_polish_finishes_a_swarm() {
    let input = case("wave");
    let cold = tuned(&input, Method::Dirichlet, Family::Gt, Newton::default()).1;
    let moved = mapped(&input, |[x, y, z]| [x, y, 1.01 * z]);
    let warm = tuned(
        &moved,
        Method::Dirichlet,
        Family::Gt,
        Newton::default().starting_at(cold.shape.parameters()),
    )
    .1;
    assert!(warm.evaluations < cold.evaluations && cold.evaluations < 10, "{warm:?}, {cold:?}");
    assert_close(
        warm.energy,
        tuned(&moved, Method::Dirichlet, Family::Gt, Newton::default()).1.energy,
        1e-12,
    );

    let brief = || Swarm::new(SwarmSettings::default().iterations(2), 0);
    assert!(tuned(&input, Method::Dirichlet, Family::Gt, brief()).1.energy > cold.energy + 1e-4);
    let polished =
        tuned(&input, Method::Dirichlet, Family::Gt, Polished::new(brief(), Newton::default())).1;
    assert_close(polished.energy, cold.energy, 1e-12);
}

struct Rosenbrock;

impl Objective<f64, 2> for Rosenbrock {
    fn bounds(&self) -> Bounds<f64, 2> {
        Bounds::new([-2.0; 2], [2.0; 2]).unwrap()
    }

    fn value(&mut self, point: &[f64; 2]) -> Option<f64> {
        self.derivatives(point).map(|at| at.value)
    }
}

impl Smooth<f64, 2> for Rosenbrock {
    fn derivatives(&mut self, &[x, y]: &[f64; 2]) -> Option<Derivatives<f64, 2>> {
        assert!(self.bounds().contains(&[x, y]));
        let valley = y - x * x;
        let gradient = [2.0 * (x - 1.0) - 400.0 * x * valley, 200.0 * valley];
        let hessian = [[2.0 + 1200.0 * x * x - 400.0 * y, -400.0 * x], [-400.0 * x, 200.0]];
        Some(Derivatives::new(1.0 + (1.0 - x).powi(2) + 100.0 * valley * valley, gradient, hessian))
    }
}

#[test]
fn finds_minima_inside_on_a_face_and_at_a_corner() {
    let within = |lower, upper| Newton::default().within(Bounds::new(lower, upper).unwrap());
    let find = |mut newton: Newton<f64, 2>| newton.minimize(&mut Rosenbrock).unwrap().point;
    assert_below(distance(find(Newton::default().starting_at([-1.2, 1.0])), [1.0, 1.0]), 1e-5);
    let face = find(within([-2.0, -2.0], [0.5, 2.0]));
    assert!(face[0] == 0.5 && (face[1] - 0.25).abs() < 1e-9);
    assert_eq!(find(within([1.5, -2.0], [2.0, 0.0])), [1.5, 0.0]);
}

#[test]
fn says_when_it_ran_out_and_names_bad_settings() {
    let run = |mut newton: Newton<f64, 2>| newton.minimize(&mut Rosenbrock);
    assert!(!run(Newton::default().starting_at([-1.2, 1.0]).iterations(2)).unwrap().converged);
    assert_eq!(
        run(Newton::default().starting_at([f64::NAN, 0.0])),
        Err(Error::InvalidSetting(Setting::Start))
    );
    assert_eq!(
        run(Newton::default().tolerance(f64::NAN)),
        Err(Error::InvalidSetting(Setting::Tolerance))
    );
}
