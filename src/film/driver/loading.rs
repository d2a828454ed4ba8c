//! The states that bring a film to its full load.

use crate::film::driver::diagnose::closed_neck;
use crate::film::driver::machine::{Driver, Next, Purpose, State};
use crate::film::error::FilmError;
use crate::film::estimate::History;
use crate::film::layout::plan::Layout;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::nets::write_nets;
use crate::film::problem::load::{Load, Setback};
use crate::film::solve::continuation::{Continuation, Loss};
use crate::film::solve::descent::Model;
use crate::film::solve::level::Origin;
use crate::numeric::real::Real;

impl<T: Real> Driver<T> {
    /// No film holds a larger load factor.
    pub(super) fn limit(&self, memory: &mut Memory<'_, T>) -> T {
        let limit = |load: &dyn Load<T>| {
            load.limit(&self.problem.loading, &self.outline, &memory.parts().wire)
        };
        self.problem.load().map_or(T::infinity(), limit)
    }

    pub(super) fn prepare(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        if let Some(load) = self.problem.load() {
            self.problem.loading = load.prepare(&self.settings, &self.outline, memory)?;
        }
        Ok(State::LayOut(Layout::OneBlock))
    }

    /// The film at the present load is known. Most of the way on is cheaper at a lower degree.
    pub(super) fn load(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        if !self.problem.is_loaded() {
            self.keep_rest_nets(memory)?;
            self.note_rest(memory);
        }
        self.rebuild(memory, memory.regions.degree - 2, Purpose::Load)
    }

    /// The mesh is the film without its load.
    pub(super) fn keep_rest_nets(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        let (faces, degree) = (memory.parts().mesh.faces.len(), memory.regions.degree);
        memory.resize(Region::Rest, 3 * faces * (degree + 1).pow(2))?;
        let Parts { mesh, rest, .. } = memory.parts();
        write_nets(&mesh, self.outline.frame, rest);
        self.rest_degree = Some(degree);
        Ok(())
    }

    /// Tells the load that the mesh is the film without it.
    pub(super) fn note_rest(&mut self, memory: &mut Memory<'_, T>) {
        if let Some(load) = self.problem.load() {
            load.note_rest(&mut self.problem.loading, &self.outline, &memory.parts().mesh);
        }
    }

    /// Keeps the mesh to go back to, and applies more of the load.
    pub(super) fn add_load(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        self.checkpoint = memory.save_mesh()?;
        let next = self.continuation.hold(self.problem.loading.factor, self.limit(memory));
        Ok(self.apply(memory, next))
    }

    pub(super) fn apply(&mut self, memory: &mut Memory<'_, T>, load_factor: T) -> State<T> {
        (self.problem.loading.factor, self.history) = (load_factor, History::default());
        self.problem.load().inspect(|load| load.apply(&mut self.problem.loading, memory));
        match load_factor < self.limit(memory) {
            true => self.begin_level(memory, Origin::Guess, Model::Reweighted),
            false => State::Lost(Loss::Burst),
        }
    }

    pub(super) fn lose(&mut self, memory: &mut Memory<'_, T>, loss: Loss) -> Next<T> {
        if let Some(load_factor) = self.continuation.retreat(self.problem.loading.factor, loss) {
            memory.restore_mesh(self.checkpoint)?;
            return Ok(self.apply(memory, load_factor));
        }
        match self.continuation {
            // A poor mesh can run away from a film that is there.
            _ if self.layout.is_shortcut() && self.continuation.held().is_none() => {
                Ok(State::Abandon)
            }
            Continuation::Unloaded if self.problem.has_load() => {
                self.continuation = Continuation::seek(T::ONE).0;
                self.rest_degree = None;
                Ok(State::LayOut(self.layout))
            }
            _ => {
                let Some(load) = self.problem.load() else {
                    return Err(closed_neck(memory, &self.outline));
                };
                let (held, checkpoint) = (self.continuation.held(), self.checkpoint);
                let setback = Setback { held, checkpoint, was_unstable: self.level.unstable > 0 };
                load.refusal(&self.problem.loading, &self.outline, memory, setback)
                    .map_or(Ok(State::Abandon), Err)
            }
        }
    }
}
