//! More freedom for the film: another degree, or smaller patches where the error is.

pub mod creases;
pub mod mark;
pub mod rebuild;
