//! The states of a solve, and a function for each that does its work and names the next.
//! docs/method.md has them as a table.

use crate::film::certify::verdict::{Certified, Claim, Shortfall, Verdict, certify};
use crate::film::driver::diagnose::{check_crossing, check_neck, check_nesting};
use crate::film::driver::warm_start::WarmStart;
use crate::film::error::FilmError;
use crate::film::estimate::{History, error_floor};
use crate::film::layout::plan::{Layout, Planner, top_degree};
use crate::film::memory::{Memory, Parts, Region};
use crate::film::mesh::quads::Face;
use crate::film::nets::write_nets;
use crate::film::problem::energy::{Problem, Totals};
use crate::film::refine::rebuild::rebuild;
use crate::film::settings::FilmSettings;
use crate::film::solve::descent::{Descent, Model};
use crate::film::solve::follow::follow_wire;
use crate::film::solve::level::{Level, Origin, Progress, Stability};
use crate::film::wire::path::Outline;
use crate::numeric::real::Real;

/// Bounds the work, as the scalars of all factorisations: about ten seconds on a host.
/// A chosen bound on the work.
const MOST_WORK: u64 = 200_000_000;
/// With a film in hand, though not one that meets the tolerance, another layout is tried
/// only within this much. A chosen bound on the work.
const WORK_FOR_A_RETRY: u64 = 40_000_000;
/// Steps of the triangulation's inner loop that cost as much as a scalar of a factorisation.
/// By trial.
const TRIANGLES_PER_SCALAR: u64 = 3;
/// Splitting aims to leave this share of the tolerance. By trial.
const AIM: f64 = 0.3;
/// A step's error indicators are worth finding if it promises this share of the tolerance.
/// By trial.
const NOTABLE: f64 = 0.1;
/// Rounds of splitting at sharp creases, where the area no longer needs it. By trial.
const MAX_CREASE_SPLITS: u32 = 2;

#[derive(Clone, Copy, Debug)]
pub enum State<T> {
    /// Make a first mesh.
    LayOut(Layout),
    /// Take one step downhill.
    Descend,
    /// The level has ended at a stable surface. See how far that is from the film.
    Estimate,
    Raise {
        degree: usize,
    },
    Split {
        error: T,
    },
    /// The film without its loads is known. Apply them.
    Load,
    /// Check the surface, and keep it if it is the best so far.
    Certify {
        error: T,
    },
    /// The level has found no stable surface. See whether the wire is to blame.
    Diagnose,
    /// Leave this layout for the next.
    Abandon,
    /// End with the best film so far, if there is one.
    GiveUp,
    Finished,
    Failed(FilmError),
}

type Next<T> = Result<State<T>, FilmError>;

#[derive(Clone, Debug)]
pub struct Driver<T: Real> {
    pub outline: Outline<T>,
    pub settings: FilmSettings<T>,
    /// Set while the mesh and the factors in memory are those of the finished film.
    pub warm_start: Option<WarmStart<T>>,
    state: State<T>,
    problem: Problem<T>,
    layout: Layout,
    level: Level<T>,
    history: History<T>,
    /// The degree of the film without its loads, once its nets are in memory.
    rest_degree: Option<usize>,
    best: Option<Certified<T>>,
    steps: u32,
    /// As the scalars of all factorisations.
    work: u64,
    /// Where the last layout failed.
    trouble: [T; 3],
}

impl<T: Real> Driver<T> {
    pub fn new(outline: Outline<T>, settings: FilmSettings<T>) -> Self {
        Self {
            outline,
            settings,
            warm_start: None,
            state: State::LayOut(Layout::OneBlock),
            problem: Problem::new(&settings, outline.frame),
            layout: Layout::OneBlock,
            level: Level::new(Origin::Guess, Totals::default(), Model::Reweighted),
            history: History::default(),
            rest_degree: None,
            best: None,
            steps: 0,
            work: 0,
            trouble: [T::ZERO; 3],
        }
    }

    /// Takes every step that is left.
    pub fn run(&mut self, memory: &mut Memory<'_, T>) -> Result<Certified<T>, FilmError> {
        while self.step(memory)? {}
        let mut film = self.best.ok_or(self.unsolved())?;
        film.report.steps = self.steps;
        Ok(film)
    }

    /// Makes one layout or one step downhill, and goes on to the next such state. Says whether
    /// there is one. Each adds to the work or uses up a layout, and both are bounded; the states
    /// between them form no cycle.
    pub fn step(&mut self, memory: &mut Memory<'_, T>) -> Result<bool, FilmError> {
        loop {
            self.state = self.advance(memory).unwrap_or_else(|error| self.recover(error));
            match self.state {
                State::LayOut(_) | State::Descend => return Ok(true),
                State::Finished => return Ok(false),
                State::Failed(error) => return Err(error),
                _ => {}
            }
        }
    }

    fn advance(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        self.steps += u32::from(matches!(self.state, State::LayOut(_) | State::Descend));
        match self.state {
            State::LayOut(_) | State::Descend if self.work > MOST_WORK => Ok(State::GiveUp),
            State::LayOut(layout) => self.lay_out(memory, layout),
            State::Descend => self.descend(memory),
            State::Estimate => Ok(self.estimate(memory)),
            State::Raise { degree } => self.raise(memory, degree),
            State::Split { error } => self.split(memory, error),
            State::Load => self.load(memory),
            State::Certify { error } => self.certify(memory, error),
            State::Diagnose => self.diagnose(memory),
            State::Abandon => Ok(self.abandon(memory)),
            State::GiveUp if self.best.is_some() => Ok(State::Finished),
            State::GiveUp => Ok(State::Failed(self.unsolved())),
            State::Finished | State::Failed(_) => Ok(self.state),
        }
    }

    /// Some errors end only a layout, or only the search for a better film.
    fn recover(&self, error: FilmError) -> State<T> {
        match error {
            FilmError::WorkspaceTooSmall { at_least, enough } if at_least > enough => State::GiveUp,
            FilmError::TooIntricate { .. } if self.layout > Layout::Coarse => State::GiveUp,
            // One block may have started on the wrong side of the wire.
            FilmError::Knotted { .. } if self.layout.is_shortcut() && !self.problem.is_loaded() => {
                State::Abandon
            }
            _ => State::Failed(error),
        }
    }

    fn unsolved(&self) -> FilmError {
        FilmError::Unsolved { at: self.outline.place(self.trouble) }
    }

    /// The error in area that may remain, in the wire's frame.
    fn allowed(&self) -> T {
        self.settings.tolerance.at_least(T::of(2.0) * error_floor()) * self.level.now.area
    }

    fn is_plane(&self) -> bool {
        self.outline.is_flat && !self.problem.has_loads()
    }

    fn begin_level(
        &mut self,
        memory: &mut Memory<'_, T>,
        origin: Origin,
        model: Model,
    ) -> State<T> {
        let mut mesh = memory.parts().mesh;
        self.level = Level::new(origin, self.problem.measure(&mut mesh, None), model);
        mesh.faces.update_all(|face| face.start_area = face.area);
        State::Descend
    }

    #[inline(never)]
    fn lay_out(&mut self, memory: &mut Memory<'_, T>, layout: Layout) -> Next<T> {
        if self.problem.full_loads().any(|(load, size)| size.abs() > load.limit(&self.outline)) {
            return Err(FilmError::Bursts);
        }
        (self.layout, self.history, self.problem.load_factor) =
            (layout, History::default(), T::ZERO);
        let is_plane = self.is_plane();
        let mut planner = Planner {
            memory,
            outline: &self.outline,
            is_plane,
            trouble: &mut self.trouble,
            work: 0,
        };
        let is_valid = planner.lay_out(layout)?;
        self.work += planner.work / TRIANGLES_PER_SCALAR;
        if !is_valid {
            if layout == Layout::Coarse {
                check_nesting(memory, &self.outline)?;
            }
            return Ok(self.next_layout());
        }
        let descend = self.begin_level(memory, Origin::Guess, Model::Reweighted);
        Ok(if is_plane { State::Certify { error: error_floor() } } else { descend })
    }

    /// Starts from the last film, in place of a layout.
    pub fn begin_move(
        &mut self,
        memory: &mut Memory<'_, T>,
        warm_start: WarmStart<T>,
    ) -> Result<(), FilmError> {
        self.follow(memory, warm_start).map(|state| self.state = state)
    }

    /// The wire in memory is new, and the mesh's spans are on it.
    fn follow(&mut self, memory: &mut Memory<'_, T>, mut warm_start: WarmStart<T>) -> Next<T> {
        if !warm_start.add_strain(follow_wire(memory)?) {
            return Ok(State::LayOut(Layout::OneBlock));
        }
        self.layout = Layout::Inherited { is_triangulated: warm_start.is_triangulated };
        self.begin_level(memory, Origin::Guess, Model::Newton);
        let allowed = self.allowed();
        let mut descent =
            Descent { memory, problem: &self.problem, rounding: self.outline.rounding };
        if let Some(error) = warm_start.settle(&mut descent, &mut self.level, allowed)? {
            self.steps += self.level.steps;
            if let Ok(Verdict::Film { film, shortfall: None }) = certify(memory, &self.claim(error))
            {
                self.deliver(memory, film)?;
                self.warm_start = Some(warm_start);
                return Ok(State::Finished);
            }
            memory.resize(Region::Draft, 0)?;
        }
        Ok(match rebuild(memory, &self.outline, memory.regions.degree.max(5) - 2, None)? {
            true => self.begin_level(memory, Origin::Guess, Model::Newton),
            false => State::LayOut(Layout::OneBlock),
        })
    }

    #[inline(never)]
    fn descend(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        let (Level { origin, now, model, steps, .. }, allowed) = (self.level, self.allowed());
        let mut descent =
            Descent { memory, problem: &self.problem, rounding: self.outline.rounding };
        let Some(model) = descent.factor(model)? else { return Ok(State::Diagnose) };
        let predicted = descent.aim(model)?;
        if origin == Origin::Raised && steps == 0 && predicted > T::of(NOTABLE) * allowed {
            descent.write_indicators();
        }
        let step = descent.search(predicted, now);
        self.work +=
            (memory.regions.len(Region::Factors) + memory.regions.len(Region::Nodes)) as u64;
        // A shortcut has a better layout to fall back on.
        let is_hasty =
            self.layout.is_shortcut() && origin == Origin::Guess && !self.problem.is_loaded();
        Ok(match self.level.record(model, step, allowed) {
            Progress::Stuck(_) if is_hasty => State::Diagnose,
            Progress::Settled | Progress::Stuck(Stability::Stable) => State::Estimate,
            Progress::Saddle | Progress::Stuck(Stability::Unstable) => State::Diagnose,
            Progress::Falling(Stability::Unstable) if self.is_collapsing(memory) => State::Diagnose,
            _ if self.has_burst() => State::Diagnose,
            _ => State::Descend,
        })
    }

    /// Whether an unstable surface is past saving.
    fn is_collapsing(&self, memory: &mut Memory<'_, T>) -> bool {
        matches!(self.layout, Layout::Inherited { .. })
            || check_neck(memory, &self.outline, false).is_err()
    }

    fn has_burst(&self) -> bool {
        let growth = self.level.now.area - self.level.start.area;
        self.problem
            .applied_loads()
            .any(|(load, size)| growth > load.most_growth(size, &self.outline))
    }

    fn estimate(&mut self, memory: &mut Memory<'_, T>) -> State<T> {
        let (degree, top) = (memory.regions.degree, top_degree::<T>());
        if self.level.origin == Origin::Guess {
            return State::Raise { degree: degree + 2 };
        }
        let estimate = self.history.estimate(&self.level, degree, self.layout.is_triangulated());
        let (error, excess) =
            (estimate.error, estimate.error * self.level.now.area / self.allowed());
        if excess > T::ONE {
            let may_raise = degree + 2 <= top && self.level.blocked == 0;
            return match may_raise && self.history.is_worth_raising(estimate, excess) {
                true => State::Raise { degree: degree + 2 },
                false if self.is_better(error) => State::Certify { error },
                false => State::Split { error },
            };
        }
        let Parts { wire, mesh, .. } = memory.parts();
        if degree < top
            && !mesh.wire_edges().all(|(_, span)| wire.fits(span, degree, &self.outline))
        {
            return State::Raise { degree: (degree + 2).min(top) };
        }
        if self.problem.is_fully_loaded() { State::Certify { error } } else { State::Load }
    }

    /// Whether a surface with this error would be the best film so far.
    fn is_better(&self, error: T) -> bool {
        self.problem.is_fully_loaded()
            && self.best.is_none_or(|best| error < best.report.error_estimate)
    }

    fn raise(&mut self, memory: &mut Memory<'_, T>, degree: usize) -> Next<T> {
        Ok(match rebuild(memory, &self.outline, degree, None)? {
            true => self.begin_level(memory, Origin::Raised, Model::Newton),
            false => State::Diagnose,
        })
    }

    /// Splits where the error is, and drops two degrees so that the next estimate has two to add.
    fn split(&mut self, memory: &mut Memory<'_, T>, error: T) -> Next<T> {
        if !self.history.begin_split(error) {
            return Ok(State::Abandon);
        }
        let (degree, aim) = (memory.regions.degree, T::of(AIM) * self.allowed());
        // Where fewer degrees would fold a patch, the present one may serve as the lower.
        for lower in [degree - 2, degree].into_iter().filter(|lower| lower + 2 <= top_degree::<T>())
        {
            if rebuild(memory, &self.outline, lower, Some(aim))? {
                // Where the film turns over at a corner, the new nodes must slide to follow it.
                return Ok(self.begin_level(memory, Origin::Guess, Model::Reweighted));
            }
        }
        Ok(State::Abandon)
    }

    fn load(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        let (faces, degree) = (memory.parts().mesh.faces.len(), memory.regions.degree);
        memory.resize(Region::Rest, 3 * faces * (degree + 1).pow(2))?;
        let Parts { mesh, rest, .. } = memory.parts();
        write_nets(&mesh, self.outline.frame, rest);
        self.rest_degree = Some(degree);
        // Most of the way is cheaper at a low degree, if that does not fold.
        if !rebuild(memory, &self.outline, degree - 2, None)? && degree + 2 > top_degree::<T>() {
            return Ok(State::Abandon);
        }
        (self.problem.load_factor, self.history) = (T::ONE, History::default());
        Ok(self.begin_level(memory, Origin::Guess, Model::Reweighted))
    }

    fn claim(&self, error_estimate: T) -> Claim<'_, T> {
        Claim {
            outline: &self.outline,
            problem: &self.problem,
            tolerance: self.settings.tolerance,
            allowed: self.allowed(),
            area: self.level.now.area,
            error_estimate,
            minds_creases: self.history.crease_splits < MAX_CREASE_SPLITS,
            rest_degree: self.rest_degree,
        }
    }

    fn certify(&mut self, memory: &mut Memory<'_, T>, error: T) -> Next<T> {
        let is_final = error * self.level.now.area <= self.allowed();
        if !is_final {
            memory.clear_from(Region::Normals);
        }
        let verdict = certify(memory, &self.claim(error));
        match verdict {
            Ok(Verdict::Film { film, shortfall })
                if shortfall.is_none() || self.is_better(film.report.error_estimate) =>
            {
                self.deliver(memory, film)?
            }
            _ => memory.resize(Region::Draft, 0)?,
        }
        let can_improve = !self.is_plane() && self.settings.tolerance >= T::of(2.0) * error_floor();
        Ok(match verdict? {
            Verdict::Folded { at } if is_final => {
                self.trouble = at;
                self.next_layout()
            }
            Verdict::Folded { .. } => State::Split { error },
            Verdict::Film { shortfall: None, .. } => {
                let has_factors =
                    !self.problem.has_loads() && memory.regions.len(Region::Factors) > 0;
                self.warm_start =
                    has_factors.then(|| WarmStart::new(error, self.layout.is_triangulated()));
                State::Finished
            }
            Verdict::Film { .. } if is_final && !can_improve => State::Finished,
            Verdict::Film { film, shortfall } => {
                self.history.crease_splits += u32::from(shortfall == Some(Shortfall::Crease));
                State::Split { error: film.report.error_estimate }
            }
        })
    }

    /// Makes the draft the best film.
    fn deliver(&mut self, memory: &mut Memory<'_, T>, film: Certified<T>) -> Result<(), FilmError> {
        let [nets, joins] = film.lengths();
        memory.resize(Region::Nets, 0)?;
        memory.resize(Region::Joins, 0)?;
        memory.repartition(Region::Nets, [nets, joins, 0]);
        self.best = Some(film);
        Ok(())
    }

    fn diagnose(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        // Once a stable film has been seen, the wire is not to blame.
        if self.best.is_some() || matches!(self.layout, Layout::Inherited { .. }) {
            return Ok(State::Abandon);
        }
        let is_guess = self.level.origin == Origin::Guess;
        if self.problem.is_loaded() && (is_guess || self.has_burst()) {
            return Err(FilmError::Bursts);
        }
        if is_guess {
            check_crossing(memory, &self.outline)?;
        }
        check_neck(memory, &self.outline, is_guess && self.layout > Layout::Coarse)?;
        Ok(State::Abandon)
    }

    fn abandon(&mut self, memory: &mut Memory<'_, T>) -> State<T> {
        self.trouble = memory.parts().mesh.place_of_most(Face::shrinkage);
        self.next_layout()
    }

    fn next_layout(&self) -> State<T> {
        let is_affordable = self.best.is_none() || self.work <= WORK_FOR_A_RETRY;
        self.layout.next().filter(|_| is_affordable).map_or(State::GiveUp, State::LayOut)
    }
}
