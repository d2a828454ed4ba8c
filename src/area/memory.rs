//! Where each array of a least-area search lies in its workspace.

use crate::area::quadrature::{Lines, line_regions};
use crate::basis::degree::Degree;
use crate::error::Error;
use crate::fill::layout::Layout;
use crate::fill::solver::Solver;
use crate::fill::system::System;
use crate::numeric::real::Real;
use crate::numeric::regions::{arrays, split, total};

pub(super) struct Memory<'a, T: Real> {
    /// Holds the present modal net, and the equations of each step.
    pub solver: Solver<'a, T, 1>,
    /// The modal net that the search began at.
    pub start: &'a mut [[T; 3]],
    pub trial: &'a mut [[T; 3]],
    pub lines: Lines<'a, T>,
}

const fn regions(order: [usize; 2]) -> [usize; 4] {
    let net = 3 * order[0] * order[1];
    [Layout::interior(order).fill_len(), net, net, total(line_regions(order[1]))]
}

/// The workspace's length, for this many control points along u and along v.
pub const fn len(order: [usize; 2]) -> usize {
    total(regions(order))
}

impl<'a, T: Real> Memory<'a, T> {
    pub fn new(
        system: &'a System<T>,
        degree: [Degree<T>; 2],
        workspace: &'a mut [T],
    ) -> Result<Self, Error> {
        let order = [degree[0].order(), degree[1].order()];
        let too_small = Error::WorkspaceTooSmall { needed: len(order) };
        let [fill, start, trial, lines] = split(workspace, regions(order)).ok_or(too_small)?;
        Ok(Self {
            solver: Solver::new(system, fill)?,
            start: arrays(start),
            trial: arrays(trial),
            lines: Lines::new(degree, lines).ok_or(too_small)?,
        })
    }
}
