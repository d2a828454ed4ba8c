//! What is asked of a film, and one that was found.

use crate::model::drawing::Joining;
use crate::model::face::TrimmedFace;
use crate::model::solution::Surface;
use crate::model::space::Point;

/// `None` leaves the library's default.
#[derive(Clone, Copy)]
pub struct FilmRecipe {
    pub tolerance: Option<f64>,
    pub joining: Joining,
    pub pressure: f64,
}

pub struct SolvedFilm {
    /// The wire's place in the input, or the number of its one loop, from 1.
    pub number: usize,
    /// The numbers of its loops, if some were chosen.
    pub loops: Vec<usize>,
    pub patches: Vec<Surface>,
    pub area: f64,
    pub error_estimate: f64,
    pub distance_estimate: f64,
    pub converged: bool,
    pub wire_deviation: f64,
    pub worst_place: Point,
    /// In degrees.
    pub seam_angle: f64,
    pub mean_curvature: f64,
    pub pressure: f64,
    /// From the film without pressure, if there is a pressure and such a film.
    pub rise: Option<f64>,
    /// What STEP holds in place of the patches.
    pub face: Option<TrimmedFace>,
}

impl SolvedFilm {
    pub fn degree(&self) -> usize {
        self.patches[0].degree()[0]
    }
}
