//! The `cap` command.

use crate::commands::files::{heading, say_remarks};
use crate::commands::options::{JoinOptions, ThreadOptions};
use crate::commands::values;
use crate::host::cap::close::cap_holes;
use crate::host::cap::holes::Holes;
use crate::host::formats::capped::CapTarget;
use crate::host::formats::deliver::{check_path, deliver_files};
use crate::host::formats::file;
use crate::host::formats::json::cap_report as report;
use crate::host::formats::readers as formats;
use crate::host::geometry::polygons::Polygons;
use crate::host::model::capped::{Capped, Hole, Left, Reason};
use crate::host::wording::{counted, place};
use crate::terminal::failure::Failure;
use crate::terminal::progress::while_waiting;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, value_parser};
use std::path::{Path, PathBuf};

pub const HELP: &str = "\
The old faces come first, unmoved. Each cap uses its hole's own edges, and is a soap film in
triangles of their size.

Examples:
  gt-plateau cap examples/cup.obj -o closed.stl -o closed.png
  gt-plateau cap examples/cup.obj --max-length 3 -o mended.obj";

#[derive(Args)]
pub struct CapArgs {
    /// An OBJ, STL, PLY or OFF file, or - for standard input
    mesh: PathBuf,
    /// Write .obj, .stl, .ply or .off; the report as .json; or a picture as .png or .svg. May repeat
    #[arg(short, long = "output", value_name = "FILE", value_parser = PathBufValueParser::new().try_map(CapTarget::new))]
    outputs: Vec<CapTarget>,
    /// Cap only these loops, numbered as `gt-plateau loops` lists them, even the outer edge of a sheet
    #[arg(long, value_name = "N,N", value_delimiter = ',', value_parser = value_parser!(u32).range(1..))]
    loops: Vec<u32>,
    /// Leave the loops that are longer than this
    #[arg(long, value_name = "L", allow_hyphen_values = true, value_parser = values::length)]
    max_length: Option<f64>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// The heading of a picture [default: the mesh's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    join: JoinOptions,
    #[command(flatten)]
    threads: ThreadOptions,
}

impl CapArgs {
    /// The holes to cap, and those to leave.
    fn choose(&self, holes: Vec<Hole>) -> Result<(Vec<Hole>, Vec<Left>), String> {
        let is_chosen = |hole: &Hole| self.loops.contains(&(hole.number as u32));
        if let Some(absent) = self
            .loops
            .iter()
            .find(|&&number| holes.iter().all(|hole| hole.number != number as usize))
        {
            return Err(format!(
                "there is no hole {absent}: it has {}; see `gt-plateau loops`",
                counted(holes.len(), "hole")
            ));
        }
        let (mut chosen, mut left) = (Vec::new(), Vec::new());
        for hole in holes {
            let mut leave = |reason: Reason| {
                left.push(Left { number: hole.number, length: hole.length, reason })
            };
            match self.max_length {
                _ if !self.loops.is_empty() && !is_chosen(&hole) => leave(Reason::NotChosen),
                Some(most) if hole.length > most => leave(Reason::TooLong),
                _ => chosen.push(hole),
            }
        }
        Ok((chosen, left))
    }
}

fn warnings(capped: &Capped, outputs: &[CapTarget]) -> Vec<String> {
    let mut all = Vec::new();
    for left in capped.left.iter().filter(|left| left.reason == Reason::OuterEdge) {
        all.push(format!(
            "loop {} is left open: {}; to cap it all the same, name it in --loops",
            left.number,
            left.reason.words()
        ));
    }
    for cap in &capped.caps {
        let number = cap.number;
        all.extend((!cap.converged).then(|| format!("the cap of loop {number} is not certified as a film: it is the mesh of least area that was found")));
        all.extend(
            cap.cut.map(|at| format!("the cap of loop {number} cuts the mesh near {}", place(at))),
        );
    }
    for target in outputs {
        let lost = target.losses(&capped.mesh);
        all.extend(
            (!lost.is_empty()).then(|| {
                format!("these are lost in {}: {}", target.path.display(), lost.join(", "))
            }),
        );
    }
    all
}

/// Caps the holes that were chosen, and says what else the user should know.
pub fn close(args: &CapArgs, mesh: Polygons) -> Result<Capped, String> {
    let in_file = |cause: String| format!("{}: {cause}", file::display(&args.mesh));
    let found = while_waiting("finding holes", || Holes::of(&mesh, args.join.joining()))
        .map_err(in_file)?;
    let (holes, left) = args.choose(found.holes).map_err(in_file)?;
    let mut capped =
        cap_holes(mesh, &found.welded, &holes, !args.loops.is_empty()).map_err(in_file)?;
    capped.left.extend(left);
    capped.left.sort_by_key(|left| left.number);
    let unwritten = args.outputs.is_empty().then(|| "nothing is written without -o".to_owned());
    let warnings =
        [capped.mesh.warnings.clone(), found.warnings, warnings(&capped, &args.outputs)].concat();
    let notes: Vec<String> = found.notes.into_iter().chain(unwritten).collect();
    say_remarks(&args.mesh, &warnings, &notes);
    Ok(capped)
}

pub fn run(args: &CapArgs) -> Result<(), Failure> {
    args.outputs.iter().try_for_each(|target| check_path(&target.path))?;
    args.threads.start()?;
    let capped = close(args, while_waiting("reading", || file::read(&args.mesh, formats::mesh))?)?;
    let heading = heading(args.title.as_deref(), &args.mesh);
    let printed = if args.json {
        report::json(&capped).map_err(|error| error.to_string())?
    } else {
        report::table(&capped)
    };
    let paths: Vec<&Path> = args.outputs.iter().map(|target| target.path.as_path()).collect();
    Ok(deliver_files(&printed, &paths, |k, file| {
        while_waiting("writing", || args.outputs[k].write(&capped, &heading, file))
    })?)
}
