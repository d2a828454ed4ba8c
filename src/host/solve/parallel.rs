//! Jobs on all cores that stop soon after one fails.

use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Every result in order, or the error of the first job to have one, however many threads run.
pub fn until_failure<R: Send, E: Send>(
    count: usize,
    job: impl Fn(usize) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    let first_failure = AtomicUsize::new(count);
    let run = |index: usize| {
        let is_needed = index < first_failure.load(Relaxed);
        is_needed.then(|| job(index).inspect_err(|_| _ = first_failure.fetch_min(index, Relaxed)))
    };
    let outcomes: Vec<_> = (0..count).into_par_iter().map(run).collect();
    outcomes.into_iter().flatten().collect()
}
