//! How the loops of a plane drawing lie within each other, and so which of them bound one part.

use crate::host::drawing::loops::Chain;
use crate::host::drawing::strokes::Drawing;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::plane::Plane;
use crate::host::geometry::space::{Point, between, box_around, distance, off_chord};
use std::collections::BTreeSet;

/// Loops within this fraction of their size of one plane are sorted: the default join tolerance.
const FLATNESS: f64 = 1e-5;
/// Chords stand for each span of a curve. So many miss a circle by 3e-4 of its radius.
const CHORDS: u32 = 32;
/// Pairs of loops whose boxes overlap, for each loop. Only thousands of rings inside each other
/// have more.
const MOST_PAIRS: usize = 2000;

/// A loop as chords, in no order.
struct Ring {
    chords: Vec<[Point; 2]>,
    boxes: Boxes,
    bounds: [Point; 2],
    /// A point this near to its chords may be on the loop itself.
    margin: f64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Inside,
    Outside,
}

/// The distance of a point to the left of a chord's line.
fn leftward(point: Point, [a, b]: [Point; 2]) -> f64 {
    ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) / distance(a, b)
}

impl Ring {
    fn of(chain: &Chain, drawing: &Drawing, plane: &Plane) -> Option<Self> {
        let mut chords = Vec::new();
        let mut sagitta = 0.0_f64;
        for side in chain.strokes.iter().flat_map(|&stroke| &drawing.strokes[stroke].sides) {
            let path = plane.local_path(side)?;
            let count = if path.polynomial_degree() == Some(1) { 1 } else { CHORDS };
            for [from, to] in path.spans() {
                let at = |step: f64| {
                    let fraction = step / f64::from(count);
                    let [x, y, _] = path.carrier.point_at((1.0 - fraction) * from + fraction * to);
                    [x, y, 0.0]
                };
                for step in (0..count).map(f64::from) {
                    let chord = [at(step), at(step + 1.0)];
                    sagitta = sagitta.max(off_chord(at(step + 0.5), chord));
                    chords.push(chord);
                }
            }
        }
        let margin = 1.5 * sagitta + (chain.gap + plane.warp) / plane.unit + 1e-12;
        let boxes = Boxes::new(chords.iter().map(box_around));
        Some(Self { bounds: box_around(chords.as_flattened()), chords, boxes, margin })
    }

    /// `None` within `margin` of it. Ends that miss each other leave slits that a ray could slip
    /// through, so the rays along three ways take a vote.
    fn position(&self, point: Point, margin: f64) -> Option<Position> {
        if self.boxes.near([point; 2], margin).any(|k| off_chord(point, self.chords[k]) <= margin) {
            return None;
        }
        let is_odd = |&(along, end): &(usize, usize)| {
            let across = 1 - along;
            let mut far = point;
            far[along] = self.bounds[end][along];
            let is_hit = |&k: &usize| {
                let [a, b] = self.chords[k];
                let hit = || between(a, b, (point[across] - a[across]) / (b[across] - a[across]));
                (a[across] > point[across]) != (b[across] > point[across])
                    && (hit()[along] > point[along]) == (end == 1)
            };
            self.boxes.near(box_around(&[point, far]), 0.0).filter(is_hit).count() % 2 == 1
        };
        let votes = [(0, 0), (0, 1), (1, 1)].iter().filter(|ray| is_odd(ray)).count();
        Some(if votes > 1 { Position::Inside } else { Position::Outside })
    }

    /// Where this is, as the other sees it. `None` if the two cross, or are the same.
    fn position_in(&self, other: &Self) -> Option<Position> {
        let margin = self.margin + other.margin;
        let straddles = |[a, b]: [Point; 2], chord| {
            let [a, b] = [a, b].map(|end| leftward(end, chord));
            a.min(b) < -margin && a.max(b) > margin
        };
        let mut is_close = false;
        for own in self.boxes.near(other.bounds, margin).map(|k| self.chords[k]) {
            for chord in other.boxes.near(box_around(&own), margin).map(|k| other.chords[k]) {
                if straddles(own, chord) && straddles(chord, own) {
                    return None;
                }
                is_close = true;
            }
        }
        let probes = self.chords.iter().flat_map(|&[a, b]| [between(a, b, 0.5), a]);
        let positions = probes.filter_map(|point| other.position(point, margin));
        let mut seen: BTreeSet<Position> =
            positions.take(if is_close { usize::MAX } else { 1 }).collect();
        seen.pop_first().filter(|_| seen.is_empty())
    }
}

/// For each loop, the one that is next outside it.
pub struct Nesting {
    pub parents: Vec<Option<usize>>,
    /// How many loops are outside each.
    pub depths: Vec<usize>,
}

impl Nesting {
    /// `None` unless the loops are in one plane, and none crosses another. They may touch.
    pub fn of(loops: &[&Chain], drawing: &Drawing) -> Option<Self> {
        let strokes = loops.iter().flat_map(|chain| &chain.strokes);
        let plane =
            Plane::of(strokes.flat_map(|&stroke| &drawing.strokes[stroke].sides), FLATNESS)?;
        let rings: Vec<Ring> =
            loops.iter().map(|chain| Ring::of(chain, drawing, &plane)).collect::<Option<_>>()?;
        let boxes = Boxes::new(rings.iter().map(|ring| ring.bounds));
        let size = |k: usize| (distance(rings[k].bounds[0], rings[k].bounds[1]), k);
        let mut pairs_left = MOST_PAIRS * rings.len().min(MOST_PAIRS) + 16 * rings.len();
        let mut around = vec![Vec::new(); rings.len()];
        for (own, ring) in rings.iter().enumerate() {
            for other in boxes.near(ring.bounds, 0.0).filter(|&other| size(other) > size(own)) {
                pairs_left = pairs_left.checked_sub(1)?;
                if ring.position_in(&rings[other])? == Position::Inside {
                    around[own].push(other);
                }
            }
        }
        let depths: Vec<usize> = around.iter().map(Vec::len).collect();
        let parent = |outer: &Vec<usize>| outer.iter().copied().max_by_key(|&k| depths[k]);
        Some(Self { parents: around.iter().map(parent).collect(), depths })
    }

    /// The loops of each part: an outline, and then its own holes. An island in a hole is a part.
    pub fn parts(&self) -> Vec<Vec<usize>> {
        let is_outline = |k: usize| self.depths[k].is_multiple_of(2);
        let mut parts: Vec<Vec<usize>> = (0..self.depths.len())
            .map(|k| if is_outline(k) { vec![k] } else { Vec::new() })
            .collect();
        for (hole, parent) in self.parents.iter().enumerate().filter(|(k, _)| !is_outline(*k)) {
            parts[parent.unwrap_or(hole)].push(hole);
        }
        parts.retain(|part| !part.is_empty());
        parts
    }
}
