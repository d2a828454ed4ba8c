//! What can be measured on a patch in any basis.

mod curvature;
mod grid;
mod integrals;
mod shift;

pub use curvature::Curvature;
pub use grid::{Grid, Vertex};
