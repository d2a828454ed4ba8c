//! What is asked of a film, and one that was found.

use crate::host::drawing::strokes::Joining;
use crate::host::drawing::walls::Contact;
use crate::host::drawing::wire::Wire;
use crate::host::geometry::nearby::closest_pairs;
use crate::host::geometry::space::{Point, along, diagonal_of};
use crate::host::geometry::surface::Surface;
use crate::host::model::face::TrimmedFace;
use gt_plateau::{FilmError, Shortfall};
use std::iter::zip;

/// `None` leaves the library's default.
#[derive(Clone, Copy)]
pub struct FilmRecipe {
    pub tolerance: Option<f64>,
    /// The bytes of the workspace, for the best film that it holds.
    pub memory: Option<usize>,
    pub joining: Joining,
    pub prestress: f64,
    pub pressure: f64,
    pub weight: f64,
    pub volume: Option<f64>,
}

impl FilmRecipe {
    pub fn has_liquid(self) -> bool {
        self.pressure != 0.0 || self.weight != 0.0 || self.volume.is_some()
    }
}

/// What is behind a film.
#[derive(Clone, Copy)]
pub struct Liquid {
    /// At z = 0.
    pub pressure: f64,
    pub weight: f64,
    /// Unless a loop has no lid.
    pub volume: Option<f64>,
    /// From the film without it, if there is such a film.
    pub rise: Option<f64>,
}

#[derive(Clone)]
pub struct Cable {
    pub anchors: [Point; 2],
    /// Where it is furthest from its chord.
    pub apex: Point,
    pub tension: f64,
    pub length: f64,
    pub sag: f64,
    pub pulls: [Point; 2],
}

impl Cable {
    pub fn course(&self) -> [Point; 3] {
        [self.anchors[0], self.apex, self.anchors[1]]
    }
}

#[derive(Clone)]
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
    pub shortfall: Option<Shortfall>,
    /// Whether more memory would have let the solve go on.
    pub cut_short: bool,
    /// It need not if only the best film in some memory was asked for.
    pub must_converge: bool,
    pub workspace_bytes: usize,
    pub wire_deviation: f64,
    pub worst_place: Point,
    /// In degrees.
    pub seam_angle: f64,
    pub mean_curvature: f64,
    pub prestress: f64,
    pub liquid: Option<Liquid>,
    /// In the order of the input.
    pub cables: Vec<Cable>,
    pub walls: Vec<Contact>,
    /// What STEP holds in place of the patches.
    pub face: Option<TrimmedFace>,
}

impl SolvedFilm {
    /// Each anchor, in the order in which the cables first reach it, with the sum of their pulls.
    pub fn anchor_forces(&self) -> Vec<(Point, Point)> {
        let ends: Vec<(Point, Point)> =
            self.cables.iter().flat_map(|cable| zip(cable.anchors, cable.pulls)).collect();
        let places: Vec<Point> = ends.iter().map(|end| end.0).collect();
        // Ends that were joined across a gap are one anchor.
        let gap = 2.5 * self.wire_deviation + 1e-9 * diagonal_of(&places);
        let mut forces: Vec<_> = ends.into_iter().map(Some).collect();
        for [a, b] in closest_pairs(&places, gap) {
            forces[a.min(b)] = forces[a.min(b)]
                .zip(forces[a.max(b)].take())
                .map(|(own, other)| (own.0, along(own.1, other.1, 1.0)));
        }
        forces.into_iter().flatten().collect()
    }

    /// The walls that its edge slides on.
    pub fn touched(&self) -> impl Iterator<Item = &Contact> + Clone {
        self.walls.iter().filter(|contact| contact.length > 0.0)
    }

    pub fn degree(&self) -> usize {
        self.patches[0].degree()[0]
    }
}

/// Why a wire has no film.
#[derive(Clone)]
pub struct NoFilm {
    pub message: String,
    /// Unless it was refused before the library saw it.
    #[allow(dead_code, reason = "the Python package reads it")]
    pub cause: Option<FilmError>,
}

impl From<String> for NoFilm {
    fn from(message: String) -> Self {
        Self { message, cause: None }
    }
}

/// What came of one wire.
#[derive(Clone)]
pub struct Finding {
    /// What messages call it.
    pub whose: String,
    pub outcome: Result<(SolvedFilm, Wire), NoFilm>,
}
