//! The command-line tool: files in, files and reports out. The mathematics is the library's.

mod args;
mod curve;
mod failure;
mod input;
mod limits;
mod output;
mod picture;
mod prepare;
mod progress;
mod recipe;
mod search;
mod solve;
mod surfaces;

use args::{Cli, Command};
use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(args) => surfaces::solve(&args),
        Command::Compare(options) => surfaces::compare(&options),
        Command::Curve(args) => curve::run(&args),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
