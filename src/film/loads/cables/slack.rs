//! Whether a film was lost because its cables are too slack.
//!
//! A cable that slackens closes the gap to another edge at a steady rate, at an anchor or between
//! two. So the last film that was held shows where they meet, and at what load factor.

use crate::film::error::FilmError;
use crate::film::loads::cables::gauge::Gauge;
use crate::film::mesh::quads::{EdgeId, Mesh};
use crate::film::wire::path::{Outline, Wire};
use crate::numeric::geometry::{between, distance, off_chord};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, part, rolled};

/// Cables are about to meet once they have closed this share of a gap. By trial.
const CLOSED: f64 = 0.85;
/// The load factor at which they meet is known to this share. By trial.
const MARGIN: f64 = 0.01;

/// The narrowest place beside a cable.
#[derive(Clone, Copy, Default)]
struct Narrows<T> {
    /// The share of the gap that sagging has closed.
    closed: T,
    piece: usize,
    at: [T; 3],
}

/// The share of its gap to an edge that a point of a cable has closed, by a sag of `depth`.
fn closed_toward<T: Real>(
    wire: &Wire<'_, T>,
    mesh: &Mesh<'_, T>,
    point: [T; 3],
    depth: T,
    other: EdgeId,
) -> T {
    let (line, mut most) = (mesh.edge_points(other), T::ZERO);
    let chord = mesh.edges.get(other).support.cable().map(|piece| wire.ends(piece));
    for leg in rolled(0..mesh.nodal.degree()).map(|k| [line.at(k), line.at(k + 1)]) {
        let [near, far] = leg.map(|end| distance(end, point));
        let moved = depth
            + chord.map_or(T::ZERO, |chord| {
                off_chord(between(leg[0], leg[1], near / (near + far)), chord)
            });
        most = (moved / (moved + off_chord(point, leg))).at_least(most);
    }
    most
}

fn narrows<T: Real>(wire: &Wire<'_, T>, mesh: &Mesh<'_, T>) -> Narrows<T> {
    let mut narrows = Narrows::default();
    for (id, piece) in
        mesh.edges.entries().filter_map(|(id, edge)| Some((id, edge.support.cable()?)))
    {
        for &at in rolled(part(&mesh.edge_points(id), 1, mesh.nodal.degree())) {
            let depth = off_chord(at, wire.ends(piece));
            for (other, edge) in mesh.edges.entries() {
                // An edge's nodes are within twice its chord of its start.
                let is_near =
                    distance(mesh.point(edge.ends[0]), at) < depth + T::of(2.0) * mesh.chord(other);
                if is_near
                    && !edge.is_seam()
                    && edge.support.cable() != Some(piece)
                    && !edge.ends.iter().any(|&end| mesh.point(end) == at)
                {
                    let closed = closed_toward(wire, mesh, at, depth, other);
                    narrows = if closed > narrows.closed {
                        Narrows { closed, piece, at }
                    } else {
                        narrows
                    };
                }
            }
        }
    }
    narrows
}

/// The mesh is the film at the load factor `held`. With `was_unstable`, any more made it give way.
pub fn slackness<T: Real>(
    wire: &Wire<'_, T>,
    mesh: &Mesh<'_, T>,
    outline: &Outline<T>,
    [held, prestress]: [T; 2],
    was_unstable: bool,
) -> Option<FilmError> {
    let mut narrows = narrows(wire, mesh);
    let meet = narrows.closed > T::of(CLOSED) && held < narrows.closed * T::of(1.0 + MARGIN);
    if !meet {
        let mut deepest = T::ZERO;
        for (piece, gauge) in wire.cables().map(|piece| (piece, Gauge::of(wire, mesh, piece))) {
            if gauge.sag > deepest {
                (deepest, narrows) = (gauge.sag, Narrows { closed: T::ONE, piece, at: gauge.apex });
            }
        }
    }
    let gauge = Gauge::of(wire, mesh, narrows.piece);
    (meet || was_unstable).then(|| FilmError::Slack {
        curve: wire.pieces.get(narrows.piece).curve,
        meet,
        at: outline.place(narrows.at),
        tension: (gauge.tension * narrows.closed * outline.frame.unit * prestress).widen(),
        sag: (gauge.sag / narrows.closed).widen(),
    })
}
