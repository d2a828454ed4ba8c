//! What a file holds.

use crate::model::unit::Unit;

pub type Point = [f64; 3];

/// One boundary, as a file gives it. Every coordinate is finite.
#[derive(Debug, PartialEq)]
pub enum Source {
    Net(Net),
    Curves(Vec<Side>),
}

/// A whole file.
#[derive(Debug, Default, PartialEq)]
pub struct Input {
    pub sources: Vec<Source>,
    /// Points that the one surface must pass through.
    pub through: Vec<Point>,
    pub unit: Unit,
    /// A sentence on each thing in the file that is no part of these.
    pub left_out: Vec<String>,
}

impl From<Vec<Source>> for Input {
    fn from(sources: Vec<Source>) -> Self {
        Self { sources, ..Self::default() }
    }
}

#[derive(Debug, PartialEq)]
pub struct Net {
    /// Each from 1 to 10.
    pub degree: [usize; 2],
    /// Row after row, with `None` for an unknown.
    pub points: Vec<Option<Point>>,
}

/// One curve of a boundary.
#[derive(Debug, PartialEq)]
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

impl Input {
    /// Reads the corners of each polyline as samples of a smooth curve. Says whether it had any.
    pub fn smooth(&mut self) -> bool {
        let mut has_any = false;
        for source in &mut self.sources {
            let Source::Curves(sides) = source else { continue };
            for side in sides {
                if let Side::Polyline(points) = side
                    && points.len() > 2
                {
                    (*side, has_any) =
                        (Side::Samples { points: std::mem::take(points), degree: None }, true);
                }
            }
        }
        has_any
    }
}

impl Net {
    /// The four sides, unless a point of one is unknown.
    pub fn boundary(&self) -> Option<Vec<Side>> {
        let side =
            |indices: &Vec<usize>| indices.iter().map(|&k| self.points[k]).collect::<Option<_>>();
        rim(self.degree).iter().map(|indices| side(indices).map(Side::Bezier)).collect()
    }
}

/// The places in a net of each side's points, anticlockwise about the normal.
pub fn rim([m, n]: [usize; 2]) -> [Vec<usize>; 4] {
    let width = n + 1;
    [
        (0..=m).map(|i| i * width).collect(),
        (0..=n).map(|j| m * width + j).collect(),
        (0..=m).rev().map(|i| i * width + n).collect(),
        (0..=n).rev().collect(),
    ]
}

/// The nearest `T`. A number past its range stays finite, so that the error says overflow.
pub fn narrowed<T: gt_plateau::Real>(x: f64) -> T {
    let most = T::max_value().widen();
    T::of(x.clamp(-most, most))
}
