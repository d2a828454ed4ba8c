//! Which way the warp runs in a flat piece.

use crate::host::geometry::flat::{Flat, bounds, heading_of, inverse, length, moved, step, turned};
use crate::host::geometry::space::Point;
use crate::host::pattern::cloth::{Cloth, Line};
use crate::host::pattern::unfold::{Rest, rests, unfold};
use std::f64::consts::PI;
use std::iter::zip;

/// Seams run across the way that was asked for if the cosine between them is below this.
const ACROSS: f64 = 0.3;

/// How the seams run.
#[derive(Clone, Copy, Debug)]
pub enum Grain {
    /// About along this unit vector.
    Along(Point),
    /// From the shorter of two loops to the other.
    Radial,
    /// Along a piece's own seams, or else along its length.
    Own,
}

/// Adds a line to a sum of lines. Each counts with its angle doubled, so that its two ways agree.
fn add_doubled(sum: Flat, line: Flat, weight: f64) -> Flat {
    moved(sum, turned(line, heading_of(line)), weight)
}

/// One of the two ways of such a sum.
fn halved([x, y]: Flat) -> Flat {
    let (sine, cosine) = libm::sincos(0.5 * libm::atan2(y, x));
    [cosine, sine]
}

/// The images of a direction, summed over the area with their angles doubled.
fn image_of(way: Point, cloth: &Cloth, rests: &[Rest], places: &[Flat]) -> Flat {
    zip(&cloth.triangles, rests).fold([0.0; 2], |sum, (corners, rest)| {
        add_doubled(
            sum,
            turned(rest.in_plane(way), rest.turn(corners.map(|k| places[k]))),
            rest.area,
        )
    })
}

/// The way in which an outline is narrowest across, to half a degree.
fn lengthwise(outline: &[Flat]) -> Flat {
    let width = |&way: &Flat| {
        let [low, high] =
            bounds(&outline.iter().map(|&at| turned(at, inverse(way))).collect::<Vec<_>>());
        high[1] - low[1]
    };
    // The sides of a polygon are tried too, since one of them is exactly the best.
    let sides = outline.windows(2).map(|leg| heading_of(step(leg[0], leg[1])));
    let angles = (0..360)
        .map(|k| libm::sincos(f64::from(k) * PI / 360.0))
        .map(|(sine, cosine)| [cosine, sine]);
    sides
        .chain(angles)
        .map(|way| (width(&way), way))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or([1.0, 0.0], |best| best.1)
}

/// Turns flat `places` so that the warp is along x.
pub fn align(cloth: &Cloth, rests: &[Rest], places: &mut [Flat], grain: Grain) {
    let seams = cloth.rim.iter().filter(|(_, edge)| matches!(edge.1.line, Line::Seam { .. }));
    let along_seams = seams.fold([0.0; 2], |sum, (&from, &(to, _))| {
        add_doubled(sum, step(places[from], places[to]), 1.0)
    });
    let by_seams = (length(along_seams) > 0.0).then(|| halved(along_seams));
    let given = match grain {
        Grain::Along(way) => Some(halved(image_of(way, cloth, rests, places))),
        Grain::Radial | Grain::Own => None,
    };
    let warp = match (by_seams, given) {
        // The seam that opens a tube may run across the way that was asked for.
        (Some(own), Some(given)) if turned(own, inverse(given))[0].abs() < ACROSS => given,
        (Some(own), _) | (None, Some(own)) => own,
        (None, None) => {
            lengthwise(&cloth.loops().concat().iter().map(|&k| places[k]).collect::<Vec<_>>())
        }
    };
    places.iter_mut().for_each(|place| *place = turned(*place, inverse(warp)));
}

/// The mean length of a unit vector's shadow on a sheet, as it lies once the sheet is flat. It is near 0
/// if the vector is at right angles to the sheet, or points outward all round a dome.
pub fn shadow_of(way: Point, cloth: &Cloth) -> Option<f64> {
    let rests = rests(cloth);
    Some(length(image_of(way, cloth, &rests, &unfold(cloth, &rests)?)) / cloth.area())
}
