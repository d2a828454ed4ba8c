//! Wavefront OBJ.

pub mod extend;
pub mod read;
pub mod write;
