//! A curve at even steps.

use crate::host::model::label::Label;
use serde::Serialize;

/// A GT curve at one shape, sampled at even steps of its parameter.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SampledCurve {
    /// Its two shape parameters.
    pub shape: [f64; 2],
    pub(crate) points: Vec<Vec<f64>>,
    /// The samples, from its start to its end.
    pub samples: Vec<Sample>,
    /// Samples that are close enough together to draw.
    #[serde(skip)]
    #[cfg_attr(not(feature = "render"), expect(dead_code, reason = "only a picture reads it"))]
    pub(crate) drawn: Vec<Sample>,
    #[serde(skip)]
    pub(crate) label: Label,
}

/// One point of a curve.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sample {
    /// The parameter, from 0 to 1.
    pub t: f64,
    /// Two coordinates for a curve in the plane, and three for one in space.
    pub point: Vec<f64>,
    /// The curvature, which has a sign in the plane. It is `None` where the curve has no tangent.
    pub curvature: Option<f64>,
}
