//! What every result keeps of its input.

use crate::host::drawing::unit::Unit;

#[derive(Clone, Debug, Default)]
pub struct Label {
    /// The input's name without its folders, which heads a picture that has no title.
    pub heading: String,
    pub unit: Option<Unit>,
}
