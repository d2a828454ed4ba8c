//! The paper's case, a bicubic GT Dirichlet extremal, as straight-line code, and its Bézier and
//! TB-Coons relatives.
//!
//! It is the general system with the loops written out and the known zeros dropped: the
//! constant mode has no stiffness, and the boundary has no interior modes. It needs no
//! workspace. Tests hold it to the general code.

mod assemble;
pub mod bezier;
pub mod coons;
mod derivatives;
pub mod energy;
pub mod modes;
pub mod solve;
