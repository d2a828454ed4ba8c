//! STEP (AP214): sewn shells of B-spline faces.

mod faces;
mod lines;
pub mod part;
