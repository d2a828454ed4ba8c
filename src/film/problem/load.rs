//! A load: a term that the caller asks for, and that is applied once the wire is laid out.

use crate::film::nets::Nets;
use crate::film::problem::rise::greatest_rise;
use crate::film::problem::term::Term;
use crate::film::settings::Linked;
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use core::any::Any;
use core::fmt;
use core::panic::RefUnwindSafe;

pub trait Load<T: Real>: Term<T> + Sync + RefUnwindSafe {
    /// The caller's magnitude, in the wire's frame.
    fn to_local(&self, magnitude: T, frame: Frame<T>) -> T;

    /// No film on this wire can hold a larger magnitude.
    fn limit(&self, outline: &Outline<T>) -> T;

    /// A stable film under it gains less area than this.
    fn most_growth(&self, magnitude: T, outline: &Outline<T>) -> T;

    /// How far it has moved the film. It is here so that only a program with a load links it.
    fn rise(&self, nets: Nets<'_, T>, rest: Nets<'_, T>, frame: Frame<T>) -> T {
        greatest_rise(nets, rest, frame)
    }
}

/// A load's code, as settings carry it. The builder that names a load is all that refers to it.
#[derive(Clone, Copy)]
pub struct Code<T: Real>(pub &'static dyn Load<T>);

impl<T: Real> Linked for Code<T> {}

impl<T: Real> Code<T> {
    pub fn of(linked: &'static dyn Linked) -> Option<Self> {
        (linked as &dyn Any).downcast_ref().copied()
    }
}

impl<T: Real> fmt::Debug for Code<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Load")
    }
}
