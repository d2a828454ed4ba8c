//! The library's messages and errors in the package's own terms.

use gt_plateau::FilmError;
use gt_plateau::host::{Error, ErrorKind, Job, Message, Term};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(_native, Refusal, PyException, "Its one argument is a `Fault`.");

/// Options become keywords, and jobs the package's functions. The lines of JSON that the package
/// itself has written mean nothing to the user, so they are left out unless the input `is_file`.
pub fn worded(message: &Message, is_file: bool) -> String {
    message.worded(|term| match term {
        Term::Option { name, value: None } => Some((*name).into()),
        Term::Option { name, value: Some(value) } => Some(format!("{name}=\"{value}\"")),
        Term::Job(Job::Patches) => Some("gt_plateau.patch".into()),
        Term::Job(job) => Some(format!("gt_plateau.{}", job.name())),
        Term::Line { .. } if !is_file => Some(String::new()),
        _ => None,
    })
}

/// The fields of an exception.
#[pyclass(frozen, get_all)]
#[derive(Clone)]
pub struct Fault {
    kind: &'static str,
    message: String,
    cause: Option<&'static str>,
    place: Option<[f64; 3]>,
    line: Option<usize>,
    curves: Vec<usize>,
    /// For slack cables, a tension and a sag that hold.
    holding: Option<[f64; 2]>,
}

impl Fault {
    pub fn new(error: &Error, is_file: bool) -> Self {
        Self {
            kind: error.kind().name(),
            message: worded(error.message(), is_file),
            cause: error.cause_name(),
            place: error.place(),
            line: error.line().filter(|_| is_file),
            curves: error.curves(),
            holding: match error.kind() {
                ErrorKind::Film(FilmError::Slack { tension, sag, .. }) => Some([tension, sag]),
                _ => None,
            },
        }
    }

    /// A refusal of the package's own, of the same `kind` as the library would give it.
    pub fn raise(kind: ErrorKind, message: String) -> PyErr {
        let kind = kind.name();
        Self {
            kind,
            message,
            cause: None,
            place: None,
            line: None,
            curves: Vec::new(),
            holding: None,
        }
        .into()
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        Refusal::new_err((fault,))
    }
}
