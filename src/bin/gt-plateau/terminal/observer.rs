//! Remarks on standard error, and a progress bar that appears on a terminal once work proves long.

use crate::terminal::words::{say, worded};
use gt_plateau::host::{Level, Message, Observer, Progress, Stage};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

/// Work that is shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);
const BAR_STEPS: f64 = 1e6;

#[derive(Default)]
pub struct Terminal {
    indicator: Mutex<Option<Indicator>>,
}

enum Indicator {
    Bar(ProgressBar),
    /// Its thread turns it until the sender is dropped.
    Spinner(Sender<()>, JoinHandle<()>),
}

impl Indicator {
    fn bar(label: &'static str) -> Option<Self> {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left").ok()?;
        let bar =
            ProgressBar::with_draw_target(Some(BAR_STEPS as u64), ProgressDrawTarget::hidden());
        Some(Self::Bar(bar.with_style(style).with_message(label)))
    }

    fn spinner(label: &'static str) -> Option<Self> {
        let (done, wait) = channel();
        let turn = move || {
            let spinner = ProgressBar::new_spinner().with_message(label);
            while wait.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                spinner.tick();
            }
            spinner.finish_and_clear();
        };
        Some(Self::Spinner(done, std::thread::Builder::new().spawn(turn).ok()?))
    }

    fn reach(&self, fraction: f64) {
        let Self::Bar(bar) = self else { return };
        if bar.is_hidden() && bar.elapsed() > PATIENCE {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        // Threads may report out of order.
        bar.set_position(bar.position().max((fraction * BAR_STEPS) as u64));
    }

    fn clear(self) {
        match self {
            Self::Bar(bar) => bar.finish_and_clear(),
            Self::Spinner(done, thread) => {
                drop(done);
                _ = thread.join();
            }
        }
    }
}

impl Observer for Terminal {
    fn remark(&self, level: Level, message: &Message) {
        say(level.name(), &worded(message));
    }

    fn progress(&self, stage: Stage, progress: Progress) {
        let mut indicator = self.indicator.lock().unwrap_or_else(PoisonError::into_inner);
        match progress {
            Progress::Begun { .. } if !stderr().is_terminal() => {}
            Progress::Begun { is_measured: true } => *indicator = Indicator::bar(stage.name()),
            Progress::Begun { is_measured: false } => *indicator = Indicator::spinner(stage.name()),
            Progress::Reached(fraction) => indicator.iter().for_each(|own| own.reach(fraction)),
            Progress::Ended => indicator.take().into_iter().for_each(Indicator::clear),
            _ => {}
        }
    }
}
