//! Ordinary jobs on the chip: the best film in 16 KB, and the length of a step.

use crate::meter::instructions;
use device::ordinary::{FAMILIES, Family, Job};
use gt_plateau::{Film, FilmError, FilmSolver};

/// Seeds of each family on which steps are timed.
const SEEDS: u32 = 12;
/// A step may always take this many instructions, and otherwise a tenth of its solve.
const SHORT_STEP: u64 = 200_000;

/// Whether the film of this job is found, with an estimate of under 1%.
pub fn solve_within(family: Family, seed: u32, scratch: &mut [f32]) -> Result<(), ()> {
    let job = Job::<f32>::new(family, seed);
    let film = Film::solve_within(&job.wire(), job.settings(), scratch).map_err(drop)?;
    (film.report().error_estimate < 0.01).then_some(()).ok_or(())
}

/// The longest step of a solve, in thousandths of what a step may take. Its start counts as one.
fn longest_step<'a>(
    start: impl FnOnce() -> Result<FilmSolver<f32, &'a mut [f32]>, FilmError>,
) -> Result<u64, FilmError> {
    let first = instructions();
    let mut solver = start()?;
    let mut last = instructions();
    let (mut longest, mut is_due) = (last - first, true);
    while is_due {
        is_due = solver.step()?;
        let now = instructions();
        (longest, last) = (longest.max(now - last), now);
    }
    Ok(1000 * longest / SHORT_STEP.max((last - first) / 10))
}

/// The same over every family, for the solve that meets a tolerance and for that within 16 and 64 KB.
pub fn longest_steps(scratch: &mut [f32]) -> Result<u64, FilmError> {
    let mut longest = 0;
    for (family, seed) in
        FAMILIES.into_iter().flat_map(|family| (0..SEEDS).map(move |seed| (family, seed)))
    {
        let job = Job::<f32>::new(family, seed);
        let (wire, settings) = (job.wire(), job.settings());
        longest = longest.max(longest_step(|| FilmSolver::new(&wire, settings, &mut *scratch))?);
        // The larger is slow to emulate, and its steps are a smaller part of the whole.
        for scalars in [4096, 16_384].into_iter().take(1 + usize::from(seed == 0)) {
            let workspace = scratch.get_mut(..scalars).unwrap_or_default();
            longest = longest.max(longest_step(|| FilmSolver::within(&wire, settings, workspace))?);
        }
    }
    Ok(longest)
}
