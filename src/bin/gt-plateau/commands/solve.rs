//! The `solve` command.

use crate::commands::options::{MeshOptions, Options};
use crate::commands::recipes;
use crate::commands::warnings::{warn_of_cracks, warn_of_folds, warn_of_swings};
use crate::host::formats::writers::Content;
use crate::host::limits;
use crate::host::model::outcome::Outcome;
use crate::host::model::recipe::{BasisName, MethodName, Recipe};
use crate::host::solve::batch::solve_all;
use crate::terminal::failure::{Failure, say, usage};
use clap::{Args, value_parser};

pub const HELP: &str = r#"Input:
  {"net": [[[x,y,z], null, ...], ...]}    a control net, null for each unknown point
  {"curves": [[[x,y,z], ...], ...]}       three or four Bézier curves that close a loop
  a .bpt file, or a JSON report of this program

Examples:
  gt-plateau solve examples/wave.json --optimizer newton --json
  gt-plateau solve examples/wave.json --runs 10 -o convergence.svg
  gt-plateau solve examples/sail.json --method area -o sail.stl -o sail.bpt
  gt-plateau solve examples/two-rows.json --method harmonic"#;

/// A picture of convergence has about this many iterations of each run, and of all of them.
const HISTORY_POINTS: usize = 200;
const ALL_HISTORY_POINTS: usize = 1 << 21;

#[derive(Args)]
pub struct SolveArgs {
    /// What to minimise
    #[arg(long, value_enum, default_value_t = MethodName::Dirichlet)]
    pub method: MethodName,
    #[command(flatten)]
    pub mesh: MeshOptions,
    #[command(flatten)]
    pub options: Options,
    /// Run the swarm from N seeds in a row and keep the best; a picture shows their convergence
    #[arg(long, value_name = "N", help_heading = "Search", conflicts_with = "shape", value_parser = value_parser!(u32).range(1..=limits::RUNS))]
    pub runs: Option<u32>,
}

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let Options { common, files, .. } = &args.options;
    let recipe = recipes::for_solve(args.method, args.runs, &args.options)?;
    if let Some(target) = files.wanting(Content::BezierPatches).or(files.wanting(Content::Faces))
        && recipe.basis != BasisName::Bernstein
    {
        return usage(format!(
            ".{} holds Bernstein patches only; use --basis bernstein or --method area, or write .json",
            target.format.extension
        ));
    }
    let input = files.read_fixed_boundaries(common.join.joining())?;
    files.check_mesh(input.sources.len(), args.mesh.cells())?;
    common.threads.start()?;
    let runs = input.sources.len() * args.runs.unwrap_or(1) as usize;
    let drawn = files
        .wanting(Content::Picture)
        .map(|_| (ALL_HISTORY_POINTS / runs).clamp(1, HISTORY_POINTS));
    let recipe = Recipe { history_points: drawn.unwrap_or(0) as u32, ..recipe };
    files.check_report(&input, &[recipe], common.precision)?;
    let solutions = solve_all(&input, &[recipe], common.precision, &files.input_name())?;
    warn_of_folds(&solutions, &files.input_name());
    warn_of_swings(&solutions, &input.through, &files.input_name());
    warn_of_cracks(&solutions, args.options.shape, &files.input_name());
    if !input.through.is_empty() && args.method != MethodName::Bending {
        say(
            "note",
            "--method bending passes through points smoothly, where other energies can raise a spike",
        );
    }
    Ok(files.write(&Outcome::Solved(solutions), &args.mesh.styling(files, input.unit))?)
}
