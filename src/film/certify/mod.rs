//! Whether a surface may be handed over, and whether it may be called converged.

mod creases;
pub mod edge;
pub mod verdict;
