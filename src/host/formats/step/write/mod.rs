//! STEP (AP214): sewn shells of B-spline faces.

mod contents;
mod faces;
mod geometry;
mod lines;
pub mod part;
mod trimmed;
