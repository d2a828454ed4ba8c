//! Why a run ends early, and what it says on standard error.

use crate::terminal::words::{say, worded};
use gt_plateau::host::{Error, ErrorKind};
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

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = worded(error.message());
        if error.kind() == ErrorKind::Option { Self::Usage(message) } else { message.into() }
    }
}

impl Failure {
    pub fn into_messages(self) -> Vec<String> {
        match self {
            Self::Run(messages) => messages,
            Self::Usage(message) => vec![message],
        }
    }

    pub fn report(self) -> ExitCode {
        let status = if matches!(self, Self::Usage(_)) { 2 } else { 1 };
        self.into_messages().iter().for_each(|message| say("error", message));
        ExitCode::from(status)
    }
}

pub fn usage<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Usage(message.into()))
}
