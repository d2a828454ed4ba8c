//! The size of a drawing, of which its join tolerance is a fraction.

use crate::host::drawing::strokes::{Joining, Stroke, extent_of};
use crate::host::geometry::classes::Classes;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::nearby::leaders;
use crate::host::geometry::space::{Point, distance};
use std::collections::BTreeMap;

/// What lies more than this many of the largest figure's sizes away from it is a stray, or another
/// drawing. Chosen.
const FAR: f64 = 10.0;

/// The diagonal of the box around the largest figure and all that is near it. A figure is strokes
/// that meet at their ends. A lone straight line is none, however long it is.
pub fn working_size(strokes: &[&Stroke], joining: Joining) -> f64 {
    let extent = |strokes: &[&Stroke]| extent_of(strokes.iter().flat_map(|stroke| &stroke.sides));
    let whole = extent(strokes);
    let ends: Vec<Point> =
        strokes.iter().flat_map(|stroke| stroke.ends().unwrap_or_default()).collect();
    let mut classes = Classes::new(strokes.len());
    for (end, leader) in
        leaders(&ends, joining.gap(whole, 0.0), |_, _| true).into_iter().enumerate()
    {
        classes.join(end / 2, leader / 2);
    }
    let mut figures = BTreeMap::<usize, Vec<&Stroke>>::new();
    strokes
        .iter()
        .enumerate()
        .for_each(|(k, stroke)| figures.entry(classes.leader(k)).or_default().push(stroke));
    figures.retain(|_, figure| !matches!(figure[..], [lone] if is_line(lone)));
    let sized = figures.iter().map(|(&first, figure)| (extent(figure), ends[2 * first]));
    let Some((size, place)) =
        sized.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|largest| largest.0 > 0.0)
    else {
        return whole;
    };
    let is_near = |&k: &usize| {
        ends[2 * k..][..2].iter().all(|&end| distance(end, place) <= (FAR + 1.0) * size)
    };
    extent(&(0..strokes.len()).filter(is_near).map(|k| strokes[k]).collect::<Vec<_>>())
}

fn is_line(stroke: &Stroke) -> bool {
    matches!(&stroke.sides[..], [Side::Polyline(points) | Side::Bezier(points)] if points.len() == 2)
}
