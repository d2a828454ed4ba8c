//! A load: what the caller asks for beyond the film's own tension.
//!
//! The solve knows a load only through [`Load`], and only the builder that names one refers to its
//! code. So a program links the loads that it names, and no others.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, SavedMesh};
use crate::film::mesh::element::Element;
use crate::film::mesh::nodes::NodeId;
use crate::film::mesh::quads::{FaceId, Mesh};
use crate::film::problem::liquid::Liquid;
use crate::film::problem::term::{Bending, FaceMatrix};
use crate::film::rise::{Relief, Summit};
use crate::film::settings::{FilmReport, FilmSettings, Link, Linked};
use crate::film::solve::continuation::Loss;
use crate::film::solve::frontal::{Frontal, Halt};
use crate::film::solve::substitute::Factored;
use crate::film::wire::path::{Outline, Wire};
use crate::numeric::real::Real;
use core::fmt;
use core::panic::RefUnwindSafe;

/// The numbers of a load, in the wire's frame and at unit tension.
#[derive(Clone, Copy, Debug, Default)]
pub struct Loading<T> {
    /// The share of the load that is applied.
    pub factor: T,
    /// The film's force per length, in the caller's units.
    pub prestress: T,
    /// As asked for.
    pub full: Liquid<T>,
    pub volume: T,
    /// As applied. Under a volume, the pressure is a Lagrange multiplier.
    pub applied: Liquid<T>,
    /// The cones from the origin under the lids, and under the film without its load.
    pub under_lids: Option<T>,
    pub under_rest: Option<T>,
    /// The cone that the present step aims at, and the stiffness with which the line search
    /// holds it there.
    pub aimed_cone: T,
    pub penalty: T,
    /// Whether a ball between two loops has been tried, and whether it stands in for the film at rest.
    pub has_tried_ball: bool,
    pub is_from_ball: bool,
    /// The pressure when the last level ended.
    pub earlier_pressure: T,
    pub cables: usize,
    /// The piece of a cable that has been seen to cross the next edge, and the anchor between them.
    pub crossing: Option<(usize, [T; 3])>,
}

/// What a load asks of the solve.
#[derive(Clone, Copy)]
pub struct Needs {
    /// Of each node, in Newton's step. The second of node k is number k past the last node.
    pub unknowns: usize,
    /// Vectors for each node, as scratch for [`Constraint::aim`] and [`Constraint::is_stable`].
    pub spare: usize,
    /// Each is a direction in which the film need not be stable.
    pub constraints: usize,
    /// The share of the tolerance to which the film without the load is solved. With `None` it
    /// is not solved, and the load acts from the start.
    pub rest: Option<f32>,
}

/// The share for a film at rest on which only the rise depends. Its estimate of distance is many times
/// its true distance, so this still places it within that of the loaded film. By trial.
pub const ROUGH_REST: f32 = 16.0;

impl Needs {
    pub const NONE: Self = Self { unknowns: 1, spare: 0, constraints: 0, rest: Some(ROUGH_REST) };
}

/// A step that was aimed.
#[derive(Clone, Copy)]
pub struct Aim<T> {
    /// The fall in energy that the model predicts.
    pub predicted: T,
    /// What the present surface's energy has gained, by a change in the multipliers alone.
    pub shift: T,
}

/// The step φ that solves H φ = f + δ b with b·φ given, for a matrix H, forces f, and the gradient b of
/// a constraint.
#[derive(Clone, Copy)]
pub struct Minimum<T> {
    /// φᵀHφ.
    pub form: T,
    /// b·φ.
    pub missing: T,
    /// δ, by which the constraint's multiplier changes.
    pub change: T,
}

pub type Follower<'a, T> = &'a mut dyn FnMut(NodeId, NodeId, [T; 3]);

/// How a descent is going.
#[derive(Clone, Copy)]
pub struct Course<T> {
    /// The area gained since the level began.
    pub growth: T,
    pub is_stuck: bool,
    pub is_settled: bool,
    /// Whether it shows the signs by which any film is lost, and then which way.
    pub runaway: Option<Loss>,
}

/// Where continuation has ended, short of the full load.
#[derive(Clone, Copy)]
pub struct Setback<T> {
    /// The last load factor that had a film, which is the one in `checkpoint`.
    pub held: Option<T>,
    pub checkpoint: SavedMesh,
    pub was_unstable: bool,
}

/// A surface that has passed its checks.
pub struct Finished<'a, T: Real> {
    pub outline: &'a Outline<T>,
    pub wire: &'a Wire<'a, T>,
    pub mesh: &'a Mesh<'a, T>,
}

/// A load is four small things, of which each part of the solve uses one.
pub trait Load<T: Real>:
    LoadTerm<T> + Constraint<T> + Parameter<T> + Diagnosis<T> + Sync + RefUnwindSafe
{
    fn needs(&self) -> Needs;
}

/// What a load adds to the energy: its value, its gradient and its Hessian.
pub trait LoadTerm<T: Real> {
    /// Its share of the energy, with the nodes moved by `steps` if there are any.
    fn potential(&self, loading: &Loading<T>, mesh: &Mesh<'_, T>, steps: Option<&[[T; 3]]>) -> T;

    /// Takes that share's gradient from the force on each node.
    fn add_forces(&self, loading: &Loading<T>, mesh: &Mesh<'_, T>, forces: &mut [[T; 3]]);

    /// Sets the direction of each node's second unknown, which follow the normals.
    fn write_directions(&self, _: &Mesh<'_, T>, _directions: &mut [[T; 3]]) {}

    /// See [`Term::add_hessian`](crate::film::problem::term::Term::add_hessian).
    fn add_hessian(
        &self,
        _: &Loading<T>,
        _: &Element<T>,
        _: Option<Bending<'_, T>>,
        _: &mut dyn FaceMatrix<T>,
    ) {
    }

    /// Adds to a face's front, which is the last, what acts along its sides.
    fn add_side_hessian(
        &self,
        _: FaceId,
        _: Option<Bending<'_, T>>,
        _: &mut Frontal<'_, '_, T>,
    ) -> Result<(), Halt> {
        Ok(())
    }

    /// The same without a front: calls `visit` with each entry that acts along the film's edge, once
    /// for each pair of unknowns.
    fn for_each_side_entry(
        &self,
        _: &Mesh<'_, T>,
        _: Option<Bending<'_, T>>,
        _visit: &mut dyn FnMut([NodeId; 2], T),
    ) {
    }

    /// Calls `visit` with each unknown that moves a node beside its own, that node, and how far.
    fn for_each_follower(&self, _: &Mesh<'_, T>, _directions: &[[T; 3]], _visit: Follower<'_, T>) {}
}

/// What a load holds fixed, such as a volume or a cable's sag. By default it holds nothing.
pub trait Constraint<T: Real> {
    /// For a load with a constraint: writes its gradient, and returns what a step should add to it.
    fn write_constraint(&self, _: &Loading<T>, _: &Mesh<'_, T>, _gradient: &mut [[T; 3]]) -> T {
        T::ZERO
    }

    /// Takes note of a step that was found without factors.
    fn accept(&self, _: &mut Loading<T>, _: &Mesh<'_, T>, minimum: Minimum<T>) -> Aim<T> {
        Aim { predicted: minimum.form * T::of(0.5), shift: T::ZERO }
    }

    /// For a matrix with a negative pivot: whether the constraints rule that direction out.
    fn is_stable(&self, _: &Mesh<'_, T>, _: &mut Factored<'_, T>, _spare: &mut [[T; 3]]) -> bool {
        false
    }

    /// Turns the `forces` into the step.
    fn aim(
        &self,
        _: &mut Loading<T>,
        _: &Mesh<'_, T>,
        factored: &mut Factored<'_, T>,
        forces: &mut [[T; 3]],
        _spare: &mut [[T; 3]],
    ) -> Aim<T> {
        Aim { predicted: factored.solve(forces) * T::of(0.5), shift: T::ZERO }
    }

    /// After a step. It gives `None` if the constraints hold, to the share `tolerance` of an `area`,
    /// and otherwise the shift in energy of what it has done about that. Only if `is_near` is
    /// the surface at its equilibrium.
    fn balance(
        &self,
        _: &Loading<T>,
        _: &mut Memory<'_, T>,
        [_tolerance, _area]: [T; 2],
        _is_near: bool,
    ) -> Option<T> {
        None
    }
}

/// A load as the parameter of a continuation, which applies it a part at a time. The methods are in
/// the order in which a solve first calls them.
pub trait Parameter<T: Real> {
    /// Before all else: turns the wire if the load needs it, and says whether it has.
    fn orient(&self, _: &mut Wire<'_, T>, _: &mut Outline<T>) -> bool {
        false
    }

    /// Lays out a surface to follow the load from, where there is no film without it. Says whether it has.
    fn lay_out_start(&self, _: &Outline<T>, _: &mut Memory<'_, T>) -> Result<bool, FilmError> {
        Ok(false)
    }

    /// Before any layout.
    fn prepare(
        &self,
        settings: &FilmSettings<T>,
        outline: &Outline<T>,
        memory: &mut Memory<'_, T>,
    ) -> Result<Loading<T>, FilmError>;

    /// No film holds a larger load factor.
    fn limit(&self, _: &Loading<T>, _: &Outline<T>, _: &Wire<'_, T>) -> T {
        T::infinity()
    }

    /// The mesh is the film without the load.
    fn note_rest(&self, _: &mut Loading<T>, _: &Outline<T>, _: &Mesh<'_, T>) {}

    /// The load factor is new, and the mesh may be.
    fn apply(&self, loading: &mut Loading<T>, memory: &mut Memory<'_, T>);

    /// In its place, for the mesh of a film under the `old` load. Its lengths have been multiplied by `scale`.
    fn resume(
        &self,
        loading: &mut Loading<T>,
        _old: &Loading<T>,
        _scale: T,
        memory: &mut Memory<'_, T>,
    ) {
        self.apply(loading, memory);
    }
}

/// What a load tells of a film: how it is lost, why there is none, and its share of the report.
pub trait Diagnosis<T: Real> {
    /// How the film is running away, if it is.
    fn loss(
        &self,
        _: &mut Loading<T>,
        _: &Outline<T>,
        _: &mut Memory<'_, T>,
        course: Course<T>,
    ) -> Option<Loss> {
        course.runaway
    }

    /// At the end of each level: how much its forces and lengths have changed since the last, as
    /// the error in area for which docs/membranes.md promises so much.
    fn drift(&self, _: &mut Loading<T>, _: &mut Memory<'_, T>) -> T {
        T::ZERO
    }

    /// Why there is no film. With `None`, it may be the layout's fault.
    fn refusal(
        &self,
        loading: &Loading<T>,
        outline: &Outline<T>,
        memory: &mut Memory<'_, T>,
        setback: Setback<T>,
    ) -> Option<FilmError>;

    /// Completes the report, and writes a record for each cable. Where a constraint is not met exactly,
    /// it raises the estimates by what that can change.
    fn report(
        &self,
        loading: &Loading<T>,
        film: &Finished<'_, T>,
        report: &mut FilmReport<T>,
        cables: &mut [T],
    );

    /// Goes on with the search for the film's rise, if the load has one, and says whether there is more.
    fn seek_summit(&self, _: &mut Summit<T>, _: &Relief<'_, T>) -> bool {
        false
    }
}

/// A load's code, as settings carry it.
pub struct Code<T: Real> {
    pub load: &'static dyn Load<T>,
    /// The states of the driver that apply it.
    pub states: Link,
}

impl<T: Real> Linked for Code<T> {}

impl<T: Real> fmt::Debug for Code<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Load")
    }
}
