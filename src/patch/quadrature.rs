//! The area of a net, with the nodes along u in vector lanes.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::gt_seed;
use crate::basis::shape::Shape;
use crate::basis::tables::{Rule, Tabulated};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut, rows};
use crate::numeric::vector::{LanePoint, Vector};
use crate::patch::bezier::Bezier;
use crate::patch::cell::Cell;
use core::array::from_fn;
use core::iter::zip;

/// Nodes that are evaluated side by side. Each Gauss rule has a multiple of it.
const BLOCK: usize = 4;

/// The blocks of the longest rule whose functions are kept, and not made again for each line.
/// Only large targets spend stack on that.
const KEPT_BLOCKS: usize = if cfg!(simd) { 6 } else { 0 };

/// A direction's functions and their slopes, at a block of parameters.
#[derive(Clone, Copy)]
struct Functions<T> {
    values: [[T; BLOCK]; MAX_ORDER],
    slopes: [[T; BLOCK]; MAX_ORDER],
}

impl<T: Real> Functions<T> {
    /// Bernstein's, or with `theta` the GT functions.
    fn new(order: usize, theta: Option<[T; 2]>, t: [T; BLOCK]) -> Self {
        let (mut values, mut slopes) =
            ([[T::ZERO; BLOCK]; MAX_ORDER], [[T::ZERO; BLOCK]; MAX_ORDER]);
        values[0] = [T::ONE; BLOCK];
        for (lane, seed) in
            t.iter().enumerate().filter_map(|(lane, &t)| Some((lane % BLOCK, gt_seed(theta?, t))))
        {
            (0..3).for_each(|k| [values[k][lane], slopes[k][lane], _] = seed[k]);
        }
        for count in if theta.is_some() { 4 } else { 2 }..order + 1 {
            let mut before = [[T::ZERO; BLOCK]; 2];
            for (value, slope) in zip(head_mut(&mut values, count), &mut slopes) {
                let rises = [before[0].minus(*value), before[1].minus(*slope)];
                before = [*value, *slope];
                (*value, *slope) =
                    (value.plus(t.times(rises[0])), slope.plus(t.times(rises[1])).plus(rises[0]));
            }
        }
        Self { values, slopes }
    }
}

impl<T: Real> Bezier<'_, T> {
    /// The area over `cell` on one rule, in `frame`.
    pub fn area_on(&self, frame: Frame<T>, cell: Cell, rule: Rule<T>) -> T {
        self.area_in(None, frame, cell, rule)
    }

    /// The same, with the net read in the GT basis if there is a `shape`.
    #[inline(never)]
    pub fn area_in(
        &self,
        shape: Option<Shape<T>>,
        frame: Frame<T>,
        cell: Cell,
        rule: Rule<T>,
    ) -> T {
        let ([height, width], blocks) = (self.order, rule.as_chunks::<BLOCK>().0);
        let functions = |axis: usize, block: &[[T; 2]; BLOCK]| {
            Functions::new(
                self.order[axis % 2],
                shape.map(|shape| shape.pairs()[axis % 2]),
                from_fn(|k| cell.place(axis, block[k][0])),
            )
        };
        let mut kept = heapless::Vec::<_, KEPT_BLOCKS>::new();
        for block in blocks.iter().take(KEPT_BLOCKS) {
            kept.push(functions(1, block)).ok();
        }
        let mut total = T::ZERO;
        for u_block in blocks {
            // The curves in v at each of this block's u, and their derivatives in u.
            let (across, mut curves) =
                (functions(0, u_block), [[[[T::ZERO; BLOCK]; 3]; 2]; MAX_ORDER]);
            for (row, (value, slope)) in
                zip(rows(self.points, width).take(height), zip(&across.values, &across.slopes))
            {
                for ([curve, du], point) in zip(&mut curves, row) {
                    let point = frame.to_local(*point);
                    *curve = from_fn(|c| curve[c].plus_scaled(point[c], *value));
                    *du = from_fn(|c| du[c].plus_scaled(point[c], *slope));
                }
            }
            let mut lines = [T::ZERO; BLOCK];
            for (index, v_block) in blocks.iter().enumerate() {
                let made;
                let along = match kept.get(index) {
                    Some(along) => along,
                    None => {
                        made = functions(1, v_block);
                        &made
                    }
                };
                for lane in 0..BLOCK {
                    let [mut du, mut dv] = [[[T::ZERO; BLOCK]; 3]; 2];
                    for ([curve, curve_du], (values, slopes)) in
                        zip(head(&curves, width), zip(&along.values, &along.slopes))
                    {
                        du = from_fn(|c| du[c].plus_scaled(values[lane], curve_du[c]));
                        dv = from_fn(|c| dv[c].plus_scaled(slopes[lane], curve[c]));
                    }
                    lines = lines.plus_scaled(v_block[lane][1], area_elements(du, dv));
                }
            }
            total = total + lines.dot(from_fn(|k| u_block[k][1]));
        }
        total * cell.width() * cell.width()
    }
}

/// Area quarters a cell at most this often. A fold then costs about 1e-8.
const MAX_DEPTH: u32 = 7;
/// The 24-point rule's error is about the 16-point rule's to the power 3/2, so once those two
/// are close it is below this share of their gap.
const FINE_SHARE: f64 = 0.03;

/// Sums `area_on` over cells that are quartered until two rules agree to a cell's share of
/// `allowed`, which takes the whole area. One that `may_fold` is quartered all the way, since
/// a thin fold lies between the nodes of every rule.
pub fn adaptive_area<T: Real>(
    area_on: &dyn Fn(Cell, Rule<T>) -> T,
    allowed: &dyn Fn(T) -> T,
    may_fold: &dyn Fn(Cell) -> bool,
) -> T {
    let (mut total, mut next, mut limit) = (T::ZERO, Some(Cell::default()), None);
    while let Some(cell) = next {
        let area = area_on(cell, T::GAUSS_16);
        let limit = *limit.get_or_insert_with(|| allowed(area)) * cell.width();
        let finer = || {
            Some(area_on(cell, T::GAUSS_24))
                .filter(|&finer| (finer - area).abs() * T::of(FINE_SHARE) <= limit)
        };
        let settled = match cell.depth {
            MAX_DEPTH.. => Some(area),
            _ if may_fold(cell) => None,
            _ if (area - area_on(cell, T::GAUSS_12)).abs() <= limit => Some(area),
            _ => finer(),
        };
        (total, next) =
            settled.map_or((total, Some(cell.first_child())), |area| (total + area, cell.next()));
    }
    total
}

/// ‖du × dv‖ in each lane.
#[inline(always)]
fn area_elements<T: Real, const W: usize>(du: LanePoint<T, W>, dv: LanePoint<T, W>) -> [T; W] {
    let minor = |a: usize, b: usize| du[a % 3].times(dv[b % 3]).minus(du[b % 3].times(dv[a % 3]));
    let [x, y, z] = [minor(1, 2), minor(2, 0), minor(0, 1)];
    let squared = x.times(x).plus(y.times(y)).plus(z.times(z));
    from_fn(|lane| squared[lane].root())
}
