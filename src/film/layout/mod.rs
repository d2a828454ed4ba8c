//! A first mesh on the wire, without a fold.

mod cells;
pub mod contact;
mod cut;
pub mod plan;
mod polygon;
mod templates;
mod triangulate;
