//! Many boundaries, each through several recipes.

use crate::host::drawing::source::{Input, Source};
use crate::host::geometry::space::Point;
use crate::host::model::recipe::{BasisName, Choice, Precision, Recipe, Searching, ShapeChoice};
use crate::host::model::solution::Solution;
use crate::host::solve::parallel::until_failure;
use crate::host::solve::patch;
use crate::host::solve::refusal::Refusal;
use crate::host::solve::shared_shape::shared_shape;
use crate::terminal::failure::say;
use crate::terminal::progress::{Job, Progress};

type Solver = fn(usize, &Source, &[Point], &Recipe, &mut Job<'_>) -> Result<Solution, Refusal>;

fn solver(precision: Precision) -> Solver {
    if precision == Precision::F32 { patch::solve::<f32> } else { patch::solve::<f64> }
}

/// The solutions of every `stride`th boundary, from the shortest of searches. They are only
/// good for their size.
pub fn rehearse(
    sources: &[Source],
    stride: usize,
    recipes: &[Recipe],
    precision: Precision,
) -> Vec<Solution> {
    let progress = Progress::new("sampling", sources.len());
    let jobs = sources
        .iter()
        .zip(1..)
        .step_by(stride)
        .flat_map(|job| recipes.iter().map(move |recipe| (job, recipe)));
    let solve = |((source, number), recipe): (_, &Recipe)| {
        let search = Searching { iterations: Some(1), particles: Some(2), ..recipe.search };
        solver(precision)(number, source, &[], &Recipe { search, ..*recipe }, &mut progress.job())
            .ok()
    };
    jobs.filter_map(solve).collect()
}

/// Every boundary through every recipe that suits it, in the input's order.
pub fn solve_all(
    input: &Input,
    recipes: &[Recipe],
    precision: Precision,
    file_name: &str,
) -> Result<Vec<Solution>, String> {
    let sources = &input.sources;
    let settled = |recipe: &Recipe| match (recipe.basis, recipe.shape) {
        (BasisName::Gt, Some(ShapeChoice::Shared)) => Recipe {
            shape: Some(ShapeChoice::Given([shared_shape(sources, recipe); 4])),
            ..*recipe
        },
        _ => *recipe,
    };
    let (solve, recipes) = (solver(precision), recipes.iter().map(settled).collect::<Vec<_>>());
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
