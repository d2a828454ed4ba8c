//! Degrees, shapes, the Bernstein and GT functions, and the tables of their integrals.

pub mod degree;
pub mod functions;
pub mod nodal;
pub mod shape;
pub mod strips;
pub mod tables;
