//! DXF, as text or binary: the curves that its model space shows.
//!
//! The dxf crate skips entities that it does not know without a word, and keeps no line numbers.

pub mod clips;
pub mod code_page;
pub mod drawing;
mod entities;
pub mod groups;
mod sections;
