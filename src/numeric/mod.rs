//! Scalars, small vectors, triangles, borrowed memory and LDLᵀ. Nothing here knows a curve or a patch.

pub mod cheapest;
pub mod checks;
pub mod compensated;
pub mod decimal;
pub mod frame;
pub mod geometry;
pub mod invariant;
pub mod ldl;
pub mod outlined;
pub mod piercing;
pub mod precision;
pub mod real;
pub mod records;
pub mod regions;
pub mod schur;
pub mod slices;
pub mod vector;
