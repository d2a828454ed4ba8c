//! Quadrilaterals that share whole sides, each a polynomial through a grid of shared nodes.

pub mod crossing;
pub mod element;
pub mod quads;
pub mod spread;
pub mod validity;
