//! A file for each command: its arguments, then read, solve, write.

pub mod compare;
pub mod curve;
mod files;
pub mod film;
pub mod options;
mod recipes;
pub mod solve;
mod values;
mod warnings;
