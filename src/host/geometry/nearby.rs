//! Finding the points or boxes near a place.

use crate::host::geometry::space::{
    Point, box_around, cross, difference, direction, distance, dot, facet_normal, width_of,
};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, PointDistance, RTree, RTreeObject, SelectionFunction};

/// The neighbours of one point that are looked at, which bounds the work in a crowd.
const CROWD: usize = 64;

/// Boxes, by their places in a list.
pub struct Boxes(RTree<Entry>);

type Entry = GeomWithData<Rectangle<Point>, usize>;

/// What is within a box, and behind five planes, each given by its normal and a point.
struct Prism {
    bounds: AABB<Point>,
    sides: [[Point; 2]; 5],
    slack: f64,
}

impl SelectionFunction<Entry> for Prism {
    fn should_unpack_parent(&self, envelope: &AABB<Point>) -> bool {
        let reaches_behind = |&[normal, point]: &[Point; 2]| {
            let deepest = [0, 1, 2]
                .map(|c| if normal[c] > 0.0 { envelope.lower()[c] } else { envelope.upper()[c] });
            dot(difference(deepest, point), normal) <= self.slack
        };
        self.bounds.intersects(envelope) && self.sides.iter().all(reaches_behind)
    }

    fn should_unpack_leaf(&self, leaf: &Entry) -> bool {
        self.should_unpack_parent(&leaf.envelope())
    }
}

impl Boxes {
    /// Those that are not finite are never found.
    pub fn new(boxes: impl Iterator<Item = [Point; 2]>) -> Self {
        let finite = boxes
            .enumerate()
            .filter(|(_, corners)| corners.as_flattened().iter().all(|x| x.is_finite()));
        let entry = |(k, [low, high]): (usize, [Point; 2])| {
            GeomWithData::new(Rectangle::from_corners(low, high), k)
        };
        Self(RTree::bulk_load(finite.map(entry).collect()))
    }

    /// Those within `reach` of a box, along each axis.
    pub fn near(&self, [low, high]: [Point; 2], reach: f64) -> impl Iterator<Item = usize> {
        let region = AABB::from_corners(low.map(|x| x - reach), high.map(|x| x + reach));
        self.0.locate_in_envelope_intersecting(&region).map(|entry| entry.data)
    }

    /// Those that may meet a triangle. A long, thin one meets few of the boxes that its own does.
    pub fn near_triangle(&self, corners: [Point; 3]) -> impl Iterator<Item = usize> {
        let normal = facet_normal(corners).unwrap_or_default();
        let outward = |k: usize| {
            direction(cross(difference(corners[(k + 1) % 3], corners[k]), normal))
                .unwrap_or_default()
        };
        let sides = [
            (normal, 0),
            (normal.map(|x| -x), 0),
            (outward(0), 0),
            (outward(1), 1),
            (outward(2), 2),
        ];
        let [low, high] = box_around(&corners);
        let prism = Prism {
            bounds: AABB::from_corners(low, high),
            sides: sides.map(|(way, k)| [way, corners[k]]),
            slack: 1e-6 * width_of(&corners),
        };
        self.0.locate_with_selection_function(prism).map(|entry| entry.data)
    }

    /// All of them, the nearest first, each with its distance. For coordinates near 1.
    pub fn by_distance(&self, point: Point) -> impl Iterator<Item = (f64, usize)> {
        self.0
            .nearest_neighbor_iter_with_distance_2(&point)
            .map(|(entry, square)| (square.sqrt(), entry.data))
    }

    /// The first of those, which takes much less work to find alone.
    pub fn first_by_distance(&self, point: Point) -> Option<(f64, usize)> {
        self.0.nearest_neighbor(&point).map(|entry| (entry.distance_2(&point).sqrt(), entry.data))
    }

    /// The least of `measure`, which gives the distance to what a box holds, and more about it.
    pub fn nearest<R>(
        &self,
        point: Point,
        measure: impl Fn(usize) -> (f64, R),
    ) -> Option<(f64, R)> {
        let mut best: Option<(f64, R)> = None;
        for (least, k) in self.by_distance(point) {
            let so_far = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            if least >= so_far {
                break;
            }
            best = Some(measure(k)).filter(|own| own.0 < so_far).or(best);
        }
        best
    }
}

/// For each point, the first that is within `reach`, stands for itself, and that it `may_join`.
pub fn leaders(
    points: &[Point],
    reach: f64,
    mut may_join: impl FnMut(usize, usize) -> bool,
) -> Vec<usize> {
    let boxes = Boxes::new(points.iter().map(|&point| [point; 2]));
    let mut leaders: Vec<usize> = (0..points.len()).collect();
    for (own, &point) in points.iter().enumerate() {
        if leaders[own] != own {
            continue;
        }
        let mut refused = 0;
        for other in boxes.near([point; 2], reach) {
            if other > own
                && leaders[other] == other
                && distance(point, points[other]) <= reach
                && may_join(own, other)
            {
                leaders[other] = own;
            } else if refused == CROWD {
                break;
            } else {
                refused += 1;
            }
        }
    }
    leaders
}

/// Pairs of points within `reach`, with each point in at most one. The closest are paired first.
pub fn closest_pairs(points: &[Point], reach: f64) -> Vec<[usize; 2]> {
    let (boxes, mut pairs) = (Boxes::new(points.iter().map(|&point| [point; 2])), Vec::new());
    for (own, &point) in points.iter().enumerate() {
        let others = boxes.near([point; 2], reach).take(CROWD).filter(|&other| other != own);
        let mut found: Vec<_> =
            others.map(|other| (distance(point, points[other]), [own, other])).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        pairs.extend(found.into_iter().take(3).filter(|(gap, _)| *gap <= reach));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut is_paired = vec![false; points.len()];
    let is_new = |&[a, b]: &[usize; 2]| {
        let is_new = !is_paired[a] && !is_paired[b];
        (is_paired[a], is_paired[b]) = (is_paired[a] || is_new, is_paired[b] || is_new);
        is_new
    };
    pairs.into_iter().map(|(_, pair)| pair).filter(is_new).collect()
}
