//! Area and its weighted Dirichlet system on a tensor Gauss rule, by sum factorisation.
//!
//! Each line of nodes at one u first collapses the net to a curve. Sums along v are then
//! finished before any product with a function of u is formed, so the matrix costs
//! O(degree⁵) where node-by-node assembly costs O(degree⁶).

use crate::ldl;
use crate::slices::{carve, rows, rows_mut, tail};
use crate::tables::Sampled;
use crate::vector::{Vector, cross};
use crate::{Degree, Real};
use core::{iter::zip, mem::take};

/// The sums along one line of nodes.
pub struct Lines<'a, T: Real> {
    degree: [Degree<T>; 2],
    /// For each mode in v, its coefficient in S and in Su.
    curve: &'a mut [[[T; 3]; 2]],
    /// For each pair (j, l) of interior modes in v: the sums that multiply U′U′, U′U
    /// and UU, as three matrices.
    couplings: &'a mut [T],
    /// For each interior mode in v: the gradient's sums that multiply U′ and U.
    pulls: &'a mut [[[T; 3]; 2]],
}

/// The area on one rule, and the mean of E and of G.
#[derive(Clone, Copy, Debug)]
pub struct Totals<T> {
    pub area: T,
    pub stretch: [T; 2],
}

/// Each node's weight, with each mode's value and slope there.
#[inline(always)]
fn nodes<T: Real>(
    rule: &Sampled<T>,
    degree: Degree<T>,
) -> impl Iterator<Item = (T, &'static [[T; 2]])> {
    zip(rule.weights.iter().copied(), rows(rule.modes, degree.order()))
}

impl<'a, T: Real> Lines<'a, T> {
    pub fn new(degree: [Degree<T>; 2], memory: &mut &'a mut [T]) -> Option<Self> {
        let (width, inner) = (degree[1].order(), degree[1].get().saturating_sub(1));
        Some(Self {
            degree,
            curve: carve(memory, 2 * width)?.as_chunks_mut().0,
            couplings: carve::<T, 3>(memory, inner * inner)?.as_flattened_mut(),
            pulls: carve(memory, 2 * inner)?.as_chunks_mut().0,
        })
    }

    #[inline(always)]
    fn collapse(&mut self, net: &[[T; 3]], modes: &[[T; 2]]) {
        self.curve.fill([[T::ZERO; 3]; 2]);
        for (&[value, slope], row) in zip(modes, rows(net, self.degree[1].order())) {
            for ([point, du], &coefficient) in zip(&mut *self.curve, row) {
                (*point, *du) =
                    (point.plus_scaled(value, coefficient), du.plus_scaled(slope, coefficient));
            }
        }
    }

    #[inline(always)]
    fn tangents(&self, modes: &[[T; 2]]) -> [[T; 3]; 2] {
        zip(modes, &*self.curve).fold(
            [[T::ZERO; 3]; 2],
            |[du, dv], (&[value, slope], &[point, point_du])| {
                [du.plus_scaled(value, point_du), dv.plus_scaled(slope, point)]
            },
        )
    }

    /// Measures `net` on the fine rule.
    pub fn measure(&mut self, net: &[[T; 3]]) -> Totals<T> {
        let [u, v] = self.degree;
        let mut total = [T::ZERO; 3];
        for (u_weight, u_modes) in nodes(&u.0.fine, u) {
            self.collapse(net, u_modes);
            let line = nodes(&v.0.fine, v).fold([T::ZERO; 3], |sum, (weight, modes)| {
                let [du, dv] = self.tangents(modes);
                let normal = cross(du, dv);
                sum.plus_scaled(weight, [normal.dot(normal).root(), du.dot(du), dv.dot(dv)])
            });
            total = total.plus_scaled(u_weight, line);
        }
        Totals { area: total[0], stretch: [total[1], total[2]] }
    }

    /// The matrix and gradient of ½ ∫ (G‖Su‖² − 2F Su·Sv + E‖Sv‖²) / √(EG − F²), with E, F
    /// and G frozen at `net`, on the coarse rule. Returns the area on that rule.
    ///
    /// `floor` is added to E and G. It keeps the weights finite at a collapsed side or a
    /// fold, and as they still have determinant 1, the energy still bounds the area.
    pub fn assemble(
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
        for (u_weight, u_modes) in nodes(&u.0.coarse, u) {
            self.collapse(net, u_modes);
            self.couplings.fill(T::ZERO);
            self.pulls.fill([[T::ZERO; 3]; 2]);
            for (v_weight, v_modes) in nodes(&v.0.coarse, v) {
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
        let couplings = rows_mut(self.couplings.as_chunks_mut::<3>().0, modes.len());
        for ((&[value, slope], pull), row) in zip(modes, &mut *self.pulls).zip(couplings) {
            *pull = [pull[0].plus_scaled(value, flux[0]), pull[1].plus_scaled(slope, flux[1])];
            let own = [uu * value, uv * value, vv * slope];
            for (sums, &[value, slope]) in zip(row, modes) {
                *sums = sums.plus(own.times([value, slope, slope]));
            }
        }
    }

    #[inline(always)]
    fn add_line(&self, modes: &[[T; 2]], matrix: &mut [[T; 1]], gradient: &mut [[T; 3]]) {
        let (inner, couplings) = (self.pulls.len(), self.couplings.as_chunks::<3>().0);
        let mut packed = ldl::rows_mut(matrix, modes.len() * inner);
        for ((i, &[value, slope]), gradient) in
            modes.iter().enumerate().zip(rows_mut(gradient, inner))
        {
            for (sum, pull) in zip(gradient, &*self.pulls) {
                *sum = sum.plus_scaled(slope, pull[0]).plus_scaled(value, pull[1]);
            }
            for ((j, sums), mut row) in zip(0..inner, rows(couplings, inner)).zip(&mut packed) {
                let mut first = j;
                for &[other_value, other_slope] in tail(modes, i) {
                    let Some((block, rest)) = take(&mut row).split_at_mut_checked(inner - first)
                    else {
                        break;
                    };
                    let weights = [slope * other_slope, slope * other_value, value * other_value];
                    let mirrored = value * other_slope;
                    for ((l, [entry]), sums) in zip(first.., block).zip(tail(sums, first)) {
                        let across = couplings.get(l * inner + j).map_or(T::ZERO, |sums| sums[1]);
                        *entry = *entry + weights.dot(*sums) + mirrored * across;
                    }
                    (row, first) = (rest, 0);
                }
            }
        }
    }
}
