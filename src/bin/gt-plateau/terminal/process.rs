//! What belongs to the whole process: its standard streams, its threads and its signals.

use gt_plateau::host::Input;
use std::io::{self, Write};
use std::path::Path;

/// What messages call the input.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`.
pub fn input(path: &Path) -> Input<'static> {
    if path == Path::new("-") {
        Input::reader(io::stdin()).named(input_name(path))
    } else {
        Input::file(path)
    }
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

/// From now on, a signal that ends the process first removes the files that are half written.
#[cfg(unix)]
pub fn watch_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    // Once this one is caught, a write past the limit on a file's size fails like any other.
    _ = signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default());
    let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    let fatal = [SIGINT, SIGQUIT, SIGTERM, SIGXCPU].into_iter().chain(hang_up);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(fatal) else { return };
    let watch = move || {
        for signal in signals.forever() {
            gt_plateau::host::abandon_files(|| {
                _ = signal_hook::low_level::emulate_default_handler(signal)
            });
        }
    };
    _ = std::thread::Builder::new().spawn(watch);
}

/// Whether the process was started so, as `nohup` starts it. Only Linux tells without `unsafe`,
/// and elsewhere `nohup` shows itself by taking standard output from the terminal.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or_else(
        || !io::IsTerminal::is_terminal(&io::stdout()),
        |mask| mask >> (signal - 1) & 1 == 1,
    )
}

#[cfg(not(unix))]
pub fn watch_signals() {}
