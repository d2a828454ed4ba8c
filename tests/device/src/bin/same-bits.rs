//! Prints a digest of each stage of the tour. Every platform must print the same lines.
//!
//! `PRECISION` at build time picks `f32` or `f64`, as both do not fit the Cortex-M0's flash.

#![cfg_attr(any(target_os = "none", target_arch = "wasm32"), no_std, no_main)]

#[cfg(target_os = "none")]
use board::{exit, println};
use core::fmt::Display;
use device::tour::{self, Digest};
#[cfg(target_arch = "wasm32")]
use {device::println, device::wasm::exit};

const IS_SINGLE: bool = match option_env!("PRECISION") {
    Some(name) => matches!(name.as_bytes(), b"f32"),
    None => true,
};

/// A Cortex-M0 lacks the memory for a film. It alone has no atomic swap.
const HAS_ROOM: bool = cfg!(target_has_atomic = "ptr");

fn show<E: Display>(name: &str, stage: fn(&mut Digest) -> Result<(), E>) -> bool {
    let mut digest = Digest::default();
    let outcome = stage(&mut digest).inspect_err(|error| println!("{name} failed: {error}"));
    println!("{name} {:016x}", digest.0);
    outcome.is_ok()
}

fn run() -> bool {
    let stages = if IS_SINGLE { tour::stages::<f32>() } else { tour::stages::<f64>() };
    stages.iter().all(|&(name, stage)| show(name, stage))
        && (!HAS_ROOM
            || show("films", if IS_SINGLE { tour::films::<f32> } else { tour::films::<f64> }))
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
