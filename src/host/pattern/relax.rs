//! The flat shape of least strain whose sides have given lengths, and which has a given area.
//!
//! The energy is the integral of the squared Biot strain, which is the stretch less one along each principal
//! direction. Stiff springs hold the lengths and a softer one the area. The method is Gauss and Newton's,
//! with weights that are raised where the strain peaks.

use crate::host::geometry::flat::{
    Flat, heading_of, inverse, length, moved, signed_area, step, turned,
};
use crate::host::geometry::space::Point;
use crate::host::geometry::sparse::{Factors, Rows};
use crate::host::pattern::cloth::{Cloth, Leg, Stretch};
use crate::host::pattern::unfold::Rest;
use std::f64::consts::FRAC_1_SQRT_2;
use std::iter::zip;
use std::ops::Range;

/// The rim is as stiff as a strip of cloth so many times as wide as the panel. It then strains by about a
/// thousandth of what the cloth does. It starts softer, and is stiffened tenfold in each round.
const RIM_STIFFNESS: [f64; 2] = [10.0, 1e3];
/// The area misses by about this many times less than it would if it were free. It cannot be held fast,
/// since a dome has more area than any flat shape of its perimeter.
const AREA_STIFFNESS: f64 = 50.0;
/// A turn costs this much beside a strain, which holds the panel still and does not move the minimum.
const DAMPING: f64 = 1e-4;
/// No step turns or strains a triangle by more than this, where the linear model would fail.
const LONGEST_STEP: f64 = 0.3;
/// The iteration ends at a step that strains no triangle by more than this.
const SETTLED: f64 = 1e-5;
/// In these rounds, a triangle that strains by more than so many times the root mean square is stiffened.
/// Least squares alone would leave a peak of several times that in each corner of a panel.
const REWEIGHTED: Range<usize> = 2..8;
const PEAK: f64 = 1.5;
/// A triangle stays well below the rim's stiffness, so that it cannot stretch a side.
const MOST_WEIGHT: f64 = 60.0;
/// A strain below this is the error of the mesh, and is not worth evening.
const SLIGHT: f64 = 1e-3;
const MOST_ROUNDS: usize = 40;

/// The normal equations of the residuals that have been added.
struct Equations {
    rows: Rows,
    right: Vec<f64>,
}

impl Equations {
    /// Adds `weight` times the square of a residual, which has this gradient at each of some vertices.
    fn add<const N: usize>(
        &mut self,
        weight: f64,
        residual: f64,
        vertices: [usize; N],
        gradients: [Flat; N],
    ) {
        let entries =
            || zip(vertices, gradients).flat_map(|(k, [x, y])| [(2 * k, x), (2 * k + 1, y)]);
        for (row, own) in entries() {
            self.right[row] -= weight * residual * own;
            for (column, other) in entries() {
                match self.rows[row].iter_mut().find(|entry| entry.0 == column) {
                    Some(entry) => entry.1 += weight * own * other,
                    None => self.rows[row].push((column, weight * own * other)),
                }
            }
        }
    }

    fn add_triangle(&mut self, corners: [usize; 3], rest: &Rest, weight: f64, places: &[Flat]) {
        let weight = weight * rest.area;
        let flat = corners.map(|k| places[k]);
        let turn = rest.turn(flat);
        let [[xx, xy], [yx, yy]] = rest.images(flat).map(|image| turned(image, inverse(turn)));
        let gradients = |of: fn(Flat) -> Flat| rest.gradients.map(|own| turned(of(own), turn));
        self.add(weight, xx - 1.0, corners, gradients(|[x, _]| [x, 0.0]));
        self.add(weight, yy - 1.0, corners, gradients(|[_, y]| [0.0, y]));
        let shear = gradients(|[x, y]| [FRAC_1_SQRT_2 * y, FRAC_1_SQRT_2 * x]);
        self.add(weight, FRAC_1_SQRT_2 * (xy + yx), corners, shear);
        self.add(DAMPING * rest.area, 0.0, corners, gradients(|[x, y]| [-y, x]));
    }

    /// A spring on a leg of the rim, which acts along the way `[x, y]`.
    fn add_spring(
        &mut self,
        ends: [usize; 2],
        [x, y]: Flat,
        strain: f64,
        wanted: f64,
        stiffness: f64,
    ) {
        self.add(stiffness / wanted, strain * wanted, ends, [[-x, -y], [x, y]]);
        // A taut spring resists a motion across it too.
        self.add(stiffness / wanted * strain.max(0.0), 0.0, ends, [[y, -x], [-y, x]]);
    }
}

/// The way along which each spring acts: that of its leg at the `start`, turned as the rim within about
/// `reach` of it has turned since. On a saddle the rim is in compression, and springs that each turned
/// with their own leg would buckle it into a zigzag.
fn ways(start: &[Flat], now: &[Flat], reach: f64) -> Vec<Flat> {
    let count = start.len();
    let own_turn = |k: usize| turned(now[k], inverse(heading_of(start[k])));
    let mut turns = vec![[0.0; 2]; count];
    // An exponential mean runs round each way. Its first lap only brings it up to speed.
    for is_forward in [true, false] {
        let mut mean = [0.0; 2];
        for lap_step in 0..2 * count {
            let k = if is_forward { lap_step % count } else { count - 1 - lap_step % count };
            mean = moved(own_turn(k), mean, libm::exp(-length(now[k]) / reach));
            if lap_step >= count {
                turns[k] = moved(turns[k], mean, 1.0);
            }
        }
    }
    zip(start, turns).map(|(&leg, turn)| heading_of(turned(leg, turn))).collect()
}

/// Takes out the turn of the whole panel about its first vertex. The springs do not act quite along their
/// legs, so they leave a small torque, and a turn that is made in a straight step stretches every side.
fn remove_turn(moves: &mut [Flat], places: &[Flat]) {
    let arms = || places.iter().map(|&place| step(places[0], place));
    let moment: f64 = zip(arms(), &*moves).map(|([x, y], [dx, dy])| x * dy - y * dx).sum();
    let angle = moment / arms().map(|[x, y]| x * x + y * y).sum::<f64>();
    zip(moves, arms()).for_each(|(own, [x, y])| *own = moved(*own, [-y, x], -angle));
}

/// Moves `places` to the least strain. `wanted` gives the length that each leg of the outline is to have.
/// It gives `None` if the equations are singular.
pub fn relax(
    cloth: &Cloth,
    rests: &[Rest],
    places: &mut [Flat],
    wanted: impl Fn(Stretch) -> f64,
    area: f64,
) -> Option<()> {
    let doubled: Vec<Point> = cloth.points.iter().flat_map(|&point| [point; 2]).collect();
    let legs = cloth.legs();
    let legs_at = |places: &[Flat]| {
        legs.iter().map(|leg| step(places[leg.ends[0]], places[leg.ends[1]])).collect::<Vec<_>>()
    };
    let start = legs_at(places);
    // This is about half the width of a strip.
    let reach = area / start.iter().copied().map(length).sum::<f64>();
    let mut stiffness = RIM_STIFFNESS[0];
    let mut weights = vec![1.0; rests.len()];
    for round in 0..MOST_ROUNDS {
        let mut equations =
            Equations { rows: vec![Vec::new(); doubled.len()], right: vec![0.0; doubled.len()] };
        // These hold the first vertex where it is.
        equations.add(1.0, 0.0, [0], [[1.0, 0.0]]);
        equations.add(1.0, 0.0, [0], [[0.0, 1.0]]);
        if REWEIGHTED.contains(&round) {
            stiffen(&mut weights, &strains(cloth, rests, places), rests);
        }
        for ((&corners, rest), &weight) in zip(zip(&cloth.triangles, rests), &weights) {
            equations.add_triangle(corners, rest, weight, places);
        }
        let mut of_area = vec![0.0; doubled.len()];
        let now = legs_at(places);
        for ((&Leg { ends: [from, to], stretch }, way), &leg) in
            zip(zip(&legs, ways(&start, &now, reach)), &now)
        {
            let wanted = wanted(stretch);
            equations.add_spring(
                [from, to],
                way,
                length(leg) / wanted - 1.0,
                wanted,
                stiffness * area.sqrt(),
            );
            let [x, y] = leg;
            for end in [from, to] {
                of_area[2 * end] += 0.5 * y;
                of_area[2 * end + 1] -= 0.5 * x;
            }
        }
        // The area's spring joins every point of the rim, so it is added by the Sherman–Morrison formula.
        let factors = Factors::of(&equations.rows, &doubled)?;
        let [free, swell] = [factors.solve(&equations.right), factors.solve(&of_area)];
        let gain = |moves: &[f64]| zip(&of_area, moves).map(|(a, b)| a * b).sum::<f64>();
        let excess =
            signed_area(&legs.iter().map(|leg| places[leg.ends[0]]).collect::<Vec<_>>()) - area;
        let pressure = (excess + gain(&free)) / (area / AREA_STIFFNESS + gain(&swell));
        let mut moves: Vec<Flat> = (0..places.len())
            .map(|k| [2 * k, 2 * k + 1].map(|own| free[own] - pressure * swell[own]))
            .collect();
        remove_turn(&mut moves, places);
        let change = |(corners, rest): (&[usize; 3], &Rest)| {
            rest.images(corners.map(|k| moves[k])).map(length)
        };
        let steepest = zip(&cloth.triangles, rests).flat_map(change).fold(0.0, f64::max);
        let fraction = (LONGEST_STEP / steepest).min(1.0);
        zip(&mut *places, &moves)
            .for_each(|(place, own)| *place = [0, 1].map(|c| place[c] + fraction * own[c]));
        let stretches = |&[a, b, _]: &[usize; 3]| {
            let side = step(places[a], places[b]);
            turned(step(moves[a], moves[b]), inverse(heading_of(side)))[0].abs()
                > SETTLED * length(side)
        };
        if round >= REWEIGHTED.start && !cloth.triangles.iter().any(stretches) {
            break;
        }
        stiffness = (10.0 * stiffness).min(RIM_STIFFNESS[1]);
    }
    places.as_flattened().iter().all(|x| x.is_finite()).then_some(())
}

/// The size of the greater principal strain of each triangle.
fn strains(cloth: &Cloth, rests: &[Rest], places: &[Flat]) -> Vec<f64> {
    let strain = |(corners, rest): (&[usize; 3], &Rest)| {
        let [[a, b], [c, d]] = rest.images(corners.map(|k| places[k]));
        // The two singular values are the sum and the difference of these.
        let [mean, shear] = [0.5 * length([a + d, b - c]), 0.5 * length([a - d, b + c])];
        (mean - 1.0).abs() + shear
    };
    zip(&cloth.triangles, rests).map(strain).collect()
}

fn stiffen(weights: &mut [f64], strains: &[f64], rests: &[Rest]) {
    let squares: f64 = zip(strains, rests).map(|(strain, rest)| rest.area * strain * strain).sum();
    let peak =
        (PEAK * (squares / rests.iter().map(|rest| rest.area).sum::<f64>()).sqrt()).max(SLIGHT);
    for (weight, strain) in zip(weights, strains) {
        *weight = (*weight * (strain / peak).max(1.0)).min(MOST_WEIGHT);
    }
}

/// The greatest principal strain, in size. It is averaged round each triangle's corners, so that a sliver
/// which a cut has left does not decide it.
pub fn greatest_strain(cloth: &Cloth, rests: &[Rest], places: &[Flat]) -> f64 {
    let mut sums = vec![[0.0; 2]; places.len()];
    for ((corners, rest), strain) in
        zip(zip(&cloth.triangles, rests), strains(cloth, rests, places))
    {
        corners.iter().for_each(|&k| sums[k] = moved(sums[k], [strain, 1.0], rest.area));
    }
    let around =
        |corners: &[usize; 3]| corners.iter().fold([0.0; 2], |sum, &k| moved(sum, sums[k], 1.0));
    cloth.triangles.iter().map(around).map(|[sum, area]| sum / area).fold(0.0, f64::max)
}
