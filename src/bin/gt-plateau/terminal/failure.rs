//! Why a run ends early, and what it says on standard error.

use crate::host::wording::printable;
use std::io::{self, Write};
use std::process::ExitCode;

pub enum Failure {
    /// Bad input, a failed solve or a failed write: a message for each.
    Run(Vec<String>),
    /// Options that cannot work, whatever the input.
    Usage(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Run(vec![message])
    }
}

impl Failure {
    pub fn report(&self) -> ExitCode {
        let (messages, status) = match self {
            Self::Run(messages) => (&messages[..], 1),
            Self::Usage(message) => (std::slice::from_ref(message), 2),
        };
        messages.iter().for_each(|message| say("error", message));
        ExitCode::from(status)
    }
}

pub fn usage<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Usage(message.into()))
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
pub fn say(level: &str, message: &str) {
    writeln!(io::stderr(), "{level}: {}", printable(message)).ok();
}
