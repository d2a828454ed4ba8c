//! A film's own edge, where the wire gives no curve for it: along a cable, or through samples.

use crate::host::geometry::seams::on_side;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Point, between, distance, nearest_leg};

/// Each loop as a closed polyline.
pub struct Rim(Vec<Vec<Point>>);

impl Rim {
    /// With so many chords on each side of a patch.
    pub fn of(shell: &Shell<'_>, chords: usize) -> Self {
        let point = |side: usize, k: usize| {
            let [u, v] = on_side(side, k as f64 / chords as f64);
            shell.surfaces[side / 4].evaluate(u, v).unwrap_or_default()
        };
        let polyline = |sides: &Vec<usize>| {
            let points = sides.iter().flat_map(|&side| (0..chords).map(move |k| point(side, k)));
            points.chain([point(sides[0], 0)]).collect()
        };
        Self(shell.free_loops().iter().map(polyline).collect())
    }

    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.0.iter().flatten()
    }

    /// From `start` to `end`, by way of `through`. If those two are one, it is a whole loop.
    pub fn stretch(&self, [start, through, end]: [Point; 3]) -> Vec<Point> {
        let miss = |rim: &[Point]| {
            let (k, share) = nearest_leg(rim, through);
            distance(through, between(rim[k], rim[k + 1], share))
        };
        let Some(rim) = self.0.iter().min_by(|a, b| miss(a).total_cmp(&miss(b))) else {
            return vec![start, end];
        };
        let count = (rim.len() - 1) as f64;
        let [from, by, to] = [start, through, end].map(|point| {
            let (k, share) = nearest_leg(rim, point);
            k as f64 + share
        });
        let ahead = |place: f64| (place - from).rem_euclid(count);
        let (sense, reach) = match ahead(by) < ahead(to) {
            true => (1.0, ahead(to)),
            false => (-1.0, count - ahead(to)),
        };
        // A corner within a tenth of a chord of an end is that end.
        let inner = (0..)
            .map(|k| from.round() + sense * f64::from(k))
            .skip_while(|place| sense * (place - from) < 0.1)
            .take_while(|place| sense * (place - from) < reach - 0.1)
            .map(|place| rim[place.rem_euclid(count) as usize]);
        let mut points: Vec<Point> = [start].into_iter().chain(inner).chain([end]).collect();
        points.dedup();
        points
    }
}
