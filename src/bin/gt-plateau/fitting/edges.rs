//! The user's own curves, as the edges of a face: each is smooth, and they are in loops.

use crate::fitting::curve::fit_curve;
use crate::model::curves::carrier::Carrier;
use crate::model::curves::path::Path;
use crate::model::curves::side::Side;
use crate::model::curves::spline::Spline;
use crate::model::nearby::closest_pairs;
use crate::model::seams::on_side;
use crate::model::shell::Shell;
use crate::model::space::{Point, between, difference, distance, foot_on_chord, nearest_leg};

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

fn line([from, to]: [Point; 2]) -> Path {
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

/// Whether it is a segment, whatever its degree.
fn is_straight(spline: &Spline) -> bool {
    let ends = [spline.points[0].0, spline.points[spline.points.len() - 1].0];
    let shares: Vec<f64> =
        spline.points.iter().map(|&(point, _)| foot_on_chord(point, ends)).collect();
    let is_on = |(&(point, _), &share): (&(Point, f64), &f64)| {
        distance(point, between(ends[0], ends[1], share)) <= 1e-12 * distance(ends[0], ends[1])
    };
    shares.is_sorted() && spline.points.iter().zip(&shares).all(is_on)
}

fn smooth_parts(spline: &Spline) -> Vec<Path> {
    let clamped = |spline: &Spline, [from, to]: [f64; 2]| spline.clone().trimmed(from, to);
    let whole = clamped(spline, spline.range());
    let [start, end] = whole.range();
    let cuts: Vec<f64> = [start].into_iter().chain(corners(&whole)).chain([end]).collect();
    let part = |part: Spline| match is_straight(&part) {
        true => line(part.range().map(|t| part.point_at(t))),
        false => Path { range: part.range(), carrier: Carrier::Spline(part) },
    };
    cuts.windows(2).map(|cut| part(clamped(&whole, [cut[0], cut[1]]))).collect()
}

/// Each loop of the film's own edge, as a closed polyline.
fn rims(shell: &Shell<'_>) -> Vec<Vec<Point>> {
    let point = |side: usize, k: usize| {
        let [u, v] = on_side(side, k as f64 / CHORDS as f64);
        shell.surfaces[side / 4].evaluate(u, v).unwrap_or_default()
    };
    let rim = |sides: &Vec<usize>| {
        let points = sides.iter().flat_map(|&side| (0..CHORDS).map(move |k| point(side, k)));
        points.chain([point(sides[0], 0)]).collect()
    };
    shell.free_loops().iter().map(rim).collect()
}

/// The film's edge from `start` to `end`, by way of `through`.
fn along_rim(rims: &[Vec<Point>], [start, through, end]: [Point; 3], size: f64) -> Option<Path> {
    let miss = |rim: &[Point]| {
        let (k, share) = nearest_leg(rim, through);
        distance(through, between(rim[k], rim[k + 1], share))
    };
    let rim = rims.iter().min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
    let count = rim.len() - 1;
    let [from, by, to] = [start, through, end].map(|point| {
        let (k, share) = nearest_leg(rim, point);
        k as f64 + share
    });
    let ahead = |place: f64| (place - from).rem_euclid(count as f64);
    let is_closed = distance(start, end) <= POINT * size;
    let (sense, reach) = match ahead(by) < ahead(to) {
        _ if is_closed => (1.0, count as f64),
        true => (1.0, ahead(to)),
        false => (-1.0, count as f64 - ahead(to)),
    };
    let passed = (0..).map(|k| from.round() + sense * f64::from(k));
    let inner = passed
        .skip_while(|place| sense * (place - from) < 0.1)
        .take_while(|place| sense * (place - from) < reach - 0.1)
        .map(|place| rim[place.rem_euclid(count as f64) as usize]);
    let mut samples = vec![(0.0, start)];
    for point in inner.chain([end]) {
        let (length, last) = samples[samples.len() - 1];
        samples.extend((point != last).then(|| (length + distance(last, point) / size, point)));
    }
    Some(fit_curve(&samples, FOLLOWS * size).map_or(line([start, end]), |spline| Path {
        range: spline.range(),
        carrier: Carrier::Spline(spline),
    }))
}

fn edges_of(side: &Side, rims: impl FnOnce(&[Point; 3]) -> Option<Path>) -> Option<Vec<Path>> {
    Some(match side {
        Side::Samples { points, .. } if points.len() > 2 => {
            let ends = [points[0], points[points.len() - 1]];
            let through = *points.iter().find(|point| !ends.contains(point)).unwrap_or(&ends[0]);
            vec![rims(&[ends[0], through, ends[1]])?]
        }
        Side::Polyline(points) => points.windows(2).map(|leg| line([leg[0], leg[1]])).collect(),
        _ => match Path::of(side)? {
            Path { carrier: Carrier::Spline(spline), .. } => smooth_parts(&spline),
            circular => vec![circular],
        },
    })
}

/// `gap` is the widest that the solve has closed. `None` if the curves do not close.
pub fn loops_of(
    sides: &[Side],
    shell: &Shell<'_>,
    size: f64,
    gap: f64,
) -> Option<Vec<Vec<Directed>>> {
    let (found, mut edges) = (std::cell::OnceCell::new(), Vec::new());
    for side in sides {
        edges.extend(edges_of(side, |&points| {
            along_rim(found.get_or_init(|| rims(shell)), points, size)
        })?);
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
