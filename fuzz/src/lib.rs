//! What the fuzz targets assert, a module for each. They are one library so that the
//! solver is instrumented once.

pub mod films;
#[cfg(fuzzing)]
pub mod ldl;
pub mod loops;
pub mod methods;
pub mod optimizers;
pub mod readers;
pub mod shape;

#[allow(dead_code)]
#[path = "../../tests/library/film/audit.rs"]
mod audit;
mod draw;
mod oracle;
mod refusals;
mod walls;

#[allow(dead_code)]
#[path = "../../src/bin/gt-plateau/input/mod.rs"]
mod input;
#[allow(dead_code)]
#[path = "../../src/bin/gt-plateau/model/mod.rs"]
mod model;

/// What the readers ask of the tool's process. No target reads standard input.
mod terminal {
    pub mod process {
        pub const INPUT_NAME: &str = "the input";
        pub use std::io::empty as input;
    }
}
