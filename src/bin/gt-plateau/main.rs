//! The command-line tool: files in, files and reports out. The jobs are the host library's.

// The layers, lowest first. Each uses only those before it; tests/layers.rs holds that.
mod terminal;

mod tables;

mod commands;

use clap::{Parser, Subcommand};
use commands::{cap, compare, curve, film, loops, solve};
use gt_plateau::host::wording::printable;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  gt-plateau film examples/saddle.step --one-face -o face.step
  gt-plateau cap examples/cup.obj -o closed.stl
  gt-plateau film examples/anchors.csv --sag 0.1 -o sail.png
  gt-plateau film examples/ring.json --volume 1.5 --weight 4 -o drop.png
  gt-plateau solve examples/wave.json
  gt-plateau compare examples/dome.json -o dome.png
  gt-plateau curve examples/arch.json --shape 0.5,3.5 -o arch.svg

Exit status: 0 done, 1 bad input or a failed solve, 2 bad usage.";

/// Soap films on wires, sails on cables, drops, and caps on the holes of a mesh; and one Bézier
/// patch of least energy.
#[derive(Parser)]
#[command(name = "gt-plateau", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Fill each boundary in INPUT with one patch of least energy
    #[command(after_help = solve::HELP)]
    Solve(solve::SolveArgs),
    /// Find the soap film on any closed wire, a sail on cables, or a drop
    #[command(after_help = film::HELP)]
    Film(film::FilmArgs),
    /// List the loops in INPUT, and the chains that are not closed
    #[command(after_help = loops::HELP)]
    Loops(loops::LoopsArgs),
    /// Close the holes of a mesh with soap films
    #[command(after_help = cap::HELP)]
    Cap(cap::CapArgs),
    /// Run every method that applies, side by side
    #[command(after_help = compare::HELP)]
    Compare(commands::options::Options),
    /// Sample or draw a GT curve with its curvature
    #[command(after_help = curve::HELP)]
    Curve(curve::CurveArgs),
}

/// Clap quotes a rejected argument as it is, and a terminal would obey the codes in it.
fn parse() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        let shown = std::env::args_os().map(|argument| printable(&argument.to_string_lossy()));
        Cli::try_parse_from(shown).err().unwrap_or_else(|| clap::Error::new(error.kind())).exit()
    })
}

fn main() -> ExitCode {
    let outcome = match parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Film(args) => film::run(&args),
        Command::Loops(args) => loops::run(&args),
        Command::Cap(args) => cap::run(&args),
        Command::Compare(options) => compare::run(&options),
        Command::Curve(args) => curve::run(&args),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
