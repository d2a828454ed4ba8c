//! Many boundaries, on all cores.

use crate::model::recipe::{Choice, Precision, Recipe};
use crate::model::solution::Solution;
use crate::model::source::Source;
use crate::solving::patch;
use crate::solving::refusal::Refusal;
use crate::terminal::failure::say;
use crate::terminal::progress::Progress;
use rayon::prelude::*;

/// Every boundary through every recipe that suits it, in the input's order.
pub fn solve_all(
    sources: &[Source],
    recipes: &[Recipe],
    precision: Precision,
    file_name: &str,
) -> Result<Vec<Solution>, String> {
    let jobs = sources.len() * recipes.len();
    let solve = if precision == Precision::F32 { patch::solve::<f32> } else { patch::solve::<f64> };
    let progress = Progress::new("solving", jobs);
    let run = |job: usize| {
        let index = job / recipes.len();
        solve(index + 1, &sources[index], &recipes[job % recipes.len()], &mut progress.job())
    };
    let outcomes: Vec<_> = (0..jobs).into_par_iter().map(run).collect();
    drop(progress);

    let (mut outcomes, mut solutions) = (outcomes.into_iter(), Vec::with_capacity(jobs));
    for number in 1..=sources.len() {
        let place = format!("{file_name}: patch {number} of {}", sources.len());
        let (mut skipped, solved_before) = (Vec::new(), solutions.len());
        for (recipe, outcome) in recipes.iter().zip(&mut outcomes) {
            match outcome {
                Ok(solution) => solutions.push(solution),
                Err(Refusal::Unsuited(cause)) => skipped.push((recipe, cause)),
                Err(Refusal::Invalid(cause)) => return Err(format!("{place}: {cause}")),
            }
        }
        for (recipe, cause) in skipped {
            if solutions.len() == solved_before {
                return Err(format!("{place}: {cause}"));
            }
            say(
                "note",
                &format!(
                    "{place}: left out {} in {}: {cause}",
                    recipe.method.name(),
                    recipe.basis.name()
                ),
            );
        }
    }
    Ok(solutions)
}
