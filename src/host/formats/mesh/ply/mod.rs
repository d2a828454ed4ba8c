//! Stanford's PLY.

pub mod read;
pub mod write;
