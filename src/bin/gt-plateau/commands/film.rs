//! The `film` command.

use crate::commands::files::Files;
use crate::commands::options::{CommonOptions, MeshOptions};
use crate::commands::selection::Selection;
use crate::commands::values;
use crate::host::cap::span::EQUILATERAL;
use crate::host::drawing::floors::add_floors;
use crate::host::drawing::source::Input;
use crate::host::drawing::unit::Unit;
use crate::host::drawing::wire::Wire;
use crate::host::formats::export::Styling;
use crate::host::formats::writers::Content;
use crate::host::geometry::space::Point;
use crate::host::limits;
use crate::host::model::film::{FilmRecipe, Finding, NoFilm, SolvedFilm};
use crate::host::model::outcome::Outcome;
use crate::host::model::recipe::Precision;
use crate::host::solve::faces::{Facing, add_faces, thickening_hazard};
use crate::host::solve::film::solve_films;
use crate::host::wording::{and_more, counted, place};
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
  {"walls": {NAME: ...}}    beside the curves; one with "on": NAME is a guess, and slides there
      {"plane": {"point": p, "normal": p}, "angle": A}      the angle is 90 by default: a mirror
      {"sphere": {"center": p, "radius": r}}                with "inside": true it holds the film
      {"cylinder": {"point": p, "axis": p, "radius": r}}    the same
  .step, .stp          loose curves, or the free edges of faces
  .dxf                 lines, arcs, circles, ellipses, splines and polylines
  .obj .stl .ply .off  its lines, or the open edges of its mesh
  .csv .tsv .txt .dat .xyz .pts    the corners of a loop, a row to each
  a .bpt file or a report, for one film on each patch's boundary

Examples:
  gt-plateau film examples/anchors.csv --sag 0.1 -o sail.png -o sail.step
  gt-plateau film examples/ring.json --volume 1.5 --weight 4 -o drop.png
  gt-plateau film examples/circle.json --volume 1 --contact-angle 60 --closed -o drop.stl
  gt-plateau film examples/saddle.step -o film.step -o film.stl --thickness 1.2
  gt-plateau film examples/saddle.step --one-face -o face.step
  gt-plateau film examples/catenoid.json --tolerance 1e-9 --json
  gt-plateau film examples/hexagon.json --edge-length 0.05 -o hexagon.obj
  gt-plateau film examples/probed.csv --precision f32 --memory 16K
  gt-plateau film examples/catenoid.json --each
  gt-plateau film examples/cushion.json --pressure 1.2 -o cushion.png

Exit status 0 means that every film converged, or with --memory and no --tolerance, that there is
one on every wire. If one of many fails, the others are still written."#;

#[derive(Args)]
pub struct FilmArgs {
    /// The relative error in area to reach [default: 1e-6; 1e-4 in f32]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::positive_tolerance)]
    tolerance: Option<f64>,
    /// Give the best film that a workspace of so many bytes holds, such as 64K; with --precision f32 it has a device's bits
    #[arg(long, value_name = "BYTES", allow_hyphen_values = true, value_parser = values::bytes)]
    memory: Option<usize>,
    /// Make every straight side a cable, which sags by this share of its chord
    #[arg(long, value_name = "S", conflicts_with = "smooth", allow_hyphen_values = true, value_parser = values::sag)]
    sag: Option<f64>,
    /// The film's force per length; tensions, pressure and weight are in matching units
    #[arg(long, value_name = "S", default_value_t = 1.0, allow_hyphen_values = true, value_parser = values::positive)]
    prestress: f64,
    /// A pressure difference along the normal: the mean curvature is P/2, over the prestress [default: 0]
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = values::finite)]
    pressure: Option<f64>,
    /// In place of a pressure, the volume between the film, its walls and a lid on each rigid loop
    #[arg(long, value_name = "V", allow_hyphen_values = true, value_parser = values::finite)]
    volume: Option<f64>,
    /// The pressure at height z is less by W times z: a drop sits if W is positive, and hangs if it is negative
    #[arg(long, value_name = "W", default_value_t = 0.0, allow_hyphen_values = true, value_parser = values::finite)]
    weight: f64,
    /// Let each loop slide on a wall in its own plane, which the liquid meets at so many degrees
    #[arg(long, value_name = "A", conflicts_with = "sag", allow_hyphen_values = true, value_parser = values::contact_angle)]
    contact_angle: Option<f64>,
    /// Read a list of points, and every polyline, as samples of a smooth curve
    #[arg(long)]
    smooth: bool,
    #[command(flatten)]
    selection: Selection,
    /// Make each mesh of nearly equilateral triangles of about this size, whatever the patches
    #[arg(long, value_name = "L", conflicts_with = "resolution", allow_hyphen_values = true, value_parser = values::length)]
    edge_length: Option<f64>,
    /// Make each mesh the closed body of the liquid, with the walls that it wets and the lids of rigid loops
    #[arg(long, conflicts_with = "thickness")]
    closed: bool,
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
        let &Self { tolerance, memory, prestress, pressure, weight, volume, .. } = self;
        let (joining, pressure) = (self.common.join.joining(), pressure.unwrap_or(0.0));
        let recipe = FilmRecipe { tolerance, memory, joining, prestress, pressure, weight, volume };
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
    if let Some(missed) = film.shortfall.filter(|_| film.cut_short) {
        return format!(
            "the memory ran out before the film converged: {missed}. The area's error is about {:.1e}. It is written as it stands; raise --memory or --tolerance",
            film.error_estimate
        );
    }
    format!(
        "the film has not converged, in area or in shape: the area's error is about {:.1e}, most of it near {}, and the sharpest crease is {:.1}°. It is written as it stands; a wider --tolerance may accept it",
        film.error_estimate,
        place(film.worst_place),
        film.seam_angle
    )
}

/// Why a wire has no film, or its film is not to be trusted.
pub fn fault_of(Finding { whose, outcome }: &Finding) -> Option<String> {
    let cause = match outcome {
        Ok((film, _)) => (!film.converged && film.must_converge).then(|| shortfall(film))?,
        Err(refusal) => refusal.message.clone(),
    };
    Some(format!("{whose}: {cause}"))
}

fn hang(wires: &mut [Result<Wire, String>], sag: f64) {
    if wires.iter_mut().flatten().map(|wire| wire.hang(sag)).filter(|&has_hung| has_hung).count()
        == 0
    {
        say(
            "warning",
            "--sag has no effect: the wire has no straight side that is not a cable already, or on a wall",
        );
    }
}

/// Reads the input, and solves each of its wires.
pub fn find(args: &FilmArgs) -> Result<(Vec<Finding>, Option<Unit>), Failure> {
    let FilmArgs { selection, mesh, common, files, .. } = args;
    let (recipe, name) = (args.recipe()?, files.input_name());
    let Input { sources, through, walls, unit, .. } = files.read_boundaries(recipe.joining)?;
    if !through.is_empty() {
        return Err(format!(r#"{name}: a soap film cannot be held at a point; for "through", use solve --method bending"#).into());
    }
    let mut wires = selection.wires(sources, recipe.joining, &name)?;
    for outcome in &mut wires {
        let Ok(wire) = outcome else { continue };
        wire.put_on(&walls);
        if let Some(Err(cause)) =
            args.contact_angle.map(|angle| add_floors(wire, angle, recipe.joining))
        {
            *outcome = Err(cause);
        }
    }
    if args.smooth {
        smooth(&mut wires, &name);
    }
    args.sag.inspect(|&sag| hang(&mut wires, sag));
    files.check_mesh(wires.len(), mesh.resolution.unwrap_or(1))?;
    common.threads.start()?;
    let (count, outcomes) = (wires.len(), solve_films(&wires, recipe, common.precision));
    let finding =
        |k: usize, wire: Result<Wire, String>, outcome: Result<SolvedFilm, NoFilm>| Finding {
            whose: match &wire {
                Ok(wire) if selection.each => format!("{name}: loop {}", wire.number),
                _ if count == 1 => name.clone(),
                _ => format!("{name}: film {k} of {count}"),
            },
            outcome: outcome.and_then(|film| {
                Ok((
                    SolvedFilm {
                        loops: if selection.is_made() { film.loops } else { Vec::new() },
                        ..film
                    },
                    wire?,
                ))
            }),
        };
    let findings =
        (1..).zip(wires).zip(outcomes).map(|((k, wire), outcome)| finding(k, wire, outcome));
    Ok((findings.collect(), unit))
}

/// Refuses a mesh that would be past the limits.
pub fn styling(
    args: &FilmArgs,
    films: &[SolvedFilm],
    unit: Option<Unit>,
) -> Result<Styling, String> {
    let &FilmArgs { edge_length, one_face, closed, ref mesh, ref files, .. } = args;
    if closed && files.wanting(Content::Triangles).is_none() {
        say("warning", "--closed has no effect: it shapes meshes, and this run writes none");
    }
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
    Ok(Styling { resolution, edge_length, one_face, closed, ..mesh.styling(files, unit) })
}

/// At the default tolerance a film may keep creases beside a corner that no smooth face can follow. This
/// one leaves far fewer. By trial, on concave polygons.
const FOR_A_FACE: f64 = 1e-7;

/// Writes the films that were found. Returns how their faces fall short, and whether they were written.
pub fn write(
    args: &FilmArgs,
    mut findings: Vec<Finding>,
    unit: Option<Unit>,
) -> (Vec<String>, Result<(), String>) {
    let writes_step = args.files.wanting(Content::Faces).is_some();
    let facing =
        if args.one_face { Some(Facing::OneFace) } else { writes_step.then_some(Facing::Patches) };
    let is_free = args.tolerance.is_none()
        && args.memory.is_none()
        && args.common.precision == Precision::F64;
    let finer = args
        .recipe()
        .ok()
        .filter(|_| is_free)
        .map(|recipe| FilmRecipe { tolerance: Some(FOR_A_FACE), ..recipe });
    let shortfalls = facing.map_or(Vec::new(), |facing| add_faces(&mut findings, facing, finer));
    let (mut films, mut hazards) = (Vec::new(), Vec::new());
    for Finding { whose, outcome } in findings {
        let Ok((film, _)) = outcome else { continue };
        hazards.extend(
            thickening_hazard(&film)
                .filter(|_| writes_step)
                .map(|hazard| format!("{whose}: {hazard}")),
        );
        films.push(film);
    }
    if let Some(first) = hazards.first() {
        say("warning", &and_more(first.clone(), hazards.len()));
    }
    if films.is_empty() {
        return (shortfalls, Ok(()));
    }
    (
        shortfalls,
        styling(args, &films, unit)
            .and_then(|styling| args.files.write(&Outcome::Films(films), &styling)),
    )
}

pub fn run(args: &FilmArgs) -> Result<(), Failure> {
    let (findings, unit) = find(args)?;
    let mut failures: Vec<String> = findings.iter().filter_map(fault_of).collect();
    let (shortfalls, written) = write(args, findings, unit);
    failures.extend(shortfalls.into_iter().chain(written.err()));
    if failures.is_empty() { Ok(()) } else { Err(Failure::Run(failures)) }
}
