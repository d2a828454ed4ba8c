//! Which sides of a set of patches are the same side, and whether they have stayed together.
//!
//! Side `4 * patch + k` runs anticlockwise from corner `k` of that patch, which has the same number.

use crate::curve::casteljau::point_and_slope;
use crate::host::geometry::space::{
    Point, along, difference, direction, distance, dot, reach, width_of,
};
use crate::host::geometry::surface::{Surface, rim};
use std::collections::HashMap;

/// Corners are the same within this share of the whole model's width: far above the rounding of
/// a file's numbers, and far below the smallest patch of a film.
const SAME_CORNER: f64 = 1e-11;
/// Sides are the same within this share of their width, which allows for f32.
const SAME_SIDE: f64 = 2e-6;
/// More sides than this between two corners are left unjoined, which bounds the search.
const CROWD: usize = 16;
/// Chords along a side, to measure a crack.
const CHORDS: usize = 32;

/// The other patch's side along a seam.
#[derive(Clone, Copy)]
pub struct Mate {
    pub side: usize,
    /// As it is between neighbours that face the same way.
    pub runs_opposite: bool,
    /// False if the two have come apart, as they do in bases of different shapes.
    pub is_tight: bool,
}

#[derive(Clone, Copy)]
pub enum Edge {
    Free,
    Collapsed,
    Shared(Mate),
}

/// How far two sides that should be one have come apart.
#[derive(Clone, Copy)]
pub struct Crack {
    /// From one curve to the other.
    pub gap: f64,
    /// Between points of the same parameter, as a mesh has them.
    pub slip: f64,
}

/// (u, v) at `t` along a side.
pub fn on_side(side: usize, t: f64) -> [f64; 2] {
    [[t, 0.0], [1.0, t], [1.0 - t, 1.0], [0.0, 1.0 - t]][side % 4]
}

pub fn next_corner(side: usize) -> usize {
    side / 4 * 4 + (side + 1) % 4
}

pub fn side_polygon(surfaces: &[&Surface], side: usize) -> Vec<Point> {
    let surface = surfaces[side / 4];
    rim(surface.degree())[side % 4].iter().map(|&k| surface.points()[k]).collect()
}

fn bezier_point(polygon: &[Point], t: f64) -> Point {
    point_and_slope(polygon, t)[0]
}

fn tolerance(polygon: &[Point]) -> f64 {
    SAME_SIDE * width_of(polygon) + 16.0 * f64::EPSILON * reach(polygon[0])
}

/// If the polygons are of one Bézier curve, at any degrees, whether they run opposite ways.
fn matching(a: &[Point], b: &[Point]) -> Option<bool> {
    if a.iter().eq(b.iter().rev()) {
        return Some(true);
    }
    let (count, near) = (a.len().max(b.len()), tolerance(a));
    [true, false].into_iter().find(|&is_opposite| {
        (0..count).map(|k| (k as f64 + 0.5) / count as f64).all(|t| {
            let other = bezier_point(b, if is_opposite { 1.0 - t } else { t });
            reach(difference(bezier_point(a, t), other)) <= near
        })
    })
}

fn trace(surfaces: &[&Surface], side: usize, is_backwards: bool) -> [Point; CHORDS + 1] {
    std::array::from_fn(|k| {
        let t = if is_backwards { CHORDS - k } else { k } as f64 / CHORDS as f64;
        let [u, v] = on_side(side, t);
        surfaces[side / 4].evaluate(u, v).unwrap_or_default()
    })
}

fn crack(surfaces: &[&Surface], [a, b]: [usize; 2], runs_opposite: bool) -> Option<Crack> {
    if [a, b].iter().all(|side| surfaces[side / 4].basis().shape().is_none()) {
        return None;
    }
    let (first, second) = (trace(surfaces, a, false), trace(surfaces, b, runs_opposite));
    let slips = first.iter().zip(&second).map(|(&p, &q)| distance(p, q));
    let slip = Some(slips.fold(0.0, f64::max)).filter(|&slip| slip > tolerance(&first))?;
    let to_second = |&point: &Point| {
        let apart = |k: &usize| reach(difference(second[*k], point));
        let nearest = (1..CHORDS).min_by(|j, k| apart(j).total_cmp(&apart(k))).unwrap_or(1);
        let to_chord = |k: usize| {
            let (from, to) = (second[k], second[k + 1]);
            let way = direction(difference(to, from)).unwrap_or_default();
            let foot = dot(difference(point, from), way).max(0.0).min(distance(from, to));
            distance(point, along(from, way, foot))
        };
        to_chord(nearest - 1).min(to_chord(nearest))
    };
    Some(Crack { gap: first.iter().map(to_second).fold(0.0, f64::max), slip })
}

/// What each side is, and the cracks. Two sides make a seam only if no third is the same.
pub fn find_seams(surfaces: &[&Surface]) -> (Vec<Edge>, Vec<Crack>) {
    let width = width_of(surfaces.iter().flat_map(|surface| surface.points()));
    let grain = (SAME_CORNER * width).max(f64::MIN_POSITIVE);
    let origin = surfaces.first().map_or([0.0; 3], |surface| surface.points()[0]);
    let key = |point: Point| difference(point, origin).map(|x| (x / grain).round() as i64);
    let (mut edges, mut cracks) = (vec![Edge::Free; 4 * surfaces.len()], Vec::new());
    let mut between: HashMap<[[i64; 3]; 2], Vec<usize>> = HashMap::new();
    for (side, edge) in edges.iter_mut().enumerate() {
        let polygon = side_polygon(surfaces, side);
        let (start, end) = (key(polygon[0]), key(polygon[polygon.len() - 1]));
        if polygon.iter().all(|&point| key(point) == start) {
            *edge = Edge::Collapsed;
        } else {
            between.entry([start.min(end), start.max(end)]).or_default().push(side);
        }
    }
    for sides in between.values().filter(|sides| (2..=CROWD).contains(&sides.len())) {
        let polygons: Vec<_> = sides.iter().map(|&side| side_polygon(surfaces, side)).collect();
        let pairs = (0..sides.len()).flat_map(|k| (0..k).map(move |j| [j, k]));
        let matches: Vec<_> = pairs
            .filter_map(|[j, k]| Some(([j, k], matching(&polygons[j], &polygons[k])?)))
            .collect();
        let uses = |k: usize| matches.iter().filter(|(pair, _)| pair.contains(&k)).count();
        for &(pair, runs_opposite) in matches.iter().filter(|(pair, _)| pair.map(uses) == [1, 1]) {
            let [a, b] = pair.map(|k| sides[k]);
            let crack = crack(surfaces, [a, b], runs_opposite);
            let mate = |side| Edge::Shared(Mate { side, runs_opposite, is_tight: crack.is_none() });
            (edges[a], edges[b]) = (mate(b), mate(a));
            cracks.extend(crack);
        }
    }
    (edges, cracks)
}
