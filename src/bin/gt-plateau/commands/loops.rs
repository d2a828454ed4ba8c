//! The `loops` command.

use crate::commands::files::read_input;
use crate::commands::options::JoinOptions;
use crate::commands::selection::Found;
use crate::host::formats::file;
use crate::host::formats::json::loop_list;
use crate::terminal::failure::Failure;
use crate::terminal::process::print;
use clap::Args;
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
    join: JoinOptions,
}

pub fn run(args: &LoopsArgs) -> Result<(), Failure> {
    let (input, name) = (read_input(&args.input, args.join.joining())?, file::display(&args.input));
    let Found { drawing, survey } = Found::among(input.sources, args.join.joining(), &name)?;
    let write = if args.json { loop_list::json } else { loop_list::table };
    Ok(print(&write(&drawing, &survey, input.unit.as_ref()))?)
}
