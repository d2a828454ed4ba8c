//! Meshes, and the loops of their open edges.
//!
//! Each format is a few dozen lines, read here in `f64` with its limits: stl_io rounds text to
//! `f32`, which would move a survey's points by centimetres.

pub mod capped;
pub mod obj;
pub mod off;
pub mod ply;
pub mod stl;
pub mod words;
