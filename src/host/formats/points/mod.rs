//! The corners of one loop, a row to each, as a spreadsheet, a script or a scanner saves them.

mod header;
mod layout;
pub mod list;
mod numbers;
pub mod rows;
