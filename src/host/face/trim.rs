//! The loops that trim a face: each edge with its curve in the face's parameters.

use crate::host::face::curve::fit_curve;
use crate::host::face::edges::Directed;
use crate::host::face::outline::{Outline, Uv};
use crate::host::face::surface::SplineSurface;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::flat::signed_area;
use crate::host::geometry::space::{Frame, Point, between, distance};
use crate::host::model::face::TrimEdge;

/// Points of an edge: for each unit of its length in the frame, for each of its spans, and at least.
const PER_LENGTH: f64 = 1000.0;
const PER_SPAN: usize = 16;
const LEAST: usize = 24;
/// How near a curve in the parameters comes to their feet.
const FOLLOWS: f64 = 1e-6;

pub struct Trim {
    pub loops: Vec<Vec<TrimEdge>>,
    /// Each loop as a closed polygon.
    pub polygons: Vec<Vec<Uv>>,
    /// The largest distance between an edge and the face at the same parameter, or its vertex.
    pub gap: f64,
}

/// Shares of the way along an edge, from 0 to 1, enough to show its shape and the face's under it.
pub fn shares_along(edge: &Path, unit: f64) -> Vec<f64> {
    let [start, end] = edge.range;
    let spans: Vec<[f64; 2]> = match &edge.carrier {
        Carrier::Spline(spline) => spline.spans().collect(),
        _ => vec![edge.range],
    };
    let least = PER_SPAN.max(LEAST / spans.len());
    let within = |[from, to]: [f64; 2]| {
        let [a, b, c] = [from, 0.5 * (from + to), to].map(|t| edge.carrier.point_at(t));
        let count = ((PER_LENGTH * (distance(a, b) + distance(b, c)) / unit) as usize).max(least);
        (0..count)
            .map(move |k| (from - start + (to - from) * k as f64 / count as f64) / (end - start))
    };
    spans.into_iter().flat_map(within).chain([1.0]).collect()
}

/// Where each edge's loop enters it: midway between its end and the last one's.
pub fn vertices(edges: &[Directed]) -> Vec<Point> {
    let end = |(edge, is_along): &Directed, is_exit: bool| edge.at(f64::from(*is_along == is_exit));
    let before = edges.iter().cycle().skip(edges.len() - 1);
    edges
        .iter()
        .zip(before)
        .map(|(own, before)| between(end(before, true), end(own, false), 0.5))
        .collect()
}

impl Trim {
    /// `on_face` gives the point at a pair of parameters. The outer loop comes first, and each runs
    /// with the face on its left.
    pub fn new(mut loops: Vec<Vec<TrimEdge>>, unit: f64, on_face: impl Fn(Uv) -> Point) -> Self {
        let mut gap = 0.0_f64;
        let mut polygon = |edges: &Vec<TrimEdge>| {
            let mut corners = Vec::new();
            for edge in edges {
                let mut shares = shares_along(&edge.curve, unit);
                if !edge.is_along {
                    shares.reverse();
                }
                let uv = |share: f64| Uv::try_from(&edge.trace.at(share)[..2]).unwrap_or_default();
                let midway = shares.windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
                for share in shares.iter().copied().chain(midway) {
                    gap = gap.max(distance(on_face(uv(share)), edge.curve.at(share)));
                }
                gap = gap.max(distance(edge.start, edge.curve.at(shares[0])));
                gap = gap.max(distance(edge.start, on_face(uv(shares[0]))));
                corners.extend(shares[..shares.len() - 1].iter().map(|&share| uv(share)));
            }
            corners.push(corners[0]);
            corners
        };
        let mut polygons: Vec<Vec<Uv>> = loops.iter().map(&mut polygon).collect();
        let size = |k: &usize| signed_area(&polygons[*k]).abs();
        let outer = (0..loops.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        loops.swap(0, outer);
        polygons.swap(0, outer);
        for (k, edges) in loops.iter_mut().enumerate() {
            if (signed_area(&polygons[k]) > 0.0) != (k == 0) {
                TrimEdge::reverse(edges);
            }
        }
        Self { loops, polygons, gap }
    }

    /// `guess` gives parameters near the foot of a point in the frame.
    pub fn on_spline(
        loops: &[Vec<Directed>],
        surface: &SplineSurface,
        frame: Frame,
        guess: impl Fn(Point) -> Uv,
    ) -> Option<Self> {
        let foot = |point: Point| {
            let point = frame.local(point);
            let [u, v] = surface.foot(point, guess(point)).0;
            [u, v, 0.0]
        };
        let trimmed = |edges: &Vec<Directed>| {
            let corners = vertices(edges);
            let edge = |(k, (curve, is_along)): (usize, &Directed)| {
                let on_edge = |share: f64| (curve.parameter(share), foot(curve.at(share)));
                let mut feet: Vec<_> =
                    shares_along(curve, frame.unit).into_iter().map(on_edge).collect();
                // Neighbours end at the same parameters, so that the loop is closed there too.
                let ends = if *is_along { [0, feet.len() - 1] } else { [feet.len() - 1, 0] };
                (0..2).for_each(|end| feet[ends[end]].1 = foot(corners[(k + end) % corners.len()]));
                let trace = Path {
                    carrier: Carrier::Spline(fit_curve(&feet, FOLLOWS)?),
                    range: curve.range,
                };
                Some(TrimEdge {
                    curve: curve.clone(),
                    trace,
                    is_along: *is_along,
                    start: corners[k],
                })
            };
            edges.iter().enumerate().map(edge).collect()
        };
        let loops = loops.iter().map(trimmed).collect::<Option<_>>()?;
        Some(Self::new(loops, frame.unit, |uv| frame.world(surface.point(uv))))
    }

    pub fn legs(&self) -> impl Iterator<Item = [Uv; 2]> {
        self.polygons.iter().flat_map(|corners| corners.windows(2).map(|leg| [leg[0], leg[1]]))
    }

    pub fn outline(&self) -> Outline {
        Outline::new(self.legs().collect())
    }
}
