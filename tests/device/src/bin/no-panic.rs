//! Links only if the optimiser has proven that nothing in the tour can panic.

#![no_std]
#![no_main]

use core::hint::black_box;
use device::tour;
use gt_plateau::Degree;

#[board::entry]
fn main() -> ! {
    black_box((tour::stages::<f32>(), tour::stages::<f64>()));
    // Not in the tour, since the tables of all degrees would not fit beside it on an M0.
    black_box((Degree::<f32>::new(black_box(3)).ok(), Degree::<f64>::new(black_box(3)).ok()));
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
