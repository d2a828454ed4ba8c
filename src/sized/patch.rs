//! A patch that owns its points.

use crate::basis::degree::Degree;
use crate::basis::shape::Basis;
use crate::curve::boundary::Boundary;
use crate::error::Error;
use crate::numeric::real::Real;
use crate::patch::net::PatchIn;
use crate::sized::stack::{Bidegree, StackSpace};

/// A patch of bidegree (`M`, `N`) that owns its (M + 1)(N + 1) control points.
///
/// Its methods are those of [`PatchIn`]. Each degree must be from 1 to 10:
///
/// ```compile_fail,E0277
/// let patch = gt_plateau::Patch::<f32, 11, 3>::from_fn(|_, _| [0.0; 3]);
/// ```
pub type Patch<T, const M: usize, const N: usize> = PatchIn<T, Net<T, M, N>>;

/// The bidegrees from (1, 1) to (10, 10).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not supported",
    label = "each degree must be from 1 to 10"
)]
pub trait Supported: StackSpace {
    /// `[[[T; 3]; N + 1]; M + 1]`.
    type Rows<T: Real>: Copy + core::fmt::Debug + PartialEq + Send + Sync + Flat<T>;
}

pub trait Flat<T> {
    const ORIGIN: Self;
    fn flat(&self) -> &[[T; 3]];
    fn flat_mut(&mut self) -> &mut [[T; 3]];
}

impl<T: Real, const R: usize, const C: usize> Flat<T> for [[[T; 3]; C]; R] {
    const ORIGIN: Self = [[[T::ZERO; 3]; C]; R];
    #[inline]
    fn flat(&self) -> &[[T; 3]] {
        self.as_flattened()
    }
    #[inline]
    fn flat_mut(&mut self) -> &mut [[T; 3]] {
        self.as_flattened_mut()
    }
}

macro_rules! supported {
    ($($m:literal)*) => { $(supported!($m: 1 2 3 4 5 6 7 8 9 10);)* };
    ($m:literal: $($n:literal)*) => { $(
        impl Supported for Bidegree<$m, $n> {
            type Rows<T: Real> = [[[T; 3]; $n + 1]; $m + 1];
        }
    )* };
}

supported!(1 2 3 4 5 6 7 8 9 10);

/// The storage inside a [`Patch`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Net<T: Real, const M: usize, const N: usize>(<Bidegree<M, N> as Supported>::Rows<T>)
where
    Bidegree<M, N>: Supported;

impl<T: Real, const M: usize, const N: usize> AsRef<[[T; 3]]> for Net<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    #[inline]
    fn as_ref(&self) -> &[[T; 3]] {
        self.0.flat()
    }
}

impl<T: Real, const M: usize, const N: usize> AsMut<[[T; 3]]> for Net<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    #[inline]
    fn as_mut(&mut self) -> &mut [[T; 3]] {
        self.0.flat_mut()
    }
}

/// A Bézier patch with every point at the origin.
impl<T: Real, const M: usize, const N: usize> Default for Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    fn default() -> Self {
        let degree = [Degree::of::<M>(), Degree::of::<N>()];
        Self { degree, basis: Basis::Bernstein, points: Net(Flat::ORIGIN) }
    }
}

impl<T: Real, const M: usize, const N: usize> Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    /// The Bézier patch with `rows[i][j]` as `P[i][j]`. The first index goes with u.
    ///
    /// A fill never reads the points that it solves for, so any finite value serves there.
    ///
    /// # Errors
    /// [`Error::NonFinitePoint`] or [`Error::Overflow`] for a coordinate that is not a number
    /// within the limit.
    pub fn new(rows: <Bidegree<M, N> as Supported>::Rows<T>) -> Result<Self, Error> {
        Self::from_storage([Degree::of::<M>(), Degree::of::<N>()], Net(rows))
    }

    /// The Bézier patch with `point(i, j)` as `P[i][j]`.
    ///
    /// # Errors
    /// [`Error::NonFinitePoint`] or [`Error::Overflow`] for a coordinate that is not a number
    /// within the limit.
    pub fn from_fn(mut point: impl FnMut(usize, usize) -> [T; 3]) -> Result<Self, Error> {
        let mut patch = Self::default();
        for i in 0..=M {
            for j in 0..=N {
                patch.set_point(i, j, point(i, j))?;
            }
        }
        Ok(patch)
    }

    /// The same Bézier surface at the bidegree (`P`, `Q`), which must not be lower.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert_eq!(saddle.elevate::<2, 2>()?.point(1, 1)?, [0.5, 0.5, 0.25]);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`elevate_into`](PatchIn::elevate_into).
    pub fn elevate<const P: usize, const Q: usize>(&self) -> Result<Patch<T, P, Q>, Error>
    where
        Bidegree<P, Q>: Supported,
    {
        let mut raised = Patch::default();
        self.elevate_into(&mut raised).map(|()| raised)
    }

    /// The patch that [`Boundary::write`] gives at this bidegree.
    ///
    /// # Errors
    /// [`Error::DegreeMismatch`] if the curves need a higher bidegree.
    pub fn from_boundary(boundary: &Boundary<T>) -> Result<Self, Error> {
        let mut patch = Self::default();
        boundary.write(&mut patch).map(|()| patch)
    }
}
