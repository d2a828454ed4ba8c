//! Where the tool would show progress, a call that was interrupted stops.

use crate::terminal::Session;
use std::sync::atomic::Ordering;

pub struct Progress;

pub struct Job<'a>(std::marker::PhantomData<&'a Progress>);

/// This unwinds without a message, to where the call began.
pub fn stop_if_interrupted() {
    if Session::present().is_interrupted.load(Ordering::Relaxed) {
        std::panic::resume_unwind(Box::new(()));
    }
}

impl Progress {
    pub fn new(_: &'static str, _: usize) -> Self {
        Self
    }

    pub fn job(&self) -> Job<'_> {
        stop_if_interrupted();
        Job(std::marker::PhantomData)
    }
}

impl Job<'_> {
    pub fn reach(&mut self, _: u64, _: u64) {
        stop_if_interrupted();
    }
}

pub fn while_waiting<R>(_: &'static str, work: impl FnOnce() -> R) -> R {
    stop_if_interrupted();
    work()
}
