//! Why a boundary was not solved, with what to do about it.

use crate::error::Error;
use crate::host::message::{Job, Message, message};
use crate::host::meter::Cancelled;

pub enum Refusal {
    /// This method cannot serve this boundary, though another might.
    Unsuited(Message),
    Invalid(Message),
    Cancelled,
}

impl From<Cancelled> for Refusal {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let mended = |mend: Message| message!("{}; {}", error.to_string(), mend);
        let unsuited = |mend| Self::Unsuited(mended(mend));
        let invalid = |mend| Self::Invalid(mended(mend));
        match error {
            Error::Undetermined => {
                unsuited(message!("fix more points, or use {.method=dirichlet}"))
            }
            Error::IllConditioned => {
                unsuited(message!("fix more points, lower the degree, or use {.precision=f64}"))
            }
            Error::UnsupportedDegree { degree: 1 } => {
                unsuited(message!("raise it with {.degree}, or use {.basis=bernstein}"))
            }
            Error::Overflow => invalid("use a larger unit of length".into()),
            Error::DegreeMismatch { expected: [m, n], .. } => Self::Invalid(message!(
                "{.degree} can only raise the bidegree, and this boundary's is {}",
                format!("{m},{n}")
            )),
            Error::OpenCorner { .. } => {
                invalid(message!("move their ends together, or raise {.join_tolerance}"))
            }
            Error::Conflict { index } => unsuited(message!(
                "through[{}] is outside the boundary, at the place of another point, or one too many: raise {.degree}",
                index.to_string()
            )),
            Error::CurveCount { .. } => invalid(message!("use {} for any other wire", Job::Film)),
            _ => Self::Invalid(error.to_string().into()),
        }
    }
}
