//! Which edges to cut.
//!
//! A face can be cut only at two adjacent sides, two opposite ones, or all four. Cutting
//! every edge at some vertices, no two of them neighbours, gives the first and the last: each
//! face at such a vertex gets a small corner of its own. A row of long faces is cut across
//! instead, which gives the second.

use crate::film::mesh::quads::{Face, Mesh};
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record};

record! {
    /// What becomes of an edge.
    pub struct Cut<T> {
        /// The share of the way along it, or 0 if it stays whole.
        pub share: T,
        /// In the new mesh: its first part, which the second follows, and the vertex between.
        pub edge: usize,
        pub vertex: usize,
    }
}

record! {
    pub struct Candidate {
        pub is_open: bool,
        pub is_beaten: bool,
        pub is_chosen: bool,
    }
}

/// At a corner of the wire the error falls as a power of the patch's size, so the cut is
/// close to it. Near 0.2 is best for such singularities (Gui and Babuška).
const CORNER_SHARE: f64 = 0.25;
/// A face is long if one pair of sides is this many times the other.
const LONG: f64 = 4.0;
/// An error below this share of the largest may be only an echo of that one.
const ECHO: f64 = 0.03;
/// Each round chooses the vertices that beat all their open neighbours.
const ROUNDS: usize = 4;

/// `allowed` is the error that may remain.
pub fn choose_cuts<T: Real>(
    mesh: &Mesh<'_, T>,
    allowed: T,
    cuts: &mut Table<'_, T, Cut<T>>,
    candidates: &mut Table<'_, T, Candidate>,
) {
    let errors = || mesh.vertices.iter().map(|vertex| vertex.error);
    let largest = errors().fold(T::ZERO, |most, error| error.at_least(most));
    let mut threshold = largest * T::of(0.5);
    while threshold > T::of(ECHO) * largest
        && errors().filter(|&error| error < threshold).fold(T::ZERO, |sum, error| sum + error)
            > allowed
    {
        threshold = threshold * T::of(0.5);
    }
    if !cut_long_faces(mesh, threshold, cuts) {
        errors().for_each(|error| {
            candidates.push(Candidate { is_open: error >= threshold, ..Candidate::default() });
        });
        cut_at_vertices(mesh, cuts, candidates);
    }
}

/// The first of a face's long sides, if it is long.
fn long_side<T: Real>(mesh: &Mesh<'_, T>, face: Face<T>) -> Option<usize> {
    let [a, b, c, d] = face.sides.map(|side| mesh.chord(side));
    let is_long = |long: T, short: T| long > T::of(LONG) * short;
    if is_long(a.at_most(c), b.at_least(d)) {
        Some(0)
    } else {
        is_long(b.at_most(d), a.at_least(c)).then_some(1)
    }
}

/// Does nothing, and says so, unless most of the error is in long faces.
fn cut_long_faces<T: Real>(
    mesh: &Mesh<'_, T>,
    threshold: T,
    cuts: &mut Table<'_, T, Cut<T>>,
) -> bool {
    let lead = |sum: T, face: Face<T>| {
        sum + if long_side(mesh, face).is_some() { face.error } else { -face.error }
    };
    if mesh.faces.iter().fold(T::ZERO, lead) <= T::ZERO {
        return false;
    }
    let mut has_cut = false;
    for (index, face) in mesh.faces.iter().enumerate().filter(|(_, face)| face.error >= threshold) {
        let Some(side) = long_side(mesh, face) else { continue };
        has_cut = true;
        // Both ways from this face, across the row, to the wire or back round.
        for side in [side, side + 2] {
            let (mut behind, mut edge) = (index, face.sides[side % 4]);
            while cuts.get(edge).share == T::ZERO {
                cuts.update(edge, |cut| cut.share = T::of(0.5));
                let [first, last] = mesh.edges.get(edge).faces;
                behind = first + last - behind;
                let sides = mesh.faces.get(behind).sides;
                let entry = sides.iter().position(|&side| side == edge).filter(|_| first != last);
                edge = entry.map_or(edge, |entry| sides[(entry + 2) % 4]);
            }
        }
    }
    has_cut
}

fn cut_at_vertices<T: Real>(
    mesh: &Mesh<'_, T>,
    cuts: &mut Table<'_, T, Cut<T>>,
    candidates: &mut Table<'_, T, Candidate>,
) {
    for _ in 0..ROUNDS {
        for [a, b] in mesh.edges.iter().map(|edge| edge.ends) {
            if candidates.get(a).is_open && candidates.get(b).is_open {
                let loser = if (mesh.vertices.get(a).error, a) < (mesh.vertices.get(b).error, b) {
                    a
                } else {
                    b
                };
                candidates.update(loser, |candidate| candidate.is_beaten = true);
            }
        }
        candidates.update_all(|candidate| {
            let wins = candidate.is_open && !candidate.is_beaten;
            *candidate = Candidate {
                is_open: candidate.is_open && !wins,
                is_beaten: false,
                is_chosen: candidate.is_chosen || wins,
            };
        });
        for (index, edge) in mesh.edges.iter().enumerate() {
            let Some(end) = edge.ends.iter().position(|&end| candidates.get(end).is_chosen) else {
                continue;
            };
            candidates.update(edge.ends[(end + 1) % 2], |other| other.is_open = false);
            let share = T::of(if mesh.vertices.get(edge.ends[end % 2]).is_corner {
                CORNER_SHARE
            } else {
                0.5
            });
            cuts.update(index, |cut| cut.share = if end == 0 { share } else { T::ONE - share });
        }
    }
}
