//! A film as one trimmed face.

use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::space::Point;

/// How near the face keeps to the film, as shares of the wire's size: everywhere, but at a corner
/// of over 180°, and the radius of the zone in which the one bound gives way to the other.
pub const NEAR: f64 = 1e-4;
pub const AT_REFLEX_CORNERS: f64 = 5e-3;
pub const REFLEX_ZONE: f64 = 0.1;
/// A corner has all of that bound once it is this many radians over 180°, as that of an L is.
pub const FULL_EXCESS: f64 = std::f64::consts::FRAC_PI_2;
/// The share of its size by which a face should bear thickening.
const WALL: f64 = 0.01;
/// Of a B-spline face, in both directions.
pub const DEGREE: usize = 5;

/// The surface that a face is cut from. Its normal is the film's.
#[derive(Clone, Debug)]
pub enum Ground {
    /// Its parameters are lengths along the first two axes.
    Plane(Pose),
    /// `net` has a row for each function of u.
    Spline { knots: [Vec<f64>; 2], net: Vec<Point> },
}

#[derive(Clone, Debug)]
pub struct TrimEdge {
    pub curve: Path,
    /// The same curve in the face's parameters, at the same parameter of its own. z means nothing.
    pub trace: Path,
    /// Whether the loop runs the way that the curve does.
    pub is_along: bool,
    /// The vertex at which the loop enters it.
    pub start: Point,
}

#[derive(Clone, Copy, Debug)]
pub enum Shortfall {
    TooFar {
        at: Point,
        distance: f64,
        allowed: f64,
    },
    /// The face's edge crosses itself.
    Tangled {
        at: Point,
    },
}

/// A film as one smooth face, trimmed by the wire's own curves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TrimmedFace {
    pub(crate) ground: Ground,
    /// The outer one first, and each with the face on its left.
    pub(crate) loops: Vec<Vec<TrimEdge>>,
    /// The largest distance from the film.
    pub deviation: f64,
    /// The largest distance of an edge or a vertex from the face.
    pub edge_tolerance: f64,
    /// The size of its wire.
    pub(crate) size: f64,
    /// The least radius of curvature, and where it is. A plane has none.
    pub tightest_bend: Option<(f64, Point)>,
    pub(crate) shortfall: Option<Shortfall>,
}

impl TrimEdge {
    /// Runs a loop the other way.
    pub fn reverse(edges: &mut [Self]) {
        let mut starts: Vec<Point> = edges.iter().map(|edge| edge.start).collect();
        starts.rotate_left(1);
        for (edge, start) in edges.iter_mut().zip(starts) {
            (edge.start, edge.is_along) = (start, !edge.is_along);
        }
        edges.reverse();
    }
}

impl TrimmedFace {
    /// The radius and the place of a bend that is too tight for a usual wall.
    pub(crate) fn tight_bend(&self) -> Option<(f64, Point)> {
        self.tightest_bend.filter(|bend| bend.0 < WALL * self.size)
    }

    /// How many control points it has along u and along v. A plane has none.
    pub fn control_points(&self) -> Option<[usize; 2]> {
        match &self.ground {
            Ground::Plane(_) => None,
            Ground::Spline { knots, .. } => Some([0, 1].map(|c| knots[c].len() - DEGREE - 1)),
        }
    }
}
