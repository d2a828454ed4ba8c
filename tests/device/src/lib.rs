//! What the device checks share.

#![no_std]

pub mod tour;
#[cfg(target_arch = "wasm32")]
pub mod wasm;
