//! The first triangles of a cap, on one rim or between several.

use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{Point, difference, direction, distance, dot};
use crate::host::remesh::polygon::{area_of, left_of, shadow_on, triangulate};
use std::ops::Range;

/// So many turns of one rim against the other are tried for a tube, each by so many rungs.
const TURNS: usize = 64;

/// The corners of one rim after another, each in the direction that the cap is wound.
pub struct Rims {
    pub corners: Vec<Point>,
    /// The corners of each.
    pub ranges: Vec<Range<usize>>,
}

impl Rims {
    pub fn new(loops: impl IntoIterator<Item = impl IntoIterator<Item = Point>>) -> Self {
        let mut rims = Self { corners: Vec::new(), ranges: Vec::new() };
        for corners in loops {
            let start = rims.corners.len();
            rims.corners.extend(corners);
            rims.ranges.push(start..rims.corners.len());
        }
        rims
    }

    /// From each corner to the next.
    pub fn sides(&self) -> Vec<[usize; 2]> {
        let sides = |range: &Range<usize>| {
            let Range { start, end } = *range;
            (start..end).map(move |k| [k, if k + 1 == end { start } else { k + 1 }])
        };
        self.ranges.iter().flat_map(sides).collect()
    }

    /// The normal of the first rim's mean plane.
    pub fn normal(&self) -> Option<Point> {
        direction(area_of(&self.corners[self.ranges[0].clone()]))
    }

    /// `None` for more than two rims, unless the others lie within the first.
    pub fn triangles(&self) -> Option<Vec<[usize; 3]>> {
        let nested = || {
            let shadow = shadow_on(self.normal()?)?;
            left_of(&self.corners.iter().copied().map(shadow).collect::<Vec<_>>(), &self.sides())
        };
        match &self.ranges[..] {
            [_] => Some(triangulate(&self.corners)),
            [first, second] => nested().or_else(|| Some(self.tube([first, second]))),
            _ => nested(),
        }
    }

    /// The fraction of a closed walk's length at each of its corners, and at its end.
    fn fractions(&self, walk: &[usize]) -> Vec<f64> {
        let mut lengths = vec![0.0];
        walk.windows(2).for_each(|leg| {
            lengths.push(
                lengths[lengths.len() - 1] + distance(self.corners[leg[0]], self.corners[leg[1]]),
            )
        });
        lengths.iter().map(|length| length / lengths[lengths.len() - 1]).collect()
    }

    /// A band whose rungs join equal fractions of the two rims, turned so that they are shortest.
    /// The second rim is walked backward, unless the faces along it are wound against those of the
    /// first, which would twist the band.
    fn tube(&self, [first, second]: [&Range<usize>; 2]) -> Vec<[usize; 3]> {
        let one: Vec<usize> = first.clone().chain([first.start]).collect();
        let along_one = self.fractions(&one);
        let count = second.len();
        let walk = |(start, step): (usize, usize)| -> Vec<usize> {
            (0..=count).map(|k| second.start + (start + k * step) % count).collect()
        };
        let squares = |other: &[usize]| {
            let along_other = self.fractions(other);
            let at = |walk: &[usize], along: &[f64], fraction: f64| {
                self.corners[walk[along.partition_point(|&own| own < fraction).min(walk.len() - 1)]]
            };
            let rung = |k: usize| {
                difference(
                    at(&one, &along_one, k as f64 / TURNS as f64),
                    at(other, &along_other, k as f64 / TURNS as f64),
                )
            };
            (0..TURNS).map(rung).map(|rung| dot(rung, rung)).sum::<f64>()
        };
        let places = Boxes::new(second.clone().map(|k| [self.corners[k]; 2]));
        let nearest = places.by_distance(self.corners[first.start]).next().map(|(_, k)| k);
        let starts = nearest.into_iter().chain((0..count).step_by(count.div_ceil(TURNS)));
        let walks = starts.flat_map(|start| [count - 1, 1].map(|step| walk((start, step))));
        let other = walks
            .map(|walk| (squares(&walk), walk))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or_else(Vec::new, |best| best.1);
        let along_other = self.fractions(&other);
        let middle = |along: &[f64], k: usize| {
            along.get(k + 1).map_or(f64::INFINITY, |next| along[k] + next)
        };
        let [mut i, mut j] = [0; 2];
        let mut triangles = Vec::new();
        while i < first.len() || j < count {
            match j == count
                || (i < first.len() && middle(&along_one, i) <= middle(&along_other, j))
            {
                true => {
                    triangles.push([one[i], one[i + 1], other[j]]);
                    i += 1;
                }
                false => {
                    triangles.push([other[j + 1], other[j], one[i]]);
                    j += 1;
                }
            }
        }
        triangles
    }
}
