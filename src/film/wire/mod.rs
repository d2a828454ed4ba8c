//! From loose curves to closed loops that can be evaluated anywhere.

pub mod arc;
pub mod build;
pub mod cable;
mod chain;
pub mod curve;
pub mod kinds;
mod nurbs;
pub mod orientation;
pub mod path;
pub mod pieces;
mod samples;
pub mod segments;
pub mod side;
