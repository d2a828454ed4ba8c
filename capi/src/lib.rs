//! The C interface to gt-plateau: pointer checks and conversions, and no mathematics.

#![no_std]

#[cfg(not(any(feature = "f32", feature = "f64")))]
compile_error!("enable the feature f32, f64 or both");

mod calls;
mod codes;
#[cfg(feature = "f64")]
mod double;
mod memory;
mod runtime;
#[cfg(feature = "f32")]
mod single;
mod status;
mod types;
