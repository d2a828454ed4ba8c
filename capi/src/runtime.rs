//! What a `no_std` static library must supply.

/// The library has no path that leads here.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// A host's prebuilt `core` refers to this, though nothing unwinds.
///
/// cbindgen:ignore
#[cfg(not(any(test, target_os = "none", target_arch = "wasm32")))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
