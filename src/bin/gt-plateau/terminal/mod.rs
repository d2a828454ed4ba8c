//! The tool's ties to its process and its user.

pub mod failure;
pub mod observer;
pub mod process;
pub mod words;
