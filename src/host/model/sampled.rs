//! A curve at even steps.

use serde::Serialize;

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
