//! The area of a Bézier net, with the nodes along v in vector lanes.

use crate::basis::degree::MAX_ORDER;
use crate::basis::tables::{Rule, Tabulated};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut, rows};
use crate::numeric::vector::{LanePoint, Vector};
use crate::patch::bezier::Bezier;
use crate::patch::cell::Cell;
use core::array::from_fn;
use core::iter::zip;

/// Nodes that are evaluated side by side. Both Gauss rules have a multiple of it.
const BLOCK: usize = 4;

/// Bernstein's functions and their slopes, at `W` parameters at once.
struct Functions<T, const W: usize> {
    values: [[T; W]; MAX_ORDER],
    slopes: [[T; W]; MAX_ORDER],
}

impl<T: Real, const W: usize> Functions<T, W> {
    fn new(order: usize, t: [T; W]) -> Self {
        let (mut values, mut slopes) = ([[T::ZERO; W]; MAX_ORDER], [[T::ZERO; W]; MAX_ORDER]);
        values[0] = [T::ONE; W];
        for count in 2..order + 1 {
            let mut before = [T::ZERO; W];
            for (value, slope) in zip(head_mut(&mut values, count), &mut slopes) {
                let rise = before.minus(*value);
                (before, *slope) = (*value, rise.scaled(T::from_count(count - 1)));
                *value = value.plus(t.times(rise));
            }
        }
        Self { values, slopes }
    }
}

impl<T: Real> Bezier<'_, T> {
    /// The area over `cell` on one rule, in `frame`.
    pub fn area_on(&self, frame: Frame<T>, cell: Cell, rule: Rule<T>) -> T {
        let ([height, width], blocks) = (self.order, rule.as_chunks::<BLOCK>().0);
        let basis = |axis: usize, block: &[[T; 2]; BLOCK]| {
            Functions::new(
                self.order[axis % 2],
                from_fn::<_, BLOCK, _>(|k| cell.place(axis, block[k][0])),
            )
        };
        let mut total = T::ZERO;
        let along_v: [_; 4] = from_fn(|k| blocks.get(k).map(|block| basis(1, block)));
        for u_block in blocks {
            // The curves in v at each of this block's u, and their derivatives in u.
            let across = basis(0, u_block);
            let mut curves = [[[[T::ZERO; BLOCK]; 3]; 2]; MAX_ORDER];
            for (row, (value, slope)) in
                zip(rows(self.points, width).take(height), zip(across.values, across.slopes))
            {
                for ([curve, du], point) in zip(&mut curves, row) {
                    let point = frame.to_local(*point);
                    *curve = from_fn(|c| curve[c].plus_scaled(point[c], value));
                    *du = from_fn(|c| du[c].plus_scaled(point[c], slope));
                }
            }
            let mut lines = [T::ZERO; BLOCK];
            for (v_block, along) in zip(blocks, along_v.iter().flatten()) {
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

    /// The area in `frame`. A cell is quartered until its two rules agree to its share of
    /// `allowed`.
    pub fn area_within(&self, frame: Frame<T>, allowed: T) -> T {
        let (mut total, mut next) = (T::ZERO, Some(Cell::default()));
        while let Some(cell) = next {
            let (rough, area) =
                (self.area_on(frame, cell, T::GAUSS_12), self.area_on(frame, cell, T::GAUSS_16));
            if (area - rough).abs() > allowed * cell.width() && cell.depth < 5 {
                next = Some(cell.first_child());
            } else {
                (total, next) = (total + area, cell.next());
            }
        }
        total
    }
}

/// ‖du × dv‖ in each lane.
#[inline(always)]
fn area_elements<T: Real, const W: usize>(du: LanePoint<T, W>, dv: LanePoint<T, W>) -> [T; W] {
    let minor = |a: usize, b: usize| du[a % 3].times(dv[b % 3]).minus(du[b % 3].times(dv[a % 3]));
    let [x, y, z] = [minor(1, 2), minor(2, 0), minor(0, 1)];
    let squared = x.times(x).plus(y.times(y)).plus(z.times(z));
    from_fn(|lane| squared[lane].root())
}
