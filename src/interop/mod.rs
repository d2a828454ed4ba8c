//! Optional ties to other crates.

#[cfg(feature = "mint")]
mod points;
#[cfg(feature = "serde")]
mod serialization;
