//! How far a surface that passes through given points leaves their range.

use crate::host::geometry::space::{Point, along, cross, difference, direction, dot, width_of};
use crate::host::geometry::surface::Surface;

/// The surface is sampled at so many steps each way, which is six to each swing of degree 10.
const STEPS: u32 = 64;
/// A smooth summit between the points stands less than this share of their range above them. Chosen.
const MUCH: f64 = 0.25;
/// Heights within this share of the surface's size differ by rounding, in `f32` too.
const ROUNDING: f64 = 1e-5;

pub struct Swing {
    pub at: Point,
    /// How far that is past the highest or the lowest of the data.
    pub excess: f64,
    /// Of the heights of the points and the boundary.
    pub range: f64,
}

/// The worst swing, if it is much. Heights are along the normal of the boundary's projection.
pub fn find_swing(surface: &Surface, through: &[Point]) -> Option<Swing> {
    through.first()?;
    let at = |i: u32, j: u32| {
        surface.evaluate(f64::from(i) / f64::from(STEPS), f64::from(j) / f64::from(STEPS)).ok()
    };
    let sides = (0..4).flat_map(|side| {
        (0..STEPS).map(move |k| [(k, 0), (STEPS, k), (STEPS - k, STEPS), (0, STEPS - k)][side])
    });
    let rim: Vec<Point> = sides.map(|(i, j)| at(i, j)).collect::<Option<_>>()?;
    let spoke = |point: Point| difference(point, rim[0]);
    let up = direction(
        rim.windows(2)
            .fold([0.0; 3], |sum, leg| along(sum, cross(spoke(leg[0]), spoke(leg[1])), 1.0)),
    )?;
    let height = |point: Point| dot(spoke(point), up);
    let data = || rim.iter().chain(through).map(|&point| height(point));
    let (low, high) = (data().reduce(f64::min)?, data().reduce(f64::max)?);
    let grid = (1..STEPS).flat_map(|i| (1..STEPS).filter_map(move |j| at(i, j)));
    grid.map(|at| Swing {
        at,
        excess: (height(at) - high).max(low - height(at)),
        range: high - low,
    })
    .max_by(|a, b| a.excess.total_cmp(&b.excess))
    .filter(|swing| swing.excess > (MUCH * swing.range).max(ROUNDING * width_of(&rim)))
}
