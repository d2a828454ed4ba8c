//! The `curve` command.

use crate::commands::files::{Files, deliver};
use crate::commands::values;
use crate::tables;
use crate::terminal::failure::Failure;
use crate::terminal::observer::Terminal;
use crate::terminal::process::input;
use clap::{Args, value_parser};
use gt_plateau::host::{self, CurveOptions, Job, Outcome, limits};

pub const HELP: &str = r#"Input:
  {"curve": [[x,y], ...]}    3 to 11 control points, in the plane or in space

Examples:
  gt-plateau curve examples/arch.json -o arch.svg
  gt-plateau curve examples/arch.json --shape 0.5,3.5 --json"#;

#[derive(Args)]
pub struct CurveArgs {
    /// Shape parameters, each from 0.5 to 3.5. May repeat
    #[arg(long, value_name = "T1,T2", default_values = ["0.5,0.5", "2,2", "3.5,3.5"], allow_hyphen_values = true, value_parser = values::shape_parameters::<2>)]
    pub shape: Vec<[f64; 2]>,
    /// Steps along the curve in the report
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u16).range(1..=limits::RESOLUTION))]
    pub resolution: u16,
    #[command(flatten)]
    pub files: Files,
}

pub fn run(args: &CurveArgs) -> Result<(), Failure> {
    let files = &args.files;
    files.refuse_surfaces(Job::Curves, "curve")?;
    let output = files.output();
    let options = CurveOptions::default().shape(args.shape.clone()).resolution(args.resolution);
    let all = host::curves(input(&files.input), &options.for_output(output.clone()))?;
    let outcome = Outcome::Curves(&all);
    deliver(
        outcome,
        &files.report(outcome, || tables::curves::table(&all))?,
        &output,
        &Terminal::default(),
    )
}
