//! Meshes of nearly equilateral triangles.

pub mod crossing;
pub mod even;
pub mod film_guide;
pub mod polygon;
pub mod remesher;
pub mod triangles;
