//! Conditions that only a fault in this crate can break.
//!
//! Debug, test and fuzz builds assert them. Release builds have no panic path: there the
//! caller's fallback runs instead.

pub const IS_CHECKED: bool = cfg!(any(debug_assertions, fuzzing));

#[inline]
#[cfg_attr(any(debug_assertions, fuzzing), track_caller)]
pub fn invariant(holds: bool, what: &str) {
    assert!(holds || !IS_CHECKED, "broken invariant: {what}");
}

pub trait Expected {
    /// The same option, which an invariant says is `Some`.
    fn expected(self, what: &str) -> Self;
}

impl<V> Expected for Option<V> {
    #[inline]
    #[cfg_attr(any(debug_assertions, fuzzing), track_caller)]
    fn expected(self, what: &str) -> Self {
        invariant(self.is_some(), what);
        self
    }
}
