//! The states of a solve, and a function for each that does its work and names the next.
//! docs/method.md has them as a table.

use crate::basis::nodal::top_degree;
use crate::film::certify::verdict::{Certified, Claim, Shortfall, Verdict, certify};
use crate::film::driver::diagnose::{closed_neck, is_neck_closing};
use crate::film::driver::warm_start::WarmStart;
use crate::film::error::FilmError;
use crate::film::estimate::{Estimate, History, error_floor, is_singular, mark_unresolved};
use crate::film::layout::contact::check_near_contact;
use crate::film::layout::plan::{Layout, Planner};
use crate::film::memory::{Memory, Parts, Region, SavedMesh};
use crate::film::mesh::crossing::{Lines, find_crossing};
use crate::film::mesh::quads::Face;
use crate::film::nets::write_nets;
use crate::film::problem::energy::{Problem, Totals};
use crate::film::problem::load::{Aim, Course, Load, Setback};
use crate::film::refine::rebuild::rebuild;
use crate::film::settings::FilmSettings;
use crate::film::solve::continuation::{Continuation, Loss};
use crate::film::solve::descent::{Descent, Model};
use crate::film::solve::follow::follow_wire;
use crate::film::solve::level::{Level, Origin, Progress, Stability};
use crate::film::wire::path::Outline;
use crate::numeric::real::Real;

/// Bounds the work, as the scalars of all factorisations: about ten seconds on a host. Chosen.
const MOST_WORK: u64 = 200_000_000;
const WORK_PER_SCALAR: u64 = 8;
/// With a film in hand, though not one that meets the tolerance, another layout is tried
/// only within this much. A chosen bound on the work.
const WORK_FOR_A_RETRY: u64 = 100_000_000;
/// Steps of the triangulation's inner loop that cost as much as a scalar of a factorisation.
/// By trial.
const TRIANGLES_PER_SCALAR: u64 = 3;
/// Splitting aims to leave this share of the tolerance. By trial.
const AIM: f64 = 0.3;
/// A step's error indicators are worth finding if it promises this share of the tolerance.
/// By trial.
const NOTABLE: f64 = 0.1;
/// Rounds of splitting where the area no longer needs it: on a shortcut, and on the other layouts.
/// By trial.
const DETAIL_SPLITS: [u32; 2] = [3, 10];
/// After so many stuck levels, a finer layout serves better than more splitting. By trial.
const MOST_STUCK: u32 = 3;
/// The tolerance on the way to the full load. It places a burst within 1%, by trial.
const ON_THE_WAY: f64 = 3e-4;
/// A Newton step that keeps this share of its promise ends near the equilibrium. By trial.
const KEPT: f64 = 0.8;
/// A load takes several steps to settle. After one that gains under this share of the area the matrix
/// has hardly changed, and it serves for up to so many. By trial.
const SLIGHT: f64 = 1e-4;
const MOST_KEPT: u32 = 6;
/// Under a load, a film is lost once the Hessian has been indefinite at so many steps. By trial.
const MOST_UNSTABLE: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub enum State<T> {
    /// Work out the load, for this wire.
    Prepare,
    /// Make a first mesh.
    LayOut(Layout),
    /// Take one step downhill.
    Descend,
    /// The level has ended at a stable surface. See how far that is from the film.
    Estimate {
        is_settled: bool,
    },
    Raise {
        degree: usize,
    },
    /// Split faces for this error in area, or else for detail that the area does not show.
    Split {
        error: Option<T>,
    },
    /// The film at the present load is known. Go on toward the full load.
    Load,
    /// Check the surface, and keep it if it is the best so far.
    Certify {
        estimate: Estimate<T>,
        is_settled: bool,
    },
    /// The film is unstable, and is running away. Try another load, or refuse the wire.
    Lost(Loss),
    /// Leave this layout for the next.
    Abandon,
    /// End with the best film so far, or with the likeliest cause that there is none.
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
    continuation: Continuation<T>,
    /// The mesh that the present load was applied to.
    checkpoint: SavedMesh,
    /// Where a surface has passed through the wire or itself, if one has.
    crossing: Option<[f64; 3]>,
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
        let problem = Problem::new(&settings, &outline);
        Self {
            outline,
            settings,
            warm_start: None,
            state: if problem.has_load() {
                State::Prepare
            } else {
                State::LayOut(Layout::OneBlock)
            },
            problem,
            layout: Layout::OneBlock,
            level: Level::new(Origin::Guess, Totals::default(), Model::Reweighted),
            history: History::default(),
            continuation: Continuation::Unloaded,
            checkpoint: SavedMesh::default(),
            crossing: None,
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
            State::LayOut(_) | State::Descend if self.work > self.most_work(memory) => {
                Ok(State::GiveUp)
            }
            State::Prepare => self.prepare(memory),
            State::LayOut(layout) => self.lay_out(memory, layout),
            State::Descend => self.descend(memory),
            State::Estimate { is_settled } => Ok(self.estimate(memory, is_settled)),
            State::Raise { degree } => self.raise(memory, degree),
            State::Split { error } => self.split(memory, error),
            State::Load => self.load(memory),
            State::Certify { estimate, is_settled } => self.certify(memory, estimate, is_settled),
            State::Lost(loss) => self.lose(memory, loss),
            State::Abandon => Ok(self.abandon(memory)),
            State::GiveUp => self.give_up(memory),
            State::Finished | State::Failed(_) => Ok(self.state),
        }
    }

    /// Some errors end only a layout, or only the search for a better film.
    fn recover(&mut self, error: FilmError) -> State<T> {
        match error {
            _ if matches!(self.state, State::Prepare) => State::Failed(error),
            FilmError::WorkspaceTooSmall { at_least, enough } if at_least > enough => {
                self.next_layout()
            }
            FilmError::TooIntricate { .. } if self.layout > Layout::Coarse => State::GiveUp,
            FilmError::TooIntricate { .. } | FilmError::InvalidSetting(_)
                if self.best.is_some() =>
            {
                State::Finished
            }
            // A shortcut may have started on the wrong side of the wire.
            FilmError::Knotted { at } if self.layout.is_shortcut() => {
                self.crossing = Some(at);
                self.next_layout()
            }
            _ => State::Failed(error),
        }
    }

    /// A wire of very many corners may have more memory, and so more work.
    fn most_work(&self, memory: &Memory<'_, T>) -> u64 {
        MOST_WORK.max(WORK_PER_SCALAR * memory.regions.ceiling as u64)
    }

    fn unsolved(&self) -> FilmError {
        FilmError::Unsolved { at: self.outline.place(self.trouble) }
    }

    /// The error in area that may remain, in the wire's frame.
    fn allowed(&self) -> T {
        let is_on_the_way = self.problem.is_loaded() && !self.problem.is_fully_loaded();
        let least = if is_on_the_way { T::of(ON_THE_WAY) } else { T::of(2.0) * error_floor() };
        let at_rest = self
            .problem
            .load()
            .filter(|_| !self.problem.is_loaded())
            .and_then(|load| load.needs().rest);
        let share = at_rest.map_or(T::ONE, |share| T::of(share.into()));
        (share * self.settings.tolerance).at_least(least) * self.level.now.area
    }

    fn is_plane(&self) -> bool {
        self.outline.is_flat && !self.problem.has_load()
    }

    /// A film on one loop can only fall to another. A neck can close, and a loaded film burst.
    fn can_be_lost(&self) -> bool {
        self.outline.loops > 1 || self.problem.is_loaded()
    }

    /// A shortcut that is stuck is left, unless it has held a film and only the load distorts it.
    fn may_split_when_stuck(&self) -> bool {
        !self.layout.is_shortcut() || (self.layout == Layout::Coarse && self.problem.is_loaded())
    }

    /// The load factor that the film holds, if it was refused for too much load.
    pub fn share_held(&self) -> Option<T> {
        use FilmError::{Bursts, Falls, Overfilled};
        let is_overloaded = matches!(self.state, State::Failed(Bursts | Falls | Overfilled));
        self.continuation.held().filter(|&held| is_overloaded && held < T::ONE)
    }

    /// No film holds a larger load factor.
    fn limit(&self, memory: &mut Memory<'_, T>) -> T {
        let limit = |load: &dyn Load<T>| {
            load.limit(&self.problem.loading, &self.outline, &memory.parts().wire)
        };
        self.problem.load().map_or(T::infinity(), limit)
    }

    fn prepare(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        if let Some(load) = self.problem.load() {
            self.problem.loading = load.prepare(&self.settings, &self.outline, memory)?;
        }
        Ok(State::LayOut(Layout::OneBlock))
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
        (self.layout, self.history) = (layout, History::default());
        (self.problem.loading.factor, self.problem.loading.under_rest) = (T::ZERO, None);
        let (is_plane, is_preloaded) =
            (self.is_plane(), matches!(self.continuation, Continuation::Seeking { .. }));
        (self.continuation, self.rest_degree) = (Continuation::Unloaded, None);
        let (outline, trouble) = (&self.outline, &mut self.trouble);
        let mut planner = Planner { memory, outline, is_plane, is_preloaded, trouble, work: 0 };
        let is_valid = planner.lay_out(layout, self.settings.layout_code)?;
        self.work += planner.work / TRIANGLES_PER_SCALAR;
        if !is_valid {
            return Ok(self.next_layout());
        }
        if is_preloaded || self.problem.load().is_some_and(|load| load.needs().rest.is_none()) {
            let (continuation, first) = Continuation::seek(self.limit(memory));
            (self.checkpoint, self.continuation) = (memory.save_mesh()?, continuation);
            return Ok(self.apply(memory, first));
        }
        let descend = self.begin_level(memory, Origin::Guess, Model::Reweighted);
        Ok(if is_plane {
            State::Certify { estimate: Estimate::exact(), is_settled: true }
        } else {
            descend
        })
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
            Descent { memory, problem: &mut self.problem, rounding: self.outline.rounding };
        if let Some(estimate) =
            warm_start.settle(&mut descent, &mut self.level, allowed, self.outline.loops > 1)?
        {
            self.steps += self.level.steps;
            if let Ok(Verdict::Film { film, shortfall: None }) =
                certify(memory, &self.claim(estimate, true))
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
        let (Level { origin, model, steps, .. }, allowed) = (self.level, self.allowed());
        let can_be_lost = self.can_be_lost();
        let mut descent =
            Descent { memory, problem: &mut self.problem, rounding: self.outline.rounding };
        let factored =
            if self.level.keeps_factors { Some(Model::Newton) } else { descent.factor(model)? };
        let Some(model) = factored else { return Ok(State::Abandon) };
        let Aim { predicted, shift } = descent.aim(model)?;
        self.level.rebase(shift);
        if origin == Origin::Raised {
            self.level.travel = self.level.travel + descent.reach();
            if steps == 0 && (can_be_lost || predicted > T::of(NOTABLE) * allowed) {
                descent.write_indicators();
            }
        }
        let is_short = !can_be_lost || model != Model::Newton || descent.is_short_everywhere();
        let (before, step) = (self.level.now, descent.search(predicted, self.level.now));
        let gain = before.energy() - step.reached.unwrap_or(before).energy();
        let is_near = model == Model::Newton && gain + before.rounding() >= T::of(KEPT) * predicted;
        let bounds = [allowed / before.area, before.area];
        let imbalance = self
            .problem
            .applied_load()
            .and_then(|load| load.balance(&self.problem.loading, memory, bounds, is_near));
        self.work +=
            (memory.regions.len(Region::Factors) + memory.regions.len(Region::Nodes)) as u64;
        let progress = self.level.record(model, step, allowed, is_short && imbalance.is_none());
        self.level.keeps_factors = self.problem.is_loaded()
            && is_near
            && is_short
            && predicted <= T::of(SLIGHT) * before.area
            && !self.level.steps.is_multiple_of(MOST_KEPT)
            && self.level.model == Model::Newton;
        self.level.rebase(imbalance.unwrap_or(T::ZERO));
        Ok(match (progress, self.loss(memory, progress)) {
            (_, Some(loss)) => State::Lost(loss),
            (Progress::Settled, _) => State::Estimate { is_settled: true },
            (Progress::Falling(Stability::Unstable), _) if self.layout < Layout::OneBlock => {
                State::Abandon
            }
            (Progress::Falling(_) | Progress::Stuck(Stability::Untested), _) => State::Descend,
            (Progress::Stuck(Stability::Stable), _) if self.may_split_when_stuck() => {
                State::Estimate { is_settled: false }
            }
            (Progress::Saddle | Progress::Stuck(_), _) => State::Abandon,
        })
    }

    /// How the film is running away, if it is.
    fn loss(&mut self, memory: &mut Memory<'_, T>, progress: Progress) -> Option<Loss> {
        let is_lost = match progress {
            Progress::Saddle | Progress::Stuck(Stability::Unstable) => self.can_be_lost(),
            Progress::Falling(Stability::Unstable) => {
                (self.problem.is_loaded() && self.level.unstable >= MOST_UNSTABLE)
                    || is_neck_closing(memory, &self.outline)
            }
            _ => false,
        };
        let is_swelling =
            self.problem.is_loaded() && self.level.now.area > self.level.previous_area;
        let runaway = is_lost.then_some(if is_swelling { Loss::Burst } else { Loss::Collapsed });
        let (growth, is_stuck) = (
            self.level.now.area - self.level.start.area,
            matches!(progress, Progress::Stuck(Stability::Stable)),
        );
        self.problem.applied_load().map_or(runaway, |load| {
            load.loss(
                &mut self.problem.loading,
                &self.outline,
                memory,
                Course { growth, is_stuck, is_settled: progress == Progress::Settled, runaway },
            )
        })
    }

    fn estimate(&mut self, memory: &mut Memory<'_, T>, is_settled: bool) -> State<T> {
        let (degree, top) = (memory.regions.degree, top_degree::<T>());
        let drift =
            self.problem.applied_load().map(|load| load.drift(&mut self.problem.loading, memory));
        let drift = drift.filter(|_| self.problem.is_fully_loaded()).unwrap_or(T::ZERO);
        if self.level.origin == Origin::Guess {
            return State::Raise { degree: degree + 2 };
        }
        self.history.stuck += u32::from(!is_settled);
        if self.history.stuck > MOST_STUCK && self.layout.next().is_some() {
            return State::Abandon;
        }
        let estimate = self.history.estimate(
            &self.level,
            degree,
            drift,
            self.layout.is_triangulated(),
            is_settled,
        );
        let (error, excess) =
            (estimate.error, estimate.error * self.level.now.area / self.allowed());
        if excess > T::ONE || !is_settled {
            let may_raise = degree + 2 <= top && is_settled && self.level.blocked == 0;
            let is_singular =
                self.layout.is_triangulated() && is_singular(&memory.parts().mesh, error);
            return match may_raise && self.history.is_worth_raising(estimate, excess, is_singular) {
                true => State::Raise { degree: degree + 2 },
                false if self.is_better(error) => State::Certify { estimate, is_settled },
                false => State::Split { error: Some(error) },
            };
        }
        let Parts { wire, mut mesh, segments, .. } = memory.parts();
        if degree < top
            && !mesh.wire_edges().all(|(_, span)| wire.fits(span, degree, &self.outline))
        {
            State::Raise { degree: (degree + 2).min(top) }
        } else if self.problem.is_fully_loaded() {
            State::Certify { estimate, is_settled }
        } else if self.can_be_lost() && mark_unresolved(&mut mesh, &segments) {
            State::Split { error: None }
        } else {
            State::Load
        }
    }

    /// Whether a surface with this error would be the best film so far.
    fn is_better(&self, error: T) -> bool {
        self.problem.is_fully_loaded()
            && self.best.is_none_or(|best| error < best.report.error_estimate)
    }

    fn raise(&mut self, memory: &mut Memory<'_, T>, degree: usize) -> Next<T> {
        Ok(match rebuild(memory, &self.outline, degree, None)? {
            true => self.begin_level(memory, Origin::Raised, Model::Newton),
            false => State::Abandon,
        })
    }

    /// Splits where the indicators are, and drops two degrees so that the next estimate has two to add.
    fn split(&mut self, memory: &mut Memory<'_, T>, error: Option<T>) -> Next<T> {
        let (is_worth_it, aim) = match error {
            Some(error) => (self.history.begin_split(error), T::of(AIM) * self.allowed()),
            None => (
                self.history
                    .begin_detail_split(DETAIL_SPLITS[usize::from(!self.layout.is_shortcut())]),
                T::ZERO,
            ),
        };
        let degree = memory.regions.degree;
        // Where fewer degrees would fold a patch, the present one may serve as the lower.
        for lower in [degree - 2, degree]
            .into_iter()
            .filter(|lower| is_worth_it && lower + 2 <= top_degree::<T>())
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
        if !self.problem.is_loaded() {
            memory.resize(Region::Rest, 3 * faces * (degree + 1).pow(2))?;
            let Parts { mesh, rest, .. } = memory.parts();
            write_nets(&mesh, self.outline.frame, rest);
            self.rest_degree = Some(degree);
            self.problem
                .load()
                .inspect(|load| load.note_rest(&mut self.problem.loading, &self.outline, &mesh));
        }
        // Most of the way is cheaper at a low degree, if that does not fold.
        if !rebuild(memory, &self.outline, degree - 2, None)? && degree + 2 > top_degree::<T>() {
            return Ok(State::Abandon);
        }
        self.checkpoint = memory.save_mesh()?;
        let next = self.continuation.hold(self.problem.loading.factor, self.limit(memory));
        Ok(self.apply(memory, next))
    }

    fn apply(&mut self, memory: &mut Memory<'_, T>, load_factor: T) -> State<T> {
        (self.problem.loading.factor, self.history) = (load_factor, History::default());
        self.problem.load().inspect(|load| load.apply(&mut self.problem.loading, memory));
        match load_factor < self.limit(memory) {
            true => self.begin_level(memory, Origin::Guess, Model::Reweighted),
            false => State::Lost(Loss::Burst),
        }
    }

    fn lose(&mut self, memory: &mut Memory<'_, T>, loss: Loss) -> Next<T> {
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

    fn claim(&self, estimate: Estimate<T>, is_settled: bool) -> Claim<'_, T> {
        Claim {
            outline: &self.outline,
            problem: &self.problem,
            tolerance: self.settings.tolerance,
            pressure: self.settings.pressure,
            allowed: self.allowed(),
            area: self.level.now.area,
            estimate,
            is_settled,
            minds_each_face: self.can_be_lost() && self.level.origin == Origin::Raised,
            rest_degree: self.rest_degree,
        }
    }

    fn certify(
        &mut self,
        memory: &mut Memory<'_, T>,
        estimate: Estimate<T>,
        is_settled: bool,
    ) -> Next<T> {
        let is_final = is_settled && estimate.error * self.level.now.area <= self.allowed();
        if !is_final {
            memory.clear_from(Region::Normals);
        }
        let verdict = certify(memory, &self.claim(estimate, is_settled));
        match verdict {
            Ok(Verdict::Film { film, shortfall })
                if shortfall.is_none() || self.is_better(film.report.error_estimate) =>
            {
                self.deliver(memory, film)?
            }
            _ => memory.resize(Region::Draft, 0)?,
        }
        if let (Err(FilmError::Knotted { at }), false) = (&verdict, is_final) {
            self.crossing = Some(*at);
            return Ok(State::Split { error: Some(estimate.error) });
        }
        let can_improve = !self.is_plane() && self.settings.tolerance >= T::of(2.0) * error_floor();
        Ok(match verdict? {
            Verdict::Folded { at } if is_final && self.is_plane() => {
                self.trouble = at;
                self.next_layout()
            }
            Verdict::Folded { .. } if is_final => State::Split { error: None },
            Verdict::Folded { .. } => State::Split { error: Some(estimate.error) },
            Verdict::Film { shortfall: None, .. } => {
                let has_factors =
                    !self.problem.has_load() && memory.regions.len(Region::Factors) > 0;
                self.warm_start =
                    has_factors.then(|| WarmStart::new(estimate, self.layout.is_triangulated()));
                State::Finished
            }
            Verdict::Film { .. } if is_final && !can_improve => State::Finished,
            Verdict::Film { shortfall: Some(Shortfall::Detail), .. } => {
                State::Split { error: None }
            }
            Verdict::Film { film, .. } => State::Split { error: Some(film.report.error_estimate) },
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

    fn abandon(&mut self, memory: &mut Memory<'_, T>) -> State<T> {
        let Parts { mesh, scratch, .. } = memory.parts();
        self.trouble = mesh.place_of_most(Face::shrinkage);
        if self.best.is_none() && !self.is_plane() {
            self.crossing = find_crossing(&mesh, Lines::Wire, scratch)
                .map(|at| self.outline.place(at))
                .or(self.crossing);
        }
        self.next_layout()
    }

    fn give_up(&mut self, memory: &mut Memory<'_, T>) -> Next<T> {
        if self.best.is_some() {
            return Ok(State::Finished);
        }
        if let Err(near @ FilmError::NearContact { .. }) = check_near_contact(memory, &self.outline)
        {
            return Err(near);
        }
        Err(self.crossing.map_or(self.unsolved(), |at| FilmError::Knotted { at }))
    }

    fn next_layout(&self) -> State<T> {
        let is_affordable = self.best.is_none() || self.work <= WORK_FOR_A_RETRY;
        self.layout.next().filter(|_| is_affordable).map_or(State::GiveUp, State::LayOut)
    }
}
