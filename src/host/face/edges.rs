//! The user's own curves, as the edges of a face: each is smooth, and they are in loops.

use crate::host::face::curve::fit_curve;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::nearby::closest_pairs;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Point, difference, distance};
use crate::host::model::rim::Rim;
use std::cell::OnceCell;
use std::f64::consts::TAU;

/// A curve below this share of the size is a point, as in the library.
const POINT: f64 = 1e-9;
/// A spline has a corner where its velocity jumps by this share.
const JUMP: f64 = 1e-6;
/// Chords of each side of a patch, where the film's own edge is the curve, and how near a
/// B-spline comes to their ends, as a share of the size.
const CHORDS: usize = 64;
const FOLLOWS: f64 = 1e-7;

/// A curve, and whether its loop runs along it.
pub type Directed = (Path, bool);

/// Every curve runs from its lesser end, so that two faces find it the same.
fn line([a, b]: [Point; 2]) -> Path {
    let [from, to] = if a <= b { [a, b] } else { [b, a] };
    let length = distance(from, to);
    let step = difference(to, from).map(|x| x / length);
    Path { carrier: Carrier::Line { origin: from, step }, range: [0.0, length] }
}

/// The knots at which a spline's velocity jumps.
fn corners(Spline { degree, points, knots }: &Spline) -> impl Iterator<Item = f64> {
    (*degree..points.len() - degree).filter(move |&k| knots[k + 1] == knots[k + degree]).filter_map(
        move |k| {
            let ((own, _), knot) = (points[k], knots[k + 1]);
            let [before, after] =
                [(points[k - 1], knots[k]), (points[k + 1], knots[k + degree + 1])].map(
                    |((other, weight), far)| {
                        difference(other, own).map(|x| x * weight / (far - knot))
                    },
                );
            (distance(before, after) > JUMP * distance(before, [0.0; 3])).then_some(knot)
        },
    )
}

fn from_lesser_end(mut spline: Spline) -> Spline {
    if spline.points[0].0 > spline.points[spline.points.len() - 1].0 {
        let [start, end] = spline.range();
        spline.points.reverse();
        spline.knots.reverse();
        spline
            .knots
            .iter_mut()
            .for_each(|knot| *knot = if *knot == end { start } else { end - (*knot - start) });
    }
    spline
}

fn smooth_parts(spline: &Spline) -> Vec<Path> {
    let clamped = |spline: &Spline, [from, to]: [f64; 2]| spline.clone().trimmed(from, to);
    let whole = clamped(spline, spline.range());
    let [start, end] = whole.range();
    let cuts: Vec<f64> = [start].into_iter().chain(corners(&whole)).chain([end]).collect();
    let part = |part: Spline| match part.is_straight() {
        true => line(part.range().map(|t| part.point_at(t))),
        false => Path { range: part.range(), carrier: Carrier::Spline(from_lesser_end(part)) },
    };
    cuts.windows(2).map(|cut| part(clamped(&whole, [cut[0], cut[1]]))).collect()
}

/// A B-spline through dense points, in their length.
fn through(points: &[Point], size: f64) -> Path {
    let mut samples = vec![(0.0, points[0])];
    for leg in points.windows(2) {
        samples.push((samples[samples.len() - 1].0 + distance(leg[0], leg[1]) / size, leg[1]));
    }
    fit_curve(&samples, FOLLOWS * size).map_or(
        line([points[0], points[points.len() - 1]]),
        |spline| Path { range: spline.range(), carrier: Carrier::Spline(spline) },
    )
}

/// `follow` gives the film's own edge between two points, by way of a third.
fn edges_of(side: &Side, follow: impl FnOnce([Point; 3]) -> Path) -> Option<Vec<Path>> {
    Some(match side {
        Side::Samples { points, .. } if points.len() > 2 => {
            vec![follow([points[0], points[points.len() / 2], points[points.len() - 1]])]
        }
        Side::Polyline(points) => points.windows(2).map(|leg| line([leg[0], leg[1]])).collect(),
        _ => match Path::of(side)? {
            Path { carrier: Carrier::Spline(spline), .. } => smooth_parts(&spline),
            circular => vec![circular],
        },
    })
}

/// A reader gives a long arc as its two halves.
fn rejoined([first, second]: [&Path; 2], size: f64) -> Option<Path> {
    let whole =
        Path { carrier: first.carrier.clone(), range: [0.0, (2.0 * first.range[1]).min(TAU)] };
    let is_on =
        |share: f64| distance(whole.at(0.5 + 0.5 * share), second.at(share)) <= POINT * size;
    (matches!(first.carrier, Carrier::Conic { .. }) && [0.0, 0.3, 0.6, 1.0].into_iter().all(is_on))
        .then_some(whole)
}

/// Each side has the number of the file's entity that it is part of. `gap` is the widest that the solve has closed. `None` if the curves do not close.
pub fn loops_of(
    sides: &[(Side, usize)],
    shell: &Shell<'_>,
    size: f64,
    gap: f64,
) -> Option<Vec<Vec<Directed>>> {
    let (rim, mut edges) = (OnceCell::new(), Vec::new());
    for stroke in sides.chunk_by(|a, b| a.1 == b.1) {
        let first = edges.len();
        let follow =
            |points| through(&rim.get_or_init(|| Rim::of(shell, CHORDS)).stretch(points), size);
        for (side, _) in stroke {
            edges.extend(edges_of(side, follow)?);
        }
        if let [a, b] = &edges[first..]
            && let Some(whole) = rejoined([a, b], size)
        {
            edges.splice(first.., [whole]);
        }
    }
    let reach = |edge: &Path| {
        [0.3, 0.6, 1.0]
            .map(|share| distance(edge.at(0.0), edge.at(share)))
            .into_iter()
            .fold(0.0, f64::max)
    };
    edges.retain(|edge| reach(edge) > POINT * size);
    let ends: Vec<Point> = edges.iter().flat_map(|edge| [edge.at(0.0), edge.at(1.0)]).collect();
    let mut partners = vec![None; ends.len()];
    for [a, b] in closest_pairs(&ends, gap) {
        (partners[a], partners[b]) = (Some(b), Some(a));
    }
    let (mut left, mut loops): (Vec<_>, _) = (edges.into_iter().map(Some).collect(), Vec::new());
    for first in 0..left.len() {
        let (mut entry, mut own) = (2 * first, Vec::new());
        while let Some(edge) = left[entry / 2].take() {
            own.push((edge, entry % 2 == 0));
            entry = partners[entry ^ 1]?;
        }
        // A loop that is no longer than a gap is a point to the solve too.
        if own.iter().map(|(edge, _)| reach(edge)).sum::<f64>() > gap {
            loops.push(own);
        }
    }
    Some(loops)
}
