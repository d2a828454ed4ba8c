//! The options, as clap reads them.

use crate::limits;
use crate::output::Target;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use gt_plateau::{MAX_DEGREE, Shape};
use serde::Serialize;
use std::path::PathBuf;
use std::str::FromStr;

const EXAMPLES: &str = "\
Examples:
  gt-plateau solve examples/wave.json
  gt-plateau solve examples/sail.json --method area -o sail.stl
  gt-plateau compare examples/dome.json -o dome.png
  gt-plateau curve examples/arch.json --shape 0.5,3.5 -o arch.svg

Exit status: 0 done, 1 bad input or a failed solve, 2 bad usage.";

const SOLVE_EXAMPLES: &str = r#"Input:
  {"net": [[[x,y,z], null, ...], ...]}    a control net, null for each unknown point
  {"curves": [[[x,y,z], ...], ...]}       three or four Bézier curves that close a loop
  a .bpt file, or a JSON report of this program

Examples:
  gt-plateau solve examples/wave.json --optimizer newton --json
  gt-plateau solve examples/wave.json --runs 10 -o convergence.svg
  gt-plateau solve examples/sail.json --method area -o sail.stl -o sail.bpt
  gt-plateau solve examples/two-rows.json --method harmonic"#;

const COMPARE_EXAMPLES: &str = "\
Examples:
  gt-plateau compare examples/wave.json
  gt-plateau compare examples/dome.json --basis bernstein -o dome.png";

const CURVE_EXAMPLES: &str = r#"Input:
  {"curve": [[x,y], ...]}    3 to 11 control points, in the plane or in space

Examples:
  gt-plateau curve examples/arch.json -o arch.svg
  gt-plateau curve examples/arch.json --shape 0.5,3.5 --json"#;

/// Span a boundary of Bézier curves with a surface of least energy or least area.
#[derive(Parser)]
#[command(name = "gt-plateau", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Fill each boundary in INPUT
    #[command(after_help = SOLVE_EXAMPLES)]
    Solve(SolveArgs),
    /// Run every method that applies, side by side
    #[command(after_help = COMPARE_EXAMPLES)]
    Compare(Options),
    /// Sample or draw a GT curve with its curvature
    #[command(after_help = CURVE_EXAMPLES)]
    Curve(CurveArgs),
}

#[derive(Args)]
pub struct SolveArgs {
    /// What to minimise
    #[arg(long, value_enum, default_value_t = MethodName::Dirichlet)]
    pub method: MethodName,
    /// Cells along each side of a patch in a mesh
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = value_parser!(u16).range(1..=limits::RESOLUTION))]
    pub resolution: u16,
    #[command(flatten)]
    pub options: Options,
    /// Run the swarm from N seeds in a row and keep the best; a picture shows their convergence
    #[arg(long, value_name = "N", help_heading = "Search", conflicts_with = "shape", value_parser = value_parser!(u32).range(1..=limits::RUNS))]
    pub runs: Option<u32>,
}

#[derive(Args)]
pub struct Options {
    /// The basis [default: gt for dirichlet, harmonic and tb-coons, otherwise bernstein]
    #[arg(long, value_enum)]
    pub basis: Option<BasisName>,
    /// Use these shape parameters, each from 0.5 to 3.5 [default: tune them]
    #[arg(long, value_name = "A1,A2,B1,B2", allow_hyphen_values = true, value_parser = shape_parameters::<4>)]
    pub shape: Option<[f64; 4]>,
    /// Raise the Bézier boundary to this bidegree first [default: the input's; for area, the larger degree plus 3]
    #[arg(long, value_name = "M,N", value_parser = bidegree)]
    pub degree: Option<[usize; 2]>,
    /// The arithmetic
    #[arg(long, value_enum, default_value_t = Precision::F64)]
    pub precision: Precision,
    /// Join curves whose ends miss by this share of the loop's size [default: 1e-5]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = tolerance)]
    pub join_tolerance: Option<f64>,
    /// Patches to solve at once; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=limits::THREADS))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub search: SearchOptions,
}

#[derive(Args)]
pub struct Files {
    /// The file to read, or - for standard input
    pub input: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Write .json, .svg or .png; from solve also .bpt, .obj, .stl or .ply. May repeat
    #[arg(short, long = "output", value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Target::new))]
    pub outputs: Vec<Target>,
    /// The heading of a picture [default: the input's name]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// What tunes the shape [default: pso]
    #[arg(long, value_enum, conflicts_with = "shape")]
    pub optimizer: Option<OptimizerName>,
    /// The swarm's seed [default: 0]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// The swarm's size [default: 50]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=limits::PARTICLES))]
    pub particles: Option<u32>,
    /// The most iterations of the optimizer, or of --method area [default: 100; 50 for newton]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(0..=limits::ITERATIONS))]
    pub iterations: Option<u32>,
    /// Stop at this relative tolerance [default: none for pso, 1e-13 for newton, 1e-7 for area]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = tolerance)]
    pub tolerance: Option<f64>,
    /// Whose best point draws a particle [default: global]
    #[arg(long, value_enum)]
    pub topology: Option<TopologyName>,
    /// Finish the swarm's answer with Newton's method
    #[arg(long, conflicts_with = "shape")]
    pub polish: bool,
}

#[derive(Args)]
pub struct CurveArgs {
    /// Shape parameters, each from 0.5 to 3.5. May repeat
    #[arg(long, value_name = "T1,T2", default_values = ["0.5,0.5", "2,2", "3.5,3.5"], allow_hyphen_values = true, value_parser = shape_parameters::<2>)]
    pub shape: Vec<[f64; 2]>,
    /// Steps along the curve in the report
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u16).range(1..=limits::RESOLUTION))]
    pub resolution: u16,
    #[command(flatten)]
    pub files: Files,
}

#[derive(Clone, Copy, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum MethodName {
    Dirichlet,
    QuasiHarmonic,
    Bending,
    Coons,
    Harmonic,
    TbCoons,
    Area,
}

#[derive(Clone, Copy, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum BasisName {
    Gt,
    Bernstein,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OptimizerName {
    Pso,
    Newton,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TopologyName {
    Global,
    Ring,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Precision {
    F32,
    F64,
}

/// A choice as the user spells it.
pub fn name(choice: impl ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn list<T: FromStr, const N: usize>(text: &str, kind: &str) -> Result<[T; N], String> {
    let parse = |item: &str| item.trim().parse().map_err(|_| format!("`{item}` is not a {kind}"));
    let items: Vec<T> = text.split(',').map(parse).collect::<Result<_, _>>()?;
    let found = items.len();
    items.try_into().map_err(|_| format!("give {N} {kind}s with commas between them, not {found}"))
}

fn shape_parameters<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let parameters: [f64; N] = list(text, "number")?;
    match parameters.iter().position(|&parameter| Shape::new([parameter; 4]).is_err()) {
        Some(k) => {
            Err(format!("shape parameter {} is {}, outside 0.5 to 3.5", k + 1, parameters[k]))
        }
        None => Ok(parameters),
    }
}

fn bidegree(text: &str) -> Result<[usize; 2], String> {
    let degree: [usize; 2] = list(text, "whole number")?;
    let is_supported = degree.iter().all(|d| (1..=MAX_DEGREE).contains(d));
    is_supported.then_some(degree).ok_or(format!("each degree must be from 1 to {MAX_DEGREE}"))
}

fn tolerance(text: &str) -> Result<f64, String> {
    let value = text.parse().ok().filter(|value: &f64| (0.0..=1.0).contains(value));
    value.ok_or("a tolerance is a number from 0 to 1, such as 1e-6".into())
}
