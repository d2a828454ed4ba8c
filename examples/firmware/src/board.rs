//! What the firmware needs of a board: a start, a console and an end.
//!
//! The console is semihosting, which needs an emulator or a debug probe. On your own
//! board, put your UART or RTT here.

#![no_std]
#![cfg(target_os = "none")]

#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;
pub use semihosting::println;

// It provides the critical section.
#[cfg(target_arch = "arm")]
use cortex_m as _;

/// Ends the run, and tells the emulator whether it went well.
pub fn exit(succeeded: bool) -> ! {
    semihosting::process::exit(if succeeded { 0 } else { 1 })
}
