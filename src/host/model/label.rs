//! What every result keeps of its input.

use crate::host::drawing::unit::Unit;
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Label {
    /// The input's name without its folders, which heads a picture that has no title.
    pub heading: String,
    pub unit: Option<Unit>,
    /// The file that it was read from, with every link followed.
    pub file: Option<PathBuf>,
}
