//! The soap film on a wire: Bézier patches that share whole sides, solved together.

mod driver;
pub mod error;
mod layout;
mod measures;
mod memory;
mod mesh;
mod moving;
mod nets;
mod queries;
mod refine;
mod rise;
pub mod settings;
pub mod soap_film;
mod solve;
pub mod solver;
mod start;
mod tessellation;
pub mod wire;
