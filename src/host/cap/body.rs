//! The faces that close a film's mesh to the body of its liquid: the wetted walls, and the lids of rigid loops.

use crate::host::cap::span::span;
use crate::host::cap::wetted::cover;
use crate::host::drawing::walls::{Form, Wall};
use crate::host::geometry::space::{
    Point, along, between, cross, difference, direction, distance, dot, multiple, width_of,
};
use crate::host::remesh::polygon::area_of;
use std::collections::BTreeMap;

/// Rounds of projection on to each wall in turn. Walls at 10° to each other need 2,000 for nine digits.
const PROJECTIONS: usize = 2000;
/// An edge between two walls is followed for so many steps, each as long as a side of the rim. Chosen.
const MOST_STEPS: usize = 4000;
/// The triangles of a bent lid, beside those along its rim.
const LID_TRIANGLES: usize = 20_000;

/// A place among the walls. `None` is a lid.
type Face = Option<usize>;

/// The triangles on one wall, or one lid.
pub type Cover = Vec<[usize; 3]>;

pub struct Body<'a> {
    /// The film's vertices, to which those of the faces are added.
    pub points: &'a mut Vec<Point>,
    /// At the film's vertices, out of the liquid.
    pub normals: &'a [Point],
    /// Those that the film touches.
    pub walls: Vec<Wall>,
    /// A point this near to a wall is on it.
    pub gap: f64,
}

/// For each face, the vertex that follows each on its outline.
type Outlines = BTreeMap<Face, BTreeMap<usize, usize>>;

impl Body<'_> {
    fn face_of(&self, [a, b]: [usize; 2]) -> Face {
        let miss = |wall: usize| {
            [a, b]
                .map(|end| self.walls[wall].clearance(self.points[end]).0.abs())
                .into_iter()
                .fold(0.0, f64::max)
        };
        (0..self.walls.len())
            .min_by(|&a, &b| miss(a).total_cmp(&miss(b)))
            .filter(|&wall| miss(wall) <= self.gap)
    }

    fn on_all(&self, walls: &[usize], mut point: Point) -> Point {
        for _ in 0..PROJECTIONS {
            let before = point;
            point = walls.iter().fold(point, |point, &wall| self.walls[wall].foot(point));
            if distance(point, before) <= 1e-4 * self.gap {
                break;
            }
        }
        point
    }

    /// A vertex where several walls meet is made once.
    fn apex(&mut self, point: Point, apexes: &mut Vec<usize>, step: f64) -> usize {
        apexes
            .iter()
            .copied()
            .find(|&apex| distance(self.points[apex], point) < 0.1 * step)
            .unwrap_or_else(|| {
                self.points.push(point);
                apexes.push(self.points.len() - 1);
                self.points.len() - 1
            })
    }

    /// The vertices from `corner` along the edge between two walls, into the liquid, as far as one of `others`
    /// or a third wall.
    fn follow(
        &mut self,
        corner: usize,
        pair: [usize; 2],
        others: &[usize],
        apexes: &mut Vec<usize>,
        step: f64,
    ) -> Option<Vec<usize>> {
        let (mut path, mut here, mut heading) =
            (vec![corner], self.points[corner], multiple(self.normals[corner], -1.0));
        for _ in 0..MOST_STEPS {
            let way = direction(cross(
                self.walls[pair[0]].clearance(here).1,
                self.walls[pair[1]].clearance(here).1,
            ))?;
            heading = multiple(way, dot(way, heading).signum());
            let is_ahead = |other: &&usize| {
                let offset = difference(self.points[**other], here);
                dot(offset, heading) > 0.0 && dot(offset, offset) < (1.5 * step).powi(2)
            };
            let beyond = along(here, heading, 1.5 * step);
            let is_crossed = |wall: &usize| {
                !pair.contains(wall)
                    && self.walls[*wall].clearance(beyond).0 < 0.0
                    && self.walls[*wall].clearance(here).0 > 0.0
            };
            let end = match (others.iter().find(is_ahead), (0..self.walls.len()).find(is_crossed)) {
                (Some(&other), _) => Some(other),
                (None, Some(third)) => {
                    Some(self.apex(self.on_all(&[pair[0], pair[1], third], here), apexes, step))
                }
                (None, None) => None,
            };
            path.push(end.unwrap_or(self.points.len()));
            if end.is_some() {
                return Some(path);
            }
            here = self.on_all(&pair, along(here, heading, step));
            self.points.push(here);
        }
        None
    }

    /// The rim, backward, and the edges between faces that start at its corners.
    fn outlines(&mut self, rim: &[[usize; 2]]) -> Option<Outlines> {
        let step = rim.iter().map(|&[a, b]| distance(self.points[a], self.points[b])).sum::<f64>()
            / rim.len() as f64;
        let leaving: BTreeMap<usize, (usize, Face)> =
            rim.iter().map(|&[a, b]| (a, (b, self.face_of([a, b])))).collect();
        let (mut outlines, mut apexes, mut corners) = (Outlines::new(), Vec::new(), Vec::new());
        for (&from, &(to, face)) in &leaving {
            outlines.entry(face).or_default().insert(to, from);
            let next = leaving.get(&to)?.1;
            corners.extend((next != face).then_some((to, [face, next])));
        }
        while let Some((corner, faces @ [arriving, departing])) = corners.pop() {
            let path = match faces {
                [Some(a), Some(b)] => {
                    let others: Vec<usize> = corners
                        .iter()
                        .filter(|(_, own)| *own == [departing, arriving])
                        .map(|own| own.0)
                        .collect();
                    self.follow(corner, [a, b], &others, &mut apexes, step)?
                }
                [Some(first), None] => {
                    // A lid meets the walls at both ends of its run: along their chord, or where those walls meet.
                    let mut run =
                        std::iter::successors(Some(corner), |end| Some(leaving.get(end)?.0));
                    let (end, last) = run.find_map(|end| Some((end, leaving[&end].1?)))?;
                    let middle = self.on_all(
                        &[first, last],
                        between(self.points[corner], self.points[end], 0.5),
                    );
                    let apex = self.apex(middle, &mut apexes, step);
                    outlines.entry(None).or_default().insert(apex, end);
                    outlines.entry(Some(last)).or_default().insert(end, apex);
                    vec![corner, apex]
                }
                _ => continue,
            };
            corners.retain(|(other, _)| Some(other) != path.last());
            for leg in path.windows(2) {
                outlines.entry(departing).or_default().insert(leg[0], leg[1]);
                outlines.entry(arriving).or_default().insert(leg[1], leg[0]);
            }
        }
        Some(outlines)
    }

    /// An outline that stops where three walls meet goes straight on to the nearest other such point.
    fn loops(&self, mut next: BTreeMap<usize, usize>) -> Option<Vec<Vec<usize>>> {
        let mut starts: Vec<usize> =
            next.keys().copied().filter(|start| !next.values().any(|end| end == start)).collect();
        for end in next.values().copied().filter(|end| !next.contains_key(end)).collect::<Vec<_>>()
        {
            let way = |k: usize| distance(self.points[starts[k]], self.points[end]);
            let nearest = (0..starts.len()).min_by(|&a, &b| way(a).total_cmp(&way(b)))?;
            next.insert(end, starts.swap_remove(nearest));
        }
        let mut loops = Vec::new();
        while let Some((_, first)) = next.pop_first().inspect(|&(from, _)| loops.push(vec![from])) {
            let own = loops.last_mut()?;
            own.extend(std::iter::successors(Some(first), |from| next.remove(from)));
            own.pop();
        }
        loops.iter().all(|own| own.len() > 2).then_some(loops)
    }

    /// Numbers the triangles of some loops, and adds their own points.
    fn adopt(
        &mut self,
        corners: &[usize],
        points: Vec<Point>,
        triangles: Vec<[usize; 3]>,
    ) -> Cover {
        let first = self.points.len();
        self.points.extend(points);
        let number =
            |k: usize| corners.get(k).copied().unwrap_or_else(|| first + k - corners.len());
        triangles.into_iter().map(|triangle| triangle.map(number)).collect()
    }

    /// `rim` has the film's free edges, with the film on their left. It gives `None` if the liquid is not closed.
    pub fn close(mut self, rim: &[[usize; 2]]) -> Option<Vec<Cover>> {
        let (mut faces, mut covers) = (BTreeMap::<usize, Vec<Vec<usize>>>::new(), Vec::new());
        for (face, next) in self.outlines(rim)? {
            for own in self.loops(next)? {
                let corners: Vec<Point> = own.iter().map(|&k| self.points[k]).collect();
                match face.or_else(|| self.plane_of(&corners)) {
                    Some(wall) => faces.entry(wall).or_default().push(own),
                    None => {
                        let lid = span(&corners, LID_TRIANGLES)?;
                        covers.push(self.adopt(&own, lid.points, lid.triangles));
                    }
                }
            }
        }
        for (wall, loops) in faces {
            let corners: Vec<Vec<Point>> =
                loops.iter().map(|own| own.iter().map(|&k| self.points[k]).collect()).collect();
            let (points, triangles) = cover(&self.walls[wall], &corners)?;
            covers.push(self.adopt(&loops.concat(), points, triangles));
        }
        Some(covers)
    }

    /// A flat lid is a wall like any other, so that one in the same plane can be a hole in it.
    fn plane_of(&mut self, corners: &[Point]) -> Option<usize> {
        let gap = self.gap.max(1e-9 * width_of(corners));
        let holds =
            |wall: &Wall| corners.iter().all(|&corner| wall.clearance(corner).0.abs() <= gap);
        let form = Form::Plane { normal: direction(area_of(corners))? };
        let own =
            Wall { name: String::new(), point: corners[0], form, holds_film: false, angle: 0.0 };
        self.walls.extend((holds(&own) && !self.walls.iter().any(holds)).then_some(own));
        self.walls.iter().position(holds)
    }
}
