//! The linear fills: minimise a quadratic energy over the free control points.

mod bicubic;
pub mod convert;
mod determined;
pub mod equations;
pub mod factorization;
mod freedom;
mod general;
mod kernel;
mod kronecker;
pub mod layout;
pub mod mask;
pub mod method;
mod once;
pub mod reduced;
mod separable;
pub mod solver;
mod space;
pub mod system;

#[cfg(test)]
mod tests;
pub mod through;
pub mod tune;
pub mod unknowns;
mod weights;
