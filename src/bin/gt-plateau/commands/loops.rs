//! The `loops` command.

use crate::commands::options::{JoinOptions, LayerOptions};
use crate::tables;
use crate::terminal::failure::Failure;
use crate::terminal::observer::Terminal;
use crate::terminal::process::{input, print};
use clap::Args;
use gt_plateau::host::{self, LoopOptions, Outcome};
use std::path::PathBuf;

pub const HELP: &str = "\
Loops are numbered from 1 by length, longest first, as --loops takes them.

Examples:
  gt-plateau loops examples/catenoid.json
  gt-plateau film examples/catenoid.json --loops 2";

#[derive(Args)]
pub struct LoopsArgs {
    /// The file to read, or - for standard input
    input: PathBuf,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layers: LayerOptions,
    #[command(flatten)]
    join: JoinOptions,
}

pub fn run(args: &LoopsArgs) -> Result<(), Failure> {
    let options =
        LoopOptions::default().layer(&args.layers.layer).join_tolerance(args.join.join_tolerance);
    let list = host::loops(input(&args.input), &options, &Terminal::default())?;
    Ok(print(&if args.json { Outcome::Loops(&list).json()? } else { tables::loops::table(&list) })?)
}
