//! Meshes of nearly equilateral triangles: on a film, or across a hole.

pub mod body;
pub mod cap;
pub mod crossing;
pub mod even;
mod film_guide;
mod least_area;
pub mod polygon;
mod remesh;
pub mod triangles;
mod wetted;
