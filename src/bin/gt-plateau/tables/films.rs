//! The tables of `film`.

use crate::tables::columns::{aligned, area};
use gt_plateau::host::wording::{number, place, printable};
use gt_plateau::host::{Cable, Contact, Panel, Reaction, Seam, SolvedFilm, TrimmedFace};

type Point = [f64; 3];

/// A table of more forces would push the rest of the report off the screen.
const MOST_REACTIONS: usize = 16;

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
            ("patches", film.patches().len().to_string()),
            ("degree", film.degree().to_string()),
            ("wire deviation", format!("{:.1e}", film.wire_deviation)),
            ("seam angle (°)", format!("{:.2}", film.seam_angle)),
            ("mean curvature (rms)", number(film.mean_curvature)),
            ("workspace (bytes)", film.workspace_bytes.to_string()),
        ];
        let or_none = |value: Option<f64>| value.map_or("none".into(), number);
        let has_walls = !film.walls().is_empty();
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
            .chain(one_face.then(|| face_facts(film.face())).into_iter().flatten())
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
fn rigging(film: &SolvedFilm, whose: &str) -> String {
    if film.cables().is_empty() {
        return String::new();
    }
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
        let total = force.into_iter().fold(0.0, f64::hypot);
        let parts = force.map(|part| if part.abs() < 1e-6 * total { 0.0 } else { part });
        [total].into_iter().chain(parts).map(number).chain([place(at)]).collect()
    };
    table(
        "cable",
        &["tension", "length", "sag", "from", "to"],
        film.cables().iter().map(cable).collect(),
    ) + &table(
        "anchor",
        &["force", "in x", "in y", "in z", "at"],
        film.anchor_forces().into_iter().map(anchor).collect(),
    )
}

/// The force on each rigid curve. Of many curves, only those that bear the most are shown.
fn reactions(film: &SolvedFilm, whose: &str) -> String {
    let size = |own: &Reaction| own.force.into_iter().fold(0.0, f64::hypot);
    let mut shown = film.reactions().to_vec();
    // A part that is only the error of the film's pull would read as a force.
    let noise = film.error_estimate.max(1e-9).powf(0.75) * film.prestress * film.area.sqrt();
    // The pull on a whole loop cancels, unless the film has a load or another edge.
    if shown.iter().all(|own| size(own) < noise) {
        return String::new();
    }
    shown.sort_by(|a, b| size(b).total_cmp(&size(a)));
    shown.truncate(MOST_REACTIONS);
    shown.sort_by_key(|own| own.curve);
    let labels = [&format!("{whose}rigid curve"), "force", "in x", "in y", "in z"];
    let row = |own: &Reaction| {
        let parts = [size(own)].into_iter().chain(own.force);
        let parts = parts.map(|part| number(if part.abs() < noise { 0.0 } else { part }));
        [format!("[{}]", own.curve)].into_iter().chain(parts).collect()
    };
    let rows: Vec<Vec<String>> =
        [labels.map(String::from).into()].into_iter().chain(shown.iter().map(row)).collect();
    let more = match film.reactions().len() - shown.len() {
        0 => String::new(),
        count => format!("and {count} that bear less, which --json lists\n"),
    };
    format!("\n{}{more}", aligned(&rows))
}

/// What each wall bears.
fn walls(film: &SolvedFilm, whose: &str) -> String {
    if film.walls().is_empty() {
        return String::new();
    }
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
        [printable(own.name()), own.angle().to_string(), number(own.length), wetted]
            .into_iter()
            .chain(force)
            .collect()
    };
    let rows: Vec<Vec<String>> =
        [labels.map(String::from).into()].into_iter().chain(film.walls().iter().map(row)).collect();
    format!("\n{}", aligned(&rows))
}

/// The panels of a film's cutting pattern, and its seams.
fn pattern(film: &SolvedFilm, whose: &str) -> String {
    let Some(pattern) = film.pattern() else { return String::new() };
    let table = |labels: &[&str], rows: Vec<Vec<String>>| {
        let head = labels.iter().map(|&label| label.into()).collect();
        if rows.is_empty() {
            String::new()
        } else {
            format!("\n{}", aligned(&[vec![head], rows].concat()))
        }
    };
    let panel = |own: &Panel| {
        let figures = [own.area, own.length, own.width].map(number);
        [own.number.to_string()]
            .into_iter()
            .chain(figures)
            .chain([format!("{:.2}", 100.0 * own.strain)])
            .collect()
    };
    let seam =
        |own: &Seam| vec![format!("{} to {}", own.panels[0], own.panels[1]), number(own.length)];
    table(
        &[&format!("{whose}panel"), "area", "length", "width", "strain (%)"],
        pattern.panels().iter().map(panel).collect(),
    ) + &table(&[&format!("{whose}seam"), "length"], pattern.seams().iter().map(seam).collect())
}

pub fn table(all: &[SolvedFilm], one_face: bool) -> String {
    let details = |film: &SolvedFilm| {
        let whose = if all.len() > 1 { format!("film {}: ", film.number) } else { String::new() };
        [rigging, reactions, walls, pattern].map(|table| table(film, &whose)).concat()
    };
    films(all, one_face) + &all.iter().map(details).collect::<String>()
}
