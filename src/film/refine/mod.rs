//! More freedom for the film: another degree, or smaller patches where the error is.

pub mod mark;
pub mod meniscus;
pub mod rebuild;
#[cfg(test)]
mod tests;
