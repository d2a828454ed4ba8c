//! Lays a mesh of triangles flat, one to one, with little stretch.
//!
//! It starts from Tutte's embedding in a disc (1963), which cannot overlap, and lowers the
//! symmetric Dirichlet energy by reweighted steps that flip no triangle (Rabinovich, Poranne,
//! Panozzo and Sorkine-Hornung, 2017). A tube becomes a washer.

use crate::host::face::outline::{Outline, Uv, apart, orientation};
use crate::host::face::skyline::Skyline;
use crate::host::geometry::space::{Point, cross, difference, distance, dot, norm};
use std::f64::consts::TAU;
use std::iter::zip;

/// Steps, unless one gains under this share of the energy, or they have taken this many products.
const STEPS: usize = 100;
const SETTLED: f64 = 1e-4;
const MOST_WORK: usize = 20_000_000_000;
const HALVINGS: i32 = 30;
/// No edge of Tutte's embedding pulls less than this, since his theorem needs all to pull.
const WEAKEST: f64 = 0.05;
/// Of the matrix's diagonal, to hold the map against sliding as a whole.
const ANCHOR: f64 = 1e-9;
/// A step's map is kept unless its rim comes closer to itself than this share of the best so far.
const CROWDING: f64 = 0.5;

type Matrix = [[f64; 2]; 2];

pub struct Mesh {
    pub points: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
    /// The vertices of each loop of the rim, with the mesh on their left.
    pub loops: Vec<Vec<usize>>,
}

/// A triangle in its own plane.
struct Shape {
    area: f64,
    /// Of its three barycentric coordinates.
    gradients: [Uv; 3],
}

impl Shape {
    fn of([a, b, c]: [Point; 3]) -> Self {
        let [p, q] = [b, c].map(|to| difference(to, a));
        let (base, x) = (norm(p), dot(p, q) / norm(p));
        let y = (norm(cross(p, q)) / base).max(1e-6 * base);
        let gradients = [[-y, x - base], [y, -x], [0.0, base]].map(|g| g.map(|g| g / (base * y)));
        Self { area: 0.5 * base * y, gradients }
    }

    fn jacobian(&self, corners: [Uv; 3]) -> Matrix {
        [0, 1].map(|i| [0, 1].map(|j| (0..3).map(|k| corners[k][i] * self.gradients[k][j]).sum()))
    }
}

fn product(a: Matrix, b: Matrix) -> Matrix {
    a.map(|row| [0, 1].map(|j| row[0] * b[0][j] + row[1] * b[1][j]))
}

fn determinant([[a, b], [c, d]]: Matrix) -> f64 {
    a * d - b * c
}

/// The inverse of the square root of J Jᵀ.
fn inverse_stretch(jacobian: Matrix) -> Matrix {
    let [[a, b], [c, d]] = jacobian;
    let ([e, f, g], size) = ([a * a + b * b, a * c + b * d, c * c + d * d], determinant(jacobian));
    [[g + size, -f], [-f, e + size]]
        .map(|row| row.map(|x| x / (size * (e + g + 2.0 * size).sqrt())))
}

/// Reverse Cuthill–McKee (1969): a place for each vertex that keeps neighbours close.
fn banded_order(count: usize, triangles: &[[usize; 3]]) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); count];
    triangles
        .iter()
        .for_each(|corners| corners.iter().for_each(|&k| neighbours[k].extend(corners)));
    let sweep = |first: usize| {
        let (mut order, mut is_seen) = (vec![first], vec![false; count]);
        is_seen[first] = true;
        for done in 0..count {
            let next = order.get(done).map_or(&[][..], |&own: &usize| &neighbours[own]);
            order.extend(next.iter().filter(|&&k| !std::mem::replace(&mut is_seen[k], true)));
        }
        order
    };
    let mut places = vec![0; count];
    let far = sweep(0).last().copied().unwrap_or(0);
    sweep(far).into_iter().rev().enumerate().for_each(|(place, own)| places[own] = place);
    places
}

/// With `width` rows for each vertex.
fn matrix_for(places: &[usize], triangles: &[[usize; 3]], width: usize) -> Skyline {
    let mut firsts: Vec<usize> = (0..places.len()).collect();
    for corners in triangles.iter().map(|triangle| triangle.map(|k| places[k])) {
        let least = corners[0].min(corners[1]).min(corners[2]);
        corners.iter().for_each(|&own| firsts[own] = firsts[own].min(least));
    }
    Skyline::zeros((0..width * places.len()).map(|row| width * firsts[row / width]).collect())
}

fn legs(vertices: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    zip(vertices, vertices.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

impl Mesh {
    pub fn outline(&self, map: &[Uv]) -> Outline {
        Outline::new(
            self.loops.iter().flat_map(|own| legs(own)).map(|leg| leg.map(|k| map[k])).collect(),
        )
    }

    /// The longest loop goes round a circle, and each other is closed by a fan.
    fn tutte(&self, shapes: &[Shape]) -> Option<Vec<Uv>> {
        let length = |[a, b]: [usize; 2]| distance(self.points[a], self.points[b]);
        let around = |own: &[usize]| legs(own).map(length).sum::<f64>();
        let outer = self.loops.iter().max_by(|a, b| around(a).total_cmp(&around(b)))?;
        let (mut triangles, mut count, mut springs) =
            (self.triangles.clone(), self.points.len(), Vec::new());
        for (corners, Shape { area, gradients: g }) in zip(&self.triangles, shapes) {
            springs.extend([[0, 1], [1, 2], [2, 0]].map(|[a, b]| {
                (
                    [corners[a], corners[b]],
                    (-area * (g[a][0] * g[b][0] + g[a][1] * g[b][1])).max(WEAKEST),
                )
            }));
        }
        for hole in self.loops.iter().filter(|&own| own != outer) {
            triangles.extend(legs(hole).map(|[a, b]| [b, a, count]));
            springs.extend(hole.iter().map(|&own| ([own, count], WEAKEST)));
            count += 1;
        }
        let (mut fixed, whole, mut done) = (vec![None; count], around(outer), 0.0);
        let radius = (2.0 * shapes.iter().map(|shape| shape.area).sum::<f64>() / TAU).sqrt();
        for leg in legs(outer) {
            let (sine, cosine) = libm::sincos(TAU * done / whole);
            (fixed[leg[0]], done) = (Some([radius * cosine, radius * sine]), done + length(leg));
        }
        let places = banded_order(count, &triangles);
        let (mut matrix, mut pulls) = (matrix_for(&places, &triangles, 1), vec![[0.0; 2]; count]);
        for (own, uv) in fixed.iter().enumerate().filter_map(|(k, uv)| Some((places[k], (*uv)?))) {
            matrix.add(own, own, 1.0, &[1.0]);
            pulls[own] = uv;
        }
        let both_ways = springs.into_iter().flat_map(|([a, b], pull)| [(a, b, pull), (b, a, pull)]);
        for (own, other, pull) in both_ways.filter(|spring| fixed[spring.0].is_none()) {
            let row = places[own];
            matrix.add(row, row, pull, &[1.0]);
            match fixed[other] {
                Some(uv) => pulls[row] = [0, 1].map(|c| pulls[row][c] + pull * uv[c]),
                None => matrix.add(row, places[other], -pull, &[1.0]),
            }
        }
        let map = matrix.solve(pulls)?;
        Some(places[..self.points.len()].iter().map(|&place| map[place]).collect())
    }

    /// Infinite if a triangle is flipped.
    fn energy(&self, shapes: &[Shape], map: &[Uv]) -> f64 {
        let own = |(triangle, shape): (&[usize; 3], &Shape)| {
            let corners = triangle.map(|k| map[k]);
            let jacobian = shape.jacobian(corners);
            let stretch: f64 = jacobian.as_flattened().iter().map(|x| x * x).sum();
            match orientation(corners) > 0.0 {
                true => shape.area * stretch * (1.0 + determinant(jacobian).powi(-2)),
                false => f64::INFINITY,
            }
        };
        zip(&self.triangles, shapes).map(own).sum()
    }

    /// With Q the inverse stretch, the gradient in J is (I − Q⁴) J, and the weight is I + Q + Q² + Q³.
    fn step(&self, shapes: &[Shape], places: &[usize], map: &[Uv]) -> Option<Vec<Uv>> {
        let mut matrix = matrix_for(places, &self.triangles, 2);
        let mut forces = vec![[0.0]; 2 * map.len()];
        for (triangle, shape @ Shape { area, gradients }) in zip(&self.triangles, shapes) {
            let jacobian = shape.jacobian(triangle.map(|k| map[k]));
            let (q, identity) = (inverse_stretch(jacobian), [[1.0, 0.0], [0.0, 1.0]]);
            let square = product(q, q);
            let powers = [identity, q, square, product(square, q)];
            let weight =
                [0, 1].map(|i| [0, 1].map(|j| powers.iter().map(|power| power[i][j]).sum()));
            let undone = product(product(square, square), jacobian);
            for (a, i) in (0..6).map(|k| (k / 2, k % 2)) {
                let (row, own) = (2 * places[triangle[a]] + i, gradients[a]);
                forces[row][0] +=
                    (0..2).map(|j| area * (undone[i][j] - jacobian[i][j]) * own[j]).sum::<f64>();
                for (b, other) in gradients.iter().enumerate() {
                    let overlap = area * (own[0] * other[0] + own[1] * other[1]);
                    let factor = if a == b { overlap * (1.0 + ANCHOR) } else { overlap };
                    matrix.add(row, 2 * places[triangle[b]], factor, &weight[i]);
                }
            }
        }
        let moves = matrix.solve(forces)?;
        Some(places.iter().map(|place| [0, 1].map(|c| moves[2 * place + c][0])).collect())
    }

    /// The least distance between two vertices of the rim, as a share of theirs in space.
    pub fn clearance(&self, map: &[Uv]) -> f64 {
        if self.outline(map).crossing().is_some() {
            return 0.0;
        }
        let rim = self.loops.concat();
        let pairs =
            rim.iter().enumerate().flat_map(|(k, &a)| rim[..k].iter().map(move |&b| (a, b)));
        pairs
            .map(|(a, b)| apart(map[a], map[b]) / norm(difference(self.points[a], self.points[b])))
            .fold(f64::INFINITY, f64::min)
    }

    pub fn flattened(&self) -> Option<Vec<Uv>> {
        let shapes: Vec<Shape> = self
            .triangles
            .iter()
            .map(|corners| Shape::of(corners.map(|k| self.points[k])))
            .collect();
        let places = banded_order(self.points.len(), &self.triangles);
        let mut map = self.tutte(&shapes)?;
        let (mut kept, mut clearest, mut energy) =
            (map.clone(), self.clearance(&map), self.energy(&shapes, &map));
        for _ in 0..STEPS.min(MOST_WORK / matrix_for(&places, &self.triangles, 2).work().max(1)) {
            let Some(way) = self.step(&shapes, &places, &map) else { break };
            let mut trials = (-1..HALVINGS).map(|k| {
                let moved =
                    |(uv, way): (&Uv, &Uv)| [0, 1].map(|c| uv[c] + 0.5_f64.powi(k) * way[c]);
                let trial: Vec<Uv> = zip(&map, &way).map(moved).collect();
                (self.energy(&shapes, &trial), trial)
            });
            // A step that only just lowers the energy leaves a triangle nearly flat.
            let Some(first) = trials.find(|trial| trial.0 < energy) else { break };
            let (lower, next) = trials.next().filter(|half| half.0 < first.0).unwrap_or(first);
            let (clearance, is_settled) = (self.clearance(&next), lower > (1.0 - SETTLED) * energy);
            (map, energy, clearest) = (next, lower, clearest.max(clearance));
            if clearance >= CROWDING * clearest {
                kept.clone_from(&map);
            }
            if is_settled {
                break;
            }
        }
        Some(kept)
    }
}
