//! The strokes that bound one film.

use crate::model::curves::corners::smoothed;
use crate::model::curves::side::Side;
use crate::model::drawing::Stroke;
use crate::model::space::Point;

pub struct Wire {
    /// Of its film in the report.
    pub number: usize,
    /// Each with the number of its loop, if the file's loops were numbered.
    pub strokes: Vec<(Stroke, Option<usize>)>,
    /// The widest gap that must be closed.
    pub gap: f64,
    /// What is solved, each with its place among the strokes.
    pub curves: Vec<(Side, usize)>,
}

impl Wire {
    pub fn new(number: usize, strokes: Vec<(Stroke, Option<usize>)>, gap: f64) -> Self {
        let curves = strokes
            .iter()
            .enumerate()
            .flat_map(|(k, (stroke, _))| stroke.sides.iter().map(move |side| (side.clone(), k)))
            .collect();
        Self { number, strokes, gap, curves }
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
