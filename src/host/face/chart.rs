//! A rough, one-to-one map from a film to the plane, which gives the fit its first parameters.

use crate::host::face::flatten::Mesh;
use crate::host::face::outline::{Uv, apart, orientation};
use crate::host::geometry::flat::signed_area;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{
    Frame, Point, along, between, box_around, cross, difference, direction, dot, foot_on_chord,
    norm, perpendicular, turn,
};
use crate::host::remesh::even::even_mesh;
use crate::host::remesh::triangles::area_vector;
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::f64::consts::{FRAC_PI_2, PI};
use std::iter::zip;

/// The triangles' size, as a share of the root of the film's area, and at least of its size.
const EDGE: f64 = 0.05;
const LEAST_EDGE: f64 = 0.004;
/// A projection serves if under this share of the area slopes by over 55°, whose cosine this is,
/// and the rim keeps this share of its distances. By trial.
const STEEP_SHARE: f64 = 0.03;
const STEEP: f64 = 0.574;
const CLEARANCE: f64 = 0.3;
/// Turns of the chart that are tried, in a quarter circle.
const TURNS: usize = 180;
/// The rectangle reaches this share of the film's size past the chart, as room for the fit to move.
const MARGIN: f64 = 0.03;
/// A triangle's map is carried on for this share of its height past a side.
const OVERHANG: f64 = 0.5;

/// A corner of the wire at which the film has over 180°. Its angle is read in the chart, a few
/// hundredths of the size from the corner, since nearer in the film may curl round to a smaller one.
#[derive(Clone, Copy)]
pub struct ReflexCorner {
    pub point: Point,
    /// By how many radians its angle is over π.
    pub excess: f64,
}

pub struct Chart {
    mesh: Mesh,
    map: Vec<Uv>,
    boxes: Boxes,
    pub reflex_corners: Vec<ReflexCorner>,
}

fn loops_of(rim: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let (mut next, mut loops): (BTreeMap<_, _>, _) =
        (rim.iter().map(|&[a, b]| (a, b)).collect(), Vec::new());
    while let Some((first, second)) = next.pop_first() {
        let mut own = vec![first];
        own.extend(std::iter::successors(Some(second), |own| {
            next.remove(own).filter(|&to| to != first)
        }));
        loops.push(own);
    }
    loops
}

/// Along the mean normal, if the film is a gentle graph over that plane.
fn projected(mesh: &Mesh) -> Option<Vec<Uv>> {
    let areas: Vec<Point> =
        mesh.triangles.iter().map(|corners| area_vector(corners.map(|k| mesh.points[k]))).collect();
    let normal = direction(areas.iter().fold([0.0; 3], |sum, &area| along(sum, area, 1.0)))?;
    let is_steep = |area: &&Point| dot(**area, normal) < STEEP * norm(**area);
    let steep: f64 = areas.iter().filter(is_steep).copied().map(norm).sum();
    let x = perpendicular(normal);
    let map: Vec<Uv> = mesh
        .points
        .iter()
        .map(|&point| [x, cross(normal, x)].map(|axis| dot(point, axis)))
        .collect();
    let is_gentle = steep < STEEP_SHARE * areas.iter().copied().map(norm).sum::<f64>();
    (is_gentle && mesh.clearance(&map) > CLEARANCE).then_some(map)
}

/// A flattened tube has a small hole, and a spline would need many knots to turn round that. This
/// moves everything away from the hole's centre, until the hole is half as wide as the whole.
fn widened(mesh: &Mesh, map: Vec<Uv>) -> Vec<Uv> {
    let [a, b] = &mesh.loops[..] else { return map };
    let polygon = |own: &[usize]| own.iter().map(|&k| map[k]).collect::<Vec<_>>();
    let [a, b] = [a, b].map(|own| polygon(own));
    let (hole, outer) = if signed_area(&a) < 0.0 { (a, b) } else { (b, a) };
    let centre = bounds(hole.iter().copied()).map(|[low, high]| 0.5 * (low + high));
    let [near, far] = [&hole, &outer].map(|own| (signed_area(own).abs() / PI).sqrt());
    let push = far - 2.0 * near;
    if push <= 0.0 || mesh.outline(&map).holds(centre) {
        return map;
    }
    let factor = |uv: Uv| (1.0 + push / apart(uv, centre)) * far / (far + push);
    let wide: Vec<Uv> =
        map.iter().map(|&uv| [0, 1].map(|c| (uv[c] - centre[c]) * factor(uv))).collect();
    if mesh.outline(&wide).crossing().is_none() { wide } else { map }
}

fn bounds(map: impl Iterator<Item = Uv>) -> [[f64; 2]; 2] {
    map.fold([[f64::INFINITY, f64::NEG_INFINITY]; 2], |ranges, uv| {
        [0, 1].map(|c| [ranges[c][0].min(uv[c]), ranges[c][1].max(uv[c])])
    })
}

/// Turned to the rectangle of least area, which lines the knots up with straight sides.
fn squared_up(map: Vec<Uv>, rim: &[usize]) -> Vec<Uv> {
    let turned =
        |[u, v]: Uv, (sine, cosine): (f64, f64)| [cosine * u - sine * v, sine * u + cosine * v];
    let area = |turn: (f64, f64)| {
        bounds(rim.iter().map(|&k| turned(map[k], turn)))
            .map(|[low, high]| high - low)
            .iter()
            .product::<f64>()
    };
    let turns = (0..TURNS).map(|k| libm::sincos(FRAC_PI_2 * k as f64 / TURNS as f64));
    let best = turns.map(|turn| (area(turn), turn)).min_by(|a, b| a.0.total_cmp(&b.0));
    map.iter().map(|&uv| turned(uv, best.map_or((0.0, 1.0), |best| best.1))).collect()
}

/// The barycentric coordinates of the nearest point of a triangle's plane, and of the triangle.
fn nearest_on(point: Point, corners @ [a, b, c]: [Point; 3]) -> [[f64; 3]; 2] {
    let normal = area_vector(corners);
    let shares = [[b, c], [c, a], [a, b]]
        .map(|[p, q]| dot(area_vector([point, p, q]), normal) / dot(normal, normal));
    if shares.iter().all(|&share| share >= 0.0) {
        return [shares; 2];
    }
    let on_edge = |k: usize| {
        let ([p, q], mut shares) = ([corners[k], corners[(k + 1) % 3]], [0.0; 3]);
        let share = foot_on_chord(point, [p, q]);
        (shares[k], shares[(k + 1) % 3]) = (1.0 - share, share);
        (norm(difference(between(p, q, share), point)), shares)
    };
    [
        shares,
        (0..3).map(on_edge).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(shares, |nearest| nearest.1),
    ]
}

impl Chart {
    /// `area` is the film's, in the frame.
    pub fn of(shell: &Shell<'_>, frame: Frame, area: f64) -> Option<Self> {
        let edge_length = (EDGE * area.sqrt()).max(LEAST_EDGE) * frame.unit;
        let Ok(even) = even_mesh(shell, edge_length, |_, _| Ok::<_, Infallible>(()));
        let point = |&(patch, [u, v]): &(usize, Uv)| {
            frame.local(shell.surfaces[patch].evaluate(u, v).unwrap_or_default())
        };
        let mesh = Mesh {
            points: even.places.iter().map(point).collect(),
            loops: loops_of(&even.rim),
            triangles: even.triangles,
        };
        let map = squared_up(
            projected(&mesh).or_else(|| Some(widened(&mesh, mesh.flattened()?)))?,
            &mesh.loops.concat(),
        );

        let turns = mesh.loops.iter().flat_map(|own| {
            (0..own.len()).map(|k| [0, 1, 2].map(|step| own[(k + step) % own.len()]))
        });
        let reflex_corners: Vec<ReflexCorner> = turns
            .filter(|bend| even.corners.binary_search(&bend[1]).is_ok())
            .filter(|bend| orientation(bend.map(|k| map[k])) < 0.0)
            .map(|bend| ReflexCorner {
                point: mesh.points[bend[1]],
                excess: turn(bend.map(|k| [map[k][0], map[k][1], 0.0])),
            })
            .collect();
        let boxes = Boxes::new(
            mesh.triangles.iter().map(|corners| box_around(&corners.map(|k| mesh.points[k]))),
        );
        Some(Self { mesh, map, boxes, reflex_corners })
    }

    /// The ranges of u and v.
    pub fn rectangle(&self) -> [[f64; 2]; 2] {
        bounds(self.map.iter().copied()).map(|[low, high]| [low - MARGIN, high + MARGIN])
    }

    /// Where a point of the film is.
    pub fn uv(&self, point: Point) -> Uv {
        let on_triangle = |triangle: usize| {
            let corners = self.mesh.triangles[triangle];
            let [in_plane, shares] = nearest_on(point, corners.map(|k| self.mesh.points[k]));
            // The film bulges past the chords of its rim, and those points keep places of their own.
            let beyond =
                if in_plane.iter().all(|&share| share > -OVERHANG) { in_plane } else { shares };
            let miss = zip(corners, shares)
                .fold(point, |miss, (k, share)| along(miss, self.mesh.points[k], -share));
            let mean =
                |c: usize| zip(corners, beyond).map(|(k, share)| share * self.map[k][c]).sum();
            (norm(miss), [0, 1].map(mean))
        };
        self.boxes.nearest(point, on_triangle).unwrap_or_default().1
    }
}
