//! From bytes to the model. Every error is a sentence with the line in it.

mod bpt;
mod dxf;
pub mod file;
mod foreign;
pub mod formats;
mod harvest;
pub mod json;
mod json_arrays;
mod json_curves;
mod json_numbers;
mod json_walls;
pub mod mesh;
mod overlap;
mod points;
mod step;
pub mod text;
