//! From bytes to the model. Every error is a sentence with the line in it.

mod bpt;
pub mod file;
pub mod formats;
pub mod json;
mod json_arrays;
mod json_curves;
mod json_numbers;
mod point_list;
mod step;
pub mod text;
mod wavefront;
