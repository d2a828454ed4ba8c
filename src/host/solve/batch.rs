//! Many boundaries, each through several recipes.

use crate::host::drawing::source::{Boundaries, Source};
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::space::Point;
use crate::host::message::{Message, message};
use crate::host::meter::{Cancelled, Meter, Task};
use crate::host::model::label::Label;
use crate::host::model::recipe::{BasisName, Choice, Precision, Recipe, Searching, ShapeChoice};
use crate::host::model::solution::SolvedPatch;
use crate::host::observer::{Observer, Stage};
use crate::host::solve::parallel::until_failure;
use crate::host::solve::patch;
use crate::host::solve::refusal::Refusal;
use crate::host::solve::shared_shape::shared_shape;
use std::sync::Arc;

type Solver = fn(
    usize,
    &Source,
    &[Point],
    &Arc<Label>,
    &Recipe,
    &mut Task<'_>,
) -> Result<SolvedPatch, Refusal>;

pub struct Batch<'a> {
    pub boundaries: &'a Boundaries,
    /// What messages call the input.
    pub name: &'a str,
    pub label: Arc<Label>,
    pub recipes: &'a [Recipe],
    pub precision: Precision,
    pub observer: &'a dyn Observer,
}

impl Batch<'_> {
    fn solver(&self) -> Solver {
        if self.precision == Precision::F32 { patch::solve::<f32> } else { patch::solve::<f64> }
    }

    /// The solutions of every `stride`th boundary, from the shortest of searches. They are only
    /// good for their size.
    pub fn rehearse(&self, stride: usize) -> Result<Vec<SolvedPatch>, Cancelled> {
        let sources = &self.boundaries.sources;
        let meter = Meter::new(
            self.observer,
            Stage::Sampling,
            sources.len().div_ceil(stride) * self.recipes.len(),
        );
        let mut patches = Vec::new();
        for (source, number) in sources.iter().zip(1..).step_by(stride) {
            for recipe in self.recipes {
                let search = Searching { iterations: Some(1), particles: Some(2), ..recipe.search };
                let recipe = Recipe { search, ..*recipe };
                patches.extend(
                    self.solver()(number, source, &[], &self.label, &recipe, &mut meter.task()?)
                        .ok(),
                );
            }
        }
        meter.finish().map(|()| patches)
    }

    /// Every boundary through every recipe that suits it, in the input's order.
    pub fn solve(&self) -> Result<Vec<SolvedPatch>, Error> {
        let Boundaries { sources, through, .. } = self.boundaries;
        let settled = |recipe: &Recipe| match (recipe.basis, recipe.shape) {
            (BasisName::Gt, Some(ShapeChoice::Shared)) => {
                let shape = [shared_shape(sources, recipe, self.observer)?; 4];
                Ok(Recipe { shape: Some(ShapeChoice::Given(shape)), ..*recipe })
            }
            _ => Ok(*recipe),
        };
        let recipes: Vec<_> = self.recipes.iter().map(settled).collect::<Result<_, Cancelled>>()?;
        let about = |index: usize, cause: Message| {
            cause.about(&format!("patch {} of {}", index + 1, sources.len())).about(self.name)
        };
        let count = sources.len() * recipes.len();
        let meter = Meter::new(self.observer, Stage::Solving, count);
        let outcomes = until_failure(count, |k| {
            let index = k / recipes.len();
            let recipe = &recipes[k % recipes.len()];
            match self.solver()(
                index + 1,
                &sources[index],
                through,
                &self.label,
                recipe,
                &mut meter.task()?,
            ) {
                Ok(patch) => Ok(Ok(patch)),
                Err(Refusal::Unsuited(cause)) if recipes.len() > 1 => Ok(Err((recipe, cause))),
                Err(Refusal::Unsuited(cause) | Refusal::Invalid(cause)) => {
                    Err(ErrorKind::Patch.because(about(index, cause)))
                }
                Err(Refusal::Cancelled) => Err(Cancelled.into()),
            }
        })?;
        meter.finish()?;
        for (index, row) in outcomes.chunks(recipes.len()).enumerate() {
            for (recipe, cause) in row.iter().filter_map(|outcome| outcome.as_ref().err()) {
                if row.iter().all(Result::is_err) {
                    return Err(ErrorKind::Patch.because(about(index, cause.clone())));
                }
                let Recipe { method, basis, .. } = recipe;
                let note =
                    message!("left out {} in {}: {}", method.name(), basis.name(), cause.clone());
                self.observer.note(about(index, note));
            }
        }
        Ok(outcomes.into_iter().flatten().collect())
    }
}
