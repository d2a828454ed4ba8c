//! What a `no_std` static library must supply.

/// The library has no path that leads here.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

// A host's prebuilt `core` refers to this symbol, though nothing here unwinds. It is weak, so that
// it yields to the real one in any other Rust library. Stable Rust can say so only in assembly.
#[cfg(all(unix, not(any(test, target_vendor = "apple", target_arch = "wasm32"))))]
core::arch::global_asm!(
    ".pushsection .text",
    ".weak rust_eh_personality",
    "rust_eh_personality:",
    ".zero 16",
    ".popsection"
);

#[cfg(all(target_vendor = "apple", not(test)))]
core::arch::global_asm!(
    ".globl _rust_eh_personality",
    ".weak_definition _rust_eh_personality",
    "_rust_eh_personality:",
    ".zero 16"
);

/// cbindgen:ignore
#[cfg(all(windows, target_env = "gnu", not(test)))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
