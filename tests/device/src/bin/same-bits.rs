//! Prints a digest of each stage of the tour. Every platform must print the same lines.
//!
//! `PRECISION` at build time picks `f32` or `f64`, as both do not fit the Cortex-M0's flash.

#![cfg_attr(any(target_os = "none", target_arch = "wasm32"), no_std, no_main)]

#[cfg(target_os = "none")]
use board::{exit, println};
use device::tour::{self, Digest};
#[cfg(target_arch = "wasm32")]
use {device::println, device::wasm::exit};

const IS_SINGLE: bool = match option_env!("PRECISION") {
    Some(name) => matches!(name.as_bytes(), b"f32"),
    None => true,
};

fn run() -> bool {
    let stages = if IS_SINGLE { tour::stages::<f32>() } else { tour::stages::<f64>() };
    stages.iter().all(|(name, stage)| {
        let mut digest = Digest::default();
        let outcome = stage(&mut digest).inspect_err(|error| println!("{name} failed: {error}"));
        println!("{name} {:016x}", digest.0);
        outcome.is_ok()
    })
}

#[cfg(not(any(target_os = "none", target_arch = "wasm32")))]
fn main() {
    assert!(run());
}

#[cfg(any(target_os = "none", target_arch = "wasm32"))]
#[cfg_attr(target_os = "none", board::entry)]
#[cfg_attr(target_arch = "wasm32", unsafe(export_name = "start"))]
fn main() -> ! {
    exit(run())
}

#[cfg(any(target_os = "none", target_arch = "wasm32"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(false)
}
