//! The process is Python's, so its streams, its threads and its signals are left alone.

use crate::terminal::Session;
use std::io::{Cursor, Read};

pub const INPUT_NAME: &str = "the input";

pub fn input() -> impl Read {
    Cursor::new(Session::present().input.clone())
}

pub fn print(report: &str) -> Result<(), String> {
    Session::present()
        .printed
        .lock()
        .map(|mut all| *all += report)
        .map_err(|error| error.to_string())
}

/// Each call has threads of its own.
pub fn start_threads(_: usize) -> Result<(), String> {
    Ok(())
}

pub fn before_signal<R: 'static>(_: fn() -> R) {}
