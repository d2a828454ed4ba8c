//! How samples are spread along a curve.

/// Which curve parameter each sample belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Spacing<'a, T> {
    /// Unknown, as with probe points. The fit starts from the distance along the samples,
    /// and then lets them slide along the curve. The residuals are distances to the curve.
    Free,
    /// Equal steps from 0 to 1.
    Even,
    /// One for each sample, from 0 to 1.
    Given(&'a [T]),
}
