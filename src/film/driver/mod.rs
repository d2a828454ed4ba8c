//! The state machine that chooses each next step of a solve.

pub mod diagnose;
pub mod machine;
pub mod warm_start;
