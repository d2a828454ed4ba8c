//! A file for each command: its arguments, the job that they ask for, and its report.

pub mod cap;
pub mod compare;
pub mod curve;
mod files;
pub mod film;
pub mod loops;
pub mod options;

pub mod solve;
mod values;
