//! The `solve` and `compare` commands.

use crate::args::{BasisName, Options, Precision, SolveArgs, name};
use crate::failure::{Failure, say, usage};
use crate::input::{self, Source};
use crate::limits;
use crate::output::{self, Format, bpt, mesh, mesh_files, report, table};
use crate::picture::Picture;
use crate::progress::Progress;
use crate::recipe::Recipe;
use crate::solve::{self, Refusal, Solution};
use rayon::prelude::*;
use std::cell::LazyCell;

pub fn solve(args: &SolveArgs) -> Result<(), Failure> {
    let (recipe, files) = (Recipe::for_solve(args)?, &args.options.files);
    if files.wants(|format| format == Format::Bpt) && recipe.basis != BasisName::Bernstein {
        return usage(
            ".bpt holds Bernstein patches only; use --basis bernstein or --method area, or write .json",
        );
    }
    let sources = input::read(&files.input, input::boundaries)?;
    let cells = sources.len().saturating_mul(usize::from(args.resolution).pow(2));
    if files.wants(Format::is_mesh) && cells > limits::MESH_CELLS {
        let most = limits::MESH_CELLS;
        return Err(format!(
            "the mesh would have {cells} cells, past the limit of {most}; lower --resolution"
        )
        .into());
    }
    let solutions = solve_all(&sources, &[recipe], &args.options)?;
    let meshes = LazyCell::new(|| mesh::of_all(&solutions, args.resolution));
    let picture =
        if args.runs.is_some() { Picture::Convergence } else { Picture::Surfaces }(&solutions);
    output::deliver(
        files,
        || table::solved(&solutions),
        || report::json(&solutions),
        &picture,
        |format, file| {
            let meshes = || meshes.as_ref().map_err(|cause| std::io::Error::other(cause.clone()));
            match format {
                Format::Obj => mesh_files::obj(meshes()?, file),
                Format::Stl => mesh_files::stl(meshes()?, file),
                Format::Ply => mesh_files::ply(meshes()?, file),
                _ => {
                    file.write_all(bpt::text(&solutions).map_err(std::io::Error::other)?.as_bytes())
                }
            }
        },
    )
}

pub fn compare(options: &Options) -> Result<(), Failure> {
    let (recipes, files) = (Recipe::for_compare(options)?, &options.files);
    files.refuse_surfaces("compare")?;
    let sources = input::read(&files.input, input::boundaries)?;
    let most = limits::PATCHES / recipes.len();
    if sources.len() > most {
        return Err(format!(
            "{} patches are past compare's limit of {most}; split the file",
            sources.len()
        )
        .into());
    }
    let solutions = solve_all(&sources, &recipes, options)?;
    let picture = Picture::Surfaces(&solutions);
    output::deliver(
        files,
        || table::compared(&solutions),
        || report::json(&solutions),
        &picture,
        |_, _| Ok(()),
    )
}

/// Every boundary through every recipe that suits it, in the input's order.
fn solve_all(
    sources: &[Source],
    recipes: &[Recipe],
    options: &Options,
) -> Result<Vec<Solution>, Failure> {
    let jobs = sources.len() * recipes.len();
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    threads
        .build_global()
        .map_err(|error| format!("cannot start threads: {error}; lower --threads"))?;
    let solve =
        if options.precision == Precision::F32 { solve::solve::<f32> } else { solve::solve::<f64> };
    let progress = Progress::new("solving", jobs);
    let run = |job: usize| {
        let index = job / recipes.len();
        solve(index + 1, &sources[index], &recipes[job % recipes.len()], &mut progress.job())
    };
    let outcomes: Vec<_> = (0..jobs).into_par_iter().map(run).collect();
    drop(progress);

    let (mut outcomes, mut solutions) = (outcomes.into_iter(), Vec::with_capacity(jobs));
    for number in 1..=sources.len() {
        let place = format!(
            "{}: patch {number} of {}",
            input::display(&options.files.input),
            sources.len()
        );
        let (mut skipped, solved_before) = (Vec::new(), solutions.len());
        for (recipe, outcome) in recipes.iter().zip(&mut outcomes) {
            match outcome {
                Ok(solution) => solutions.push(solution),
                Err(Refusal::Unsuited(cause)) => skipped.push((recipe, cause)),
                Err(Refusal::Invalid(cause)) => return Err(format!("{place}: {cause}").into()),
            }
        }
        for (recipe, cause) in skipped {
            if solutions.len() == solved_before {
                return Err(format!("{place}: {cause}").into());
            }
            say(
                "note",
                &format!(
                    "{place}: left out {} in {}: {cause}",
                    name(recipe.method),
                    name(recipe.basis)
                ),
            );
        }
    }
    Ok(solutions)
}
