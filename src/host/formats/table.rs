//! The reports for people.

use crate::host::drawing::walls::Contact;
use crate::host::formats::export::Styling;
use crate::host::geometry::space::{Point, distance};
use crate::host::model::face::TrimmedFace;
use crate::host::model::film::{Cable, SolvedFilm};
use crate::host::model::outcome::Outcome;
use crate::host::model::recipe::Choice;
use crate::host::model::sampled::Sampled;
use crate::host::model::solution::{FittedSide, Solution};
use crate::host::wording::{number, numbers, place, printable};

const MOVED_NOTE: &str =
    "\nThe GT basis moves the boundary: the sides leave their Bézier curves by the shift shown.\n";
/// Other methods keep the boundary too, but on some they fold or have far more area.
const FILM_NOTE: &str = "`gt-plateau film` keeps the boundary, and finds the least area on it.\n";

/// A column is aligned right if its last cell is one number.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let cells = |k: usize| rows.iter().filter_map(move |row| row.get(k));
    let column = |k: usize| {
        let is_numeric =
            cells(k).skip(1).all(|cell| cell.is_empty() || cell.parse::<f64>().is_ok());
        (cells(k).map(|cell| cell.chars().count()).max().unwrap_or(0), is_numeric)
    };
    let columns: Vec<(usize, bool)> = (0..rows[0].len()).map(column).collect();
    let line = |row: &Vec<String>| {
        let pad = |(cell, &(width, right)): (&String, &(usize, bool))| {
            if right { format!("{cell:>width$}  ") } else { format!("{cell:<width$}  ") }
        };
        row.iter().zip(&columns).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn one(solution: &Solution) -> String {
    let (effort, [m, n]) = (&solution.effort, solution.surface.degree());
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
        effort.runs.iter().map(|run| {
            vec![format!("seed {}", run.seed), format!("{:.10e}", run.value_by(u32::MAX))]
        }),
    );
    aligned(&rows)
}

fn many(solutions: &[Solution], with_total: bool) -> String {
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
        let sum = |of: fn(&Solution) -> f64| number(solutions.iter().map(of).sum());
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
    for solution in solutions.iter().filter(|solution| solution.effort.converged == Some(false)) {
        text +=
            &format!("patch {}: {} did not converge\n", solution.number, solution.method.name());
    }
    text
}

fn notes(solutions: &[Solution]) -> String {
    let fit = |fit: &FittedSide| {
        let (largest, mean) = (number(fit.max_residual), number(fit.rms_residual));
        format!("curves[{}] fits its samples to {largest} at most, {mean} rms\n", fit.curve)
    };
    let has_film = |one: &Solution| {
        one.has_whole_boundary
            && one.through.is_empty()
            && one.fold.as_ref().is_none_or(|fold| fold.crossing.is_none())
    };
    let moved = match solutions.iter().any(Solution::moves_boundary) {
        true if solutions.iter().all(has_film) => [MOVED_NOTE, FILM_NOTE].concat(),
        true => MOVED_NOTE.into(),
        false => String::new(),
    };
    solutions[0].fits.iter().map(fit).collect::<String>() + &moved
}

/// Seven digits, as many as the default tolerance earns.
pub fn area(value: f64) -> String {
    match value.abs().log10().floor() {
        power @ -3.0..7.0 => format!("{value:.*}", (6.0 - power) as usize),
        _ => format!("{value:.6e}"),
    }
}

fn face_facts(face: Option<&TrimmedFace>) -> [(&'static str, String); 4] {
    let fact = |of: fn(&TrimmedFace) -> String| face.map_or("none".into(), of);
    [
        (
            "face",
            fact(|face| {
                face.control_points().map_or("plane".into(), |[m, n]| format!("{m} × {n} points"))
            }),
        ),
        ("face deviation", fact(|face| format!("{:.1e}", face.deviation))),
        ("edge tolerance", fact(|face| format!("{:.1e}", face.edge_tolerance))),
        (
            "least radius",
            fact(|face| face.tightest_bend.map_or("none".into(), |bend| number(bend.0))),
        ),
    ]
}

/// Whether a film has converged, or else which condition it misses.
fn verdict(film: &SolvedFilm) -> String {
    film.shortfall.map_or("yes".into(), |missed| format!("no ({missed:?})").to_lowercase())
}

fn films(all: &[SolvedFilm], one_face: bool) -> String {
    let facts = |film: &SolvedFilm| {
        let always = [
            ("area", area(film.area)),
            ("error estimate", format!("{:.1e}", film.error_estimate)),
            ("distance estimate", format!("{:.1e}", film.distance_estimate)),
            ("converged", verdict(film)),
            ("patches", film.patches.len().to_string()),
            ("degree", film.degree().to_string()),
            ("wire deviation", format!("{:.1e}", film.wire_deviation)),
            ("seam angle (°)", format!("{:.2}", film.seam_angle)),
            ("mean curvature (rms)", number(film.mean_curvature)),
            ("workspace (bytes)", film.workspace_bytes.to_string()),
        ];
        let or_none = |value: Option<f64>| value.map_or("none".into(), number);
        let has_walls = !film.walls.is_empty();
        let liquid = film.liquid.into_iter().flat_map(move |liquid| {
            [
                ("pressure", number(liquid.pressure)),
                ("volume", or_none(liquid.volume)),
                ("greatest rise", or_none(liquid.rise)),
            ]
            .into_iter()
            .take(if has_walls { 2 } else { 3 })
        });
        always
            .into_iter()
            .chain(liquid)
            .chain(one_face.then(|| face_facts(film.face.as_ref())).into_iter().flatten())
    };
    if let [only] = all {
        return aligned(
            &facts(only).map(|(label, value)| vec![label.into(), value]).collect::<Vec<_>>(),
        );
    }
    let mut rows = vec![
        ["film"]
            .into_iter()
            .chain(facts(&all[0]).map(|(label, _)| label))
            .map(String::from)
            .collect(),
    ];
    rows.extend(all.iter().map(|film| {
        [film.number.to_string()].into_iter().chain(facts(film).map(|(_, value)| value)).collect()
    }));
    rows.push(vec!["total".into(), area(all.iter().map(|film| film.area).sum())]);
    aligned(&rows)
}

/// A film's cables, and the force on each anchor.
fn rigging(film: &SolvedFilm, is_one_of_many: bool) -> String {
    if film.cables.is_empty() {
        return String::new();
    }
    let whose = if is_one_of_many { format!("film {}: ", film.number) } else { String::new() };
    let table = |name: &str, labels: &[&str], rows: Vec<Vec<String>>| {
        let head = [format!("{whose}{name}")]
            .into_iter()
            .chain(labels.iter().map(|&label| label.into()))
            .collect();
        let numbered = rows
            .into_iter()
            .zip(1..)
            .map(|(row, k): (_, usize)| [vec![k.to_string()], row].concat());
        format!("\n{}", aligned(&[head].into_iter().chain(numbered).collect::<Vec<_>>()))
    };
    let cable = |cable: &Cable| {
        [cable.tension, cable.length, cable.sag]
            .map(number)
            .into_iter()
            .chain(cable.anchors.map(place))
            .collect()
    };
    let anchor = |(at, force): (Point, Point)| {
        // A part that is only the error of the others would read as a force.
        let total = distance(force, [0.0; 3]);
        let parts = force.map(|part| if part.abs() < 1e-6 * total { 0.0 } else { part });
        [total].into_iter().chain(parts).map(number).chain([place(at)]).collect()
    };
    table(
        "cable",
        &["tension", "length", "sag", "from", "to"],
        film.cables.iter().map(cable).collect(),
    ) + &table(
        "anchor",
        &["force", "in x", "in y", "in z", "at"],
        film.anchor_forces().into_iter().map(anchor).collect(),
    )
}

/// What each wall bears.
fn walls(film: &SolvedFilm, is_one_of_many: bool) -> String {
    if film.walls.is_empty() {
        return String::new();
    }
    let whose = if is_one_of_many { format!("film {}: ", film.number) } else { String::new() };
    let labels = [
        &format!("{whose}wall"),
        "angle (°)",
        "contact length",
        "wetted area",
        "force in x",
        "in y",
        "in z",
    ];
    let row = |own: &Contact| {
        // A part that is only the error of the film's pull would read as a force.
        let noise = film.error_estimate * film.prestress * own.length;
        let force = own.force.map(|part| number(if part.abs() < noise { 0.0 } else { part }));
        let wetted = own.wetted_area.map_or("unbounded".into(), number);
        [printable(&own.wall.name), own.wall.angle.to_string(), number(own.length), wetted]
            .into_iter()
            .chain(force)
            .collect()
    };
    let rows: Vec<Vec<String>> =
        [labels.map(String::from).into()].into_iter().chain(film.walls.iter().map(row)).collect();
    format!("\n{}", aligned(&rows))
}

pub fn text(outcome: &Outcome, styling: &Styling) -> String {
    let table = match outcome {
        Outcome::Solved(all) if all.len() == 1 => one(&all[0]) + &notes(all),
        Outcome::Solved(all) => many(all, true) + &notes(all),
        Outcome::Compared(all) => many(all, false) + &notes(all),
        Outcome::Films(all) => {
            films(all, styling.one_face)
                + &all
                    .iter()
                    .map(|film| rigging(film, all.len() > 1) + &walls(film, all.len() > 1))
                    .collect::<String>()
        }
        Outcome::Curves { sampled, .. } => curves(sampled),
    };
    table
        + &styling
            .unit
            .as_ref()
            .map(|unit| format!("the unit is the {}\n", printable(&unit.name)))
            .unwrap_or_default()
}

fn curves(curves: &[Sampled]) -> String {
    let axes = &["x", "y", "z"][..curves[0].points[0].len()];
    let mut rows = vec![
        [&["θ1", "θ2", "t"], axes, &["curvature"]].concat().into_iter().map(String::from).collect(),
    ];
    for (curve, sample) in
        curves.iter().flat_map(|curve| curve.samples.iter().map(move |sample| (curve, sample)))
    {
        let values =
            curve.shape.iter().chain([&sample.t]).chain(&sample.point).chain(&sample.curvature);
        rows.push(values.map(|&value| number(value)).collect());
    }
    aligned(&rows)
}
