//! More freedom for the film: another degree, or smaller patches where the error is.

pub mod choose;
pub mod creases;
pub mod rebuild;
