//! The `cap` command.

use crate::commands::files::{deliver, output_to};
use crate::commands::options::{JoinOptions, ThreadOptions};
use crate::commands::values;
use crate::tables;
use crate::terminal::failure::Failure;
use crate::terminal::observer::Terminal;
use crate::terminal::process::{input, input_name};
use crate::terminal::words::say;
use clap::{Args, value_parser};
use gt_plateau::host::{self, CapOptions, Job, Outcome, ranges};
use std::path::PathBuf;

pub const HELP: &str = "\
The old faces come first, unmoved. Each cap uses its hole's own edges, and is a soap film in
triangles of their size. With --fair it continues the shape round its hole.

Examples:
  gt-plateau cap examples/cup.obj -o closed.stl -o closed.png
  gt-plateau cap examples/cup.obj --max-length 3 --fair -o mended.obj";

#[derive(Args)]
pub struct CapArgs {
    /// An OBJ, STL, PLY or OFF file, or - for standard input
    mesh: PathBuf,
    /// Write .obj, .stl, .ply or .off; the report as .json; or a picture as .png or .svg. May repeat
    #[arg(short, long = "output", value_name = "FILE", value_parser = values::output(Job::Cap))]
    outputs: Vec<PathBuf>,
    /// Cap only these loops, numbered as `gt-plateau loops` lists them, even the outer edge of a sheet
    #[arg(long, value_name = "N,N", value_delimiter = ',', value_parser = value_parser!(u32).range(1..))]
    loops: Vec<u32>,
    /// Leave the loops that are longer than this
    #[arg(long, value_name = "L", allow_hyphen_values = true, value_parser = values::number(ranges::LENGTH))]
    max_length: Option<f64>,
    /// Continue the slope and the curvature round each hole [default: the least area]
    #[arg(long)]
    fair: bool,
    /// Join these loops with one cap, such as a tube between two. May repeat
    #[arg(long, value_name = "N,N", value_parser = values::loop_numbers)]
    bridge: Vec<Box<[u32]>>,
    /// Merge the vertices of seams and hairline cracks that are within the join tolerance
    #[arg(long)]
    weld: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// The heading of a picture [default: the mesh's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    join: JoinOptions,
    #[command(flatten)]
    threads: ThreadOptions,
}

pub fn run(args: &CapArgs) -> Result<(), Failure> {
    args.threads.start()?;
    let terminal = Terminal::default();
    let output = output_to(&args.outputs, args.title.as_deref());
    let options = CapOptions::default()
        .loops(args.loops.clone())
        .max_length(args.max_length)
        .fair(args.fair)
        .weld(args.weld)
        .join_tolerance(args.join.join_tolerance)
        .for_output(output.clone());
    let options =
        args.bridge.iter().fold(options, |options, loops| options.bridge(loops.iter().copied()));
    let capped = host::cap(input(&args.mesh), &options, &terminal)?;
    if args.outputs.is_empty() {
        say("note", &format!("{}: nothing is written without -o", input_name(&args.mesh)));
    }
    let outcome = Outcome::Capped(&capped);
    let report = if args.json { outcome.json()? } else { tables::caps::table(&capped) };
    deliver(outcome, &report, &output, &terminal)
}
