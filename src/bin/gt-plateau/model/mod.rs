//! Plain data: what is read, what is asked, and what came out.

pub mod capped;
pub mod classes;
pub mod curves;
pub mod drawing;
pub mod face;
pub mod film;
pub mod limits;
pub mod loops;
pub mod nearby;
pub mod outcome;
pub mod polygons;
pub mod recipe;
pub mod rim;
pub mod sampled;
pub mod seams;
pub mod shell;
pub mod solution;
pub mod source;
pub mod space;
pub mod swing;
pub mod unit;
pub mod walls;
pub mod wire;
pub mod wording;
