//! The area of a net, with the nodes along u in vector lanes.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::gt_seed;
use crate::basis::shape::Shape;
use crate::basis::strips::{Curves, Jets, Twins};
use crate::basis::tables::{Rule, Tabulated};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut, singly};
use crate::numeric::vector::{LANES, Vector, crosses, norms};
use crate::patch::bezier::Bezier;
use crate::patch::cell::Cell;
use core::array::from_fn;
use core::iter::zip;

/// The blocks of lanes whose functions are kept, and not made again for each line: those of the
/// longest rule, or on a small target of the shortest.
const KEPT_BLOCKS: usize = if cfg!(simd) { 24 } else { 12 } / LANES;

/// A direction's functions and their slopes, at a block of parameters.
type Functions<T> = [Jets<T>; MAX_ORDER];

/// Bernstein's, or with `theta` the GT functions.
#[inline(never)]
fn write_functions<T: Real>(
    order: usize,
    gt: Option<([T; 2], Seed<T>)>,
    t: [T; LANES],
    all: &mut Functions<T>,
) {
    all[0] = [[T::ONE; LANES], [T::ZERO; LANES]];
    if let Some((theta, seed)) = gt {
        let seeds: [_; LANES] = from_fn(|lane| seed(theta, t[lane]));
        (0..3).for_each(|k| all[k] = from_fn(|order| from_fn(|lane| seeds[lane][k][order])));
    }
    for count in if gt.is_some() { 3 } else { 1 }..order.min(MAX_ORDER) {
        let mut before = [[T::ZERO; LANES]; 2];
        all[count] = before;
        for jets in singly(head_mut(all, count + 1).iter_mut()) {
            let rises = [before[0].minus(jets[0]), before[1].minus(jets[1])];
            before = *jets;
            *jets =
                [jets[0].plus(t.times(rises[0])), jets[1].plus(t.times(rises[1])).plus(rises[0])];
        }
    }
}

/// [`gt_seed`], by a pointer that only a shape sets, so that Bézier nets alone link no sine.
type Seed<T> = fn([T; 2], T) -> [[T; 3]; 3];

/// One rule over one cell, for nets of one order and basis.
pub struct Sampler<T: 'static> {
    order: [usize; 2],
    shape: Option<Shape<T>>,
    seed: Option<Seed<T>>,
    cell: Cell,
    blocks: &'static [[[T; 2]; LANES]],
    /// The functions of v.
    kept: [Functions<T>; KEPT_BLOCKS],
}

impl<T: Real> Sampler<T> {
    /// Nets are read in the GT basis if there is a `shape`. Each rule has a multiple of four points.
    #[inline(always)]
    pub fn new(order: [usize; 2], shape: Option<Shape<T>>, cell: Cell, rule: Rule<T>) -> Self {
        let (blocks, mut kept) = (rule.as_chunks().0, [[Jets::default(); _]; _]);
        let seed = shape.map(|_| gt_seed as Seed<T>);
        for (functions, block) in zip(&mut kept, blocks) {
            write_functions(
                order[1],
                shape.map(|shape| shape.pairs()[1]).zip(seed),
                from_fn(|k| cell.place(1, block[k][0])),
                functions,
            );
        }
        Self { order, shape, seed, cell, blocks, kept }
    }

    #[inline]
    fn functions<'a>(
        &'a self,
        axis: usize,
        block: usize,
        spare: &'a mut Functions<T>,
    ) -> &'a [Jets<T>] {
        let key = |axis: usize| {
            (
                self.order[axis % 2],
                self.shape.map(|shape| shape.pairs()[axis % 2]),
                self.cell.place(axis, T::ZERO),
            )
        };
        let (order, theta, _) = key(axis);
        if let Some(kept) = self.kept.get(block).filter(|_| axis == 1 || key(0) == key(1)) {
            return head(kept, order);
        }
        if let Some(nodes) = self.blocks.get(block) {
            write_functions(
                order,
                theta.zip(self.seed),
                from_fn(|k| self.cell.place(axis, nodes[k][0])),
                spare,
            );
        }
        head(spare, order)
    }

    /// The area of a net, in `frame`.
    #[inline(never)]
    pub fn area(&self, points: &[[T; 3]], frame: Frame<T>) -> T {
        let (mut spare, mut curves) = ([Jets::default(); _], Curves::new());
        let (width, mut total) = (self.order[1].max(1), T::ZERO);
        let mut slopes = [Twins::ZERO; LANES];
        for (block, u_nodes) in self.blocks.iter().enumerate() {
            let across = self.functions(0, block, &mut spare);
            curves.write(points, width, across, |point| frame.to_local(point));
            let mut lines = [T::ZERO; LANES];
            for (block, v_nodes) in self.blocks.iter().enumerate() {
                curves.write_slopes(self.functions(1, block, &mut spare), &mut slopes);
                add_areas(&slopes, v_nodes, &mut lines);
            }
            total = zip(lines, u_nodes).fold(total, |sum, (line, node)| sum + line * node[1]);
        }
        total * self.cell.width() * self.cell.width()
    }
}

/// Adds to each line its weighted ‖Su × Sv‖ at a block of `nodes` along it.
#[inline(never)]
fn add_areas<T: Real>(slopes: &[Twins<T>; LANES], nodes: &[[T; 2]; LANES], lines: &mut [T; LANES]) {
    for (slopes, [_, weight]) in singly(zip(slopes, nodes)) {
        let [dv, du] = slopes.apart();
        *lines = lines.plus_scaled(*weight, norms(crosses(du, dv)));
    }
}

impl<T: Real> Bezier<'_, T> {
    /// The area over `cell` on one rule, in `frame`.
    #[inline(never)]
    pub fn area_on(&self, frame: Frame<T>, cell: Cell, rule: Rule<T>) -> T {
        Sampler::new(self.order, None, cell, rule).area(self.points, frame)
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
        Sampler::new(self.order, shape, cell, rule).area(self.points, frame)
    }
}

/// Area quarters a cell at most this often. A fold then costs about 1e-8.
const MAX_DEPTH: u32 = 7;
/// The 24-point rule's error is about the 16-point rule's to the power 3/2, so once those two
/// are close it is below this share of their gap.
const FINE_SHARE: f64 = 0.03;

/// Sums `area_on` over cells that are quartered until two rules agree to a cell's share of
/// `allowed`, which takes the whole area. One that `may_fold` is quartered all the way, since
/// a thin fold lies between the nodes of every rule. The whole is itself `above` levels down.
pub fn adaptive_area<T: Real>(
    area_on: &dyn Fn(Cell, Rule<T>) -> T,
    allowed: &dyn Fn(T) -> T,
    may_fold: &dyn Fn(Cell) -> bool,
    above: u32,
) -> T {
    let (mut total, mut next, mut limit) = (T::ZERO, Some(Cell::default()), None);
    while let Some(cell) = next {
        let is_last = cell.depth + above >= MAX_DEPTH;
        if !is_last && may_fold(cell) {
            limit = limit.or_else(|| Some(allowed(area_on(cell, T::GAUSS_12))));
            next = Some(cell.first_child());
            continue;
        }
        let area = area_on(cell, T::GAUSS_16);
        let limit = *limit.get_or_insert_with(|| allowed(area)) * cell.width();
        let finer = || {
            Some(area_on(cell, T::GAUSS_24))
                .filter(|&finer| (finer - area).abs() * T::of(FINE_SHARE) <= limit)
        };
        let is_settled = is_last || (area - area_on(cell, T::GAUSS_12)).abs() <= limit;
        let settled = if is_settled { Some(area) } else { finer() };
        (total, next) =
            settled.map_or((total, Some(cell.first_child())), |area| (total + area, cell.next()));
    }
    total
}
