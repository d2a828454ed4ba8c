//! Lays a piece of cloth flat, as rigidly as possible (Liu, Zhang, Xu, Gotsman and Gortler, 2008).
//!
//! It is quick, since one factorisation serves every round, and its result is good enough to place seams by.

use crate::host::geometry::flat::{Flat, heading_of, inverse, turned};
use crate::host::geometry::space::{
    Point, along, cross, difference, direction, dot, multiple, norm,
};
use crate::host::geometry::sparse::{Factors, Rows};
use crate::host::pattern::cloth::Cloth;
use std::collections::VecDeque;
use std::iter::zip;

/// After these, the width of an ordinary panel changes by under a thousandth.
const ROUNDS: usize = 10;

/// A triangle of the film, in axes of its own plane.
pub struct Rest {
    pub area: f64,
    axes: [Point; 2],
    /// Of its three barycentric coordinates.
    pub gradients: [Flat; 3],
}

impl Rest {
    pub fn of([a, b, c]: [Point; 3]) -> Self {
        let [first, second] = [difference(b, a), difference(c, a)];
        let across = cross(cross(first, second), first);
        let axes = [first, across].map(|axis| direction(axis).unwrap_or_default());
        let base = norm(first);
        let [x, y] = [dot(second, axes[0]), dot(second, axes[1]).max(1e-9 * base)];
        let gradients =
            [[-y, x - base], [y, -x], [0.0, base]].map(|own| own.map(|g| g / (base * y)));
        Self { area: 0.5 * base * y, axes, gradients }
    }

    /// The part of a vector in space that lies in this plane.
    pub fn in_plane(&self, vector: Point) -> Flat {
        self.axes.map(|axis| dot(axis, vector))
    }

    pub fn in_space(&self, [x, y]: Flat) -> Point {
        along(multiple(self.axes[0], x), self.axes[1], y)
    }

    /// Where its two axes go, when its corners go to these places.
    pub fn images(&self, corners: [Flat; 3]) -> [Flat; 2] {
        let part = |axis: usize, c: usize| {
            (1..3).map(|k| (corners[k][c] - corners[0][c]) * self.gradients[k][axis]).sum()
        };
        [0, 1].map(|axis| [part(axis, 0), part(axis, 1)])
    }

    /// The turn that comes nearest to taking it to these places.
    pub fn turn(&self, corners: [Flat; 3]) -> Flat {
        let [[a, b], [c, d]] = self.images(corners);
        heading_of([a + d, b - c])
    }
}

pub fn rests(cloth: &Cloth) -> Vec<Rest> {
    (0..cloth.triangles.len()).map(|triangle| Rest::of(cloth.corners(triangle))).collect()
}

/// The turn of each triangle when each is hinged flat on a neighbour, outward from the middle.
fn hinged_turns(cloth: &Cloth, rests: &[Rest]) -> Vec<Flat> {
    let fans = cloth.fans();
    let spread_from = |first: usize| {
        let mut turns = vec![None; rests.len()];
        let mut open = VecDeque::from([(first, [1.0, 0.0])]);
        while let Some((own, turn)) = open.pop_front() {
            if turns[own].is_some() {
                continue;
            }
            turns[own] = Some(turn);
            let [a, b, c] = cloth.triangles[own];
            for [from, to] in [[a, b], [b, c], [c, a]] {
                let Some((other, _)) = fans.left_of([to, from]) else { continue };
                let hinge = difference(cloth.points[to], cloth.points[from]);
                let [here, there] = [own, other].map(|k| heading_of(rests[k].in_plane(hinge)));
                open.push_back((other, turned(turned(here, turn), inverse(there))));
            }
        }
        turns.into_iter().map(|turn| turn.unwrap_or([1.0, 0.0])).collect()
    };
    let share = 1.0 / cloth.points.len() as f64;
    let middle = cloth.points.iter().fold([0.0; 3], |sum, &point| along(sum, point, share));
    let away = |&triangle: &usize| norm(difference(cloth.corners(triangle)[0], middle));
    spread_from((0..rests.len()).min_by(|a, b| away(a).total_cmp(&away(b))).unwrap_or(0))
}

/// The place of each vertex. `None` if the mesh is so degenerate that it has no such map.
pub fn unfold(cloth: &Cloth, rests: &[Rest]) -> Option<Vec<Flat>> {
    let mut rows: Rows = vec![Vec::new(); cloth.points.len()];
    // This holds the first vertex at the origin.
    rows[0].push((0, 1.0));
    for (corners, rest) in zip(&cloth.triangles, rests) {
        for (&row, [a, b]) in zip(corners, rest.gradients) {
            let entries = zip(corners, rest.gradients)
                .map(|(&column, [c, d])| (column, rest.area * (a * c + b * d)));
            rows[row].extend(entries);
        }
    }
    let factors = Factors::of(&rows, &cloth.points)?;
    let mut turns = hinged_turns(cloth, rests);
    let mut places: Vec<Flat> = Vec::new();
    for _ in 0..ROUNDS {
        let mut pulls = [vec![0.0; rows.len()], vec![0.0; rows.len()]];
        for ((corners, rest), &turn) in zip(zip(&cloth.triangles, rests), &turns) {
            for (&vertex, gradient) in zip(corners, rest.gradients) {
                zip(&mut pulls, turned(gradient, turn))
                    .for_each(|(pull, part)| pull[vertex] += rest.area * part);
            }
        }
        places = zip(factors.solve(&pulls[0]), factors.solve(&pulls[1])).map(Flat::from).collect();
        turns = zip(&cloth.triangles, rests)
            .map(|(corners, rest)| rest.turn(corners.map(|k| places[k])))
            .collect();
    }
    Some(places)
}
