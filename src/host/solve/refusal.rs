//! Why a boundary was not solved, with what to do about it.

use gt_plateau::Error;

pub enum Refusal {
    /// This method cannot serve this boundary, though another might.
    Unsuited(String),
    Invalid(String),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let unsuited = |mend: &str| Self::Unsuited(format!("{error}; {mend}"));
        match error {
            Error::Undetermined => unsuited("fix more points, or use --method dirichlet"),
            Error::IllConditioned => {
                unsuited("fix more points, lower the degree, or use --precision f64")
            }
            Error::UnsupportedDegree { degree: 1 } => {
                unsuited("raise it with --degree, or use --basis bernstein")
            }
            Error::Overflow => Self::Invalid(format!("{error}; use a larger unit of length")),
            Error::DegreeMismatch { expected: [m, n], .. } => Self::Invalid(format!(
                "--degree can only raise the bidegree, and this boundary's is {m},{n}"
            )),
            Error::OpenCorner { .. } => Self::Invalid(format!(
                "{error}; move their ends together, or raise --join-tolerance"
            )),
            Error::Conflict { index } => unsuited(&format!(
                "through[{index}] is outside the boundary, at the place of another point, or one too many: raise --degree"
            )),
            Error::CurveCount { .. } => {
                Self::Invalid(format!("{error}; use `gt-plateau film` for any other wire"))
            }
            _ => Self::Invalid(error.to_string()),
        }
    }
}
