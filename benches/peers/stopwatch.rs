//! criterion does the timing. This keeps the fastest sample, so that ratios can follow:
//! other load on a machine only ever adds time.

use criterion::Criterion;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub struct Stopwatch(Criterion);

impl Stopwatch {
    pub fn new() -> Self {
        let criterion = Criterion::default().warm_up_time(Duration::from_millis(100));
        Self(
            criterion
                .measurement_time(Duration::from_millis(400))
                .sample_size(30)
                .nresamples(2000)
                .configure_from_args(),
        )
    }

    /// The least seconds for a call, or NaN if a filter left this benchmark out.
    pub fn time<R>(&mut self, name: &str, mut work: impl FnMut() -> R) -> f64 {
        let mut samples = Vec::new();
        self.0.bench_function(name, |bencher| {
            bencher.iter_custom(|calls| {
                let start = Instant::now();
                (0..calls).for_each(|_| drop(black_box(work())));
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / calls as f64);
                elapsed
            });
        });
        // The first samples are the warm-up.
        samples.into_iter().rev().take(30).fold(f64::NAN, f64::min)
    }
}
