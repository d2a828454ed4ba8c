//! The strokes that bound one film.

use crate::film::wire::curve::Tautness;
use crate::host::drawing::strokes::{Name, Stroke, extent_of};
use crate::host::drawing::walls::Walls;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::corners::smoothed;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, distance};

/// Corners within this share of the size are one, as in the library.
const SAME_POINT: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Wire {
    /// Of its film in the report.
    pub number: usize,
    /// Each with the number of its loop, if the file's loops were numbered.
    pub strokes: Vec<(Stroke, Option<usize>)>,
    /// The widest gap that must be closed.
    pub gap: f64,
    /// What is solved, each with its place among the strokes.
    pub curves: Vec<(Side, usize)>,
    /// Its contacts are those of the strokes.
    pub walls: Walls,
}

impl Wire {
    pub fn new(number: usize, strokes: Vec<(Stroke, Option<usize>)>, gap: f64) -> Self {
        let curves = strokes
            .iter()
            .enumerate()
            .flat_map(|(k, (stroke, _))| stroke.sides.iter().map(move |side| (side.clone(), k)))
            .collect();
        Self { number, strokes, gap, curves, walls: Walls::default() }
    }

    /// Takes the walls of its file, whose contacts are those of the listed curves.
    pub fn put_on(&mut self, walls: &Walls) {
        let contact = |(stroke, _): &(Stroke, _)| match stroke.name {
            Name::Listed(curve) => walls.under(curve),
            _ => None,
        };
        self.walls =
            Walls { all: walls.all.clone(), contacts: self.strokes.iter().map(contact).collect() };
    }

    pub fn sides(&self) -> impl Iterator<Item = &Side> + Clone {
        self.curves.iter().map(|(side, _)| side)
    }

    pub fn loops(&self) -> Vec<usize> {
        let mut numbers: Vec<usize> =
            self.strokes.iter().filter_map(|(_, number)| *number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// Makes each straight side that is on no wall a cable of this sag, and says whether there was any.
    pub fn hang(&mut self, sag: f64) -> bool {
        let (least, mut has_hung) = (SAME_POINT * extent_of(self.sides()), false);
        for (side, stroke) in std::mem::take(&mut self.curves) {
            let mut corners = match (&side, Path::of(&side)) {
                _ if self.walls.under(stroke).is_some() => Vec::new(),
                (Side::Polyline(points), _) => points.clone(),
                (Side::Cable { .. }, _) => Vec::new(),
                (_, Some(ref path @ Path { carrier: Carrier::Spline(ref spline), .. }))
                    if spline.is_straight() =>
                {
                    vec![path.at(0.0), path.at(1.0)]
                }
                _ => Vec::new(),
            };
            corners.dedup_by(|a, b| distance(*a, *b) <= least);
            let cable = |leg: &[Point]| Side::Cable {
                ends: [leg[0], leg[1]],
                tautness: Tautness::Sag(sag),
            };
            has_hung |= corners.len() > 1;
            self.curves.extend(
                corners
                    .windows(2)
                    .map(cable)
                    .chain((corners.len() < 2).then_some(side))
                    .map(|side| (side, stroke)),
            );
        }
        has_hung
    }

    /// Reads the corners of each polyline as samples of a smooth curve. Returns those that stay
    /// corners, or `None` if it has no polyline.
    pub fn smooth(&mut self) -> Option<Vec<Point>> {
        let mut kept: Option<Vec<Point>> = None;
        for (side, stroke) in std::mem::take(&mut self.curves) {
            let (sides, corners) = match side {
                Side::Polyline(points) if points.len() > 2 => smoothed(&points),
                side => {
                    self.curves.push((side, stroke));
                    continue;
                }
            };
            kept.get_or_insert_default().extend(corners);
            self.curves.extend(sides.into_iter().map(|side| (side, stroke)));
        }
        kept
    }
}
