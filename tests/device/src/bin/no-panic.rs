//! Links only if the optimiser has proven that nothing in the tour can panic.

#![no_std]
#![no_main]

use core::hint::black_box;
use device::tour;

#[board::entry]
fn main() -> ! {
    // The planted panic needs no tour, which takes a minute to build.
    if cfg!(not(feature = "planted-panic")) {
        black_box((tour::stages::<f32>(), tour::stages::<f64>()));
        black_box((tour::any_degree::<f32>().ok(), tour::any_degree::<f64>().ok()));
        black_box((tour::films::<f32> as fn(&mut _) -> _, tour::films::<f64> as fn(&mut _) -> _));
    }
    #[cfg(feature = "planted-panic")]
    black_box(gt_plateau::Shape::<f32>::default().parameters()[black_box(0)]);
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        /// Defined nowhere.
        safe fn a_panic_path_remains() -> !;
    }
    a_panic_path_remains()
}
