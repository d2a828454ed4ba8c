//! The triangles inside an edge, refined until the patches on none of them fold.

use crate::host::geometry::delaunay::triangles_inside;
use crate::host::geometry::nearby::Boxes;
use crate::host::plate::bezier::{Uv, halves, straight};
use crate::host::plate::edge::{Edge, Fault, lifted, nearest};
use crate::host::plate::quads::{Jacobian, nets};
use crate::numeric::vector::Vector;
use std::collections::{BTreeSet, HashMap};

/// A patch's Jacobian stays above this fraction of its mean. A straight triangle's stays above 0.5.
const LEAST_JACOBIAN: f64 = 0.1;
/// A cusp has no angle, so no triangle there passes. Halving ends at this fraction of the size.
const SHORTEST: f64 = 1e-4;
/// Halving reaches that in 14 rounds, and each may take a round before it for an apex.
const ROUNDS: usize = 30;
/// An apex stands this fraction of its segment's length inside it, and half as far from all else.
const APEX_HEIGHT: f64 = 0.6;

/// The vertices of a triangle, anticlockwise, and the segment from each to the next if there is one.
struct Triangle {
    corners: [usize; 3],
    segments: [Option<usize>; 3],
}

pub struct Region {
    /// The control nets of the patches, all of the edge's degree.
    pub nets: Vec<Vec<Uv>>,
    /// The area inside the wire's own curves.
    pub area: f64,
    /// A bound on how much the patches' own area differs from that.
    pub area_error: f64,
}

fn triangles(edge: &Edge<'_>) -> Option<Vec<Triangle>> {
    let sides: Vec<[usize; 2]> = edge.segments.iter().map(|segment| segment.ends).collect();
    let key = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
    let segments: HashMap<[usize; 2], usize> = sides.iter().copied().map(key).zip(0..).collect();
    let triangle = |corners: [usize; 3]| Triangle {
        corners,
        segments: [0, 1, 2]
            .map(|k| segments.get(&key([corners[k], corners[(k + 1) % 3]])).copied()),
    };
    Some(triangles_inside(&edge.vertices, &sides)?.into_iter().map(triangle).collect())
}

impl Triangle {
    fn is_bent(&self, edge: &Edge<'_>) -> bool {
        self.segments.iter().flatten().any(|&k| edge.segments[k].bend.is_some())
    }

    fn sides(&self, edge: &Edge<'_>) -> [Vec<Uv>; 3] {
        [0, 1, 2].map(|k| {
            let [from, to] = [self.corners[k], self.corners[(k + 1) % 3]];
            let segment = self.segments[k].map(|k| &edge.segments[k]);
            let (first, mut polygon) =
                match segment.and_then(|own| Some((own.ends[0], own.bend.as_ref()?))) {
                    Some((first, bend)) => (first, bend.polygon.clone()),
                    None => (
                        from.min(to),
                        straight(
                            [from.min(to), from.max(to)].map(|end| edge.vertices[end]),
                            edge.degree,
                        ),
                    ),
                };
            if first != from {
                polygon.reverse();
            }
            polygon
        })
    }

    fn least_jacobian(&self, edge: &Edge<'_>, jacobian: &Jacobian) -> f64 {
        nets(&self.sides(edge)).iter().map(|net| jacobian.least(net)).fold(f64::INFINITY, f64::min)
    }
}

/// A place for the apex of the triangle on a side, if nothing is in its way.
fn apex(
    edge: &Edge<'_>,
    own: usize,
    side: &[Uv],
    boxes: &Boxes,
    vertices: &Boxes,
) -> Option<(Uv, f64)> {
    let middle = *halves(side)[0].last()?;
    let [du, dv] = side.last()?.minus(side[0]);
    let apex = middle.plus_scaled(APEX_HEIGHT, [-dv, du]);
    let room = 0.5 * APEX_HEIGHT * [du, dv].length();
    let is_in_the_way = |k: usize| {
        let chord = edge.chord(&edge.segments[k]);
        k != own
            && (nearest([apex; 2], chord).1 < room + edge.bulge(k)
                || nearest([middle, apex], chord).1 <= edge.bulge(k))
    };
    let is_free = !boxes.near([lifted(apex); 2], 2.0 * room).any(is_in_the_way)
        && vertices.near([lifted(apex); 2], 0.5 * room).next().is_none();
    is_free.then_some((apex, room))
}

/// Gives each bent side of these triangles an apex of its own, or else halves it. Says whether it
/// has changed anything.
fn mend(edge: &mut Edge<'_>, poor: &[&Triangle]) -> Result<bool, Fault> {
    let boxes = edge.boxes();
    let vertices = Boxes::new(edge.vertices.iter().map(|&vertex| [lifted(vertex); 2]));
    let mut apexes = Vec::new();
    let mut halved = BTreeSet::new();
    for triangle in poor {
        for (own, side) in triangle.segments.into_iter().zip(triangle.sides(edge)) {
            let Some(own) = own.filter(|&k| edge.segments[k].bend.is_some()) else { continue };
            let is_first_try = !std::mem::replace(&mut edge.segments[own].has_apex, true);
            match apex(edge, own, &side, &boxes, &vertices).filter(|_| is_first_try) {
                Some(apex) => apexes.push(apex),
                None => halved.extend((edge.length(&edge.segments[own]) > SHORTEST).then_some(own)),
            }
        }
    }
    let others = Boxes::new(apexes.iter().map(|&(apex, _)| [lifted(apex); 2]));
    for (k, &(apex, room)) in apexes.iter().enumerate() {
        if others.near([lifted(apex); 2], 0.5 * room).all(|other| other >= k) {
            edge.add_vertex(apex);
        }
    }
    let has_changed = !apexes.is_empty() || !halved.is_empty();
    edge.split(halved).map(|()| has_changed)
}

impl Region {
    /// `go_on` is asked before each round.
    pub fn inside(edge: &mut Edge<'_>, mut go_on: impl FnMut() -> bool) -> Result<Self, Fault> {
        let jacobian = Jacobian::new(edge.degree);
        for round in 1..=ROUNDS {
            if !go_on() {
                break;
            }
            edge.separate()?;
            let all = triangles(edge).ok_or(Fault::Unfit)?;
            let is_poor = |own: &&Triangle| {
                own.is_bent(edge) && own.least_jacobian(edge, &jacobian) < LEAST_JACOBIAN
            };
            let poor: Vec<&Triangle> = all.iter().filter(is_poor).collect();
            if poor.is_empty() || round == ROUNDS || !mend(edge, &poor)? {
                let folded =
                    poor.into_iter().filter(|own| own.least_jacobian(edge, &jacobian) <= 0.0);
                return Ok(Self::of(edge, &all, folded));
            }
        }
        Err(Fault::Unfit)
    }

    /// The area is by Green's theorem, along each segment the way that its triangle runs.
    fn of<'a>(
        edge: &Edge<'_>,
        all: &[Triangle],
        folded: impl Iterator<Item = &'a Triangle>,
    ) -> Self {
        let mut area = 0.0;
        let mut area_error = 0.0;
        for triangle in all {
            for (segment, corner) in triangle.segments.into_iter().zip(triangle.corners) {
                let Some(segment) = segment.map(|k| &edge.segments[k]) else { continue };
                let [own, excess] = edge.areas(segment);
                area += if segment.ends[0] == corner { own + excess } else { -own - excess };
                area_error += excess.abs() + 4.0 * f64::EPSILON * own.abs();
            }
        }
        // A patch that may fold can count twice all that lies between its bent sides and their chords.
        for triangle in folded {
            let bends = triangle
                .segments
                .into_iter()
                .flatten()
                .map(|k| edge.bulge(k) * edge.length(&edge.segments[k]));
            area_error += 2.0 * bends.sum::<f64>();
        }
        Self {
            nets: all.iter().flat_map(|triangle| nets(&triangle.sides(edge))).collect(),
            area,
            area_error,
        }
    }
}
