//! One call: its work runs on threads of its own, without the GIL, while this one minds Ctrl-C.

use crate::words::{Fault, worded};
use gt_plateau::host::{Error, Input, Level, Message, Observer};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// How often Python is asked whether Ctrl-C was pressed.
const PATIENCE: Duration = Duration::from_millis(50);
/// As much as a main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// A file, or JSON that the package has written.
#[derive(FromPyObject)]
pub enum Source {
    Json(PyBackedBytes),
    File(PathBuf),
}

impl Source {
    pub fn input(&self) -> Input<'_> {
        match self {
            Self::Json(bytes) => Input::bytes(bytes),
            Self::File(path) => Input::file(path),
        }
    }

    pub fn is_file(&self) -> bool {
        matches!(self, Self::File(_))
    }
}

/// A result, and the remarks that become warnings.
pub type Reply<R> = (R, Vec<String>);

#[derive(Default)]
struct Listener {
    remarks: Mutex<Vec<Message>>,
    is_interrupted: AtomicBool,
}

impl Observer for Listener {
    fn remark(&self, _: Level, message: &Message) {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).push(message.clone());
    }

    fn is_cancelled(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
    }
}

/// With no `threads`, there is one for each core. The input `is_file` if its lines mean something.
pub fn call<R: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    is_file: bool,
    work: impl FnOnce(&dyn Observer) -> Result<R, Error> + Send + 'static,
) -> PyResult<Reply<R>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    let pool = pool.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let listener = Arc::new(Listener::default());
    let shared = listener.clone();
    let (sender, receiver) = channel();
    pool.spawn(move || {
        _ = catch_unwind(AssertUnwindSafe(|| work(&*shared))).map(|outcome| sender.send(outcome))
    });
    let receiver = Mutex::new(receiver);
    let outcome = loop {
        match py.detach(|| receiver.lock().ok().map(|receiver| receiver.recv_timeout(PATIENCE))) {
            Some(Ok(outcome)) => break outcome,
            Some(Err(RecvTimeoutError::Timeout)) => py
                .check_signals()
                .inspect_err(|_| listener.is_interrupted.store(true, Ordering::Relaxed))?,
            _ => {
                return Err(PyRuntimeError::new_err(
                    "gt-plateau has failed within; please report this",
                ));
            }
        }
    };
    let result = outcome.map_err(|error| Fault::new(&error, is_file))?;
    let remarks = listener.remarks.lock().unwrap_or_else(PoisonError::into_inner);
    Ok((result, remarks.iter().map(|remark| worded(remark, is_file)).collect()))
}
