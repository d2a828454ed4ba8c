//! Patches whose bidegree is part of their type. Only they can size a workspace on the
//! stack, so this layer stands on every solver.

pub mod patch;
pub mod solve;
pub mod stack;
