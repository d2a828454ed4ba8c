//! A proof that a Bézier patch does not fold, from the Bernstein coefficients of its normal.
//!
//! Over a cell of the parameter square, N = Su × Sv is a polynomial. If its coefficients all
//! have a component along one direction that is not negative, and one is positive, then so
//! has N throughout the cell, which is therefore a graph over a plane. A cell for which that
//! fails is quartered. Coefficients that are zero to rounding pass, so a collapsed side, a
//! cusp or a repeated control point is no fold.

use crate::basis::degree::{MAX_DEGREE, MAX_ORDER};
use crate::numeric::frame::Frame;
use crate::numeric::geometry::{norm, perpendicular, unit};
use crate::numeric::outlined::cross;
use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;
use crate::numeric::slices::{At, head, head_mut, part, rolled, rows_mut, tail_mut};
use crate::numeric::vector::{Vector, largest_coordinate};
use crate::patch::bezier::{Bezier, restrict_net};
use crate::patch::cell::Cell;
use core::iter::zip;

/// A normal that reverses across a cell this deep, 1/32 of the square, is a fold. In space a
/// fold need not vanish exactly: it can swing round within a narrow band.
const REVERSAL_DEPTH: u32 = 5;
/// Coefficients near their polynomial fourfold with each level, so here to 1e-7 of its range.
const MAX_DEPTH: u32 = 12;
/// Bounds the work along a line where the normal all but vanishes.
const MAX_CELLS: usize = 2048;
/// How far to each side of a cell's edge the normals are compared, as a share of the cell.
const EDGE_STEP: f64 = 1.0 / 64.0;

/// The nets of Su and Sv over one cell, each but for a positive factor.
struct Hodographs<'a, T> {
    vectors: [&'a mut [[T; 3]]; 2],
    order: [[usize; 2]; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Test {
    Hodographs,
    /// The hodograph points first, and then the coefficients of the normal.
    Whole,
    /// Before those, whether the normal reverses between two corners.
    Reversal,
}

enum Verdict {
    Regular,
    /// Regular inside, with no normal at a corner.
    Touching,
    Unproven,
    Reversed,
}

/// The error in the control points of a net with this frame, from storing them.
pub fn stored_rounding<T: Real>(frame: Frame<T>) -> T {
    T::of(2.0) * T::epsilon() * (frame.unit + frame.origin.largest())
}

/// Where the patch folds, as (u, v), or `None` if it is proven not to. `rounding` bounds
/// the error in the control points. With `facing`, the normal must also have a positive
/// component along that.
pub fn find_fold<T: Real>(
    net: Bezier<'_, T>,
    rounding: T,
    facing: Option<[T; 3]>,
) -> Option<[T; 2]> {
    search(net, rounding, facing, 0).fold()
}

/// How the proof ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Proof<T> {
    /// It holds over the whole net at once, with a normal at each corner: no fold lies along an edge.
    Clear,
    Regular,
    Folded([T; 2]),
}

impl<T> Proof<T> {
    pub fn fold(self) -> Option<[T; 2]> {
        if let Self::Folded(place) = self { Some(place) } else { None }
    }
}

/// The proof for a net that is a cell of its patch, `depth` levels down.
pub fn prove_piece<T: Real>(net: Bezier<'_, T>, rounding: T, depth: u32) -> Proof<T> {
    search(net, rounding, None, depth)
}

fn search<T: Real>(
    net: Bezier<'_, T>,
    rounding: T,
    facing: Option<[T; 3]>,
    above: u32,
) -> Proof<T> {
    let mut cell = Cell::default();
    for _ in 0..MAX_CELLS {
        let test = if cell.depth + above < REVERSAL_DEPTH { Test::Whole } else { Test::Reversal };
        match judge_cell(net, rounding, facing, cell, test) {
            Verdict::Touching if reverses_at_edge(net, rounding, cell) => break,
            Verdict::Regular if cell.depth == 0 => return Proof::Clear,
            Verdict::Regular | Verdict::Touching => match cell.next() {
                Some(next) => cell = next,
                None => return Proof::Regular,
            },
            Verdict::Unproven if cell.depth < MAX_DEPTH => cell = cell.first_child(),
            _ => break,
        }
    }
    Proof::Folded([cell.place(0, T::of(0.5)), cell.place(1, T::of(0.5))])
}

/// A fold can run exactly along the edge of a cell, and leave the cells on both sides regular.
fn reverses_at_edge<T: Real>(net: Bezier<'_, T>, rounding: T, cell: Cell) -> bool {
    let frame = Frame::around(rolled(net.points).copied());
    reverses_into(cell, &|u, v| {
        let [du, dv] = net.tangents(frame, u, v);
        let noise = T::of(64.0) * rounding / frame.unit * (du.largest() + dv.largest());
        Some(cross(du, dv)).filter(|normal| normal.largest() > noise)
    })
}

/// Whether the normal turns round across either of the edges where `cell` follows another.
pub fn reverses_into<T: Real>(cell: Cell, normal: &dyn Fn(T, T) -> Option<[T; 3]>) -> bool {
    let reverses = |axis: usize| {
        let [before, after] = [T::of(-EDGE_STEP), T::of(EDGE_STEP)].map(|step| {
            let share = |along: usize| if along == axis { step } else { T::of(0.5) };
            normal(cell.place(0, share(0)), cell.place(1, share(1)))
        });
        before.zip(after).is_some_and(|(a, b)| unit(a).dot(unit(b)) < T::of(-0.5))
    };
    (0..2).any(|axis| cell.place(axis, T::ZERO) > T::ZERO && reverses(axis))
}

/// Whether the proof holds over `cell` without quartering it.
pub fn is_plainly_regular<T: Real>(net: Bezier<'_, T>, rounding: T, cell: Cell) -> bool {
    matches!(
        judge_cell(net, rounding, None, cell, Test::Whole),
        Verdict::Regular | Verdict::Touching
    )
}

/// Whether every hodograph point in v is anticlockwise of every hodograph point in u. That proves a patch regular in any basis
/// whose tangents are blends of the hodograph points with no negative share, as GT's are for θ from 0 to 4.
pub fn has_parted_hodographs<T: Real>(net: Bezier<'_, T>, rounding: T) -> bool {
    let verdict = judge_cell(net, rounding, None, Cell::default(), Test::Hodographs);
    matches!(verdict, Verdict::Regular | Verdict::Touching)
}

#[inline(never)]
fn judge_cell<T: Real>(
    net: Bezier<'_, T>,
    rounding: T,
    facing: Option<[T; 3]>,
    cell: Cell,
    test: Test,
) -> Verdict {
    const VECTORS: usize = MAX_ORDER * MAX_DEGREE;
    let mut u_vectors = [[T::ZERO; 3]; VECTORS];
    let mut v_vectors = [[T::ZERO; 3]; VECTORS];
    let per_unit = T::ONE / Frame::around(rolled(net.points).copied()).unit;
    let order = [
        net.write_hodograph(0, per_unit, &mut u_vectors),
        net.write_hodograph(1, per_unit, &mut v_vectors),
    ];
    let vectors = [
        head_mut(&mut u_vectors, order[0][0] * order[0][1]),
        head_mut(&mut v_vectors, order[1][0] * order[1][1]),
    ];
    restrict_net(vectors[0], order[0], cell);
    restrict_net(vectors[1], order[1], cell);
    Hodographs { vectors, order }.judge(T::of(2.0) * rounding * per_unit, facing, cell.depth, test)
}

impl<T: Real> Hodographs<'_, T> {
    /// `noise` bounds the error in a hodograph point.
    #[inline(never)]
    fn judge(mut self, noise: T, facing: Option<[T; 3]>, depth: u32, test: Test) -> Verdict {
        let (along_u, along_v) = (mean_direction(self.vectors[0]), mean_direction(self.vectors[1]));
        let reach = [largest_coordinate(self.vectors[0]), largest_coordinate(self.vectors[1])];
        let normal_noise = T::of(2.0) * noise * (reach[0] + reach[1]);
        let corners = self.corner_normals();
        let is_clear = |normal: &&[T; 3]| normal.largest() > normal_noise;
        let clear = || never_unrolled(&corners).filter(is_clear);
        let is_reversed = match facing {
            Some(facing) => clear().any(|normal| normal.dot(facing) < -normal_noise),
            None => {
                test == Test::Reversal
                    && clear().any(|a| clear().any(|b| unit(*a).dot(unit(*b)) < T::of(-0.5)))
            }
        };
        if is_reversed {
            return Verdict::Reversed;
        }
        // Where the tangents are nearly parallel their sums say little, and the corners more.
        let by_corners = || clear().fold([T::ZERO; 3], |sum, normal| sum.plus(unit(*normal)));
        let mean = cross(along_u, along_v);
        let axis = unit(facing.unwrap_or_else(|| {
            if norm(mean) > T::of(0.25) { mean } else { mean.plus(by_corners()) }
        }));
        // The dual of the two mean tangents, so that a hodograph point along one has no share of the other.
        let (x, y) = (cross(along_v, axis), cross(axis, along_u));
        let skew = cross(x, y).dot(axis);
        let (x, y, skew) = if skew > T::of(0.25) {
            (x, y, skew)
        } else {
            (perpendicular(axis), cross(axis, perpendicular(axis)), T::ONE)
        };
        for vector in
            never_unrolled(&mut self.vectors).flat_map(|vectors| rolled(vectors.iter_mut()))
        {
            *vector = [vector.dot(x), vector.dot(y), T::ZERO];
        }
        let is_regular = axis != [T::ZERO; 3]
            && (self.are_apart(noise)
                || test != Test::Hodographs
                    && self.has_positive_coefficients(normal_noise * skew, depth));
        match (is_regular, clear().count()) {
            (false, _) => Verdict::Unproven,
            (true, 4) => Verdict::Regular,
            (true, _) => Verdict::Touching,
        }
    }

    fn corner_normals(&self) -> [[T; 3]; 4] {
        let corner = |axis: usize, k: usize| {
            let [height, width] = self.order[axis % 2];
            self.vectors[axis % 2].at(k / 2 * (height - 1) * width + k % 2 * (width - 1))
        };
        core::array::from_fn(|k| cross(corner(0, k), corner(1, k)))
    }

    /// The quick test: every hodograph point in v is anticlockwise of every hodograph point in u.
    fn are_apart(&self, noise: T) -> bool {
        let tilts = |axis: usize| {
            let mut vectors =
                self.vectors[axis % 2].iter().filter(|vector| vector.largest() > noise);
            vectors.try_fold([T::infinity(), T::neg_infinity()], |[low, high], vector| {
                let (along, across) = (vector[axis % 2], vector[(axis + 1) % 2]);
                let tilt = across / along;
                (along > T::ZERO).then_some([tilt.at_most(low), tilt.at_least(high)])
            })
        };
        let (Some(u), Some(v)) = (tilts(0), tilts(1)) else { return false };
        u[0] <= u[1] && v[0] <= v[1] && u.iter().all(|&a| v.iter().all(|&b| a * b < T::ONE))
    }

    /// The whole test, on the product of the two nets. A whole patch must have some area.
    fn has_positive_coefficients(&mut self, noise: T, depth: u32) -> bool {
        for (vectors, [height, width]) in zip(&mut self.vectors, self.order) {
            for (row, left) in zip(rows_mut(vectors, width), binomials::<T>(height)) {
                for (vector, right) in zip(row, binomials::<T>(width)) {
                    // The third sum is then the product's own binomial factor.
                    *vector = [vector[0], vector[1], T::ONE].scaled(left * right);
                }
            }
        }
        let ([u_height, u_width], [v_height, v_width]) = (self.order[0], self.order[1]);
        let mut has_area = depth > 0;
        for k in 0..u_height + v_height - 1 {
            let mut sums = [[T::ZERO; 2]; 2 * MAX_ORDER];
            for i in (k + 1).saturating_sub(v_height)..u_height.min(k + 1) {
                let others = part(self.vectors[1], (k - i) * v_width, v_width);
                for (j, a) in part(self.vectors[0], i * u_width, u_width).iter().enumerate() {
                    for (sum, b) in zip(tail_mut(&mut sums, j), others) {
                        *sum = sum.plus([a[0] * b[1] - a[1] * b[0], a[2] * b[2]]);
                    }
                }
            }
            for &[sum, factor] in rolled(head(&sums, u_width + v_width - 1)) {
                let is_positive = sum >= -noise * factor;
                if !is_positive {
                    return false;
                }
                has_area |= sum > T::ZERO;
            }
        }
        has_area
    }
}

#[inline(never)]
fn mean_direction<T: Real>(vectors: &[[T; 3]]) -> [T; 3] {
    unit(rolled(vectors).fold([T::ZERO; 3], |sum, vector| sum.plus(*vector)))
}

/// The binomial coefficients of a polynomial with `order` control values.
fn binomials<T: Real>(order: usize) -> impl Iterator<Item = T> {
    (0..order).scan(T::ONE, move |next, k| {
        let following = *next * T::from_count(order - 1 - k) / T::from_count(k + 1);
        Some(core::mem::replace(next, following))
    })
}
