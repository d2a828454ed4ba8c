//! Plain data: what is read, what is asked, and what came out.

pub mod film;
pub mod limits;
pub mod orientation;
pub mod outcome;
pub mod recipe;
pub mod sampled;
pub mod solution;
pub mod source;
pub mod wording;
