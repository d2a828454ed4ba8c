//! What a command found.

use crate::host::geometry::surface::Surface;
use crate::host::model::film::SolvedFilm;
use crate::host::model::sampled::Sampled;
use crate::host::model::solution::Solution;

pub enum Outcome {
    /// One method on each boundary.
    Solved(Vec<Solution>),
    /// Several methods on each.
    Compared(Vec<Solution>),
    Films(Vec<SolvedFilm>),
    /// Each curve at the steps asked for, and finely enough to draw.
    Curves {
        sampled: Vec<Sampled>,
        drawn: Vec<Sampled>,
    },
}

impl Outcome {
    pub fn surfaces(&self) -> Vec<&Surface> {
        match self {
            Self::Solved(all) | Self::Compared(all) => all.iter().map(|one| &one.surface).collect(),
            Self::Films(all) => all.iter().flat_map(|film| &film.patches).collect(),
            Self::Curves { .. } => Vec::new(),
        }
    }
}
