//! Workspaces on the stack, of exactly the length that a bidegree needs.
//!
//! An array's length cannot be computed from const generics, so a macro writes it out for
//! each bidegree.

use crate::numeric::real::Real;
use crate::numeric::regions::Lender;
use crate::workspace;

/// A bidegree as a type. Generic code writes `where Bidegree<M, N>: Supported`.
#[derive(Clone, Copy, Debug)]
pub struct Bidegree<const M: usize, const N: usize>;

/// The lengths in [`workspace`].
#[derive(Clone, Copy)]
pub enum Need {
    Fill,
    /// With this many free points.
    MaskedFill(usize),
    Tune,
    MaskedTune(usize),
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

/// The need grows with the square of the free points, which are known only at run time. So
/// it goes in steps: an eighth of the points, a quarter, a half, three quarters, and all.
macro_rules! by_unknowns {
    ($len:ident, $m:literal, $n:literal, $free:ident, $work:ident) => {
        by_unknowns!($len, $m, $n, $free, $work, 1 2 4 6)
    };
    ($len:ident, $m:literal, $n:literal, $free:ident, $work:ident, $($eighths:literal)*) => {
        match $free {
            $(free if free <= share($m, $n, $eighths) => {
                lend::<T, R, { workspace::$len($m, $n, share($m, $n, $eighths)) }>($work)
            })*
            _ => lend::<T, R, { workspace::$len($m, $n, usize::MAX) }>($work),
        }
    };
}

const fn share(m: usize, n: usize, eighths: usize) -> usize {
    (m + 1) * (n + 1) * eighths / 8
}

macro_rules! stack_space {
    ($($m:literal)*) => { $(stack_space!($m: 1 2 3 4 5 6 7 8 9 10);)* };
    ($m:literal: $($n:literal)*) => { $(
        impl StackSpace for Bidegree<$m, $n> {
            #[inline(always)]
            fn on_stack<T: Real, R>(need: Need, work: impl FnOnce(&mut [T]) -> R) -> R {
                match need {
                    Need::Fill => lend::<T, R, { workspace::fill($m, $n) }>(work),
                    Need::MaskedFill(free) => by_unknowns!(masked_fill_of, $m, $n, free, work),
                    Need::Tune => lend::<T, R, { workspace::tune($m, $n) }>(work),
                    Need::MaskedTune(free) => by_unknowns!(masked_tune_of, $m, $n, free, work),
                    Need::LeastArea => lend::<T, R, { workspace::least_area($m, $n) }>(work),
                }
            }
        }
    )* };
}

stack_space!(1 2 3 4 5 6 7 8 9 10);

/// The stack of a bidegree, as the source of one workspace.
pub struct Stack<const M: usize, const N: usize>(pub Need);

impl<T: Real, const M: usize, const N: usize> Lender<T> for Stack<M, N>
where
    Bidegree<M, N>: StackSpace,
{
    #[inline(always)]
    fn lend<R>(self, work: impl FnOnce(&mut [T]) -> R) -> R {
        Bidegree::<M, N>::on_stack(self.0, work)
    }
}
