//! A constant that exists once for each scalar type, chosen at compile time.
//!
//! This lets a higher layer hang its tables on `T: Real` while this one knows nothing of them.

use core::marker::PhantomData;

/// A constant in both precisions.
pub trait PerPrecision {
    type Of<T: 'static>;
    const SINGLE: Self::Of<f32>;
    const DOUBLE: Self::Of<f64>;
}

/// One of the two. A scalar type names its own as `Choose`.
pub trait Chosen<V> {
    const VALUE: V;
}

pub struct Single<C>(PhantomData<C>);
pub struct Double<C>(PhantomData<C>);

impl<C: PerPrecision> Chosen<C::Of<f32>> for Single<C> {
    const VALUE: C::Of<f32> = C::SINGLE;
}

impl<C: PerPrecision> Chosen<C::Of<f64>> for Double<C> {
    const VALUE: C::Of<f64> = C::DOUBLE;
}
