//! From the host's model to the kernel and back.

pub mod batch;
pub mod faces;
pub mod film;
pub mod film_refusal;
pub mod films;
pub mod parallel;
pub mod patch;
pub mod plate;
pub mod prepare;
pub mod refusal;
pub mod search;
pub mod shared_shape;
