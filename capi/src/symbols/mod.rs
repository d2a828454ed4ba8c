//! The exported functions, written out because cbindgen does not expand macros. Their safety
//! contract is that of [`calls`](crate::calls).

#[cfg(feature = "f32")]
mod film_f32;
#[cfg(feature = "f64")]
mod film_f64;
#[cfg(feature = "f32")]
mod patch_f32;
#[cfg(feature = "f64")]
mod patch_f64;
#[cfg(feature = "f32")]
mod query_f32;
#[cfg(feature = "f64")]
mod query_f64;
