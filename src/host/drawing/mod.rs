//! The curves of a file, the loops among them, and the wire of each film.

pub mod cycles;
pub mod floors;
pub mod layers;
pub mod loops;
pub mod nesting;
pub mod outline;
pub mod overlap;
pub mod rims;
pub mod scale;
pub mod source;
pub mod strokes;
pub mod trace;
pub mod unit;
pub mod walls;
pub mod wire;
