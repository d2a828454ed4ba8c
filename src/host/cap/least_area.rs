//! A step of a mesh toward its least area, along its normals, by the cotangent Laplacian
//! (Pinkall and Polthier, 1993) and conjugate gradients (Hestenes and Stiefel, 1952).

use crate::host::geometry::space::{Point, along, cross, difference, direction, dot, norm};
use crate::host::geometry::sparse::Factors;
use crate::host::remesh::triangles::{Role, Triangles};
use std::iter::zip;

/// The share of the residual that a solve leaves. The next step mends that.
const RESIDUAL: f64 = 1e-2;
/// A sliver's cotangent counts as no more than this.
const STIFFEST: f64 = 1e4;
/// Past so many vertices, a direct solve is the faster. By trial.
const LARGE: usize = 20_000;
const HALVINGS: i32 = 4;

/// Rows for the inner vertices; the others are empty.
#[derive(Default)]
struct Laplacian {
    diagonal: Vec<f64>,
    entries: Vec<(usize, f64)>,
    row_ends: Vec<usize>,
}

pub fn area<P: Copy>(mesh: &Triangles<P>) -> f64 {
    mesh.faces().map(|face| 0.5 * norm(mesh.area_vector(face))).sum()
}

fn inner(a: &[f64], b: &[f64]) -> f64 {
    zip(a, b).map(|(a, b)| a * b).sum()
}

impl Laplacian {
    /// With the force of the tension on each vertex.
    fn of<P: Copy>(mesh: &Triangles<P>) -> (Self, Vec<Point>) {
        let (mut matrix, mut forces) = (Self::default(), Vec::new());
        for (own, vertex) in mesh.vertices.iter().enumerate() {
            let (start, mut force, mut diagonal) = (matrix.entries.len(), [0.0; 3], 0.0);
            let fan = if vertex.role == Role::Inner { mesh.fan(own) } else { &[] };
            matrix.entries.extend(fan.iter().map(|edge| (edge[0], 0.0)));
            for [other, apex] in fan.iter().flat_map(|&[b, c]| [[b, c], [c, b]]) {
                let [u, v] = [own, other].map(|end| difference(mesh.point(end), mesh.point(apex)));
                let weight = dot(u, v)
                    / norm(cross(u, v)).max(dot(u, v).abs() / STIFFEST).max(f64::MIN_POSITIVE);
                (force, diagonal) = (along(force, difference(v, u), weight), diagonal + weight);
                if let Some(entry) =
                    matrix.entries[start..].iter_mut().find(|entry| entry.0 == other)
                {
                    entry.1 += weight;
                }
            }
            matrix.row_ends.push(matrix.entries.len());
            matrix.diagonal.push(if diagonal > 0.0 { diagonal } else { 1.0 });
            forces.push(force);
        }
        (matrix, forces)
    }

    fn apply(&self, x: &[f64], product: &mut [f64]) {
        let mut start = 0;
        for (row, &end) in self.row_ends.iter().enumerate() {
            let others: f64 =
                self.entries[start..end].iter().map(|&(column, weight)| weight * x[column]).sum();
            (product[row], start) = (self.diagonal[row] * x[row] - others, end);
        }
    }

    /// For a large mesh, on which conjugate gradients would take too many steps.
    fn solve_directly(&self, right: &[f64], places: &[Point]) -> Option<Vec<f64>> {
        let entries = |row: usize| {
            &self.entries
                [row.checked_sub(1).map_or(0, |before| self.row_ends[before])..self.row_ends[row]]
        };
        let row = |row: usize| {
            let inner = entries(row).iter().filter(|entry| !entries(entry.0).is_empty());
            inner
                .map(|&(column, weight)| (column, -weight))
                .chain([(row, self.diagonal[row])])
                .collect()
        };
        Some(Factors::of(&(0..right.len()).map(row).collect(), places)?.solve(right))
    }

    /// `noise` is the square of a residual that is only rounding.
    fn solve(&self, mut residual: Vec<f64>, noise: f64) -> Vec<f64> {
        let [mut x, mut way, mut product] = [(); 3].map(|()| vec![0.0; residual.len()]);
        let size =
            |residual: &[f64]| zip(residual, &self.diagonal).map(|(r, d)| r * r / d).sum::<f64>();
        let (mut now, mut kept) = (size(&residual), 0.0);
        let enough = (RESIDUAL * RESIDUAL * now).max(noise);
        for _ in 0..20 + 4 * residual.len().isqrt() {
            zip(&mut way, zip(&residual, &self.diagonal))
                .for_each(|(way, (r, d))| *way = r / d + kept * *way);
            self.apply(&way, &mut product);
            let step = now / inner(&way, &product);
            if now <= enough || !(step > 0.0 && step.is_finite()) {
                break;
            }
            zip(&mut x, &way).for_each(|(x, way)| *x += step * way);
            zip(&mut residual, &product).for_each(|(r, product)| *r -= step * product);
            let next = size(&residual);
            (kept, now) = (next / now, next);
        }
        x
    }
}

/// Takes as much of the step as lowers the area. Returns how far the whole step would move a
/// vertex, at most, as a share of its size.
pub fn descend<P: Copy>(mesh: &mut Triangles<P>) -> f64 {
    let normals: Vec<Point> = (0..mesh.vertices.len())
        .map(|own| direction(mesh.area_vector_at(own)).unwrap_or_default())
        .collect();
    let (matrix, forces) = Laplacian::of(mesh);
    let noise = forces.len() as f64 * (64.0 * f64::EPSILON).powi(2);
    let start: Vec<Point> = mesh.vertices.iter().map(|vertex| vertex.point).collect();
    let right: Vec<f64> =
        zip(&forces, &normals).map(|(&force, &normal)| dot(force, normal)).collect();
    let is_large = right.len() > LARGE && inner(&right, &right) > noise;
    let moves = is_large
        .then(|| matrix.solve_directly(&right, &start))
        .flatten()
        .unwrap_or_else(|| matrix.solve(right, noise));
    let reach = zip(&moves, &mesh.vertices)
        .map(|(length, vertex)| length.abs() / vertex.size)
        .fold(0.0, f64::max);
    let before = area(mesh);
    for share in (0..HALVINGS).map(|k| 0.5_f64.powi(k)).chain([0.0]) {
        for (own, vertex) in mesh.vertices.iter_mut().enumerate() {
            vertex.point = along(start[own], normals[own], share * moves[own]);
        }
        if area(mesh) <= before {
            break;
        }
    }
    reach
}
