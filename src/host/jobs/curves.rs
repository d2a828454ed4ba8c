//! The job that samples a GT curve.

use crate::curve::polygon::Curve;
use crate::error::Error as KernelError;
use crate::host::error::{Error, ErrorKind};
use crate::host::formats::json::read::control_polygon;
use crate::host::jobs::input::Input;
use crate::host::jobs::output::Output;
use crate::host::jobs::setters::setters;
use crate::host::limits;
use crate::host::message::{Job, message};
use crate::host::model::sampled::{Sample, SampledCurve};
use crate::host::ranges;

/// Enough for a smooth line in a picture.
const DRAWN_STEPS: u16 = 400;
/// The ends and the middle of the paper's range.
const SHAPES: [[f64; 2]; 3] = [[0.5; 2], [2.0; 2], [3.5; 2]];
const STEPS: u16 = 10;

/// The options of [`curves`].
#[derive(Clone, Debug, Default)]
pub struct CurveOptions {
    shape: Vec<[f64; 2]>,
    resolution: Option<u16>,
    for_output: Option<Output>,
}

impl CurveOptions {
    setters! {
        /// The two shape parameters of each curve, from 0.5 to 3.5. By default there are three
        /// curves, with both at 0.5, at 2 and at 3.5.
        list shape: [f64; 2],
        /// The steps along each curve, 10 by default.
        optional resolution: u16,
        /// The output that the result is meant for. The job then finds what would stop those files
        /// before it spends any work. It writes nothing itself.
        optional for_output: Output,
    }

    fn check(&self) -> Result<(), Error> {
        ranges::check_count("resolution", self.resolution, 1..=limits::RESOLUTION)?;
        ranges::check_shape(self.shape.as_flattened())
            .map_err(|cause| ErrorKind::Option.because(cause))?;
        self.for_output.as_ref().map_or(Ok(()), |output| output.check(Job::Curves))?;
        if self.shape.len() > limits::SHAPES {
            let cause = message!("give {.shape} at most {} times", limits::SHAPES.to_string());
            return Err(ErrorKind::Option.because(cause));
        }
        Ok(())
    }
}

type Curvature<const K: usize> = fn(&Curve<f64, K>, f64) -> Result<f64, KernelError>;

fn samples<const K: usize>(
    points: &[Vec<f64>],
    shape: [f64; 2],
    steps: u16,
    curvature: Curvature<K>,
) -> Result<Vec<Sample>, KernelError> {
    let curve = Curve::gt(points.concat().as_chunks::<K>().0, shape)?;
    let at = |step: u16| {
        let t = f64::from(step) / f64::from(steps);
        Ok(Sample { t, point: curve.evaluate(t)?.to_vec(), curvature: curvature(&curve, t).ok() })
    };
    (0..=steps).map(at).collect()
}

/// Samples the GT curve on a control polygon, with its curvature, at each shape.
///
/// # Errors
/// An option is out of range, or the input is not `{"curve": [...]}` with 3 to 11 points.
pub fn curves<'a>(
    input: impl Into<Input<'a>>,
    options: &CurveOptions,
) -> Result<Vec<SampledCurve>, Error> {
    options.check()?;
    let input = input.into();
    let name = input.name();
    let label = input.label();
    let points = input.read(
        |_, content| control_polygon(content.text()?),
        |_| Err("a mesh is no control polygon".into()),
    )?;
    let at_shape = |&shape: &[f64; 2]| {
        let sampled = |steps: u16| match points[0].len() {
            2 => samples(&points, shape, steps, Curve::signed_curvature),
            _ => samples(&points, shape, steps, Curve::curvature),
        };
        Ok(SampledCurve {
            shape,
            points: points.clone(),
            samples: sampled(options.resolution.unwrap_or(STEPS))?,
            drawn: sampled(DRAWN_STEPS)?,
            label: label.clone(),
        })
    };
    let shapes = if options.shape.is_empty() { &SHAPES[..] } else { &options.shape };
    let all: Result<_, KernelError> = shapes.iter().map(at_shape).collect();
    all.map_err(|error| ErrorKind::Input.because(error.to_string()).about(&name))
}
