//! What belongs to the whole process: its standard streams, its threads and its signals.

use std::io::{self, Read, Write};

/// What messages call the file `-`.
pub const INPUT_NAME: &str = "standard input";

pub fn input() -> impl Read {
    io::stdin()
}

/// A closed pipe is no failure.
pub fn print(report: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(report.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot print the report: {error}"))
        }
        _ => Ok(()),
    }
}

/// With 0, one for each core.
pub fn start_threads(count: usize) -> Result<(), String> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(count);
    threads
        .build_global()
        .map_err(|error| format!("cannot start threads: {error}; lower --threads"))
}

/// Runs `clean_up` before a signal ends the process, and holds what that returns until then.
#[cfg(unix)]
pub fn before_signal<R: 'static>(clean_up: fn() -> R) {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    let watch = move || {
        for signal in signals.forever() {
            let _held = clean_up();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    _ = std::thread::Builder::new().spawn(watch);
}

#[cfg(not(unix))]
pub fn before_signal<R: 'static>(_: fn() -> R) {}
