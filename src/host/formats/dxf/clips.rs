//! The boundaries that XCLIP puts on inserted blocks, and what they leave of a curve.

use crate::host::formats::dxf::groups::Record;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, between, cross, difference, dot, off_chord, width_of};
use crate::host::message::Message;
use std::collections::HashMap;

/// Places of a curve that are tried against the boundary: so many, for each point that defines it.
const PROBES: usize = 16;
/// Each halving gains a bit of the place where a curve leaves the boundary.
const HALVINGS: u32 = f64::MANTISSA_DIGITS;
/// A point within this fraction of the boundary's width from it is shown.
const ON_BOUNDARY: f64 = 1e-9;
/// An entity's dictionary has a few entries. This bounds the search in one that has more.
const MOST_ENTRIES: usize = 32;
/// A curve that shows less than this fraction of itself only touches the boundary.
const LEAST_STRETCH: f64 = 1e-6;

/// The objects that lead from an INSERT to its boundary, by their handles.
#[derive(Default)]
pub struct Filters {
    /// What each dictionary owns.
    entries: HashMap<String, Vec<String>>,
    /// The corners of each boundary, in the coordinates of its block.
    boundaries: HashMap<String, Result<Vec<Point>, Message>>,
}

/// A matrix of three rows of four.
fn pose_of(rows: &[f64]) -> Pose {
    let column = |k: usize| [0, 1, 2].map(|row| rows[4 * row + k]);
    Pose { origin: column(3), axes: [0, 1, 2].map(column) }
}

fn boundary_of(filter: &Record<'_>) -> Result<Vec<Point>, Message> {
    let corners = match filter.points(10)?[..] {
        [[a, b, _], [c, d, _]] => vec![[a, b, 0.0], [c, b, 0.0], [c, d, 0.0], [a, d, 0.0]],
        ref corners => corners.to_vec(),
    };
    // The first matrix takes the world, as it was when the block was clipped, to the block. The
    // second takes the world to the boundary's own plane.
    let numbers = filter.numbers(40)?;
    let matrices = numbers
        .last_chunk::<24>()
        .filter(|_| corners.len() > 2)
        .ok_or("lacks its corners or its matrices")?;
    let to_block = pose_of(&matrices[..12]).after(pose_of(&matrices[12..]).inverse());
    Ok(corners.into_iter().map(|corner| to_block.place(corner)).collect())
}

impl Filters {
    pub fn read(&mut self, object: &Record<'_>) {
        let handle = object.text(5).to_uppercase();
        match object.kind.as_str() {
            "DICTIONARY" => {
                let owned = object.texts(360).chain(object.texts(350)).map(str::to_uppercase);
                self.entries.insert(handle, owned.collect());
            }
            "SPATIAL_FILTER" if object.number(71, 1.0) != Ok(0.0) => {
                self.boundaries.insert(handle, boundary_of(object));
            }
            _ => {}
        }
    }

    /// The boundary that an entity's own dictionary holds, within the dictionary ACAD_FILTER.
    pub fn boundary_in(&self, dictionary: &str) -> Option<&Result<Vec<Point>, Message>> {
        if self.boundaries.is_empty() {
            return None;
        }
        let owned =
            |handle: &str| self.entries.get(handle).into_iter().flatten().take(MOST_ENTRIES);
        owned(dictionary)
            .flat_map(|inner| owned(inner))
            .find_map(|handle| self.boundaries.get(handle))
    }
}

/// A boundary where its block is placed.
#[derive(Clone, Copy)]
pub struct Clip<'a> {
    pub corners: &'a [Point],
    pub pose: Pose,
    /// That of a block which holds this one.
    pub outer: Option<&'a Clip<'a>>,
}

impl Clip<'_> {
    fn shows(&self, point: Point) -> bool {
        let [a, b, _] = self.pose.axes;
        let normal = cross(a, b);
        let offset = difference(point, self.pose.origin);
        let [x, y] = [cross(offset, b), cross(a, offset)]
            .map(|area| dot(area, normal) / dot(normal, normal));
        let legs = || {
            self.corners
                .iter()
                .zip(self.corners.iter().cycle().skip(1))
                .map(|(p, q)| [p, q].map(|end| [end[0], end[1], 0.0]))
        };
        let is_to_the_right = |&[p, q]: &[Point; 2]| {
            (p[1] > y) != (q[1] > y) && between(p, q, (y - p[1]) / (q[1] - p[1]))[0] > x
        };
        let reach = ON_BOUNDARY * width_of(self.corners);
        let is_on = |leg: [Point; 2]| off_chord([x, y, 0.0], leg) <= reach;
        (legs().filter(is_to_the_right).count() % 2 == 1 || legs().any(is_on))
            && self.outer.is_none_or(|outer| outer.shows(point))
    }

    fn corner_count(&self) -> usize {
        self.corners.len() + self.outer.map_or(0, Clip::corner_count)
    }

    /// About how many sides of boundaries `cut` tries for these curves.
    pub fn work(&self, sides: &[Side]) -> usize {
        sides.iter().map(probe_count).sum::<usize>().saturating_mul(self.corner_count())
    }

    /// The stretches of the curves that are shown, unless all of them is.
    pub fn cut(&self, sides: &[Side]) -> Option<Vec<Vec<Side>>> {
        let mut is_whole = true;
        let mut stretches = Vec::new();
        for side in sides {
            let path = Path::of(side)?;
            let shown = self.shown_of(&path, probe_count(side));
            is_whole &= shown == [[0.0, 1.0]];
            let part = |[from, to]: [f64; 2]| match (side, &path.carrier) {
                _ if [from, to] == [0.0, 1.0] => vec![side.clone()],
                (_, Carrier::Spline(spline)) => {
                    spline.clone().between(path.parameter(from), path.parameter(to))
                }
                _ => path.part([from, to]),
            };
            stretches
                .extend(shown.into_iter().filter(|[from, to]| to - from > LEAST_STRETCH).map(part));
        }
        (!is_whole).then_some(stretches)
    }

    /// As ranges of the way along the path.
    fn shown_of(&self, path: &Path, probes: usize) -> Vec<[f64; 2]> {
        let is_shown = |share: f64| self.shows(path.at(share));
        let mut was_shown = is_shown(0.0);
        let mut ends: Vec<f64> = was_shown.then_some(0.0).into_iter().collect();
        for k in 0..probes {
            let [mut low, mut high] = [k, k + 1].map(|k| k as f64 / probes as f64);
            if is_shown(high) != was_shown {
                for _ in 0..HALVINGS {
                    let middle = 0.5 * (low + high);
                    *(if is_shown(middle) == was_shown { &mut low } else { &mut high }) = middle;
                }
                ends.push(high);
                was_shown = !was_shown;
            }
        }
        ends.extend(was_shown.then_some(1.0));
        ends.as_chunks().0.to_vec()
    }
}

fn probe_count(side: &Side) -> usize {
    PROBES * side.points().len().max(4)
}
