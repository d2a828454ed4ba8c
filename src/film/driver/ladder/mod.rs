//! The solve that returns the best film that a workspace holds.
//!
//! It climbs a ladder of ever better films, without a matrix, until one has converged or the next
//! does not fit. The rungs depend on the wire and the settings alone, so more memory can only add to them.
//! docs/method.md says why each is as it is.

mod climb;
pub mod method;
mod record;
mod resting;
pub mod room;
mod rungs;
