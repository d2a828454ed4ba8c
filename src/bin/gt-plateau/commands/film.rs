//! The `film` command.

use crate::commands::files::Files;
use crate::commands::options::{CommonOptions, MeshOptions};
use crate::commands::selection::Selection;
use crate::commands::values;
use crate::meshing::cap::EQUILATERAL;
use crate::model::film::{FilmRecipe, SolvedFilm};
use crate::model::limits;
use crate::model::outcome::Outcome;
use crate::model::source::Input;
use crate::model::space::Point;
use crate::model::unit::Unit;
use crate::model::wire::Wire;
use crate::model::wording::{and_more, counted, place};
use crate::output::export::Styling;
use crate::output::formats::Content;
use crate::solving::faces::{Facing, add_faces, thickening_hazard};
use crate::solving::film::solve_films;
use crate::terminal::failure::{Failure, say, usage};
use clap::Args;

/// Of the corners that --smooth keeps.
const NAMED_CORNERS: usize = 4;

pub const HELP: &str = r#"Input:
  {"curves": [...]}    closed loops of curves, in any order and direction, each one of
      [[x,y,z], ...]                    Bézier control points; [x,y] means z = 0
      {"polyline": [p, ...]}            straight pieces
      {"samples": [p, ...]}             a smooth curve through the points
      {"arc": [start, through, end]}
      {"circle": {"center": p, "normal": p, "radius": r}}
      {"points": [...], "weights": [...], "knots": [...], "degree": d}
      {"cable": [a, b], "tension": T}   a free edge; or "sag" or "length" for the tension
  .step, .stp          loose curves, or the free edges of faces
  .dxf                 lines, arcs, circles, ellipses, splines and polylines
  .obj .stl .ply .off  its lines, or the open edges of its mesh
  .csv .tsv .txt .dat .xyz .pts    the corners of a loop, a row to each
  a .bpt file or a report, for one film on each patch's boundary

Examples:
  gt-plateau film examples/anchors.csv --sag 0.1 -o sail.png -o sail.step
  gt-plateau film examples/ring.json --volume 1.5 --weight 4 -o drop.png
  gt-plateau film examples/saddle.step -o film.step -o film.stl --thickness 1.2
  gt-plateau film examples/saddle.step --one-face -o face.step
  gt-plateau film examples/catenoid.json --tolerance 1e-9 --json
  gt-plateau film examples/hexagon.json --edge-length 0.05 -o hexagon.obj
  gt-plateau film examples/catenoid.json --each
  gt-plateau film examples/cushion.json --pressure 1.2 -o cushion.png

Exit status 0 means that every film converged. If one of many fails, the others are still written."#;

#[derive(Args)]
pub struct FilmArgs {
    /// The relative error in area to reach [default: 1e-6; 1e-4 in f32]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::positive_tolerance)]
    tolerance: Option<f64>,
    /// Make every straight side a cable, which sags by this share of its chord
    #[arg(long, value_name = "S", conflicts_with = "smooth", allow_hyphen_values = true, value_parser = values::sag)]
    sag: Option<f64>,
    /// The film's force per length; tensions, pressure and weight are in matching units
    #[arg(long, value_name = "S", default_value_t = 1.0, allow_hyphen_values = true, value_parser = values::positive)]
    prestress: f64,
    /// A pressure difference along the normal: the mean curvature is P/2, over the prestress [default: 0]
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = values::finite)]
    pressure: Option<f64>,
    /// In place of a pressure, the volume between the film and a lid on each loop
    #[arg(long, value_name = "V", allow_hyphen_values = true, value_parser = values::finite)]
    volume: Option<f64>,
    /// The pressure at height z is less by W times z: a drop sits if W is positive, and hangs if it is negative
    #[arg(long, value_name = "W", default_value_t = 0.0, allow_hyphen_values = true, value_parser = values::finite)]
    weight: f64,
    /// Read a list of points, and every polyline, as samples of a smooth curve
    #[arg(long)]
    smooth: bool,
    #[command(flatten)]
    selection: Selection,
    /// Make each mesh of nearly equilateral triangles of about this size, whatever the patches
    #[arg(long, value_name = "L", conflicts_with = "resolution", allow_hyphen_values = true, value_parser = values::length)]
    edge_length: Option<f64>,
    /// Make each film one smooth, trimmed face in STEP, with the wire's own curves as its edges
    #[arg(long)]
    one_face: bool,
    #[command(flatten)]
    mesh: MeshOptions,
    #[command(flatten)]
    common: CommonOptions,
    #[command(flatten)]
    files: Files,
}

impl FilmArgs {
    fn recipe(&self) -> Result<FilmRecipe, Failure> {
        let &Self { tolerance, prestress, pressure, weight, volume, .. } = self;
        let (joining, pressure) = (self.common.join.joining(), pressure.unwrap_or(0.0));
        let recipe = FilmRecipe { tolerance, joining, prestress, pressure, weight, volume };
        if self.pressure.is_some() && volume.is_some() {
            return usage("give --pressure or --volume, not both: each decides the other");
        }
        if self.sag.is_some() && recipe.has_liquid() {
            return usage(
                "--sag makes cables, and a film on cables takes no --pressure, --volume or --weight: with a free edge, those have no energy",
            );
        }
        Ok(recipe)
    }
}

fn smooth(wires: &mut [Result<Wire, String>], name: &str) {
    let kept: Vec<Vec<Point>> = wires.iter_mut().flatten().filter_map(Wire::smooth).collect();
    let corners = kept.concat();
    if kept.is_empty() {
        say("warning", "--smooth has no effect: the wire has no list of points and no polyline");
    } else if !corners.is_empty() {
        let places: Vec<String> = corners.iter().take(NAMED_CORNERS).copied().map(place).collect();
        let (count, others) = (
            counted(corners.len(), "corner"),
            if corners.len() > NAMED_CORNERS { " and elsewhere" } else { "" },
        );
        say(
            "note",
            &format!(
                "{name}: --smooth keeps {count}, where the points turn far more sharply than their neighbours: at {}{others}",
                places.join(", ")
            ),
        );
    }
}

fn shortfall(film: &SolvedFilm) -> String {
    format!(
        "the film has not converged: its error is about {:.1e}, most of it near {}. It is written as it stands; raise --tolerance to accept it",
        film.error_estimate,
        place(film.worst_place)
    )
}

fn write(args: &FilmArgs, films: Vec<SolvedFilm>, unit: Option<Unit>) -> Result<(), String> {
    let &FilmArgs { edge_length, one_face, ref mesh, ref files, .. } = args;
    let patches = films.iter().map(|film| film.patches.len()).sum();
    let resolution = mesh.cells_for_films(patches);
    let area: f64 = films.iter().map(|film| film.area).sum();
    match edge_length.map(|length| area / length / length / EQUILATERAL) {
        None => files.check_mesh(patches, resolution)?,
        Some(_) if files.wanting(Content::Triangles).is_none() => say(
            "warning",
            "--edge-length has no effect: it shapes meshes, and this run writes none",
        ),
        Some(count) if count > limits::EVEN_TRIANGLES as f64 => {
            return Err(format!(
                "the mesh would have about {count:.1e} triangles, past the limit of {}; raise --edge-length",
                limits::EVEN_TRIANGLES
            ));
        }
        Some(_) => {}
    }
    files.write(
        &Outcome::Films(films),
        &Styling { resolution, edge_length, one_face, ..mesh.styling(files, unit) },
    )
}

pub fn run(args: &FilmArgs) -> Result<(), Failure> {
    let FilmArgs { selection, mesh, common, files, .. } = args;
    let (recipe, name) = (args.recipe()?, files.input_name());
    let joining = recipe.joining;
    let Input { sources, through, unit, .. } = files.read_boundaries(joining)?;
    if !through.is_empty() {
        return Err(format!(r#"{name}: a soap film cannot be held at a point; for "through", use solve --method bending"#).into());
    }
    let mut wires = selection.wires(sources, joining, &name)?;
    if args.smooth {
        smooth(&mut wires, &name);
    }
    if let Some(sag) = args.sag
        && wires
            .iter_mut()
            .flatten()
            .map(|wire| wire.hang(sag))
            .filter(|&has_hung| has_hung)
            .count()
            == 0
    {
        say(
            "warning",
            "--sag has no effect: the wire has no straight side that is not a cable already",
        );
    }
    files.check_mesh(wires.len(), mesh.resolution.unwrap_or(1))?;
    common.threads.start()?;
    let mut outcomes = solve_films(&wires, recipe, common.precision);
    let writes_step = files.wanting(Content::Faces).is_some();
    let facing =
        if args.one_face { Some(Facing::OneFace) } else { writes_step.then_some(Facing::Patches) };
    let face_faults = facing.map_or(Vec::new(), |facing| add_faces(&mut outcomes, &wires, facing));
    let (mut films, mut failures, mut hazards) = (Vec::new(), Vec::new(), Vec::new());
    for ((outcome, wire), k) in outcomes.into_iter().zip(&wires).zip(1..) {
        let whose = match wire {
            Ok(wire) if selection.each => format!("{name}: loop {}", wire.number),
            _ if wires.len() == 1 => name.clone(),
            _ => format!("{name}: film {k} of {}", wires.len()),
        };
        let cause = outcome.as_ref().map_or_else(
            |cause| Some(cause.clone()),
            |film| (!film.converged).then(|| shortfall(film)),
        );
        let causes = cause.iter().chain(face_faults.get(k - 1).into_iter().flatten());
        failures.extend(causes.map(|cause| format!("{whose}: {cause}")));
        let hazard = outcome.as_ref().ok().filter(|_| writes_step).and_then(thickening_hazard);
        hazards.extend(hazard.map(|hazard| format!("{whose}: {hazard}")));
        films.extend(outcome.map(|film| SolvedFilm {
            loops: if selection.is_made() { film.loops } else { Vec::new() },
            ..film
        }));
    }
    if let Some(first) = hazards.first() {
        say("warning", &and_more(first.clone(), hazards.len()));
    }
    if !films.is_empty() {
        failures.extend(write(args, films, unit).err());
    }
    if failures.is_empty() { Ok(()) } else { Err(Failure::Run(failures)) }
}
