//! Patches whose bidegree is part of their type.

use super::PatchIn;
use crate::{Basis, Degree, Error, Real, workspace};

/// A patch of bidegree (`M`, `N`) that owns its (M + 1)(N + 1) control points.
///
/// Its methods are those of [`PatchIn`]. Each degree must be from 1 to 10:
///
/// ```compile_fail,E0277
/// let patch = gt_plateau::Patch::<f32, 11, 3>::from_fn(|_, _| [0.0; 3]);
/// ```
pub type Patch<T, const M: usize, const N: usize> = PatchIn<T, Net<T, M, N>>;

/// A bidegree as a type. Generic code writes `where Bidegree<M, N>: Supported`.
#[derive(Clone, Copy, Debug)]
pub struct Bidegree<const M: usize, const N: usize>;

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
    #[inline(always)]
    fn flat(&self) -> &[[T; 3]] {
        self.as_flattened()
    }
    #[inline(always)]
    fn flat_mut(&mut self) -> &mut [[T; 3]] {
        self.as_flattened_mut()
    }
}

/// The workspaces that a sized patch can put on the stack.
#[derive(Clone, Copy)]
pub enum Need {
    Fill,
    MaskedFill,
    Tune,
    MaskedTune,
    LeastArea,
}

pub trait StackSpace {
    fn on_stack<T: Real, R>(need: Need, work: impl FnOnce(&mut [T]) -> R) -> R;
}

/// Never inlined, so that a call pays only for the workspace that it uses.
#[inline(never)]
fn lend<T: Real, R, const LEN: usize>(work: impl FnOnce(&mut [T]) -> R) -> R {
    work(&mut [T::ZERO; LEN])
}

macro_rules! supported {
    ($($m:literal)*) => { $(supported!($m: 1 2 3 4 5 6 7 8 9 10);)* };
    ($m:literal: $($n:literal)*) => { $(
        impl Supported for Bidegree<$m, $n> {
            type Rows<T: Real> = [[[T; 3]; $n + 1]; $m + 1];
        }

        impl StackSpace for Bidegree<$m, $n> {
            #[inline(always)]
            fn on_stack<T: Real, R>(need: Need, work: impl FnOnce(&mut [T]) -> R) -> R {
                use workspace::{fill, least_area, masked_fill, masked_tune, tune};
                match need {
                    Need::Fill => lend::<T, R, { fill($m, $n) }>(work),
                    Need::MaskedFill => lend::<T, R, { masked_fill($m, $n) }>(work),
                    Need::Tune => lend::<T, R, { tune($m, $n) }>(work),
                    Need::MaskedTune => lend::<T, R, { masked_tune($m, $n) }>(work),
                    Need::LeastArea => lend::<T, R, { least_area($m, $n) }>(work),
                }
            }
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
    #[inline(always)]
    fn as_ref(&self) -> &[[T; 3]] {
        self.0.flat()
    }
}

impl<T: Real, const M: usize, const N: usize> AsMut<[[T; 3]]> for Net<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    #[inline(always)]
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
    pub fn new(rows: <Bidegree<M, N> as Supported>::Rows<T>) -> Result<Self, Error> {
        Self::from_storage([Degree::of::<M>(), Degree::of::<N>()], Net(rows))
    }

    /// The Bézier patch with `point(i, j)` as `P[i][j]`.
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
    pub fn elevate<const P: usize, const Q: usize>(&self) -> Result<Patch<T, P, Q>, Error>
    where
        Bidegree<P, Q>: Supported,
    {
        let mut raised = Patch::default();
        self.elevate_into(&mut raised).map(|()| raised)
    }
}
