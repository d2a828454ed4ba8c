//! One boundary through one recipe.

use crate::model::recipe::{BasisName, MethodName, Recipe};
use crate::model::solution::{Effort, Solution, Surface};
use crate::model::source::Source;
use crate::solving::prepare::{from_curves, from_net, surface};
use crate::solving::refusal::Refusal;
use crate::solving::search::Search;
use crate::terminal::progress::Job;
use gt_plateau::{AreaSettings, Basis, Error, Family, Mask, Method, Real, Shape, workspace};

pub fn solve<T: Real>(
    number: usize,
    source: &Source,
    recipe: &Recipe,
    job: &mut Job<'_>,
) -> Result<Solution, Refusal> {
    let mut fits = Vec::new();
    let (mut patch, mask) = match source {
        Source::Net(net) => from_net::<T>(net, recipe)?,
        Source::Curves(sides) => (from_curves(sides, recipe, &mut fits)?, None),
    };
    let effort = fill(&mut patch, mask, recipe, job)?;
    let points = patch.points().iter().map(|point| point.map(T::widen)).collect();
    let mut surface = surface(patch.degree(), points)?;
    if let Some(shape) = patch.basis().shape() {
        surface
            .set_basis(family(recipe.method).at(Shape::new(shape.parameters().map(T::widen))?))?;
    }
    Ok(Solution {
        number,
        method: recipe.method,
        basis: recipe.basis,
        dirichlet: patch.dirichlet_energy()?.widen(),
        area: patch.area()?.widen(),
        laplacian_defect: patch.laplacian_defect()?.widen(),
        boundary_shift: patch.boundary_shift().widen(),
        mean_curvature: patch.rms_mean_curvature()?.widen(),
        surface,
        effort,
        fits,
    })
}

fn family(method: MethodName) -> Family {
    if method == MethodName::TbCoons { Family::TbCoons } else { Family::Gt }
}

fn fill<T: Real>(
    patch: &mut Surface<T>,
    mask: Option<Mask>,
    recipe: &Recipe,
    job: &mut Job<'_>,
) -> Result<Effort, Refusal> {
    let method = match recipe.method {
        MethodName::Dirichlet | MethodName::TbCoons => Method::Dirichlet,
        MethodName::QuasiHarmonic => Method::QuasiHarmonic,
        MethodName::Bending => Method::Bending,
        MethodName::Coons => Method::Coons,
        MethodName::Harmonic => Method::Harmonic,
        MethodName::Area if mask.is_none() => return Ok(minimize_area(patch, recipe)?),
        MethodName::Area => {
            let cause = "--method area needs the whole boundary given and the whole interior null";
            return Err(Refusal::Unsuited(cause.into()));
        }
    };
    let ([m, n], problem) =
        (patch.degree(), mask.map_or(method.into(), |mask| method.with_mask(mask)));
    let mut scratch =
        vec![
            T::zero();
            if mask.is_some() { workspace::masked_tune(m, n) } else { workspace::tune(m, n) }
        ];
    let basis = match (recipe.basis, recipe.shape) {
        (BasisName::Bernstein, _) => Basis::Bernstein,
        (BasisName::Gt, Some(shape)) => family(recipe.method).at(Shape::new(shape.map(T::of))?),
        (BasisName::Gt, None) => {
            let mut search = Search::new(recipe.search, recipe.runs, job);
            let tuned = patch.tune_in(problem, family(recipe.method), &mut search, &mut scratch)?;
            return Ok(Effort {
                evaluations: tuned.evaluations,
                iterations: None,
                converged: search.has_tolerance().then_some(tuned.converged),
                runs: search.into_runs(tuned.energy.widen()),
            });
        }
    };
    patch.fill_in(problem, basis, &mut scratch)?;
    Ok(Effort::default())
}

fn minimize_area<T: Real>(patch: &mut Surface<T>, recipe: &Recipe) -> Result<Effort, Error> {
    let ([m, n], settings) = (patch.degree(), AreaSettings::default());
    let settings = recipe.search.iterations.map_or(settings, |most| settings.iterations(most));
    let settings =
        recipe.search.tolerance.map_or(settings, |tolerance| settings.tolerance(T::of(tolerance)));
    let report =
        patch.minimize_area_in(settings, &mut vec![T::zero(); workspace::least_area(m, n)])?;
    Ok(Effort {
        evaluations: u64::from(report.iterations) + 1,
        iterations: Some(report.iterations),
        converged: Some(report.converged),
        runs: Vec::new(),
    })
}
