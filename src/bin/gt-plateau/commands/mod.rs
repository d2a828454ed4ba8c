//! A file for each command: its arguments, then read, solve, write.

pub mod cap;
pub mod compare;
pub mod curve;
mod files;
pub mod film;
pub mod loops;
pub mod options;
mod recipes;
mod selection;
pub mod solve;
mod values;
mod warnings;
