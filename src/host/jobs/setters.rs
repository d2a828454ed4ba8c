//! The methods that set options, which are all alike.

/// For each name, a method that sets the field of that name. An `optional` one takes a value or
/// `None`, which restores the default.
macro_rules! setters {
    ($($(#[$doc:meta])* $kind:ident $name:ident: $type:ty,)*) => {
        $($crate::host::jobs::setters::setters!(@$kind $(#[$doc])* $name: $type);)*
    };
    (@optional $(#[$doc:meta])* $name:ident: $type:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, value: impl Into<Option<$type>>) -> Self {
            self.$name = value.into();
            self
        }
    };
    (@plain $(#[$doc:meta])* $name:ident: $type:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, value: $type) -> Self {
            self.$name = value;
            self
        }
    };
    (@names $(#[$doc:meta])* $name:ident: $type:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, names: impl IntoIterator<Item = impl Into<$type>>) -> Self {
            self.$name = names.into_iter().map(Into::into).collect();
            self
        }
    };
    (@list $(#[$doc:meta])* $name:ident: $type:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, values: impl IntoIterator<Item = $type>) -> Self {
            self.$name = values.into_iter().collect();
            self
        }
    };
}
pub(crate) use setters;
