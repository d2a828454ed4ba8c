//! A film as bytes, which are queried where they lie. docs/stored.md defines the format.

mod checksum;
pub mod error;
pub mod format;
pub mod read;
pub mod write;
