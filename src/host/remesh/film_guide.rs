//! A film as what a mesh lies on: the way across its patches, and along its wire.

use crate::host::geometry::seams::{Edge, on_side, side_polygon};
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{
    Frame, Point, between, difference, distance, dot, multiple, norm, off_chord, turn, width_of,
};
use crate::host::remesh::remesher::Guide;
use crate::host::remesh::triangles::{Role, Vertex};
use std::collections::HashMap;

/// Chords of each side of the wire, by which its length is measured.
pub const CHORDS: usize = 12;
/// Steps of Gauss and Newton toward a point, each of which may cross one seam.
const STEPS: usize = 60;
/// They stop at one that moves this share of the way that was to go.
const ARRIVED: f64 = 0.02;
/// The wire has a corner where it turns by more radians than this, or between straight sides by any at all.
const CORNER: f64 = 0.02;
const STRAIGHT: f64 = 1e-7;

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub patch: usize,
    pub parameters: [f64; 2],
    /// On the wire: which loop, and how far along it.
    pub wire: (usize, f64),
}

/// The free sides of one loop in turn, and the length so far at each of their chords' ends.
struct Loop {
    sides: Vec<usize>,
    lengths: Vec<f64>,
}

/// Its points are measured from the film's first, in units of its width.
pub struct FilmGuide<'a> {
    pub shell: &'a Shell<'a>,
    loops: Vec<Loop>,
    /// For each free side, its loop and its place there.
    on_wire: HashMap<usize, [usize; 2]>,
    pub frame: Frame,
}

impl<'a> FilmGuide<'a> {
    pub fn new(shell: &'a Shell<'a>) -> Self {
        let unit = width_of(shell.surfaces.iter().flat_map(|surface| surface.points()));
        let frame = Frame { origin: shell.surfaces[0].points()[0], unit };
        let mut guide = Self { shell, loops: Vec::new(), on_wire: HashMap::new(), frame };
        for sides in shell.free_loops() {
            let mut lengths = vec![0.0];
            for (place, &side) in sides.iter().enumerate() {
                guide.on_wire.insert(side, [guide.loops.len(), place]);
                let at = |k: usize| guide.point(side / 4, on_side(side, k as f64 / CHORDS as f64));
                (0..CHORDS).for_each(|k| {
                    lengths.push(lengths[lengths.len() - 1] + distance(at(k), at(k + 1)))
                });
            }
            guide.loops.push(Loop { sides, lengths });
        }
        guide
    }

    fn point(&self, patch: usize, [u, v]: [f64; 2]) -> Point {
        self.frame.local(self.shell.surfaces[patch].evaluate(u, v).unwrap_or_default())
    }

    pub fn inner_vertex(&self, patch: usize, parameters: [f64; 2]) -> Vertex<Place> {
        Vertex {
            point: self.point(patch, parameters),
            size: 0.0,
            role: Role::Inner,
            place: Place { patch, parameters, ..Place::default() },
        }
    }

    /// The vertex at the start of this chord of a side, if the side is on the wire.
    pub fn wire_vertex(&self, side: usize, chord: usize) -> Option<Vertex<Place>> {
        let &[ring, place] = self.on_wire.get(&side)?;
        let Loop { sides, lengths } = &self.loops[ring];
        let mut vertex = self.inner_vertex(side / 4, on_side(side, chord as f64 / CHORDS as f64));
        vertex.place.wire = (ring, lengths[place * CHORDS + chord]);
        let is_corner =
            chord == 0 && self.is_corner([sides[(place + sides.len() - 1) % sides.len()], side]);
        Some(Vertex { role: if is_corner { Role::Fixed } else { Role::Rim }, ..vertex })
    }

    fn is_corner(&self, sides: [usize; 2]) -> bool {
        let [mut before, after] = sides.map(|side| side_polygon(&self.shell.surfaces, side));
        before.reverse();
        let next = |polygon: &[Point]| {
            polygon
                .iter()
                .copied()
                .find(|&point| distance(point, polygon[0]) > 1e-6 * width_of(polygon))
                .unwrap_or(polygon[0])
        };
        let is_straight = |polygon: &[Point]| {
            let [a, b] = [polygon[0], polygon[polygon.len() - 1]];
            polygon.iter().all(|&point| off_chord(point, [a, b]) <= STRAIGHT * distance(a, b))
        };
        turn([next(&before), after[0], next(&after)])
            > if is_straight(&before) && is_straight(&after) { 100.0 * STRAIGHT } else { CORNER }
    }

    fn halfway_along_wire(&self, [from, to]: [Place; 2]) -> Vertex<Place> {
        let Loop { sides, lengths } = &self.loops[from.wire.0];
        let whole = lengths[lengths.len() - 1];
        let length =
            (from.wire.1 + 0.5 * (to.wire.1 - from.wire.1).rem_euclid(whole)).rem_euclid(whole);
        let chord = lengths.partition_point(|&end| end <= length).clamp(1, lengths.len() - 1) - 1;
        let share = (length - lengths[chord])
            / (lengths[chord + 1] - lengths[chord]).max(f64::MIN_POSITIVE);
        let (side, t) =
            (sides[chord / CHORDS], (((chord % CHORDS) as f64 + share) / CHORDS as f64).min(1.0));
        let mut vertex = self.inner_vertex(side / 4, on_side(side, t));
        vertex.place.wire = (from.wire.0, length);
        Vertex { role: Role::Rim, ..vertex }
    }

    /// One step toward `target`, as far as the patch's side and then onto its neighbour. With the length of the whole step.
    fn step(&self, patch: usize, at: [f64; 2], target: Point) -> Option<(usize, [f64; 2], f64)> {
        let partials = self.shell.surfaces[patch].partials(at[0], at[1]).ok()?;
        let ([du, dv], miss) = (
            [partials.du, partials.dv].map(|way| multiple(way, 1.0 / self.frame.unit)),
            difference(target, self.frame.local(partials.point)),
        );
        // The floor keeps a step finite where a patch has a corner of 180°.
        let floor = 1e-6 * (dot(du, du) + dot(dv, dv));
        let (e, f, g) = (dot(du, du) + floor, dot(du, dv), dot(dv, dv) + floor);
        let way = [g * dot(du, miss) - f * dot(dv, miss), e * dot(dv, miss) - f * dot(du, miss)]
            .map(|x| x / (e * g - f * f));
        let length = Some(norm(difference(multiple(du, way[0]), multiple(dv, -way[1]))))
            .filter(|length| length.is_finite())?;
        // How much of the step each side leaves room for.
        let room =
            [(-way[1], at[1]), (way[0], 1.0 - at[0]), (way[1], 1.0 - at[1]), (-way[0], at[0])]
                .map(|(toward, gap)| if toward > gap { gap / toward } else { 1.0 });
        let side = (0..4).min_by(|&a, &b| room[a].total_cmp(&room[b]))?;
        let [u, v] = [0, 1].map(|c| (at[c] + room[side] * way[c]).clamp(0.0, 1.0));
        Some(match self.shell.edges[4 * patch + side] {
            Edge::Shared(mate) if room[side] < 1.0 => {
                let t = [u, v, 1.0 - u, 1.0 - v][side];
                (
                    mate.side / 4,
                    on_side(mate.side, if mate.runs_opposite { 1.0 - t } else { t }),
                    length,
                )
            }
            // It slides along the wire, and stops short of it.
            _ if room[side] < 1.0 => (
                patch,
                [0, 1].map(|c| {
                    if (side + c) % 2 == 1 {
                        at[c] + 0.5 * room[side] * way[c]
                    } else {
                        (at[c] + way[c]).clamp(0.0, 1.0)
                    }
                }),
                length,
            ),
            _ => (patch, [u, v], length),
        })
    }
}

impl Guide for FilmGuide<'_> {
    type Place = Place;

    fn between(&self, [a, b]: [&Vertex<Place>; 2], is_on_rim: bool) -> Option<Vertex<Place>> {
        let (size, middle) = (0.5 * (a.size + b.size), between(a.point, b.point, 0.5));
        let miss = |vertex: &Vertex<Place>| {
            norm(difference(vertex.point, middle)) / norm(difference(a.point, middle))
        };
        let vertex = match is_on_rim {
            true => self.halfway_along_wire([a.place, b.place]),
            false => {
                let first = self.moved(a, middle);
                let second = (miss(&first) > 0.2)
                    .then(|| self.moved(b, middle))
                    .filter(|second| miss(second) < miss(&first));
                Some(second.unwrap_or(first)).filter(|vertex| miss(vertex) < 0.9)?
            }
        };
        Some(Vertex { size, ..vertex })
    }

    fn moved(&self, vertex: &Vertex<Place>, target: Point) -> Vertex<Place> {
        let (Place { mut patch, mut parameters, .. }, way) =
            (vertex.place, norm(difference(target, vertex.point)));
        for _ in 0..STEPS {
            let Some((next, at, length)) = self.step(patch, parameters, target) else { break };
            (patch, parameters) = (next, at);
            if length <= (ARRIVED * way).max(ARRIVED * vertex.size.min(10.0 * way)) {
                break;
            }
        }
        let found = Vertex { size: vertex.size, ..self.inner_vertex(patch, parameters) };
        if norm(difference(found.point, target)) <= way {
            found
        } else {
            Vertex { role: Role::Inner, ..*vertex }
        }
    }
}
