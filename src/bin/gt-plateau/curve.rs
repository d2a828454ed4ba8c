//! The `curve` command.

use crate::args::CurveArgs;
use crate::failure::{Failure, usage};
use crate::output::{self, report, table};
use crate::picture::Picture;
use crate::{input, limits};
use gt_plateau::{Curve, Error};
use serde::Serialize;

/// Enough for a smooth line in a picture.
const DRAWN_STEPS: u16 = 400;

#[derive(Serialize)]
pub struct Sampled {
    pub shape: [f64; 2],
    pub points: Vec<Vec<f64>>,
    pub samples: Vec<Sample>,
}

#[derive(Serialize)]
pub struct Sample {
    pub t: f64,
    pub point: Vec<f64>,
    /// Signed in the plane. `None` where the curve has no tangent.
    pub curvature: Option<f64>,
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
    if args.shape.len() > limits::SHAPES {
        return usage(format!("give --shape at most {} times", limits::SHAPES));
    }
    let points = input::read(&files.input, |_, text| input::control_polygon(text))?;
    let at_each_shape = |steps: u16| {
        let one = |&shape: &[f64; 2]| match points[0].len() {
            2 => sample(&points, shape, steps, Curve::signed_curvature),
            _ => sample(&points, shape, steps, Curve::curvature),
        };
        let all: Result<Vec<_>, _> = args.shape.iter().map(one).collect();
        all.map_err(|error| format!("{}: {error}", input::display(&files.input)))
    };
    let (curves, drawn) = (at_each_shape(args.resolution)?, at_each_shape(DRAWN_STEPS)?);
    let picture = Picture::Curves(&drawn);
    output::deliver(
        files,
        || table::curves(&curves),
        || report::curves(&curves),
        &picture,
        |_, _| Ok(()),
    )
}
