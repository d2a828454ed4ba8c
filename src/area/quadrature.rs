//! Area and its weighted Dirichlet system on a tensor Gauss rule, by sum factorisation.
//!
//! Each line of nodes at one u first collapses the net to a curve. Sums along v are then
//! finished before any product with a function of u is formed, so the matrix costs
//! O(degree⁵) where node-by-node assembly costs O(degree⁶).

use crate::basis::degree::{Degree, MAX_ORDER, unrolled};
use crate::basis::strips::{Curves, Twins};
use crate::basis::tables::Sampled;
use crate::fill::equations::Equations;
use crate::numeric::invariant::Expected;
use crate::numeric::ldl;
use crate::numeric::real::Real;
use crate::numeric::regions::{arrays, split};
use crate::numeric::slices::{head, head_mut, rows, rows_mut, singly, tail};
use crate::numeric::vector::{LANES, Vector, as_points, cross, crosses, dots, norms};
use core::{array::from_fn, iter::zip};

const FITS: &str = "the lines were cut for this width";

type PointPair<T> = [[T; 3]; 2];

/// The sums along one line of nodes.
pub struct Lines<'a, T: Real> {
    degree: [Degree<T>; 2],
    /// For each mode in v, its coefficient in S and in Su.
    curve: &'a mut [PointPair<T>],
    /// For each interior mode j in v, three rows over the modes l: the sums that multiply
    /// U′U′, U′U and UU.
    couplings: &'a mut [T],
    /// For each interior mode in v: the gradient's sums that multiply U′ and U.
    pulls: &'a mut [PointPair<T>],
}

/// The area on one rule, and the mean of E and of G.
#[derive(Clone, Copy, Debug)]
pub struct Totals<T> {
    pub area: T,
    pub stretch: [T; 2],
}

/// Each node's weight, with each mode's value and slope there.
#[inline(always)]
fn nodes<T: Real>(rule: &Sampled<T>, order: usize) -> impl Iterator<Item = (T, &'static [[T; 2]])> {
    zip(rule.weights.iter().copied(), rows(rule.modes, order))
}

/// The arrays of [`Lines`], for `width` modes in v.
pub const fn line_regions(width: usize) -> [usize; 3] {
    let inner = width.saturating_sub(2);
    let (curve, couplings, pulls) = (6 * width, 3 * inner * inner, 6 * inner);
    [curve, couplings, pulls]
}

impl<'a, T: Real> Lines<'a, T> {
    pub fn new(degree: [Degree<T>; 2], memory: &'a mut [T]) -> Option<Self> {
        let [curve, couplings, pulls] = split(memory, line_regions(degree[1].order()))?;
        Some(Self { degree, curve: arrays(arrays(curve)), couplings, pulls: arrays(arrays(pulls)) })
    }

    /// The same memory, with lengths that the compiler knows if it knows `width`.
    #[inline(always)]
    fn at_width(&mut self, width: usize) -> Option<Lines<'_, T>> {
        let inner = width.saturating_sub(2);
        Some(Lines {
            degree: self.degree,
            curve: self.curve.get_mut(..width)?,
            couplings: self.couplings.get_mut(..3 * inner * inner)?,
            pulls: self.pulls.get_mut(..inner)?,
        })
    }

    #[inline(always)]
    fn collapse(&mut self, net: &[[T; 3]], modes: impl Iterator<Item = [T; 2]>) {
        self.curve.fill([[T::ZERO; 3]; 2]);
        for ([value, slope], row) in zip(modes, rows(net, self.curve.len())) {
            for ([point, du], &coefficient) in zip(&mut *self.curve, row) {
                (*point, *du) =
                    (point.plus_scaled(value, coefficient), du.plus_scaled(slope, coefficient));
            }
        }
    }

    #[inline(always)]
    fn tangents(&self, modes: &[[T; 2]]) -> [[T; 3]; 2] {
        let [mut du, mut dv] = [[T::ZERO; 3]; 2];
        for (&[value, slope], &[point, point_du]) in zip(modes, &*self.curve) {
            (du, dv) = (du.plus_scaled(value, point_du), dv.plus_scaled(slope, point));
        }
        [du, dv]
    }

    /// Measures `net` on the fine rule.
    #[inline(never)]
    pub fn measure(&self, net: &[[T; 3]]) -> Totals<T> {
        let [u, v] = self.degree;
        let (across, along) = (&u.tables().fine, &v.tables().fine);
        let (mut curves, mut total) = (Curves::new(), [T::ZERO; 3]);
        let mut slopes = [Twins::ZERO; LANES];
        for (u_weights, u_modes) in zip(across.weights, rows(across.modes, u.order())) {
            curves.write(net, v.order(), u_modes, |point| point);
            let mut lines = [[T::ZERO; LANES]; 3];
            for (weights, modes) in zip(along.weights, rows(along.modes, v.order())) {
                let count = weights.iter().filter(|&&weight| weight != T::ZERO).count();
                curves.write_slopes(modes, head_mut(&mut slopes, count));
                add_measures(head(&slopes, count), weights, &mut lines);
            }
            total = (0..LANES).fold(total, |sum, lane| {
                sum.plus_scaled(u_weights[lane], from_fn(|k| lines[k][lane]))
            });
        }
        Totals { area: total[0], stretch: [total[1], total[2]] }
    }

    /// The matrix and gradient of ½ ∫ (G‖Su‖² − 2F Su·Sv + E‖Sv‖²) / √(EG − F²), with E, F
    /// and G frozen at `net`, on the coarse rule. Returns the area on that rule.
    ///
    /// `floor` is added to E and G. It keeps the weights finite at a collapsed side or a
    /// fold, and as they still have determinant 1, the energy still bounds the area.
    #[inline(never)]
    pub fn assemble(
        &mut self,
        net: &[[T; 3]],
        floor: [T; 2],
        equations: &mut Equations<'_, T, 1>,
    ) -> T {
        let (matrix, gradient) = (&mut *equations.matrix, as_points(equations.right_sides));
        let area = unrolled(
            self.curve.len(),
            #[inline(always)]
            |width| Some(self.at_width(width)?.sum_coarse(net, floor, matrix, gradient)),
        );
        area.expected(FITS).unwrap_or(T::nan())
    }

    #[inline(always)]
    fn sum_coarse(
        &mut self,
        net: &[[T; 3]],
        floor: [T; 2],
        matrix: &mut [[T; 1]],
        gradient: &mut [[T; 3]],
    ) -> T {
        let [u, v] = self.degree;
        let mut area = T::ZERO;
        matrix.fill([T::ZERO]);
        gradient.fill([T::ZERO; 3]);
        for (u_weight, u_modes) in nodes(&u.tables().coarse, u.order()) {
            self.collapse(net, u_modes.iter().copied());
            self.couplings.fill(T::ZERO);
            self.pulls.fill([[T::ZERO; 3]; 2]);
            for (v_weight, v_modes) in nodes(&v.tables().coarse, self.curve.len()) {
                let [du, dv] = self.tangents(v_modes);
                let (normal, weight) = (cross(du, dv), u_weight * v_weight);
                let (e, f, g, squared) = (du.dot(du), du.dot(dv), dv.dot(dv), normal.dot(normal));
                area = area + weight * squared.root();
                let determinant = squared + floor[0] * (g + floor[1]) + floor[1] * e;
                let metric = [g + floor[1], -f, e + floor[0]].scaled(weight / determinant.root());
                self.add_node(tail(v_modes, 2), metric, du, dv);
            }
            self.add_line(tail(u_modes, 2), matrix, gradient);
        }
        area
    }

    #[inline(always)]
    fn add_node(&mut self, modes: &[[T; 2]], [uu, uv, vv]: [T; 3], du: [T; 3], dv: [T; 3]) {
        let flux = [du.scaled(uu).plus_scaled(uv, dv), du.scaled(uv).plus_scaled(vv, dv)];
        let inner = self.pulls.len();
        let couplings = rows_mut(self.couplings, 3 * inner);
        for ((&[value, slope], pull), row) in zip(modes, &mut *self.pulls).zip(couplings) {
            *pull = [pull[0].plus_scaled(value, flux[0]), pull[1].plus_scaled(slope, flux[1])];
            let Some([first, mixed, last]) = thirds(row, inner) else { return };
            zip(first, modes).for_each(|(sum, other)| *sum = *sum + uu * value * other[0]);
            zip(mixed, modes).for_each(|(sum, other)| *sum = *sum + uv * value * other[1]);
            zip(last, modes).for_each(|(sum, other)| *sum = *sum + vv * slope * other[1]);
        }
    }

    #[inline(always)]
    fn add_line(&self, modes: &[[T; 2]], matrix: &mut [[T; 1]], gradient: &mut [[T; 3]]) {
        let inner = self.pulls.len();
        let coupling = |j: usize, third: usize, l: usize| {
            self.couplings.get((3 * j + third) * inner + l).copied().unwrap_or_default()
        };
        let mut packed = ldl::rows_mut(matrix, modes.len() * inner);
        for ((i, &[value, slope]), gradient) in
            modes.iter().enumerate().zip(rows_mut(gradient, inner))
        {
            for (sum, pull) in zip(gradient, &*self.pulls) {
                *sum = sum.plus_scaled(slope, pull[0]).plus_scaled(value, pull[1]);
            }
            for (j, row) in zip(0..inner, &mut packed) {
                // What multiplies the other function of u, and its slope.
                let [mut by_value, mut by_slope] = [[T::ZERO; MAX_ORDER]; 2];
                for (l, (by_value, by_slope)) in zip(0..inner, zip(&mut by_value, &mut by_slope)) {
                    *by_value = slope * coupling(j, 1, l) + value * coupling(j, 2, l);
                    *by_slope = slope * coupling(j, 0, l) + value * coupling(l, 1, j);
                }
                // A loop of constant length, even where the block starts late.
                let add = |block: &mut [[T; 1]], first: usize, [value, slope]: [T; 2]| {
                    for (l, (&a, &b)) in zip(0..inner, zip(&by_value, &by_slope)) {
                        if let Some([sum]) = block.get_mut(l.wrapping_sub(first)) {
                            *sum = *sum + (value * a + slope * b);
                        }
                    }
                };
                // The row starts at its diagonal, part of the way through a block.
                let Some((partial, whole)) = row.split_at_mut_checked(inner - j) else { return };
                add(partial, j, [value, slope]);
                for (block, &other) in zip(rows_mut(whole, inner), tail(modes, i + 1)) {
                    // This test keeps the compiler from vectorising across blocks, by gathers.
                    if other != [T::ZERO; 2] {
                        add(block, 0, other);
                    }
                }
            }
        }
    }
}

/// Adds the area element, E and G at a block of nodes along each line.
#[inline(never)]
fn add_measures<T: Real>(slopes: &[Twins<T>], weights: &[T; LANES], lines: &mut [[T; LANES]; 3]) {
    for (slopes, &weight) in singly(zip(slopes, weights)) {
        let [dv, du] = slopes.apart();
        let measures = [norms(crosses(du, dv)), dots(du, du), dots(dv, dv)];
        *lines = from_fn(|k| lines[k].plus_scaled(weight, measures[k]));
    }
}

#[inline(always)]
fn thirds<T>(row: &mut [T], length: usize) -> Option<[&mut [T]; 3]> {
    let (first, rest) = row.split_at_mut_checked(length)?;
    let (second, third) = rest.split_at_mut_checked(length)?;
    Some([first, second, third])
}
