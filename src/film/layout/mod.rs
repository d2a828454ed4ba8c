//! A first mesh on the wire, without a fold.

mod blocks;
pub mod contact;
mod dissect;
mod divide;
mod ears;
mod first_mesh;
mod halves;
mod nesting;
pub mod plan;
mod polygon;
mod remesh;
mod templates;
#[cfg(test)]
mod tests;
mod triangulate;
