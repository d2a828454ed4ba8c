//! The faces that close a hole in a mesh, or the body of a liquid.

pub mod body;
pub mod close;
pub mod holes;
pub mod least_area;
pub mod span;
pub mod wetted;
