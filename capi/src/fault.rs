//! Why a wire has no film, with the place and the library's own words.

use crate::status::{GtpStatus, Outcome, message};
use core::ffi::c_char;
use core::fmt::{self, Write};
use core::mem::MaybeUninit;
use gt_plateau::{FilmError, FilmRefusal};

/// Why a call on a film failed. What does not apply is 0.
#[repr(C)]
pub struct GtpFault {
    /// A sentence that names the cause and the place. It ends in a zero byte.
    pub message: [c_char; 256],
    /// Where the trouble is.
    pub at: [f64; 3],
    /// The one or two curves concerned, from 0. For a status that is about walls, they are walls.
    pub curves: [usize; 2],
    /// A workspace needs this many scalars to get further.
    pub at_least: usize,
    /// This many are sure to be enough. After a solve within a workspace, it is instead about the
    /// least that holds a film.
    pub enough: usize,
}

/// The part of a message that is still unwritten.
struct Pen<'a>(core::slice::IterMut<'a, c_char>);

impl Write for Pen<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().zip(&mut self.0).for_each(|(byte, place)| *place = byte as c_char);
        Ok(())
    }
}

impl GtpFault {
    fn saying(words: fmt::Arguments<'_>) -> Self {
        let mut fault =
            Self { message: [0; 256], at: [0.0; 3], curves: [0; 2], at_least: 0, enough: 0 };
        let [room @ .., _] = &mut fault.message;
        _ = Pen(room.iter_mut()).write_fmt(words);
        fault
    }

    fn of<T>(refusal: FilmRefusal) -> Self {
        let (fault, error) = (Self::saying(format_args!("{refusal}")), refusal.error);
        match error {
            FilmError::BadCurve { curve, .. } | FilmError::NoArea { curve } => {
                Self { curves: [curve; 2], ..fault }
            }
            FilmError::Branch { curve, at } | FilmError::Slack { curve, at, .. } => {
                Self { curves: [curve; 2], at, ..fault }
            }
            FilmError::Gap { curves, at, .. }
            | FilmError::SelfContact { curves, at }
            | FilmError::NearContact { curves, at, .. }
            | FilmError::TooFarApart { curves, at } => Self { curves, at, ..fault },
            FilmError::BadWall { wall, .. } | FilmError::RunsOff { wall } => {
                Self { curves: [wall; 2], ..fault }
            }
            FilmError::ThroughWall { wall, at } => Self { curves: [wall; 2], at, ..fault },
            FilmError::Wicks { walls, at } => Self { curves: walls, at, ..fault },
            FilmError::SeparateFilms { curves } => Self { curves, ..fault },
            FilmError::Knotted { at } | FilmError::Unsolved { at } => Self { at, ..fault },
            FilmError::WorkspaceTooSmall { at_least, enough } => Self { at_least, enough, ..fault },
            FilmError::NoRoom { at_least, about } => Self {
                at_least: at_least / size_of::<T>(),
                enough: about / size_of::<T>(),
                ..fault
            },
            _ => fault,
        }
    }
}

/// Runs `call`, and fills in `fault` if it fails. `overhead` is what C's workspace needs beyond Rust's.
pub fn explained<T>(
    fault: Option<&mut MaybeUninit<GtpFault>>,
    overhead: usize,
    call: impl FnOnce() -> Outcome<Result<(), FilmRefusal>>,
) -> Outcome {
    let mut refusal = match call() {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(refusal)) => refusal,
        Err(status) => {
            if let Some(fault) = fault {
                let words = message(status as i32).to_bytes().iter().map(|&byte| byte as c_char);
                let blank = GtpFault::saying(format_args!(""));
                fault
                    .write(blank)
                    .message
                    .iter_mut()
                    .zip(words)
                    .for_each(|(place, byte)| *place = byte);
            }
            return Err(status);
        }
    };
    let (sizes, more) = match &mut refusal.error {
        FilmError::WorkspaceTooSmall { at_least, enough } => (Some([at_least, enough]), overhead),
        FilmError::NoRoom { at_least, about } => {
            (Some([at_least, about]), overhead.saturating_mul(size_of::<T>()))
        }
        _ => (None, 0),
    };
    sizes.into_iter().flatten().for_each(|size| *size = size.saturating_add(more));
    if let Some(fault) = fault {
        fault.write(GtpFault::of::<T>(refusal));
    }
    Err(GtpStatus::from(refusal.error))
}
