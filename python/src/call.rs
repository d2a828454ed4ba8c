//! One call: its work runs on threads of its own, without the GIL, while this one minds Ctrl-C.

use crate::terminal::Session;
use crate::terminal::failure::{Failure, usage};
use clap::{Args, Command};
use pyo3::exceptions::{PyException, PyRuntimeError};
use pyo3::prelude::*;
use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_millis(50);

pyo3::create_exception!(
    _native,
    Refusal,
    PyException,
    "Its arguments are whether the options are at fault, and a message."
);

/// What a call is given: the tool's arguments, what the file `-` holds, and the threads, or 0.
#[derive(FromPyObject, Default)]
pub struct Request(pub Vec<OsString>, pub Vec<u8>, pub usize);

/// A result, what the tool would have printed, and its remarks with their levels.
pub type Reply<R> = (R, String, Vec<(String, String)>);

pub fn parse<A: Args>(arguments: Vec<OsString>) -> Result<A, Failure> {
    let matches =
        A::augment_args(Command::new("").no_binary_name(true)).try_get_matches_from(arguments);
    matches.and_then(|matches| A::from_arg_matches(&matches)).or_else(|error| {
        let text = error.to_string();
        usage(text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    })
}

pub fn call<R: Send + 'static>(
    py: Python<'_>,
    Request(arguments, input, threads): Request,
    work: impl FnOnce(Vec<OsString>) -> Result<R, Failure> + Send + 'static,
) -> PyResult<Reply<R>> {
    let session = Arc::new(Session { input, ..Session::default() });
    let (shared, (sender, receiver)) = (session.clone(), channel());
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(8 << 20)
        .start_handler(move |_| shared.join());
    let pool = pool.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    pool.spawn(move || {
        _ = catch_unwind(AssertUnwindSafe(|| work(arguments))).map(|outcome| sender.send(outcome))
    });
    let receiver = Mutex::new(receiver);
    let outcome = loop {
        match py.detach(|| receiver.lock().ok().map(|receiver| receiver.recv_timeout(PATIENCE))) {
            Some(Ok(outcome)) => break outcome,
            Some(Err(RecvTimeoutError::Timeout)) => py
                .check_signals()
                .inspect_err(|_| session.is_interrupted.store(true, Ordering::Relaxed))?,
            _ => {
                return Err(PyRuntimeError::new_err(
                    "gt-plateau has failed within; please report this",
                ));
            }
        }
    };
    let result = outcome.map_err(|failure| match failure {
        Failure::Run(messages) => Refusal::new_err((false, messages.join("\n"))),
        Failure::Usage(message) => Refusal::new_err((true, message)),
    })?;
    Ok((result, taken(&session.printed), taken(&session.remarks)))
}

fn taken<T: Default>(shared: &Mutex<T>) -> T {
    shared.lock().map(|mut own| std::mem::take(&mut *own)).unwrap_or_default()
}
