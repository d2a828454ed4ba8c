//! The particle swarm, on objectives that have nothing to do with surfaces.

use crate::support::*;
use gt_plateau::optimize::*;
use gt_plateau::rand_core::{SeedableRng, TryRng};
use gt_plateau::{Error, Setting, heapless};

fn square() -> Bounds<f64, 2> {
    Bounds::new([-2.0; 2], [2.0; 2]).unwrap()
}

fn bowl() -> impl Objective<f64, 2> {
    Function::new(square(), |&[x, y]| Some(1.0 + (x - 0.5).powi(2) + (y + 1.0).powi(2)))
}

#[test]
fn both_topologies_find_the_minimum_from_any_seed_and_never_rise() {
    for topology in [Topology::Global, Topology::Ring] {
        for seed in [0, 1, 2, 3, u64::MAX] {
            let mut history = heapless::Vec::<f64, 101>::new();
            let mut swarm = Swarm::new(SwarmSettings::default().topology(topology), seed);
            let best = swarm.run_with_history(&mut bowl(), &mut history).unwrap();
            assert_below(distance(best.point, [0.5, -1.0]), 1e-4);
            assert_eq!((history.len(), history[100], best.evaluations), (101, best.value, 5050));
            assert!(history.is_sorted_by(|a, b| a >= b) && history[0] > history[100]);
        }
    }
}

#[test]
fn the_seed_and_the_topology_decide_the_path() {
    let run = |topology, seed| {
        Swarm::new(SwarmSettings::default().iterations(9).topology(topology), seed).run(&mut bowl())
    };
    assert_eq!(run(Topology::Global, 7), run(Topology::Global, 7));
    assert_ne!(run(Topology::Global, 7), run(Topology::Global, 8));
    assert_ne!(run(Topology::Global, 7), run(Topology::Ring, 7));
}

#[test]
fn stepping_gives_the_bits_of_a_whole_run() {
    let mut swarm = Swarm::default();
    assert_eq!(swarm.best(), Err(Error::NoFiniteValue));
    let steps = 1 + std::iter::repeat_with(|| swarm.step(&mut bowl()).unwrap())
        .take_while(|&more| more)
        .count();
    assert_eq!((steps, swarm.step(&mut bowl())), (101, Ok(false)));
    assert_eq!(swarm.best(), Swarm::default().run(&mut bowl()));
}

#[test]
fn the_update_is_the_papers() {
    /// Every weight that it draws is ¾.
    struct Constant;
    impl TryRng for Constant {
        type Error = std::convert::Infallible;
        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            Ok(0xc000_c000)
        }
        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            unreachable!()
        }
        fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
            unreachable!()
        }
    }
    let mut seen = Vec::new();
    let mut line = Function::new(Bounds::new([0.0], [8.0]).unwrap(), |&[x]: &[f64; 1]| {
        seen.push(x);
        Some(x)
    });
    let settings = SwarmSettings::default().iterations(2).starting_at(&[[1.0]]);
    Swarm::with_generator(settings, Constant, [Particle::IDLE]).run(&mut line).unwrap();
    // The first velocity is a quarter of the width, and both bests stay at the start.
    let (first, pull) = (0.7 * 2.0, 2.0 * 1.5 * 0.75);
    let second = 0.7 * first - pull * first;
    assert_below(
        distance([seen[0], seen[1], seen[2]], [1.0, 1.0 + first, 1.0 + first + second]),
        1e-15,
    );
}

#[test]
fn no_seed_leaves_the_swarm_stuck_on_a_face() {
    use gt_plateau::{Family, Method};
    for seed in 0..200 {
        let swarm = Swarm::new(SwarmSettings::default(), seed);
        let found = tuned(&case("wave"), Method::Dirichlet, Family::Gt, swarm).1;
        assert_close(found.energy, 37.4395611966, 1e-10);
    }
}

#[test]
fn a_seed_is_that_of_xorshift() {
    let generator = rand_xorshift::XorShiftRng::seed_from_u64(5);
    let own = Swarm::with_generator(SwarmSettings::default(), generator, vec![Particle::IDLE; 50])
        .run(&mut bowl());
    assert_eq!(own, Swarm::new(SwarmSettings::default(), 5).run(&mut bowl()));
}

#[test]
fn bounds_starts_and_tolerance_are_honoured() {
    let settings = SwarmSettings::default();
    let narrow = settings.within(Bounds::new([1.0, 0.25], [2.0, 0.25]).unwrap());
    assert_eq!(Swarm::new(narrow, 0).run(&mut bowl()).unwrap().point, [1.0, 0.25]);
    let started = settings.iterations(0).starting_at(&[[2.0, 2.0], [0.5, -1.0]]);
    assert_eq!(Swarm::new(started, 0).run(&mut bowl()).unwrap().value, 1.0);
    let early = Swarm::new(settings.tolerance(1e-3), 0).run(&mut bowl()).unwrap();
    assert!(early.converged && early.iterations < 60 && early.value < 1.001);
}

#[test]
fn a_failure_never_becomes_a_best() {
    for failure in [None, Some(f64::NAN), Some(f64::NEG_INFINITY), Some(f64::INFINITY)] {
        for topology in [Topology::Global, Topology::Ring] {
            let mut swarm = Swarm::new(SwarmSettings::default().topology(topology), 0);
            let best =
                swarm.run(&mut Function::new(
                    square(),
                    |&[x, _]| if x < 1.95 { failure } else { Some(x) },
                ));
            assert!((1.95..1.951).contains(&best.unwrap().value));
            assert_eq!(
                swarm.run(&mut Function::new(square(), |_| failure)),
                Err(Error::NoFiniteValue)
            );
        }
    }
}

#[test]
fn no_setting_sends_a_particle_out_of_bounds() {
    for wild in [0.0, 5.0, 1e300, f64::MAX] {
        let settings = SwarmSettings::default().inertia(wild).accelerations(wild, wild);
        let mut inside = 0;
        let mut counting = Function::new(square(), |point| {
            inside += u32::from(square().contains(point));
            Some(point[0] * point[1])
        });
        Swarm::new(settings, 0).run(&mut counting).unwrap();
        assert_eq!(inside, 5050);
    }
}

#[test]
fn bad_settings_are_named() {
    let settings = SwarmSettings::default();
    let cases = [
        (settings.inertia(f64::NAN), Setting::Coefficients),
        (settings.accelerations(-1.0, 1.0), Setting::Coefficients),
        (settings.tolerance(-1.0), Setting::Tolerance),
        (settings.starting_at(&[[3.0, 0.0]]), Setting::Start),
        (settings.starting_at(&[[0.0; 2]; 51]), Setting::Start),
        (settings.within(Bounds::new([0.0; 2], [3.0; 2]).unwrap()), Setting::Bounds),
    ];
    for (settings, setting) in cases {
        assert_eq!(Swarm::new(settings, 0).run(&mut bowl()), Err(Error::InvalidSetting(setting)));
    }
    assert_eq!(
        Swarm::with_storage(settings, 0, []).run(&mut bowl()),
        Err(Error::InvalidSetting(Setting::Particles))
    );
    let short =
        Swarm::default().run_with_history(&mut bowl(), &mut heapless::Vec::<f64, 100>::new());
    assert_eq!(short, Err(Error::InvalidSetting(Setting::History)));
    for upper in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(Bounds::new([0.0], [upper]), Err(Error::InvalidSetting(Setting::Bounds)));
    }
}
