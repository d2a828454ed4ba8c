//! One step downhill: a model of the energy, its minimum, and a search along the way there.
//!
//! Far from the film, the model is Dirichlet's energy in the surface's own metric, after
//! Pinkall and Polthier. It lies above the area, so the step is safe. Near the film it is
//! Newton's, along the normals alone: no node slides for nothing, convergence is quadratic,
//! and a positive definite matrix shows that the film is stable.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::Mesh;
use crate::film::solve::frontal::Frontal;
use crate::film::solve::integrals::{Totals, measure_all};
use crate::film::solve::stiffness::{Stiffness, stiffness_len};
use crate::film::solve::substitute::substitute;
use crate::numeric::geometry::unit;
use crate::numeric::real::Real;
use crate::numeric::regions::{arrays, total};
use crate::numeric::slices::{At, part_mut, rolled};
use crate::numeric::vector::Vector;
use core::iter::zip;

/// Where Newton's matrix is indefinite, this share of its curvature term is tried next. It
/// still lengthens the step along the softest direction threefold.
const DAMPED_CURVATURE: f64 = 0.7;
/// Tries along one step. Each cuts it by half, or by more around a fold.
const TRIALS: usize = 8;
const CUT_AT_A_FOLD: f64 = 0.3;
/// The rounding of the energy, in ulps.
const NOISE_ULPS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    Reweighted,
    Damped,
    Newton,
}

pub struct Descent<T> {
    /// The fall in energy that the model predicts.
    pub predicted: T,
    /// The totals after the step, if one was taken.
    pub reached: Option<Totals<T>>,
}

pub struct Relaxer<'a, 'b, T: Real> {
    pub memory: &'a mut Memory<'b, T>,
    pub pressure: T,
    /// Of the nodes.
    pub rounding: T,
}

impl<T: Real> Relaxer<'_, '_, T> {
    /// Factors `wanted`, or the first safer model that is positive definite.
    pub fn factor(&mut self, wanted: Model) -> Result<Option<Model>, FilmError> {
        self.memory.clear_from(Region::Normals);
        if wanted != Model::Reweighted {
            self.memory.resize(Region::Normals, self.memory.plan.len(Region::Nodes))?;
            let Parts { mesh, normals, .. } = self.memory.parts();
            mesh.sum_normals(normals);
            rolled(normals).for_each(|normal| *normal = unit(*normal));
        }
        for model in [Model::Newton, Model::Damped, Model::Reweighted]
            .into_iter()
            .skip_while(|&model| model != wanted)
        {
            if self.factor_model(model)? {
                return Ok(Some(model));
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn factor_model(&mut self, model: Model) -> Result<bool, FilmError> {
        let plan = &self.memory.plan;
        let lengths = [stiffness_len(plan.degree + 1), plan.len(Region::Nodes) / 3];
        self.memory.reserve(total(lengths))?;
        let Parts { mesh, normals, scratch, .. } = self.memory.parts();
        let [memory, blocks, rows] =
            carve(scratch, [scratch.len() - total(lengths), lengths[0], lengths[1]]);
        let (mut frontal, mut stiffness) =
            (Frontal::new(&mesh, rows, memory), Stiffness::new(blocks));
        let mut element = Element::new(mesh.nodal);
        let outcome = (0..mesh.faces.len()).try_for_each(|face| {
            element.load(&mesh, face);
            stiffness.write_laplacian(&element);
            if model != Model::Reweighted {
                let share = T::of(if model == Model::Damped { DAMPED_CURVATURE } else { 1.0 });
                stiffness.add_curvature(&element, normals, self.pressure, share);
            }
            frontal.add_face(face, &element.indices, &stiffness)
        });
        let (len, peak) = (frontal.len(), frontal.peak);
        self.memory.reserve(total(lengths) + peak)?;
        if outcome.is_ok() {
            self.memory.adopt(Region::Factors, &[len], &[len]);
        }
        Ok(outcome.is_ok())
    }

    /// Steps by the factored `model`, from a surface with these `totals`, unless it predicts less than
    /// `negligible`. If it predicts more than `notable`, each vertex and face is told its share as
    /// its error.
    pub fn descend(
        &mut self,
        model: Model,
        totals: Totals<T>,
        [negligible, notable]: [T; 2],
    ) -> Result<Descent<T>, FilmError> {
        let nodes = self.memory.plan.len(Region::Nodes);
        let lengths = [nodes, nodes / 3, nodes / 3];
        self.memory.reserve(total(lengths))?;
        let Parts { mut mesh, normals, factors, scratch, .. } = self.memory.parts();
        let [steps, heights, spare] = carve(scratch, lengths);
        let steps = arrays::<T, 3>(steps);
        write_forces(&mesh, self.pressure, steps);
        let form = if model == Model::Reweighted {
            substitute(factors, steps.as_flattened_mut(), 3, spare)
        } else {
            rolled(zip(&mut *heights, zip(&*steps, &*normals)))
                .for_each(|(height, (force, normal))| *height = force.dot(*normal));
            let form = substitute(factors, heights, 1, spare);
            rolled(zip(&mut *steps, zip(&*heights, &*normals)))
                .for_each(|(step, (height, normal))| *step = normal.scaled(*height));
            form
        };
        let predicted = form * T::of(0.5);
        if predicted < negligible {
            return Ok(Descent { predicted, reached: None });
        }
        if predicted > notable {
            share_error(&mut mesh, steps);
        }
        let reached = search(&mut mesh, steps, totals, self.pressure, self.rounding);
        Ok(Descent { predicted, reached })
    }
}

/// The force on each free node, and none on the wire.
#[inline(never)]
fn write_forces<T: Real>(mesh: &Mesh<'_, T>, pressure: T, forces: &mut [[T; 3]]) {
    let mut element = Element::new(mesh.nodal);
    forces.fill([T::ZERO; 3]);
    for face in 0..mesh.faces.len() {
        element.load(mesh, face);
        element.add_forces(pressure, None, forces);
    }
    hold_the_wire(mesh, forces);
}

pub fn hold_the_wire<T: Real>(mesh: &Mesh<'_, T>, forces: &mut [[T; 3]]) {
    for (index, edge) in mesh.edges.iter().enumerate().filter(|(_, edge)| edge.is_wire) {
        forces.put(edge.ends[0], [T::ZERO; 3]);
        part_mut(forces, mesh.edge_start(index), mesh.nodal.degree() - 1).fill([T::ZERO; 3]);
    }
}

#[inline(never)]
fn share_error<T: Real>(mesh: &mut Mesh<'_, T>, steps: &[[T; 3]]) {
    let mut element = Element::new(mesh.nodal);
    mesh.clear_errors();
    for face in 0..mesh.faces.len() {
        element.load(mesh, face);
        mesh.add_errors(face, element.indicators(steps));
    }
}

/// Shortens `steps` until the energy falls and no patch folds, and then takes them.
fn search<T: Real>(
    mesh: &mut Mesh<'_, T>,
    steps: &mut [[T; 3]],
    before: Totals<T>,
    pressure: T,
    rounding: T,
) -> Option<Totals<T>> {
    let noise = T::of(NOISE_ULPS) * T::epsilon() * (before.area + (pressure * before.volume).abs());
    for _ in 0..TRIALS {
        let after = measure_all(mesh, steps, pressure);
        let is_lower = after.energy(pressure) <= before.energy(pressure) + noise;
        if !is_lower {
            rolled(&mut *steps).for_each(|step| *step = step.scaled(T::of(0.5)));
        } else if !hold_back_folds(mesh, steps, rounding) {
            rolled(zip(&mut *mesh.nodes, &*steps))
                .for_each(|(node, step)| *node = node.plus(*step));
            return Some(after);
        }
    }
    None
}

/// Shortens the steps of each face that they would fold, so that one patch does not hold up
/// the rest. Says whether there was any.
#[inline(never)]
fn hold_back_folds<T: Real>(mesh: &Mesh<'_, T>, steps: &mut [[T; 3]], rounding: T) -> bool {
    let mut element = Element::new(mesh.nodal);
    let mut has_fold = false;
    for face in 0..mesh.faces.len() {
        element.load(mesh, face);
        element.displace(steps, T::ONE);
        if !element.is_valid(rounding, None) {
            has_fold = true;
            for node in element.indices.iter().map(|&node| node as usize) {
                steps.put(node, steps.at(node).scaled(T::of(CUT_AT_A_FOLD)));
            }
        }
    }
    has_fold
}
