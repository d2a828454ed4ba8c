//! One solved patch.

use crate::host::geometry::space::Point;
use crate::host::geometry::surface::Surface;
use crate::host::model::recipe::{BasisName, MethodName};
use gt_plateau::Shape;
use serde::Serialize;

pub struct Solution {
    /// The boundary's place in the input, from 1.
    pub number: usize,
    pub method: MethodName,
    pub basis: BasisName,
    pub surface: Surface,
    pub dirichlet: f64,
    pub area: f64,
    pub laplacian_defect: f64,
    pub boundary_shift: f64,
    pub mean_curvature: f64,
    pub fold: Option<Fold>,
    /// Whether every point of the four sides was given.
    pub has_whole_boundary: bool,
    /// The parameters of each point that it passes through.
    pub through: Vec<[f64; 2]>,
    pub effort: Effort,
    pub fits: Vec<FittedSide>,
}

impl Solution {
    pub fn shape(&self) -> Option<[f64; 4]> {
        self.surface.basis().shape().map(Shape::parameters)
    }

    pub fn moves_boundary(&self) -> bool {
        self.boundary_shift > 0.0
    }

    pub fn conformality_gap(&self) -> f64 {
        (self.dirichlet - self.area).max(0.0)
    }
}

pub struct Fold {
    pub at: Point,
    /// Where the boundary crosses itself, if that is the cause.
    pub crossing: Option<Point>,
}

#[derive(Default)]
pub struct Effort {
    pub evaluations: u64,
    /// Of the area method.
    pub iterations: Option<u32>,
    /// `None` unless a search had a tolerance to meet.
    pub converged: Option<bool>,
    pub runs: Vec<Run>,
}

#[derive(Serialize)]
pub struct FittedSide {
    pub curve: usize,
    pub max_residual: f64,
    pub rms_residual: f64,
}

/// One swarm's way down.
pub struct Run {
    pub seed: u64,
    /// The iteration and the best value by then. The last entry is the end of the run.
    pub history: Vec<(u32, f64)>,
}

impl Run {
    /// The best value once `iteration` is done.
    pub fn value_by(&self, iteration: u32) -> f64 {
        let done = self.history.partition_point(|entry| entry.0 <= iteration);
        self.history.get(done.saturating_sub(1)).map_or(0.0, |entry| entry.1)
    }
}
