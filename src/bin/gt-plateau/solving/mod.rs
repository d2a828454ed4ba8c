//! From the model to the library and back.

pub mod batch;
pub mod caps;
pub mod faces;
pub mod film;
mod film_refusal;
pub mod floors;
mod parallel;
pub mod patch;
pub mod prepare;
pub mod refusal;
mod search;
mod shared_shape;
