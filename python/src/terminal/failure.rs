//! Failures become exceptions, and remarks warnings.

use crate::terminal::Session;

pub enum Failure {
    Run(Vec<String>),
    Usage(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Run(vec![message])
    }
}

pub fn usage<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Usage(message.into()))
}

pub fn say(level: &str, message: &str) {
    _ = Session::present().remarks.lock().map(|mut all| all.push((level.into(), message.into())));
}
