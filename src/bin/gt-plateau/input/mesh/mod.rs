//! Meshes, and the loops of their open edges.
//!
//! Each format is a few dozen lines, read here in `f64` with its limits: stl_io rounds text to
//! `f32`, which would move a survey's points by centimetres.

pub mod holes;
pub mod obj;
pub mod off;
pub mod outline;
pub mod ply;
mod rims;
pub mod stl;
mod trace;
mod words;
