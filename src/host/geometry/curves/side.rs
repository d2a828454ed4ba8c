//! The kinds of curve.

use crate::film::wire::curve::Tautness;
use crate::host::geometry::space::Point;

/// One curve of a boundary.
#[derive(Clone, Debug, PartialEq)]
pub enum Side {
    Bezier(Vec<Point>),
    /// `degree` is that of the one curve that `solve` fits to them.
    Samples {
        points: Vec<Point>,
        degree: Option<usize>,
    },
    Polyline(Vec<Point>),
    Arc([Point; 3]),
    Circle {
        center: Point,
        normal: Point,
        radius: f64,
    },
    Nurbs {
        points: Vec<Point>,
        weights: Vec<f64>,
        knots: Vec<f64>,
        degree: usize,
    },
    /// As a curve, it is its chord.
    Cable {
        ends: [Point; 2],
        tautness: Tautness<f64>,
    },
}

impl Side {
    /// The points that define it. A circle has none.
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Bezier(points)
            | Self::Polyline(points)
            | Self::Samples { points, .. }
            | Self::Nurbs { points, .. } => points,
            Self::Arc(points) => points,
            Self::Cable { ends, .. } => ends,
            Self::Circle { .. } => &[],
        }
    }

    pub fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Bezier(points)
            | Self::Polyline(points)
            | Self::Samples { points, .. }
            | Self::Nurbs { points, .. } => points,
            Self::Arc(points) => points,
            Self::Cable { ends, .. } => ends,
            Self::Circle { .. } => &mut [],
        }
    }

    pub fn is_finite(&self) -> bool {
        let others = match self {
            Self::Circle { center, normal, radius } => [&center[..], normal, &[*radius]].concat(),
            Self::Nurbs { weights, knots, .. } => [&weights[..], knots].concat(),
            _ => Vec::new(),
        };
        self.points().as_flattened().iter().chain(&others).all(|x| x.is_finite())
    }
}
