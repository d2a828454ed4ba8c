//! The workspace, and stepping.

use super::support::*;
use crate::support::*;
use gt_plateau::*;

#[test]
fn the_workspace_changes_no_bit_and_its_need_is_exact() {
    for name in ["raised-l", "disc", "catenoid"] {
        let (polygons, settings) = (reference(name).0, FilmSettings::default());
        let wire = beziers(&polygons);
        let ample = film(&wire);
        let exact = Film::solve(&wire, settings, scratch(ample.workspace_used())).unwrap();
        assert!(exact.nets().eq(ample.nets()) && exact.report() == ample.report());
        for len in [0, 100, ample.workspace_used() / 2, ample.workspace_used() - 1] {
            let Err(FilmError::WorkspaceTooSmall { at_least, enough }) =
                Film::solve(&wire, settings, scratch(len))
            else {
                panic!("{len} served")
            };
            assert!(
                len < at_least
                    && at_least <= ample.workspace_used()
                    && ample.workspace_used() <= enough
            );
        }
    }
}

#[test]
fn steps_give_the_bits_of_one_call() {
    let polygons = reference("five-point-sail").0;
    let mut solver =
        FilmSolver::new(&beziers(&polygons), FilmSettings::default(), scratch::<f64>(50_000))
            .unwrap();
    let mut steps = 1;
    while solver.step().unwrap() {
        steps += 1;
    }
    let (stepped, whole) = (solver.finish().unwrap(), film(&beziers(&polygons)));
    assert!(stepped.nets().eq(whole.nets()) && steps == whole.report().steps && steps > 3);
}

#[test]
fn a_failed_solver_repeats_its_error() {
    let mut solver = FilmSolver::new(
        &[ring(0.0, 1.0), ring(2.0, 1.0)],
        FilmSettings::default(),
        scratch::<f64>(50_000),
    )
    .unwrap();
    let error = std::iter::repeat_with(|| solver.step()).find_map(Result::err).unwrap();
    assert_eq!((solver.step(), solver.finish().err()), (Err(error), Some(error)));
}

/// The C interface keeps a film in its workspace, and a program must run in the workspace that it had.
#[test]
fn a_film_is_no_larger_than_in_any_release() {
    assert!(size_of::<Film<f32, &mut [f32]>>() <= 1048);
    assert!(size_of::<Film<f64, &mut [f64]>>() <= 1432);
}
