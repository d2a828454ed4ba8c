//! The faces that close a hole in a mesh, or the body of a liquid.

pub mod assemble;
pub mod bodies;
pub mod body;
pub mod close;
pub mod closure;
pub mod collar;
pub mod cuts;
pub mod fair;
pub mod groups;
pub mod holes;
pub mod least_area;
pub mod seeded;
pub mod sheet;
pub mod span;
pub mod start;
pub mod taken;
pub mod wetted;
