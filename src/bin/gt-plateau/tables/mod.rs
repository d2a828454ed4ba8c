//! The reports for people.

pub mod caps;
pub mod columns;
pub mod curves;
pub mod films;
pub mod loops;
pub mod patches;
