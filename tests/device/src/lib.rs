//! What the device checks share.

#![no_std]

#[path = "../../ordinary/mod.rs"]
pub mod ordinary;
pub mod tour;
#[cfg(target_arch = "wasm32")]
pub mod wasm;
