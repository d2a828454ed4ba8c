//! One boundary through one recipe.

use crate::args::{BasisName, MethodName};
use crate::input::Source;
use crate::prepare::{from_curves, from_net, surface};
use crate::progress::Job;
use crate::recipe::Recipe;
use crate::search::{Run, Search};
use gt_plateau::{
    AreaSettings, Basis, Error, Family, Mask, Method, PatchIn, Real, Shape, workspace,
};
use serde::Serialize;

pub type Surface<T = f64> = PatchIn<T, Vec<[T; 3]>>;

pub struct Solution {
    /// The boundary's place in the input, from 1.
    pub number: usize,
    pub method: MethodName,
    pub basis: BasisName,
    pub surface: Surface,
    pub dirichlet: f64,
    pub area: f64,
    pub laplacian_defect: f64,
    pub boundary_shift: f64,
    pub mean_curvature: f64,
    pub effort: Effort,
    pub fits: Vec<FittedSide>,
}

impl Solution {
    pub fn shape(&self) -> Option<[f64; 4]> {
        self.surface.basis().shape().map(Shape::parameters)
    }

    pub fn moves_boundary(&self) -> bool {
        self.boundary_shift > 0.0
    }

    pub fn conformality_gap(&self) -> f64 {
        (self.dirichlet - self.area).max(0.0)
    }
}

#[derive(Default)]
pub struct Effort {
    pub evaluations: u64,
    /// Of the area method.
    pub iterations: Option<u32>,
    /// `None` unless a search had a tolerance to meet.
    pub converged: Option<bool>,
    pub runs: Vec<Run>,
}

#[derive(Serialize)]
pub struct FittedSide {
    pub curve: usize,
    pub max_residual: f64,
    pub rms_residual: f64,
}

pub enum Refusal {
    /// This method cannot serve this boundary, though another might.
    Unsuited(String),
    Invalid(String),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let unsuited = |mend: &str| Self::Unsuited(format!("{error}; {mend}"));
        match error {
            Error::Undetermined => unsuited("fix more points, or use --method dirichlet"),
            Error::IllConditioned => {
                unsuited("fix more points, lower the degree, or use --precision f64")
            }
            Error::UnsupportedDegree { degree: 1 } => {
                unsuited("raise it with --degree, or use --basis bernstein")
            }
            Error::Overflow => Self::Invalid(format!("{error}; use a larger unit of length")),
            Error::DegreeMismatch { expected: [m, n], .. } => Self::Invalid(format!(
                "--degree can only raise the bidegree, and this boundary's is {m},{n}"
            )),
            Error::OpenCorner { .. } => Self::Invalid(format!(
                "{error}; move their ends together, or raise --join-tolerance"
            )),
            _ => Self::Invalid(error.to_string()),
        }
    }
}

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
