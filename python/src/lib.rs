//! The native half of the Python package. It is the command-line tool's own modules, over another
//! `terminal`, so both give the same bits and no format or solver is written twice. Options arrive as
//! the tool's arguments, and arrays as the bytes of their numbers.

/// The tool uses the parts that this crate does not.
macro_rules! from_the_tool {
    ($($name:ident = $path:literal,)*) => {$(
        #[allow(dead_code, unfulfilled_lint_expectations, clippy::drop_non_drop)]
        #[path = $path]
        mod $name;
    )*};
}

from_the_tool! {
    host = "../../src/host/mod.rs",
    commands = "../../src/bin/gt-plateau/commands/mod.rs",
}

mod arrays;
mod call;
mod caps;
mod films;
mod patches;
mod queries;
mod terminal;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        call::Refusal,
        caps::cap,
        films::{Found, find},
        patches::{patch_points, solve},
    };
}
