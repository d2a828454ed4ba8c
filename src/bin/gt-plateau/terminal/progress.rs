//! A progress bar that appears on a terminal, once the work has proved long.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{IsTerminal, stderr};
use std::sync::Once;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_millis(300);
const TICKS_PER_JOB: u64 = 100;

pub struct Progress {
    bar: Option<ProgressBar>,
    reveal: Once,
}

/// One job's share of the bar. Dropping it completes that share.
pub struct Job<'a> {
    progress: &'a Progress,
    ticks: u64,
}

impl Progress {
    pub fn new(label: &'static str, jobs: usize) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left").ok();
        let bar = style.filter(|_| stderr().is_terminal()).map(|style| {
            let length = Some(jobs as u64 * TICKS_PER_JOB);
            ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
                .with_style(style)
                .with_message(label)
        });
        Self { bar, reveal: Once::new() }
    }

    pub fn job(&self) -> Job<'_> {
        Job { progress: self, ticks: 0 }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

impl Job<'_> {
    pub fn reach(&mut self, done: u64, of: u64) {
        let Some(bar) = &self.progress.bar else { return };
        let ticks = done * TICKS_PER_JOB / of;
        if ticks > self.ticks {
            if bar.elapsed() > PATIENCE {
                self.progress
                    .reveal
                    .call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
            }
            bar.inc(ticks - self.ticks);
            self.ticks = ticks;
        }
    }
}

impl Drop for Job<'_> {
    fn drop(&mut self) {
        self.reach(1, 1);
    }
}

/// Shows a spinner beside `label` during one long piece of work whose end cannot be told.
pub fn while_waiting<R>(label: &'static str, work: impl FnOnce() -> R) -> R {
    if !stderr().is_terminal() {
        return work();
    }
    let (done, wait) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let spinner = ProgressBar::new_spinner().with_message(label);
            while wait.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                spinner.tick();
            }
            spinner.finish_and_clear();
        });
        let _done = done;
        work()
    })
}
