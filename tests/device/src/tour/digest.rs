//! FNV-1a over the bits of results.

use core::fmt::{self, Write};
use gt_plateau::{Error, Real};

pub struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    #[inline(never)]
    pub fn count(&mut self, count: u64) {
        for byte in count.to_le_bytes() {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    /// Widening is exact, so it keeps every bit.
    #[inline(never)]
    pub fn numbers<T: Real>(&mut self, numbers: &[T]) {
        numbers.iter().for_each(|number| self.count(number.widen().to_bits()));
    }

    pub fn points<T: Real, const K: usize>(&mut self, points: &[[T; K]]) {
        points.iter().for_each(|point| self.numbers(point));
    }

    pub fn refusal<R>(&mut self, result: Result<R, Error>) {
        if let Err(error) = core::hint::black_box(result) {
            write!(self, "{error}").ok();
        }
    }
}

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| self.count(byte.into()));
        Ok(())
    }
}
