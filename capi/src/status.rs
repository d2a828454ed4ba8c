//! How a call ended.

use core::ffi::c_char;
use gt_plateau::Error;

/// How a call ended. A later release may add values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum GtpStatus {
    /// Done.
    Ok = 0,
    /// A pointer that is needed is null.
    NullPointer = 1,
    /// A pointer is not aligned for its type, or two buffers overlap.
    BadBuffer = 2,
    /// `points_len` or `is_free_len` does not suit the bidegree.
    WrongLength = 3,
    /// The workspace is shorter than `gtp_workspace_len` says.
    WorkspaceTooSmall = 4,
    /// The degree is outside 1 to 10, is 1 in a GT basis, or was left out of this build.
    UnsupportedDegree = 5,
    /// A code is unknown, or a tolerance or a target bidegree is out of range.
    InvalidArgument = 6,
    /// A coordinate is NaN or infinite.
    NonFinitePoint = 7,
    /// A shape parameter is not between 0.5 and 3.5.
    ShapeOutOfRange = 8,
    /// u or v is not between 0 and 1.
    ParameterOutOfRange = 9,
    /// The operation is not defined in the patch's basis.
    WrongBasis = 10,
    /// The fixed points leave the surface undetermined.
    Undetermined = 11,
    /// Rounding in this precision would spoil the answer.
    IllConditioned = 12,
    /// A coordinate or a result is too large for this precision.
    Overflow = 13,
    /// The surface has no normal there.
    Degenerate = 14,
}

impl From<Error> for GtpStatus {
    fn from(error: Error) -> Self {
        match error {
            Error::PointCount { .. } => Self::WrongLength,
            Error::WorkspaceTooSmall { .. } => Self::WorkspaceTooSmall,
            Error::UnsupportedDegree { .. } => Self::UnsupportedDegree,
            Error::NonFinitePoint { .. } => Self::NonFinitePoint,
            Error::ShapeOutOfRange { .. } => Self::ShapeOutOfRange,
            Error::ParameterOutOfRange => Self::ParameterOutOfRange,
            Error::WrongBasis => Self::WrongBasis,
            Error::Undetermined => Self::Undetermined,
            Error::IllConditioned | Error::NoFiniteValue => Self::IllConditioned,
            Error::Overflow => Self::Overflow,
            Error::Degenerate => Self::Degenerate,
            _ => Self::InvalidArgument,
        }
    }
}

pub fn status(outcome: Result<(), GtpStatus>) -> GtpStatus {
    outcome.err().unwrap_or(GtpStatus::Ok)
}

/// A status in words, as a string that lasts for ever.
#[unsafe(no_mangle)]
pub extern "C" fn gtp_status_message(status: i32) -> *const c_char {
    let messages = [
        c"ok",
        c"a pointer is null",
        c"a buffer is misaligned or overlaps another",
        c"a length does not suit the bidegree",
        c"the workspace is too small",
        c"the degree is not supported by this basis or this build",
        c"an argument is out of range",
        c"a coordinate is NaN or infinite",
        c"a shape parameter is not between 0.5 and 3.5",
        c"a parameter is not between 0 and 1",
        c"the operation is not defined in this basis",
        c"the fixed points leave the surface undetermined",
        c"the system is too ill-conditioned for this precision",
        c"the coordinates or their energy overflow this precision",
        c"the surface has no normal there",
    ];
    messages.get(status as usize).unwrap_or(&c"unknown status").as_ptr()
}
