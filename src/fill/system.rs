//! A problem checked against a bidegree, a basis and a workspace.

use crate::basis::degree::{self, Degree, check_gt_degree};
use crate::basis::shape::Family;
use crate::error::Error;
use crate::fill::determined::is_determined;
use crate::fill::layout::Layout;
use crate::fill::mask::Mask;
use crate::fill::method::{Method, Problem};
use crate::fill::space::Space;
use crate::fill::unknowns::Unknowns;
use crate::numeric::real::Real;

/// What a workspace is for.
#[derive(Clone, Copy)]
pub enum Purpose {
    Fill,
    Tune,
}

/// A valid problem. Its numbers live in a workspace, where a `Solver` works on them.
#[derive(Clone, Debug)]
pub struct System<T: Real> {
    pub(super) spaces: [Space<T>; 2],
    pub(super) method: Method,
    /// `None` is the Bernstein basis.
    pub(super) family: Option<Family>,
    pub(super) unknowns: Unknowns,
    /// What to ask for if the workspace is short.
    needed: usize,
}

impl<T: Real> System<T> {
    /// The system that finds the net. For `Method::Harmonic` that is the Bernstein one.
    pub fn new(
        degree: [Degree<T>; 2],
        problem: &Problem,
        family: Option<Family>,
        purpose: Purpose,
        workspace: &mut [T],
    ) -> Result<Self, Error> {
        let (method, [m, n]) = (problem.method, [degree[0].get(), degree[1].get()]);
        if family.is_some() {
            check_gt_degree([m, n])?;
        }
        if family == Some(Family::TbCoons) && method != Method::Dirichlet {
            return Err(Error::WrongBasis);
        }
        let mask = problem.mask.map_or_else(|| Mask::interior(m, n), Ok)?;
        if mask.degree() != [m, n] {
            return Err(degree::mismatch(mask.degree(), [m, n]));
        }
        let (spaces, order) = ([Space(degree[0]), Space(degree[1])], [m + 1, n + 1]);
        let layout = problem.layout(order);
        let needed = match purpose {
            Purpose::Fill => layout.fill_len(),
            Purpose::Tune => layout.tune_len(),
        };
        let too_small = Error::WorkspaceTooSmall { needed };
        let workspace = workspace.get_mut(..needed).ok_or(too_small)?;
        let family = family.filter(|_| method != Method::Harmonic);
        let unknowns = if problem.is_interior() {
            Unknowns::interior(mask)
        } else if is_determined(&mask, method, family.is_none()) {
            let regions = layout.cut::<T, 1>(workspace);
            Unknowns::masked(mask, spaces, regions.ok_or(too_small)?.directions)
        } else {
            return Err(Error::Undetermined);
        };
        Ok(Self { spaces, method, family, unknowns, needed })
    }

    /// Fixes every point, and reads the net in `family` from now on.
    pub(super) fn freeze(&mut self, family: Family) {
        self.family = Some(family);
        self.unknowns.freeze();
    }

    /// The control points along u and along v.
    pub(super) fn order(&self) -> [usize; 2] {
        [self.spaces[0].order(), self.spaces[1].order()]
    }

    pub(super) fn layout(&self) -> Layout {
        self.unknowns.layout(self.order())
    }

    pub(super) fn too_small(&self) -> Error {
        Error::WorkspaceTooSmall { needed: self.needed }
    }
}
