//! The `curve` command.

use crate::commands::files::Files;
use crate::commands::values;
use crate::host::formats::file;
use crate::host::formats::json::read as json;
use crate::host::limits;
use crate::host::model::outcome::Outcome;
use crate::host::model::sampled::{Sample, Sampled};
use crate::terminal::failure::{Failure, usage};
use clap::{Args, value_parser};
use gt_plateau::{Curve, Error};

pub const HELP: &str = r#"Input:
  {"curve": [[x,y], ...]}    3 to 11 control points, in the plane or in space

Examples:
  gt-plateau curve examples/arch.json -o arch.svg
  gt-plateau curve examples/arch.json --shape 0.5,3.5 --json"#;

/// Enough for a smooth line in a picture.
const DRAWN_STEPS: u16 = 400;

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

type Curvature<const K: usize> = fn(&Curve<f64, K>, f64) -> Result<f64, Error>;

fn sample<const K: usize>(
    points: &[Vec<f64>],
    shape: [f64; 2],
    steps: u16,
    curvature: Curvature<K>,
) -> Result<Sampled, Error> {
    let curve = Curve::gt(points.concat().as_chunks::<K>().0, shape)?;
    let at = |step: u16| {
        let t = f64::from(step) / f64::from(steps);
        Ok(Sample { t, point: curve.evaluate(t)?.to_vec(), curvature: curvature(&curve, t).ok() })
    };
    Ok(Sampled {
        shape,
        points: points.to_vec(),
        samples: (0..=steps).map(at).collect::<Result<_, Error>>()?,
    })
}

pub fn run(args: &CurveArgs) -> Result<(), Failure> {
    let files = &args.files;
    files.refuse_surfaces("curve")?;
    files.check_outputs()?;
    if args.shape.len() > limits::SHAPES {
        return usage(format!("give --shape at most {} times", limits::SHAPES));
    }
    let points = file::read(&files.input, |_, content| json::control_polygon(content.text()?))?;
    let at_each_shape = |steps: u16| {
        let one = |&shape: &[f64; 2]| match points[0].len() {
            2 => sample(&points, shape, steps, Curve::signed_curvature),
            _ => sample(&points, shape, steps, Curve::curvature),
        };
        let all: Result<Vec<_>, _> = args.shape.iter().map(one).collect();
        all.map_err(|error| format!("{}: {error}", files.input_name()))
    };
    let (sampled, drawn) = (at_each_shape(args.resolution)?, at_each_shape(DRAWN_STEPS)?);
    Ok(files.write(&Outcome::Curves { sampled, drawn }, &files.styling())?)
}
