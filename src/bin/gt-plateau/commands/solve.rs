//! The `solve` command.

use crate::commands::files::deliver;
use crate::commands::options::{MeshOptions, Options};
use crate::commands::values;
use crate::tables;
use crate::terminal::failure::Failure;
use crate::terminal::observer::Terminal;
use crate::terminal::process::input;
use clap::{Args, value_parser};
use gt_plateau::host::{self, MethodName, Outcome, limits};

pub const HELP: &str = r#"Input:
  {"net": [[[x,y,z], null, ...], ...]}    a control net, null for each unknown point
  {"curves": [[[x,y,z], ...], ...]}       three or four Bézier curves that close a loop
  a .bpt file, or a JSON report of this program

Examples:
  gt-plateau solve examples/wave.json --optimizer newton --json
  gt-plateau solve examples/wave.json --runs 10 -o convergence.svg
  gt-plateau solve examples/sail.json --method area -o sail.stl -o sail.bpt
  gt-plateau solve examples/two-rows.json --method harmonic"#;

#[derive(Args)]
pub struct SolveArgs {
    /// What to minimise
    #[arg(long, value_parser = values::choice::<MethodName>(), default_value = "dirichlet")]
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
    common.threads.start()?;
    let terminal = Terminal::default();
    let output = args.mesh.shape(files.output());
    let options =
        args.options.for_job().method(args.method).runs(args.runs).for_output(output.clone());
    let all = host::patches(input(&files.input), &options, &terminal)?;
    let outcome = Outcome::Patches(&all);
    deliver(outcome, &files.report(outcome, || tables::patches::solved(&all))?, &output, &terminal)
}
