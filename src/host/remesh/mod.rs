//! Meshes of nearly equilateral triangles.

pub mod crossing;
pub mod even;
pub mod film_guide;
pub mod polygon;
pub mod remesh;
pub mod triangles;
