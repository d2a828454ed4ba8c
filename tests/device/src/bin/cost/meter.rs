//! Instructions and stack on the emulated Cortex-M4F.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
use cortex_m::peripheral::{SYST, syst::SystClkSource};

/// With `-icount shift=0` an instruction takes a nanosecond, and the board's clock 40.
const INSTRUCTIONS_PER_TICK: u64 = 40;
const TICKS_PER_LAP: u32 = 1 << 24;
const PAINT: u32 = 0xa5c3_5a3c;
const PAINTED_WORDS: usize = 64 * 1024;

static LAPS: AtomicU32 = AtomicU32::new(0);

#[cortex_m_rt::exception]
fn SysTick() {
    LAPS.fetch_add(1, Relaxed);
}

/// A clock that counts instructions while [`measure`] runs.
pub fn instructions() -> u64 {
    loop {
        let (laps, left) = (LAPS.load(Relaxed), SYST::get_current());
        if laps == LAPS.load(Relaxed) && left > 0 {
            let ticks = (u64::from(laps) + 1) * u64::from(TICKS_PER_LAP) - u64::from(left);
            return ticks * INSTRUCTIONS_PER_TICK;
        }
    }
}

/// The instructions that `work` takes, to within a tick, and its bytes of stack.
#[inline(never)]
pub fn measure(work: &mut dyn FnMut()) -> (u64, usize) {
    let top = cortex_m::register::msp::read() as *mut u32;
    let word = |depth: usize| top.wrapping_sub(depth);
    // SAFETY: nothing else uses the timer, and the RAM below the stack pointer is free.
    let mut timer = unsafe {
        for depth in 1..PAINTED_WORDS {
            word(depth).write_volatile(PAINT);
        }
        cortex_m::Peripherals::steal().SYST
    };
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(TICKS_PER_LAP - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
    while SYST::get_current() == 0 {}
    let start = SYST::get_current();
    core::hint::black_box(work)();
    let end = SYST::get_current();
    let mut depth = PAINTED_WORDS - 1;
    // SAFETY: these words were painted above.
    while depth > 0 && unsafe { word(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    let ticks = u64::from(LAPS.load(Relaxed)) * u64::from(TICKS_PER_LAP) + u64::from(start)
        - u64::from(end);
    (ticks * INSTRUCTIONS_PER_TICK, 4 * depth)
}
