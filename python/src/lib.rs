//! The native half of the Python package, over the host library. Options arrive as a dict of
//! keywords, and arrays as the bytes of their numbers.

mod arrays;
mod call;
mod caps;
mod films;
mod keywords;
mod patches;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        caps::cap,
        films::{Found, find, loops},
        patches::{patch_points, solve},
        words::{Fault, Refusal},
    };
}
