//! The parts of the walls that are near a film, as tiles.

use crate::host::drawing::walls::{Form, Wall};
use crate::host::geometry::space::{
    Point, along, between, box_around, cross, distance, perpendicular,
};
use crate::host::model::film::SolvedFilm;
use std::f64::consts::{PI, TAU};

/// Tiles along a wall, and around one that is round.
const CELLS: [usize; 2] = [12, 36];
/// A wall is shown to so many times the film's own reach from its middle.
const MARGIN: f64 = 1.25;
/// A sphere or a cylinder is shown all around if its radius is under so many times that.
const SMALL: f64 = 2.5;

/// The point of `wall` at each pair of numbers from 0 to 1, for a film within `reach` of `middle`.
fn chart(wall: &Wall, middle: Point, reach: f64) -> impl Fn([f64; 2]) -> Point {
    let (foot, (_, normal)) = (wall.foot(middle), wall.clearance(middle));
    let outward = along([0.0; 3], normal, if wall.holds_film { -1.0 } else { 1.0 });
    let main = match wall.form {
        Form::Cylinder { axis, .. } => axis,
        _ => perpendicular(normal),
    };
    let side = cross(outward, main);
    move |[u, v]| {
        let [x, y] = [u, v].map(|share| (2.0 * share - 1.0) * reach);
        let arc = |radius: f64| if radius < SMALL * reach { PI } else { reach / radius };
        match wall.form {
            Form::Plane { .. } => along(along(foot, main, x), side, y),
            Form::Cylinder { radius, .. } => {
                let (sine, cosine) = (y / reach * arc(radius)).sin_cos();
                along(
                    along(along(foot, main, x), side, radius * sine),
                    outward,
                    radius * (cosine - 1.0),
                )
            }
            Form::Sphere { radius } => {
                let ((sine, cosine), (north, east)) =
                    ((u * arc(radius)).sin_cos(), (v * TAU).sin_cos());
                let ring =
                    along(along(foot, main, radius * sine * east), side, radius * sine * north);
                along(ring, outward, radius * (cosine - 1.0))
            }
        }
    }
}

/// The part of a polygon where `level` is not negative (Sutherland and Hodgman, 1974).
fn clipped(corners: &[Point], level: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let [here, there] = [from, to].map(&level);
        kept.extend((here >= 0.0).then_some(from));
        kept.extend((here * there < 0.0).then(|| between(from, to, here / (here - there))));
    }
    kept
}

pub struct Tile {
    pub corners: Vec<Point>,
    /// Out of the solid.
    pub normal: Point,
}

/// `points` are those of the film. No tile is inside another wall's solid.
pub fn tiles(film: &SolvedFilm, points: &[Point]) -> Vec<Tile> {
    let [low, high] = box_around(points);
    let middle = between(low, high, 0.5);
    let reach = MARGIN * points.iter().map(|&point| distance(point, middle)).fold(0.0, f64::max);
    // The sides of a post bound one solid together, so the film is behind the plane of each.
    let is_facet =
        |wall: &Wall| points.iter().any(|&point| wall.clearance(point).0 < -0.01 * reach);
    let near = film
        .walls
        .iter()
        .map(|own| &own.wall)
        .filter(|wall| wall.clearance(middle).0 < 2.0 * reach);
    let walls: Vec<(&Wall, bool)> = near.map(|wall| (wall, is_facet(wall))).collect();
    let mut tiles = Vec::new();
    for &(wall, is_own_facet) in &walls {
        let (at, is_plane) = (chart(wall, middle, reach), matches!(wall.form, Form::Plane { .. }));
        let [rows, columns] = [CELLS[0], CELLS[usize::from(!is_plane)]];
        let rows = if matches!(wall.form, Form::Sphere { .. }) { columns / 2 } else { rows };
        for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
            let mut tile: Vec<Point> = corners
                .map(|(i, j)| at([i as f64 / rows as f64, j as f64 / columns as f64]))
                .into();
            for &(other, is_facet) in walls
                .iter()
                .filter(|(other, is_facet)| other.name != wall.name && (is_own_facet || !is_facet))
            {
                let sign = if is_facet { -1.0 } else { 1.0 };
                tile = clipped(&tile, |point| sign * other.clearance(point).0);
            }
            tiles.extend(
                (tile.len() > 2).then(|| Tile { normal: wall.clearance(tile[0]).1, corners: tile }),
            );
        }
    }
    tiles
}
