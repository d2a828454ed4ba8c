//! From one line for each call to a C symbol in each precision.

/// Exports each function with the scalar's name as a suffix, and its outcome as a status.
macro_rules! export {
    ($scalar:ident: $($(#[$about:meta])* fn $name:ident($($argument:ident: $kind:ty),* $(,)?) = $call:expr;)*) => {$(
        $(#[$about])*
        #[unsafe(export_name = concat!(stringify!($name), "_", stringify!($scalar)))]
        pub unsafe extern "C" fn $name($($argument: $kind),*) -> crate::status::GtpStatus {
            // SAFETY: the caller's contract.
            crate::status::status(unsafe { $call })
        }
    )*};
}

/// Calls the macro `symbols` with each scalar type that the features name.
macro_rules! in_each_precision {
    ($symbols:ident) => {
        #[cfg(feature = "f32")]
        mod single {
            use super::*;
            $symbols!(f32);
        }

        #[cfg(feature = "f64")]
        mod double {
            use super::*;
            $symbols!(f64);
        }
    };
}

pub(crate) use {export, in_each_precision};
