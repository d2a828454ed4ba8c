//! One step downhill: a model of the energy, its minimum, and a search along the way there.
//!
//! Far from the film, the model is Dirichlet's energy in the surface's own metric, after
//! Pinkall and Polthier (1993). It lies above the area, so the step is safe. Near the film it is
//! Newton's, along the normals alone: no node slides for nothing, convergence is quadratic,
//! and a positive definite matrix shows that the film is stable.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::nodes::{ByNode, NodeId};
use crate::film::mesh::quads::Mesh;
use crate::film::mesh::validity::unit_normal;
use crate::film::problem::energy::{Problem, Totals};
use crate::film::problem::load::{Aim, Needs};
use crate::film::problem::term::Bending;
use crate::film::solve::frontal::Frontal;
use crate::film::solve::substitute::Factored;
use crate::numeric::real::Real;
use crate::numeric::regions::{arrays, total};
use crate::numeric::slices::{head_mut, rolled};
use crate::numeric::vector::Vector;
use core::iter::zip;

/// Where Newton's matrix is indefinite, this share of its curvature term is tried next. It
/// still lengthens the step along the softest direction threefold. By trial.
const DAMPED_CURVATURE: f64 = 0.7;
/// Tries along one step. Each halves it, or shortens it more around a fold. By trial.
const TRIALS: usize = 8;
/// The share of its step that a face keeps if the whole would fold it. By trial.
const HELD_BACK: f64 = 0.3;
/// A step is short within this share of the root of a face's area. Derived: 2% past a fold, Newton's
/// steps are never below about √0.02 of the neck, and a face is no larger than its neck.
const SHORT: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    Reweighted,
    Damped,
    Newton,
}

pub struct Step<T> {
    /// The fall in energy that the model predicts.
    pub predicted: T,
    /// What the whole of it would have done to the area.
    pub area_change: T,
    /// The totals after the step, if one was taken.
    pub reached: Option<Totals<T>>,
}

pub struct Descent<'a, 'b, T: Real> {
    pub memory: &'a mut Memory<'b, T>,
    pub problem: &'a mut Problem<T>,
    /// Of the nodes.
    pub rounding: T,
}

impl<T: Real> Descent<'_, '_, T> {
    /// Factors `wanted`, or the first safer model that is positive definite.
    pub fn factor(&mut self, wanted: Model) -> Result<Option<Model>, FilmError> {
        self.memory.clear_from(Region::Normals);
        if wanted == Model::Newton {
            let len = self.problem.needs().unknowns * self.memory.regions.len(Region::Nodes);
            self.memory.resize(Region::Normals, len)?;
            let Parts { mesh, normals, .. } = self.memory.parts();
            mesh.sum_normals(normals);
            rolled(&mut *normals)
                .for_each(|normal| *normal = unit_normal(*normal, T::ZERO).unwrap_or_default());
            self.problem.applied_load().inspect(|load| load.write_directions(&mesh, normals));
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
        let (regions, needs, load) =
            (&self.memory.regions, self.problem.needs(), self.problem.applied_load());
        let unknowns = needs.unknowns * regions.len(Region::Nodes) / 3;
        self.memory.reserve(unknowns)?;
        let Parts { mesh, normals, scratch, .. } = self.memory.parts();
        let [memory, rows] = carve(scratch, [scratch.len() - unknowns, unknowns]);
        let mut frontal = Frontal::new(&mesh, rows, memory, needs.constraints);
        let mut element = Element::new(mesh.nodal);
        let bending = match model {
            Model::Reweighted => None,
            Model::Damped => Some(Bending { normals, share: T::of(DAMPED_CURVATURE) }),
            Model::Newton => Some(Bending { normals, share: T::ONE }),
        };
        let outcome = mesh.faces.ids().try_for_each(|face| {
            element.load(&mesh, face);
            frontal.add_face(face, &element.nodes, &mut |stiffness| {
                self.problem.write_hessian(&element, bending, stiffness)
            })?;
            load.map_or(Ok(()), |load| load.add_side_hessian(face, bending, &mut frontal))?;
            frontal.end_face(face)
        });
        let (len, peak, is_definite) =
            (frontal.len(), frontal.peak, frontal.negatives == needs.constraints);
        self.memory.reserve(unknowns + peak)?;
        if outcome.is_err() {
            return Ok(false);
        }
        self.memory.adopt(Region::Factors, &[len], &[len]);
        let Some(load) = load.filter(|_| !is_definite) else { return Ok(true) };
        let (mesh, mut factored, [_, spare]) = factored(self.memory, needs, model)?;
        let is_stable = load.is_stable(&mesh, &mut factored, spare);
        if !is_stable {
            self.memory.clear_from(Region::Factors);
        }
        Ok(is_stable)
    }

    /// Leaves at the front of the scratch the step to the minimum of the factored `model`.
    pub fn aim(&mut self, model: Model) -> Result<Aim<T>, FilmError> {
        let (mesh, mut factored, [steps, spare]) =
            factored(self.memory, self.problem.needs(), model)?;
        self.problem.write_forces(&mesh, steps);
        Ok(match self.problem.applied_load() {
            Some(load) => load.aim(&mut self.problem.loading, &mesh, &mut factored, steps, spare),
            None => Aim { predicted: factored.solve(steps) * T::of(0.5), shift: T::ZERO },
        })
    }

    /// The furthest that the aimed step moves a node.
    pub fn reach(&mut self) -> T {
        rolled(&*aimed(self.memory).1)
            .fold(T::ZERO, |most, step| step.dot(*step).at_least(most))
            .root()
    }

    /// Whether it is short beside every face, but for those at corners of the wire. A small neck can
    /// close without a change in energy that the tolerance would notice.
    #[inline(never)]
    pub fn is_short_everywhere(&mut self) -> bool {
        let Parts { mesh, segments, scratch, .. } = self.memory.parts();
        let steps = arrays::<T, 3>(head_mut(scratch, 3 * mesh.nodes.len()));
        mesh.faces.entries().all(|(id, face)| {
            let is_short = |&node: &NodeId| {
                steps.of(node).dot(steps.of(node)) <= T::of(SHORT * SHORT) * face.area
            };
            mesh.face_nodes(id).iter().all(is_short) || segments.is_at_corner(mesh.centre(id))
        })
    }

    /// Tells each vertex and face its share of what the aimed step would save.
    #[inline(never)]
    pub fn write_indicators(&mut self) {
        let (mut mesh, steps) = aimed(self.memory);
        let mut element = Element::new(mesh.nodal);
        mesh.clear_indicators();
        for face in mesh.faces.ids() {
            element.load(&mesh, face);
            mesh.add_indicators(face, element.indicators(steps));
        }
    }

    /// Shortens the aimed step until the energy falls from `before` and no patch folds, and then
    /// takes it.
    pub fn search(&mut self, predicted: T, before: Totals<T>) -> Step<T> {
        let (problem, rounding) = (&*self.problem, self.rounding);
        let (mut mesh, steps) = aimed(self.memory);
        let noise = before.rounding();
        let mut area_change = None;
        for _ in 0..TRIALS {
            let after = problem.measure(&mut mesh, Some(steps));
            let area_change = *area_change.get_or_insert(after.area - before.area);
            let is_lower = after.energy() <= before.energy() + noise;
            if !is_lower {
                rolled(&mut *steps).for_each(|step| *step = step.scaled(T::of(0.5)));
            } else if !hold_back_folds(&mut mesh, steps, rounding) {
                rolled(zip(&mut *mesh.nodes, &*steps))
                    .for_each(|(node, step)| *node = node.plus(*step));
                return Step { predicted, area_change, reached: Some(after) };
            }
        }
        problem.measure(&mut mesh, None);
        Step { predicted, area_change: area_change.unwrap_or(T::ZERO), reached: None }
    }
}

/// The mesh, and the step that [`Descent::aim`] left.
fn aimed<'a, T: Real>(memory: &'a mut Memory<'_, T>) -> (Mesh<'a, T>, &'a mut [[T; 3]]) {
    let Parts { mesh, scratch, .. } = memory.parts();
    let steps = arrays(head_mut(scratch, 3 * mesh.nodes.len()));
    (mesh, steps)
}

/// The mesh and its factors, with scratch for a step and for the load.
type Workbench<'a, T> = (Mesh<'a, T>, Factored<'a, T>, [&'a mut [[T; 3]]; 2]);

#[inline(never)]
fn factored<'a, T: Real>(
    memory: &'a mut Memory<'_, T>,
    needs: Needs,
    model: Model,
) -> Result<Workbench<'a, T>, FilmError> {
    let nodes = memory.regions.len(Region::Nodes);
    let lengths =
        [nodes, needs.spare * nodes, needs.unknowns * nodes / 3, needs.unknowns * nodes / 3];
    memory.reserve(total(lengths))?;
    let Parts { mesh, normals, factors, scratch, .. } = memory.parts();
    let [steps, vectors, heights, spare] = carve(scratch, lengths);
    let directions = if model == Model::Reweighted { &[][..] } else { normals };
    Ok((mesh, Factored { factors, directions, heights, spare }, [arrays(steps), arrays(vectors)]))
}

/// Shortens the steps of each face that they would fold, so that one patch does not hold up
/// the rest. Says whether there was any.
#[inline(never)]
fn hold_back_folds<T: Real>(mesh: &mut Mesh<'_, T>, steps: &mut [[T; 3]], rounding: T) -> bool {
    let mut element = Element::new(mesh.nodal);
    let mut has_fold = false;
    for face in mesh.faces.ids() {
        element.load(mesh, face);
        element.displace(steps);
        if !element.is_valid(rounding, None) {
            has_fold = true;
            mesh.faces.update(face, |face| face.is_distorted = true);
            for &node in &element.nodes {
                steps.set(node, steps.of(node).scaled(T::of(HELD_BACK)));
            }
        }
    }
    has_fold
}
