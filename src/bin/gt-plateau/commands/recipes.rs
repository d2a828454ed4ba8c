//! The options, settled into one method in one basis.

use crate::commands::options::Options;
use crate::host::model::recipe::{BasisName, Choice, MethodName, OptimizerName, Recipe, Searching};
use crate::terminal::failure::{Failure, say, usage};

/// The bases that a method has, its default first.
fn bases(method: MethodName) -> &'static [BasisName] {
    use BasisName::{Bernstein, Gt};
    match method {
        MethodName::Dirichlet | MethodName::Harmonic => &[Gt, Bernstein],
        MethodName::QuasiHarmonic | MethodName::Bending | MethodName::Coons => &[Bernstein, Gt],
        MethodName::TbCoons => &[Gt],
        MethodName::Area => &[Bernstein],
    }
}

fn plain(method: MethodName, basis: BasisName, options: &Options) -> Recipe {
    let &Options { shape, degree, search, .. } = options;
    let join_tolerance = options.common.join.join_tolerance;
    Recipe {
        method,
        basis,
        shape,
        degree,
        join_tolerance,
        search: search.into(),
        runs: None,
        history_points: 0,
    }
}

pub fn for_solve(
    method: MethodName,
    runs: Option<u32>,
    options: &Options,
) -> Result<Recipe, Failure> {
    let basis = options.basis.unwrap_or(bases(method)[0]);
    if !bases(method).contains(&basis) {
        return usage(format!(
            "--method {} has no {} basis; leave --basis out",
            method.name(),
            basis.name()
        ));
    }
    let recipe = Recipe { runs, ..plain(method, basis, options) };
    check(&[recipe]).map(|()| recipe)
}

/// Each method in the basis asked for or, if none is, in its default.
pub fn for_compare(options: &Options) -> Result<Vec<Recipe>, Failure> {
    let mut recipes = Vec::new();
    for &method in MethodName::ALL {
        for (rank, &basis) in bases(method).iter().enumerate() {
            // The paper's own comparison is between the two Dirichlet extremals.
            let is_usual = rank == 0 || method == MethodName::Dirichlet;
            if options.basis.map_or(is_usual, |wanted| wanted == basis) {
                recipes.push(plain(method, basis, options));
            }
        }
    }
    check(&recipes)?;
    for recipe in recipes.iter_mut().filter(|recipe| recipe.method == MethodName::Area) {
        recipe.search = Searching::default();
    }
    Ok(recipes)
}

fn optimizer(recipe: &Recipe) -> Option<OptimizerName> {
    let tunes = recipe.basis == BasisName::Gt && recipe.shape.is_none();
    tunes.then(|| recipe.search.optimizer.unwrap_or(OptimizerName::Pso))
}

/// Refuses options that contradict the recipes, and warns of those that none of them reads.
fn check(recipes: &[Recipe]) -> Result<(), Failure> {
    let Recipe { method, shape, degree, search, runs, .. } = recipes[0];
    let in_gt = |recipe: &Recipe| recipe.basis == BasisName::Gt;
    if shape.is_some() && !recipes.iter().any(in_gt) {
        let mend = if method == MethodName::Area { "leave --shape out" } else { "use --basis gt" };
        return usage(format!("the bernstein basis has no shape parameters; {mend}"));
    }
    if degree.is_some_and(|degree| degree.contains(&1)) && recipes.iter().all(in_gt) {
        return usage("the gt basis needs each degree to be at least 2");
    }
    let optimizer = recipes.iter().find_map(optimizer);
    let (tunes, swarms) = (optimizer.is_some(), optimizer == Some(OptimizerName::Pso));
    if !swarms && (runs.is_some() || search.polish) {
        return usage("--runs and --polish need the swarm: the gt basis, and --optimizer pso");
    }
    let iterates = tunes || method == MethodName::Area;
    let options = [
        ("--optimizer", search.optimizer.is_some(), tunes),
        ("--seed", search.seed.is_some(), swarms),
        ("--particles", search.particles.is_some(), swarms),
        ("--topology", search.topology.is_some(), swarms),
        ("--iterations", search.iterations.is_some(), iterates),
        ("--tolerance", search.tolerance.is_some(), iterates),
    ];
    for (option, ..) in options.iter().filter(|(_, is_given, is_read)| *is_given && !is_read) {
        say("warning", &format!("{option} has no effect: this run has no search that reads it"));
    }
    Ok(())
}
