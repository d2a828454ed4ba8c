//! The strokes that bound one film.

use crate::film::wire::curve::Tautness;
use crate::host::drawing::strokes::{Name, Stroke, extent_of};
use crate::host::drawing::walls::Walls;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::corners::smoothed;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::slivers::trim_slivers;
use crate::host::geometry::space::{Point, distance};

/// Corners within this share of the size are one, as in the kernel.
const SAME_POINT: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Wire {
    /// The number of its film in the report.
    pub number: usize,
    pub strands: Vec<Strand>,
    /// The widest gap that must be closed.
    pub gap: f64,
    /// Its contacts are those of the strands.
    pub walls: Walls,
}

/// A stroke of the file, as a part of a wire.
#[derive(Clone, Debug)]
pub struct Strand {
    pub stroke: Stroke,
    /// The number of its loop, if the file's loops were numbered.
    pub loop_number: Option<usize>,
    /// The curve that the file gave, once cables or a smooth curve have taken its place. Messages
    /// name a part of a polyline by the corners that its author knows.
    replaced: Option<Side>,
}

impl Strand {
    /// The words for its part that is nearest to `point`.
    pub fn name_at(&self, point: Point) -> String {
        self.stroke.name.at(self.replaced.as_ref().or(self.stroke.sides.first()), point)
    }

    /// Puts in the place of each curve what `replacement` gives for it, if anything.
    fn replace(&mut self, mut replacement: impl FnMut(&Side) -> Option<Vec<Side>>) {
        for side in std::mem::take(&mut self.stroke.sides) {
            match replacement(&side) {
                Some(sides) => {
                    self.stroke.sides.extend(sides);
                    self.replaced.get_or_insert(side);
                }
                None => self.stroke.sides.push(side),
            }
        }
    }
}

/// What smoothing has done to a wire.
#[derive(Default)]
pub struct Smoothed {
    /// The points that stay corners.
    pub corners: Vec<Point>,
    /// The places where a sliver was cut off.
    pub cuts: Vec<Point>,
}

/// The corners of a curve that is made of straight pieces. Any other has none.
fn straight_corners(side: &Side) -> Vec<Point> {
    match (side, Path::of(side)) {
        (Side::Polyline(points), _) => points.clone(),
        (Side::Cable { .. }, _) => Vec::new(),
        (_, Some(ref path @ Path { carrier: Carrier::Spline(ref spline), .. }))
            if spline.is_straight() =>
        {
            vec![path.at(0.0), path.at(1.0)]
        }
        _ => Vec::new(),
    }
}

impl Wire {
    /// Each stroke comes with the number of its loop.
    pub fn new(number: usize, strokes: Vec<(Stroke, Option<usize>)>, gap: f64) -> Self {
        let strand = |(stroke, loop_number)| Strand { stroke, loop_number, replaced: None };
        Self {
            number,
            strands: strokes.into_iter().map(strand).collect(),
            gap,
            walls: Walls::default(),
        }
    }

    /// Takes the walls of its file, whose contacts are those of the listed curves.
    pub fn put_on(&mut self, walls: &Walls) {
        let contact = |strand: &Strand| match strand.stroke.name {
            Name::Listed(curve) => walls.under(curve),
            _ => None,
        };
        self.walls =
            Walls { all: walls.all.clone(), contacts: self.strands.iter().map(contact).collect() };
    }

    /// What is solved, each curve with its place among the strands.
    pub fn curves(&self) -> impl Iterator<Item = (&Side, usize)> + Clone {
        let strands = self.strands.iter().enumerate();
        strands.flat_map(|(k, strand)| strand.stroke.sides.iter().map(move |side| (side, k)))
    }

    pub fn sides(&self) -> impl Iterator<Item = &Side> + Clone {
        self.curves().map(|(side, _)| side)
    }

    pub fn loops(&self) -> Vec<usize> {
        let mut numbers: Vec<usize> =
            self.strands.iter().filter_map(|strand| strand.loop_number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// Makes each straight side that is on no wall a cable of this sag, and says whether there was any.
    pub fn hang(&mut self, sag: f64) -> bool {
        let least = SAME_POINT * extent_of(self.sides());
        let cable =
            |leg: &[Point]| Side::Cable { ends: [leg[0], leg[1]], tautness: Tautness::Sag(sag) };
        let mut has_hung = false;
        for (_, strand) in
            self.strands.iter_mut().enumerate().filter(|(k, _)| self.walls.under(*k).is_none())
        {
            strand.replace(|side| {
                let mut corners = straight_corners(side);
                corners.dedup_by(|a, b| distance(*a, *b) <= least);
                has_hung |= corners.len() > 1;
                (corners.len() > 1).then(|| corners.windows(2).map(cable).collect())
            });
        }
        has_hung
    }

    /// Reads the corners of each polyline as samples of a smooth curve. `None` if it has no polyline.
    pub fn smooth(&mut self) -> Option<Smoothed> {
        let mut done: Option<Smoothed> = None;
        for strand in &mut self.strands {
            strand.replace(|side| match side {
                Side::Polyline(points) if points.len() > 2 => {
                    let done = done.get_or_insert_default();
                    let mut points = points.clone();
                    done.cuts.extend(trim_slivers(&mut points));
                    let (sides, corners) = smoothed(&points);
                    done.corners.extend(corners);
                    Some(sides)
                }
                _ => None,
            });
        }
        done
    }
}
