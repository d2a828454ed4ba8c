//! A first mesh on the wire, without a fold.

mod blocks;
pub mod contact;
mod divide;
pub mod plan;
mod polygon;
mod templates;
#[cfg(test)]
mod tests;
mod triangulate;
