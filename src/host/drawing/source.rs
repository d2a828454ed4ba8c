//! What a file holds.

use crate::host::drawing::strokes::Drawing;
use crate::host::drawing::unit::Unit;
use crate::host::drawing::walls::Walls;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::Point;
use crate::host::geometry::surface::rim;

/// One boundary, as a file gives it. Every coordinate is finite.
#[derive(Debug, PartialEq)]
pub enum Source {
    Net(Net),
    /// Exactly the curves of the boundary, as in JSON.
    Curves(Vec<Side>),
    /// Curves among which the loops are yet to be found.
    Drawing(Drawing),
}

/// A whole file.
#[derive(Debug, Default, PartialEq)]
pub struct Boundaries {
    pub sources: Vec<Source>,
    /// Points that the one surface must pass through.
    pub through: Vec<Point>,
    /// Its contacts are those of the listed curves.
    pub walls: Walls,
    pub unit: Option<Unit>,
    /// A sentence on each thing in the file that is left out, or is in doubt.
    pub warnings: Vec<String>,
    /// A sentence on each choice that was made in reading it.
    pub notes: Vec<String>,
}

impl From<Drawing> for Boundaries {
    fn from(drawing: Drawing) -> Self {
        vec![Source::Drawing(drawing)].into()
    }
}

impl From<Vec<Source>> for Boundaries {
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

impl Net {
    /// The four sides, unless a point of one is unknown.
    pub fn boundary(&self) -> Option<Vec<Side>> {
        let side =
            |indices: &Vec<usize>| indices.iter().map(|&k| self.points[k]).collect::<Option<_>>();
        rim(self.degree).iter().map(|indices| side(indices).map(Side::Bezier)).collect()
    }
}
