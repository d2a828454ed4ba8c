//! The tables of `solve` and `compare`.

use crate::tables::columns::aligned;
use gt_plateau::host::wording::number;
use gt_plateau::host::{Choice, FittedSide, SolvedPatch};

const MOVED_NOTE: &str =
    "\nThe GT basis moves the boundary: the sides leave their Bézier curves by the shift shown.\n";
/// Other methods keep the boundary too, but on some they fold or have far more area.
const FILM_NOTE: &str = "`gt-plateau film` keeps the boundary, and finds the least area on it.\n";

fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(" ")
}

fn one(solution: &SolvedPatch) -> String {
    let (effort, [m, n]) = (solution.effort(), solution.surface.degree());
    let facts = [
        ("method", Some(format!("{}, {} basis", solution.method.name(), solution.basis.name()))),
        ("degree", Some(format!("{m},{n}"))),
        ("shape parameters", solution.shape().map(|shape| numbers(&shape))),
        ("Dirichlet energy", Some(number(solution.dirichlet))),
        ("area", Some(number(solution.area))),
        ("Laplacian defect", Some(number(solution.laplacian_defect))),
        ("mean curvature (rms)", Some(number(solution.mean_curvature))),
        ("boundary shift", Some(number(solution.boundary_shift))),
        ("folded", solution.fold.is_some().then(|| "YES".into())),
        ("evaluations", (effort.evaluations > 0).then(|| effort.evaluations.to_string())),
        ("iterations", effort.iterations.map(|count| count.to_string())),
        (
            "converged",
            effort.converged.map(|converged| if converged { "yes" } else { "no" }.into()),
        ),
    ];
    let mut rows: Vec<_> = facts
        .into_iter()
        .filter_map(|(label, value)| Some(vec![label.to_owned(), value?]))
        .collect();
    rows.extend(
        effort
            .runs
            .iter()
            .map(|run| vec![format!("seed {}", run.seed), format!("{:.10e}", run.energy())]),
    );
    aligned(&rows)
}

fn many(solutions: &[SolvedPatch], with_total: bool) -> String {
    let header =
        ["patch", "method", "basis", "degree", "energy", "area", "shift", "boundary", "shape"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for solution in solutions {
        let [m, n] = solution.surface.degree();
        rows.push(vec![
            solution.number.to_string(),
            solution.method.name().into(),
            solution.basis.name().into(),
            format!("{m},{n}"),
            number(solution.dirichlet),
            number(solution.area),
            number(solution.boundary_shift),
            if solution.moves_boundary() { "MOVED" } else { "kept" }.into(),
            solution.shape().map(|shape| numbers(&shape)).unwrap_or_default(),
        ]);
    }
    if with_total {
        let sum = |of: fn(&SolvedPatch) -> f64| number(solutions.iter().map(of).sum());
        let labels = ["", "total", "", ""].map(String::from);
        rows.push([labels.as_slice(), &[sum(|s| s.dirichlet), sum(|s| s.area)]].concat());
    }
    let mut text = aligned(&rows);
    for solution in solutions.iter().filter(|solution| solution.fold.is_some()) {
        text += &format!(
            "patch {}: {} in {} FOLDS\n",
            solution.number,
            solution.method.name(),
            solution.basis.name()
        );
    }
    for solution in solutions.iter().filter(|solution| solution.effort().converged == Some(false)) {
        text +=
            &format!("patch {}: {} did not converge\n", solution.number, solution.method.name());
    }
    text
}

fn notes(solutions: &[SolvedPatch]) -> String {
    let fit = |fit: &FittedSide| {
        let (largest, mean) = (number(fit.max_residual), number(fit.rms_residual));
        format!("curves[{}] fits its samples to {largest} at most, {mean} rms\n", fit.curve)
    };
    let has_film = |one: &SolvedPatch| {
        one.has_whole_boundary
            && one.through.is_empty()
            && one.fold.as_ref().is_none_or(|fold| fold.crossing.is_none())
    };
    let moved = match solutions.iter().any(SolvedPatch::moves_boundary) {
        true if solutions.iter().all(has_film) => [MOVED_NOTE, FILM_NOTE].concat(),
        true => MOVED_NOTE.into(),
        false => String::new(),
    };
    solutions[0].fits.iter().map(fit).collect::<String>() + &moved
}

pub fn solved(all: &[SolvedPatch]) -> String {
    (if let [only] = all { one(only) } else { many(all, true) }) + &notes(all)
}

pub fn compared(all: &[SolvedPatch]) -> String {
    many(all, false) + &notes(all)
}
