//! The `film` command.

use crate::commands::files::Files;
use crate::commands::options::{CommonOptions, MeshOptions};
use crate::commands::values;
use crate::model::film::FilmRecipe;
use crate::model::outcome::Outcome;
use crate::model::source::Input;
use crate::model::wording::place;
use crate::solving::film::{film_place, solve_films};
use crate::terminal::failure::{Failure, say};
use clap::Args;

pub const HELP: &str = r#"Input:
  {"curves": [...]}    closed loops of curves, in any order and direction, each one of
      [[x,y,z], ...]                    Bézier control points; [x,y] means z = 0
      {"polyline": [p, ...]}            straight pieces
      {"samples": [p, ...]}             a smooth curve through the points
      {"arc": [start, through, end]}
      {"circle": {"center": p, "normal": p, "radius": r}}
      {"points": [...], "weights": [...], "knots": [...], "degree": d}
  .step, .stp          loose curves, or the free edges of faces
  .csv .tsv .xyz .txt  the corners of a loop, a row to each
  .obj                 its lines, or the open edges of its mesh
  a .bpt file or a report, for one film on each patch's boundary

Examples:
  gt-plateau film examples/five-point-sail.json -o sail.png -o sail.stl
  gt-plateau film examples/saddle.step -o film.step -o film.stl --thickness 1.2
  gt-plateau film examples/catenoid.json --tolerance 1e-9 --json
  gt-plateau film examples/cushion.json --pressure 1.2 -o cushion.png

Exit status 0 means that every film converged."#;

#[derive(Args)]
pub struct FilmArgs {
    /// The relative error in area to reach [default: 1e-6; 1e-4 in f32]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::positive_tolerance)]
    tolerance: Option<f64>,
    /// A pressure difference along the normal, at unit tension: the mean curvature is P/2
    #[arg(long, value_name = "P", default_value_t = 0.0, allow_hyphen_values = true, value_parser = values::finite)]
    pressure: f64,
    /// Read a list of points, and every polyline, as samples of a smooth curve
    #[arg(long)]
    smooth: bool,
    #[command(flatten)]
    mesh: MeshOptions,
    #[command(flatten)]
    common: CommonOptions,
    #[command(flatten)]
    files: Files,
}

pub fn run(args: &FilmArgs) -> Result<(), Failure> {
    let &FilmArgs { tolerance, pressure, smooth, ref mesh, ref common, ref files } = args;
    let (mut input, name) = (files.read_boundaries()?, files.input_name());
    if smooth && !input.smooth() {
        say("warning", "--smooth has no effect: the wire has no list of points and no polyline");
    }
    let Input { sources, through, unit, .. } = input;
    if !through.is_empty() {
        return Err(format!(r#"{name}: a soap film cannot be held at a point; for "through", use solve --method bending"#).into());
    }
    files.check_mesh(sources.len(), mesh.resolution)?;
    common.start_threads()?;
    let recipe = FilmRecipe { tolerance, join_tolerance: common.join_tolerance, pressure };
    let films = solve_films(&sources, recipe, common.precision, &name)?;
    files.check_mesh(films.iter().map(|film| film.patches.len()).sum(), mesh.resolution)?;
    let shortfall = films.iter().find(|film| !film.converged).map(|film| {
        format!(
            "{}: the film has not converged: its error is about {:.1e}, most of it near {}. It is written as it stands; raise --tolerance to accept it",
            film_place(&name, film.number, films.len()),
            film.error_estimate,
            place(film.worst_place)
        )
    });
    files.write(&Outcome::Films(films), &mesh.styling(files, unit))?;
    shortfall.map_or(Ok(()), |message| Err(message.into()))
}
