//! Area, volume and their gradient on one face, by sum factorisation on a Gauss rule.

use crate::basis::degree::{MAX_DEGREE, MAX_ORDER, unrolled};
use crate::basis::nodal::weighted;
use crate::basis::tables::Nodal;
use crate::film::mesh::quads::{Element, Mesh};
use crate::numeric::geometry::{norm, unit};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head, rows, rows_mut};
use crate::numeric::vector::{Vector, cross};
use crate::patch::bezier::MAX_POINTS;
use core::iter::zip;

/// The most points of the rule along one direction.
pub const MAX_RULE: usize = MAX_DEGREE + 2;

/// The surface at one point of the rule.
#[derive(Clone, Copy, Default)]
pub struct Sample<T> {
    pub du: [T; 3],
    pub dv: [T; 3],
    /// The rule's weight.
    pub weight: T,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Totals<T> {
    pub area: T,
    /// Of the cone from the origin, positive where the normal faces away from it.
    pub volume: T,
}

impl<T: Real> Totals<T> {
    /// What a film minimises.
    pub fn energy(self, pressure: T) -> T {
        self.area - pressure * self.volume
    }
}

impl<T: Real> Sample<T> {
    /// The weight times (G, −F, E) / √(EG − F²), which turns Dirichlet's energy into area.
    /// It stays finite where the tangents are parallel.
    #[inline]
    pub fn metric(&self) -> [T; 3] {
        let (e, f, g) = (self.du.dot(self.du), self.du.dot(self.dv), self.dv.dot(self.dv));
        let floor = (T::epsilon() * (e + g)).at_least(T::min_positive_value().root());
        [g, -f, e].scaled(self.weight / norm(cross(self.du, self.dv)).at_least(floor))
    }
}

/// The rule's points along v at one u.
pub struct Line<'a, T> {
    /// The functions of u there, and their slopes.
    pub values: &'a [T],
    pub slopes: &'a [T],
    /// The nodes of the curve in v.
    pub curve: &'a [[T; 3]],
    pub samples: &'a [Sample<T>],
}

/// The nodes of a net's curve in v where the functions of u are as given, and their
/// derivatives in u.
#[inline(always)]
fn section<T: Real>(
    net: &[[T; 3]],
    order: usize,
    values: &[T],
    slopes: &[T],
) -> [[[T; 3]; MAX_ORDER]; 2] {
    let [mut curve, mut curve_du] = [[[T::ZERO; 3]; MAX_ORDER]; 2];
    for (row, (&value, &slope)) in zip(rows(net, order), zip(values, slopes)) {
        for ((sum, sum_du), &x) in
            zip(zip(curve.as_flattened_mut(), curve_du.as_flattened_mut()), row.as_flattened())
        {
            (*sum, *sum_du) = (*sum + value * x, *sum_du + slope * x);
        }
    }
    [curve, curve_du]
}

/// Calls `visit` with each line of the rule over `net`. `order` is that of `nodal`, and a
/// constant where the caller can make it one.
#[inline(always)]
pub fn for_each_line<T: Real>(
    net: &[[T; 3]],
    nodal: &Nodal<T>,
    order: usize,
    mut visit: impl FnMut(Line<'_, T>),
) {
    let points = || zip(nodal.weights, zip(rows(nodal.values, order), rows(nodal.slopes, order)));
    let mut samples = [Sample::default(); MAX_RULE];
    for (&u_weight, (values, slopes)) in points() {
        let [curve, curve_du] = section(net, order, values, slopes);
        for (sample, (&v_weight, (values, slopes))) in zip(&mut samples, points()) {
            *sample = Sample {
                du: weighted(values, &curve_du),
                dv: weighted(slopes, &curve),
                weight: u_weight * v_weight,
            };
        }
        visit(Line {
            values,
            slopes,
            curve: head(&curve, order),
            samples: head(&samples, order + 1),
        });
    }
}

impl<T: Real> Element<T> {
    /// The volume is left at zero without pressure.
    #[inline(never)]
    pub fn measure(&self, pressure: T) -> Totals<T> {
        let mut totals = Totals::<T>::default();
        unrolled(
            self.nodal.order(),
            #[inline(always)]
            |order| {
                for_each_line(self.points(), self.nodal, order, |line| {
                    let mut area = T::ZERO;
                    for (sample, values) in zip(line.samples, rows(self.nodal.values, order)) {
                        let normal = cross(sample.du, sample.dv);
                        area = area + sample.weight * norm(normal);

                        if pressure != T::ZERO {
                            let point = self.origin.plus(weighted(values, line.curve));
                            totals.volume =
                                totals.volume + sample.weight * point.dot(normal) / T::of(3.0);
                        }
                    }
                    totals.area = totals.area + area;
                });
            },
        );
        totals
    }

    /// Adds the force of tension and pressure on each node to `forces`. If there are `moves`
    /// for the face's nodes, it is instead the force with which its metric resists those.
    #[inline(never)]
    pub fn add_forces(&self, pressure: T, moves: Option<&[[T; 3]]>, forces: &mut [[T; 3]]) {
        let mut own = [[T::ZERO; 3]; MAX_POINTS];
        let nodal = self.nodal;
        unrolled(
            nodal.order(),
            #[inline(always)]
            |order| {
                for_each_line(self.points(), nodal, order, |line| {
                    let moved = moves.map(|moves| section(moves, order, line.values, line.slopes));
                    // For each function of v, what multiplies the function of u and its slope.
                    let [mut by_value, mut by_slope] = [[[T::ZERO; 3]; MAX_ORDER]; 2];
                    for (sample, (values, slopes)) in
                        zip(line.samples, zip(rows(nodal.values, order), rows(nodal.slopes, order)))
                    {
                        let [uu, uv, vv] = sample.metric();
                        let [du, dv] =
                            moved.as_ref().map_or([sample.du, sample.dv], |[curve, curve_du]| {
                                [weighted(values, curve_du), weighted(slopes, curve)]
                            });
                        let (along_u, along_v) = (
                            du.scaled(-uu).plus_scaled(-uv, dv),
                            du.scaled(-uv).plus_scaled(-vv, dv),
                        );
                        let push = cross(sample.du, sample.dv).scaled(pressure * sample.weight);
                        for ((by_value, by_slope), (&value, &slope)) in
                            zip(zip(&mut by_value, &mut by_slope), zip(values, slopes))
                        {
                            *by_value =
                                by_value.plus_scaled(slope, along_v).plus_scaled(value, push);
                            *by_slope = by_slope.plus_scaled(value, along_u);
                        }
                    }
                    for (row, (&value, &slope)) in
                        zip(rows_mut(&mut own, order), zip(line.values, line.slopes))
                    {
                        for (sum, (&a, &b)) in zip(
                            row.as_flattened_mut(),
                            zip(by_value.as_flattened(), by_slope.as_flattened()),
                        ) {
                            *sum = *sum + (value * a + slope * b);
                        }
                    }
                });
            },
        );
        for (&node, force) in zip(&self.indices, &own) {
            forces.put(node as usize, forces.at(node as usize).plus(*force));
        }
    }

    /// The area that the step would save in the quarter at each corner, if the face were flat.
    #[inline(never)]
    pub fn savings(&self, steps: &[[T; 3]]) -> [T; 4] {
        let (moves, order) = (self.gather(steps), self.nodal.order());
        let (mut savings, mut i) = ([T::ZERO; 4], 0);
        for_each_line(self.points(), self.nodal, order, |line| {
            let [curve, curve_du] = section(&moves, order, line.values, line.slopes);
            for (j, (sample, (values, slopes))) in zip(
                line.samples,
                zip(rows(self.nodal.values, order), rows(self.nodal.slopes, order)),
            )
            .enumerate()
            {
                let (normal, [uu, uv, vv]) = (unit(cross(sample.du, sample.dv)), sample.metric());
                let (a, b) =
                    (normal.dot(weighted(values, &curve_du)), normal.dot(weighted(slopes, &curve)));
                let saving = (uu * a * a + vv * b * b) * T::of(0.5) + uv * a * b;
                // A point on the middle line counts half for each side of it.
                let [u, v] = [i, j].map(|k: usize| {
                    T::from_count(usize::from(2 * k > order) + usize::from(2 * k >= order))
                        * T::of(0.5)
                });
                savings = savings.plus_scaled(
                    saving,
                    [(T::ONE - u) * (T::ONE - v), u * (T::ONE - v), u * v, (T::ONE - u) * v],
                );
            }
            i += 1;
        });
        savings
    }
}

/// The totals of the mesh, with its nodes moved by `steps` if there are any. Each face
/// keeps its own area.
pub fn measure_all<T: Real>(mesh: &mut Mesh<'_, T>, steps: &[[T; 3]], pressure: T) -> Totals<T> {
    let mut element = Element::new(mesh.nodal);
    let mut sums = [T::ZERO; 2];
    let mut lost = [T::ZERO; 2];
    for face in 0..mesh.faces.len() {
        element.load(mesh, face);
        if !steps.is_empty() {
            element.displace(steps, T::ONE);
        }
        let Totals { area, volume } = element.measure(pressure);
        mesh.faces.update(face, |face| face.areas[1] = area);
        // Kahan's sum: over thousands of faces, plain rounding would hide a step's gain.
        let term = [area, volume].minus(lost);
        (lost, sums) = (sums.plus(term).minus(sums).minus(term), sums.plus(term));
    }
    Totals { area: sums[0], volume: sums[1] }
}
