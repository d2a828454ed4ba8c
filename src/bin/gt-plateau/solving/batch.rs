//! Many boundaries, each through several recipes.

use crate::model::recipe::{Choice, Precision, Recipe};
use crate::model::solution::Solution;
use crate::model::source::Input;
use crate::solving::parallel::until_failure;
use crate::solving::patch;
use crate::solving::refusal::Refusal;
use crate::terminal::failure::say;
use crate::terminal::progress::Progress;

/// Every boundary through every recipe that suits it, in the input's order.
pub fn solve_all(
    input: &Input,
    recipes: &[Recipe],
    precision: Precision,
    file_name: &str,
) -> Result<Vec<Solution>, String> {
    let sources = &input.sources;
    let solve = if precision == Precision::F32 { patch::solve::<f32> } else { patch::solve::<f64> };
    let place = |index: usize| format!("{file_name}: patch {} of {}", index + 1, sources.len());
    let progress = Progress::new("solving", sources.len() * recipes.len());
    let outcomes = until_failure(sources.len() * recipes.len(), |job| {
        let (index, recipe) = (job / recipes.len(), &recipes[job % recipes.len()]);
        match solve(index + 1, &sources[index], &input.through, recipe, &mut progress.job()) {
            Ok(solution) => Ok(Ok(solution)),
            Err(Refusal::Unsuited(cause)) if recipes.len() > 1 => Ok(Err((recipe, cause))),
            Err(Refusal::Unsuited(cause) | Refusal::Invalid(cause)) => {
                Err(format!("{}: {cause}", place(index)))
            }
        }
    })?;
    drop(progress);
    for (index, row) in outcomes.chunks(recipes.len()).enumerate() {
        for (recipe, cause) in row.iter().filter_map(|outcome| outcome.as_ref().err()) {
            if row.iter().all(Result::is_err) {
                return Err(format!("{}: {cause}", place(index)));
            }
            say(
                "note",
                &format!(
                    "{}: left out {} in {}: {cause}",
                    place(index),
                    recipe.method.name(),
                    recipe.basis.name()
                ),
            );
        }
    }
    Ok(outcomes.into_iter().flatten().collect())
}
