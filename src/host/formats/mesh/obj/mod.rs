//! Wavefront OBJ.

pub mod read;
pub mod write;
