//! Area, volume and their gradient on one face, by sum factorisation on a Gauss rule.

use crate::basis::degree::MAX_ORDER;
use crate::basis::strips::{Lanes, Lines, MAX_RULE_POINTS, Points, Strip, Twins};
use crate::basis::tables::Quadrature;
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::Mesh;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, column, head, rows, singly};
use crate::numeric::vector::{LANES, Vector, crosses, dots, norms};
use core::array::from_fn;
use core::iter::zip;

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

/// [`metric`] at each quadrature point of a strip.
pub type Metrics<T> = [[Lanes<T>; 3]; MAX_RULE_POINTS];

/// `weights` times (G, −F, E) / √(EG − F²), which turns Dirichlet's energy into area. It stays
/// finite where the tangents are parallel.
#[inline(always)]
fn metric<T: Real>([du, dv]: [Points<T>; 2], weights: Lanes<T>) -> [Lanes<T>; 3] {
    let (e, f, g, areas) = (dots(du, du), dots(du, dv), dots(dv, dv), norms(crosses(du, dv)));
    let least = T::min_positive_value().root();
    let shares: Lanes<T> =
        from_fn(|k| weights[k] / areas[k].at_least((T::epsilon() * (e[k] + g[k])).at_least(least)));
    [g.times(shares), f.times(shares).scaled(-T::ONE), e.times(shares)]
}

#[inline(never)]
pub fn write_metrics<T: Real>(
    strip: &Strip<T>,
    lines: &Lines<T>,
    rule: &Quadrature<T>,
    metrics: &mut Metrics<T>,
) {
    for (at, (&weight, tangents)) in singly(zip(metrics, zip(rule.weights, strip.tangents()))) {
        *at = metric(tangents, lines.weights.scaled(weight));
    }
}

/// Sums the first of each pair times the slope of function `j` there, and the second times its value.
#[inline(never)]
fn summed<T: Real>(pairs: &[Twins<T>], rule: &Quadrature<T>, j: usize, order: usize) -> Twins<T> {
    singly(zip(column(rule.jets, j, order), pairs))
        .fold(Twins::ZERO, |sum, (&[value, slope], pair)| sum.plus_scaled([slope, value], pair))
}

/// Takes from the nodes along u the `shares` of their functions' values and slopes on each line.
#[inline(never)]
fn spread<T: Real>(
    shares: &Twins<T>,
    lines: &Lines<T>,
    rule: &Quadrature<T>,
    sums: &mut [Points<T>],
) {
    for lane in singly(0..lines.count.min(LANES)) {
        let [by_value, by_slope] = shares.lane(lane);
        for (sum, [values, slopes]) in
            singly(zip(&mut *sums, rule.blocks_at(lines.first + lane, lines.functions.len())))
        {
            *sum = from_fn(|c| {
                sum[c].minus(values.scaled(by_value[c]).plus_scaled(by_slope[c], *slopes))
            });
        }
    }
}

/// `a·x + b·y` in each lane.
#[inline(always)]
fn mixed<T: Real>(a: Lanes<T>, x: Points<T>, b: Lanes<T>, y: Points<T>) -> Points<T> {
    from_fn(|c| a.times(x[c]).plus(b.times(y[c])))
}

impl<T: Real> Element<T> {
    /// The volume is left at zero without pressure.
    #[inline(never)]
    pub fn measure(&self, pressure: T) -> Totals<T> {
        let (rule, order) = (&self.nodal.gauss, self.nodal.order());
        let (mut strip, mut totals) = (Strip::new(), Totals::<T>::default());
        for lines in rule.lines(order) {
            strip.write(self.points(), &lines, rule);
            let [mut areas, mut cones] = [[T::ZERO; LANES]; 2];
            for ([du, dv], (weight, along)) in zip(strip.tangents(), rule.each(order)) {
                let normals = crosses(du, dv);
                areas = areas.plus_scaled(weight, norms(normals));
                if pressure != T::ZERO {
                    let local = strip.points(along);
                    let points = from_fn(|c| local[c].plus([self.origin[c]; LANES]));
                    cones = cones.plus_scaled(weight / T::of(3.0), dots(points, normals));
                }
            }
            for (weight, (area, cone)) in zip(lines.weights, zip(areas, cones)) {
                totals.area = totals.area + weight * area;
                totals.volume = totals.volume + weight * cone;
            }
        }
        totals
    }

    /// Adds the force of tension and pressure on each node to `forces`. If there are `moves`
    /// for the face's nodes, it is instead the force with which its metric resists those.
    #[inline(never)]
    pub fn add_forces(&self, pressure: T, moves: Option<&[[T; 3]]>, forces: &mut [[T; 3]]) {
        let (rule, order) = (&self.nodal.gauss, self.nodal.order());
        let mut strip = Strip::new();
        // What a force takes of a function's slope in v, and of its slope in u.
        let mut stresses = [Twins::ZERO; MAX_RULE_POINTS];
        let (mut metrics, mut pushes) = (Metrics::default(), [Twins::ZERO; MAX_RULE_POINTS]);
        // For each function of v, the nodes along u in lanes.
        let mut own = [[[[T::ZERO; LANES]; 3]; MAX_ORDER.div_ceil(LANES)]; MAX_ORDER];
        for lines in rule.lines(order) {
            strip.write(self.points(), &lines, rule);
            write_metrics(&strip, &lines, rule, &mut metrics);
            if pressure != T::ZERO {
                for (push, (&weight, [du, dv])) in
                    zip(&mut pushes, zip(rule.weights, strip.tangents()))
                {
                    let (normals, shares) =
                        (crosses(du, dv), lines.weights.scaled(weight * pressure));
                    *push = Twins::new([from_fn(|c| normals[c].times(shares)); 2]);
                }
            }
            moves.inspect(|moves| strip.write(moves, &lines, rule));
            let metrics = head(&metrics, order + 1);
            for (stress, (&[uu, uv, vv], [du, dv])) in
                singly(zip(&mut stresses, zip(metrics, strip.tangents())))
            {
                *stress = Twins::new([mixed(uv, du, vv, dv), mixed(uu, du, uv, dv)]);
            }
            for (j, sums) in zip(0..order, &mut own) {
                // What multiplies the function of u, and its slope.
                let mut shares = summed(&stresses, rule, j, order);
                if pressure != T::ZERO {
                    let pairs = zip(column(rule.jets, j, order), &pushes);
                    shares = pairs
                        .fold(shares, |sum, (jet, push)| sum.plus_scaled([-jet[0], T::ZERO], push));
                }
                spread(&shares, &lines, rule, sums);
            }
        }
        for (i, nodes) in zip(0..MAX_ORDER, rows(&self.indices, order)) {
            for (&node, column) in singly(zip(nodes, head(&own, order))) {
                let force = from_fn(|c| column[i / LANES][c][i % LANES]);
                forces.put(node as usize, forces.at(node as usize).plus(force));
            }
        }
    }

    /// The area that the step would save in the quarter at each corner, if the face were flat.
    #[inline(never)]
    pub fn indicators(&self, steps: &[[T; 3]]) -> [T; 4] {
        let (moves, rule, order) = (self.gather(steps), &self.nodal.gauss, self.nodal.order());
        let (mut strip, mut moved, mut indicators) = (Strip::new(), Strip::new(), [T::ZERO; 4]);
        let mut metrics = Metrics::default();
        // The share of a quadrature point that is in the far half. One on the middle line counts half.
        let far = |k: usize| {
            T::from_count(usize::from(2 * k > order) + usize::from(2 * k >= order)) * T::of(0.5)
        };
        for lines in rule.lines(order) {
            strip.write(self.points(), &lines, rule);
            moved.write(&moves, &lines, rule);
            write_metrics(&strip, &lines, rule, &mut metrics);
            let [mut nearer, mut further] = [[T::ZERO; LANES]; 2];
            let pairs = zip(strip.tangents(), moved.tangents());
            for (j, ([uu, uv, vv], (tangents, [du, dv]))) in zip(0..order + 1, zip(&metrics, pairs))
            {
                let normals = crosses(tangents[0], tangents[1]);
                let (a, b, squares) =
                    (dots(normals, du), dots(normals, dv), dots(normals, normals));
                let saving: Lanes<T> = from_fn(|k| {
                    let form = (uu[k] * a[k] * a[k] + vv[k] * b[k] * b[k]) * T::of(0.5)
                        + uv[k] * a[k] * b[k];
                    form / squares[k].at_least(T::min_positive_value())
                });
                nearer = nearer.plus_scaled(T::ONE - far(j), saving);
                further = further.plus_scaled(far(j), saving);
            }
            for (u, (near, far)) in zip((lines.first..).map(far), zip(nearer, further)) {
                indicators =
                    indicators.plus([(T::ONE - u) * near, u * near, u * far, (T::ONE - u) * far]);
            }
        }
        indicators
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
