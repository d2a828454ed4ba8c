//! The Bézier patch of least true area on a fixed boundary.

pub mod least_area;
pub mod memory;
mod quadrature;
mod search;
pub mod settings;
mod start;
