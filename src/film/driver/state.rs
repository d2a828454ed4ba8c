//! What a solve remembers between its steps.

use crate::film::error::FilmError;
use crate::film::memory::Memory;
use crate::film::mesh::quads::Counts;
use crate::film::settings::{FilmReport, FilmSettings};
use crate::film::solve::descent::Model;
use crate::film::solve::integrals::{Totals, measure_all};
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;

#[derive(Clone, Copy, Debug)]
pub enum Stage {
    LayOut,
    Relax,
    Finished,
    Failed(FilmError),
}

/// The descent at one degree on one mesh.
#[derive(Clone, Copy, Debug)]
pub struct Level<T> {
    /// Whether it began at the film of a lower degree.
    pub is_raised: bool,
    pub start: Totals<T>,
    pub now: Totals<T>,
    /// For the next step.
    pub model: Model,
    pub steps: u32,
    /// Steps in a row that gained almost nothing of what they promised.
    pub blocked: u32,
}

/// The refinement of one layout.
#[derive(Clone, Copy, Debug)]
pub struct Refinement<T> {
    /// The estimate before the last, if that was on the same mesh.
    pub earlier: Option<T>,
    /// The least estimate so far, and the rounds of cutting that have failed to lower it.
    pub least: T,
    pub stalls: u32,
    pub cuts: u32,
    /// The rounds of cutting that were for creases alone.
    pub crease_cuts: u32,
}

/// What was true of a film when it was last factored and its error estimated.
#[derive(Clone, Copy, Debug)]
pub struct WarmStart<T> {
    pub estimate: T,
    /// As a share of the area. It is measured at the first move.
    pub roughness: Option<T>,
    /// The strain of all the moves since.
    pub strain: T,
}

/// A film whose nets are in memory.
#[derive(Clone, Copy, Debug)]
pub struct Delivered<T> {
    pub report: FilmReport<T>,
    pub degree: usize,
    pub frame: Frame<T>,
    pub counts: Counts,
}

#[derive(Clone, Debug)]
pub struct Driver<T> {
    pub outline: Outline<T>,
    pub settings: FilmSettings<T>,
    pub stage: Stage,
    /// The layouts begun. It is 0 on a layout that was made for an earlier wire.
    pub attempts: usize,
    /// Otherwise the layout is one block.
    pub is_triangulated: bool,
    pub level: Level<T>,
    pub refinement: Refinement<T>,
    /// In the wire's frame. It is 0 until the film without pressure is known.
    pub pressure: T,
    /// The degree of that film's nets.
    pub rest_degree: usize,
    /// The best film so far.
    pub best: Option<Delivered<T>>,
    pub steps: u32,
    /// As the scalars of all factorisations.
    pub work: u64,
    /// Set while the mesh and the factors in memory are those of the finished film.
    pub warm_start: Option<WarmStart<T>>,
    /// Where the last attempt failed.
    pub trouble: [T; 3],
}

/// A change in area below this many ulps is rounding.
const FLOOR_ULPS: f64 = 4.0;

/// The least relative error that can be told from rounding.
pub fn error_floor<T: Real>() -> T {
    T::of(FLOOR_ULPS) * T::epsilon()
}

impl<T: Real> Level<T> {
    pub fn new(is_raised: bool, totals: Totals<T>, model: Model) -> Self {
        Self { is_raised, start: totals, now: totals, model, steps: 0, blocked: 0 }
    }
}

impl<T: Real> Default for Refinement<T> {
    fn default() -> Self {
        Self { earlier: None, least: T::infinity(), stalls: 0, cuts: 0, crease_cuts: 0 }
    }
}

impl<T: Real> Driver<T> {
    pub fn new(outline: Outline<T>, settings: FilmSettings<T>) -> Self {
        Self {
            outline,
            settings,
            stage: Stage::LayOut,
            attempts: 0,
            is_triangulated: false,
            level: Level::new(false, Totals::default(), Model::Reweighted),
            refinement: Refinement::default(),
            pressure: T::ZERO,
            rest_degree: 0,
            best: None,
            warm_start: None,
            steps: 0,
            work: 0,
            trouble: [T::ZERO; 3],
        }
    }

    pub fn finished(&self) -> Option<Delivered<T>> {
        self.best.filter(|_| matches!(self.stage, Stage::Finished))
    }

    /// The error in area that may remain, in the wire's frame.
    pub fn allowed(&self) -> T {
        self.settings.tolerance.at_least(T::of(2.0) * error_floor()) * self.level.now.area
    }

    /// The pressure that was asked for, in the wire's frame.
    pub fn full_pressure(&self) -> T {
        self.settings.pressure * self.outline.frame.unit
    }

    pub fn begin_level(&mut self, memory: &mut Memory<'_, T>, is_raised: bool, model: Model) {
        let mut mesh = memory.parts().mesh;
        let totals = measure_all(&mut mesh, &[], self.pressure);
        mesh.faces.update_all(|face| face.areas[0] = face.areas[1]);
        (self.level, self.stage) = (Level::new(is_raised, totals, model), Stage::Relax);
    }
}
