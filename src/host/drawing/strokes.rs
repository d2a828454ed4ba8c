//! The curves of a file, each with the name by which its author would find it.

use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, box_around, diagonal_of, nearest_leg};
use crate::host::wording::place;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The default join tolerance, as in the kernel.
const JOIN_TOLERANCE: f64 = 1e-5;
/// A file's own uncertainty is believed up to this share of its size.
const MOST_UNCERTAIN: f64 = 1e-2;

#[derive(Debug, Default, PartialEq)]
pub struct Drawing {
    pub strokes: Vec<Stroke>,
    /// Ends within this distance meet.
    pub gap: f64,
    /// Why some strokes may form no loop, if the reader knows.
    pub cause_of_gaps: Option<String>,
    /// Whether the file has faces too, which are closed and so give no stroke.
    pub has_closed_solid: bool,
}

/// One entity of a file: a curve, or several from head to tail.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub sides: Vec<Side>,
    pub name: Name,
    /// Its layer, if the format has layers.
    pub layer: Option<Arc<str>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Name {
    /// Its place in a JSON list.
    Listed(usize),
    Entity(String),
    /// A polyline whose corners are on these lines of the file.
    Rows(Vec<u32>),
    /// A polyline through these vertices of a mesh. STL numbers none.
    Vertices(Vec<u32>),
}

/// How far apart two points may be, and still be one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Joining {
    /// As a share of the size. If it is given, it overrules a file's own uncertainty.
    pub tolerance: Option<f64>,
}

impl Joining {
    pub fn share(self) -> f64 {
        self.tolerance.unwrap_or(JOIN_TOLERANCE)
    }

    pub fn gap(self, size: f64, uncertainty: f64) -> f64 {
        let stated =
            if self.tolerance.is_some() { 0.0 } else { uncertainty.min(MOST_UNCERTAIN * size) };
        (self.share() * size).max(stated)
    }
}

/// The diagonal of a box around the curves.
pub fn extent_of<'a>(sides: impl IntoIterator<Item = &'a Side>) -> f64 {
    let corners = |side: &Side| match side {
        Side::Arc(_) | Side::Circle { .. } => Path::of(side).map(|path| path.bounds()),
        _ => Some(box_around(side.points())),
    };
    let corners: Vec<Point> = sides
        .into_iter()
        .filter_map(corners)
        .flatten()
        .filter(|corner| corner.iter().all(|x| x.is_finite()))
        .collect();
    diagonal_of(&corners)
}

impl Drawing {
    /// Each curve of a JSON list is a stroke.
    pub fn listed(sides: Vec<Side>, joining: Joining) -> Self {
        let gap = joining.gap(extent_of(&sides), 0.0);
        let stroke = |(k, side)| Stroke { sides: vec![side], name: Name::Listed(k), layer: None };
        Self {
            strokes: sides.into_iter().enumerate().map(stroke).collect(),
            gap,
            ..Drawing::default()
        }
    }

    /// The layers of these strokes, each once and in order.
    pub fn layers_of<'a>(&self, strokes: impl IntoIterator<Item = &'a usize>) -> BTreeSet<&str> {
        strokes.into_iter().filter_map(|&stroke| self.strokes[stroke].layer.as_deref()).collect()
    }

    pub fn sides(&self) -> impl Iterator<Item = &Side> {
        self.strokes.iter().flat_map(|stroke| &stroke.sides)
    }
}

impl Stroke {
    /// `None` if a curve makes no sense.
    pub fn ends(&self) -> Option<[Point; 2]> {
        let end = |side: &Side, share: f64| match side {
            Side::Nurbs { .. } | Side::Circle { .. } => Some(Path::of(side)?.at(share)),
            _ => if share == 0.0 { side.points().first() } else { side.points().last() }.copied(),
        };
        Some([end(self.sides.first()?, 0.0)?, end(self.sides.last()?, 1.0)?])
    }

    /// Whether it counts in edges, and not in curves.
    pub fn is_of_mesh(&self) -> bool {
        matches!(self.name, Name::Vertices(_) | Name::Rows(_))
    }

    pub fn count(&self) -> usize {
        if self.is_of_mesh() { self.sides[0].points().len() - 1 } else { 1 }
    }

    /// The words for its part that is nearest to `point`.
    pub fn name_at(&self, point: Point) -> String {
        self.name.at(self.sides.first(), point)
    }
}

impl Name {
    /// The words for the part of the stroke that is nearest to `point`. `first` is its first curve.
    pub fn at(&self, first: Option<&Side>, point: Point) -> String {
        let corners = first.map_or(&[][..], Side::points);
        let (k, _) = nearest_leg(corners, point);
        match self {
            Name::Listed(index) => format!("curve [{index}]"),
            Name::Entity(words) => words.clone(),
            Name::Rows(lines) => {
                format!("the side from line {} to line {}", lines[k], lines[k + 1])
            }
            Name::Vertices(numbers) if numbers.is_empty() => {
                format!("the edge from {} to {}", place(corners[k]), place(corners[k + 1]))
            }
            Name::Vertices(numbers) => {
                format!("the edge from vertex {} to vertex {}", numbers[k], numbers[k + 1])
            }
        }
    }
}
