//! The progress of one stage, summed over tasks that run side by side.

use crate::host::error::{Error, ErrorKind};
use crate::host::observer::{Observer, Progress, Stage};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// Each task reports in hundredths, so that the observer is not called at every step.
const TICKS_PER_TASK: u64 = 100;

/// The observer has asked for the work to stop.
#[derive(Clone, Copy, Debug)]
pub struct Cancelled;

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        ErrorKind::Cancelled.because("the job was cancelled")
    }
}

pub fn check_cancelled(observer: &dyn Observer) -> Result<(), Cancelled> {
    if observer.is_cancelled() { Err(Cancelled) } else { Ok(()) }
}

/// Dropping it ends the stage.
pub struct Meter<'a> {
    observer: &'a dyn Observer,
    stage: Stage,
    all_ticks: u64,
    ticks: AtomicU64,
    was_cancelled: AtomicBool,
}

/// One task's part of the stage. Dropping it completes that part.
pub struct Task<'a> {
    meter: &'a Meter<'a>,
    ticks: u64,
}

impl<'a> Meter<'a> {
    /// With no tasks, the stage's progress is not measured.
    pub fn new(observer: &'a dyn Observer, stage: Stage, tasks: usize) -> Self {
        observer.progress(stage, Progress::Begun { is_measured: tasks > 0 });
        let all_ticks = tasks as u64 * TICKS_PER_TASK;
        Self { observer, stage, all_ticks, ticks: 0.into(), was_cancelled: false.into() }
    }

    pub fn task(&self) -> Result<Task<'_>, Cancelled> {
        self.check().map(|()| Task { meter: self, ticks: 0 })
    }

    /// Once it has failed it always does, so work that was cut short is never taken for whole.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.was_cancelled.load(Relaxed) {
            return Err(Cancelled);
        }
        check_cancelled(self.observer).inspect_err(|_| self.was_cancelled.store(true, Relaxed))
    }

    pub fn finish(self) -> Result<(), Cancelled> {
        self.check()
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.observer.progress(self.stage, Progress::Ended);
    }
}

impl Task<'_> {
    pub fn reach(&mut self, done: u64, of: u64) -> Result<(), Cancelled> {
        let meter = self.meter;
        meter.check()?;
        let gain = (done * TICKS_PER_TASK / of).saturating_sub(self.ticks);
        if gain > 0 {
            self.ticks += gain;
            let ticks = meter.ticks.fetch_add(gain, Relaxed) + gain;
            let fraction = ticks as f64 / meter.all_ticks as f64;
            meter.observer.progress(meter.stage, Progress::Reached(fraction));
        }
        Ok(())
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        _ = self.reach(1, 1);
    }
}

/// Does one piece of work whose end cannot be foretold.
pub fn unmeasured<R>(
    observer: &dyn Observer,
    stage: Stage,
    work: impl FnOnce() -> R,
) -> Result<R, Cancelled> {
    let meter = Meter::new(observer, stage, 0);
    meter.check().map(|()| work())
}
