//! Quadrilaterals that share whole sides, each a polynomial through a grid of shared nodes:
//! spectral elements (Patera, 1984).

pub mod boxes;
mod connectivity;
pub mod crossing;
pub mod element;
pub mod nodes;
pub mod quads;
pub mod spread;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod validity;
