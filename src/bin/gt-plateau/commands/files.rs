//! The files that a command reads and writes.

use crate::host::drawing::source::Input;
use crate::host::drawing::strokes::Joining;
use crate::host::formats::deliver::{check_forecast, check_path, deliver};
use crate::host::formats::export::{Export, Styling};
use crate::host::formats::file;
use crate::host::formats::readers as formats;
use crate::host::formats::writers::{Content, Target, extensions};
use crate::host::limits;
use crate::host::model::outcome::Outcome;
use crate::host::model::recipe::{Precision, Recipe};
use crate::host::solve::batch::rehearse;
use crate::terminal::failure::{Failure, say, usage};
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use std::path::{Path, PathBuf};

/// The longest entry of a report has under 16 KB, so this many are always within the limit.
const ALWAYS_FIT: usize = limits::FILE_BYTES >> 14;
/// Patches that are solved to forecast the size of a report, and how much of it is believed.
const SAMPLE: usize = 100;
const FORECAST_SHARE: f64 = 0.95;

#[derive(Args)]
pub struct Files {
    /// The file to read, or - for standard input
    pub input: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    #[arg(short, long = "output", help = output_help(), value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Target::new))]
    pub outputs: Vec<Target>,
    /// The heading of a picture [default: the input's name]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

fn is_surface(content: Content) -> bool {
    matches!(content, Content::BezierPatches | Content::Faces | Content::Triangles)
}

fn output_help() -> String {
    let (always, surfaces) = (extensions(|content| !is_surface(content)), extensions(is_surface));
    format!("Write {always}; from solve and film also {surfaces}. May repeat")
}

/// Says what was left out or chosen on the way.
pub fn read_input(path: &Path, joining: Joining) -> Result<Input, String> {
    let input = file::read(path, |path, content| formats::boundaries(path, content, joining))?;
    say_remarks(path, &input.warnings, &input.notes);
    Ok(input)
}

pub fn say_remarks(path: &Path, warnings: &[String], notes: &[String]) {
    for (level, sentences) in [("warning", warnings), ("note", notes)] {
        sentences
            .iter()
            .for_each(|sentence| say(level, &format!("{}: {sentence}", file::display(path))));
    }
}

/// Of a picture: the title, or else the input's name.
pub fn heading(title: Option<&str>, input: &Path) -> String {
    title.map_or_else(|| file::display(input.file_name().map_or(input, Path::new)), String::from)
}

impl Files {
    pub fn input_name(&self) -> String {
        file::display(&self.input)
    }

    pub fn read_boundaries(&self, joining: Joining) -> Result<Input, String> {
        self.check_outputs()?;
        read_input(&self.input, joining)
    }

    /// The same for a patch, whose boundary is fixed.
    pub fn read_fixed_boundaries(&self, joining: Joining) -> Result<Input, String> {
        let input = self.read_boundaries(joining)?;
        if !input.walls.all.is_empty() {
            return Err(format!(
                "{}: a patch cannot slide on walls; use `gt-plateau film`",
                self.input_name()
            ));
        }
        Ok(input)
    }

    pub fn check_outputs(&self) -> Result<(), String> {
        self.outputs.iter().try_for_each(|target| check_path(&target.path))
    }

    /// Refuses a report that a sample of the patches shows to be well past the limit.
    pub fn check_report(
        &self,
        input: &Input,
        recipes: &[Recipe],
        precision: Precision,
    ) -> Result<(), String> {
        let count = input.sources.len();
        if count * recipes.len() < ALWAYS_FIT {
            return Ok(());
        }
        let stride = count / SAMPLE + 1;
        let sample = Outcome::Solved(rehearse(&input.sources, stride, recipes, precision));
        let scale = FORECAST_SHARE * count as f64 / count.div_ceil(stride) as f64;
        check_forecast(&Export::new(&sample, &self.styling()), scale, &self.outputs, self.json)
    }

    /// The first output that holds `content`.
    pub fn wanting(&self, content: Content) -> Option<&Target> {
        self.outputs.iter().find(|target| target.format.content == content)
    }

    pub fn refuse_surfaces(&self, command: &str) -> Result<(), Failure> {
        if self.outputs.iter().any(|target| is_surface(target.format.content)) {
            let (written, others) =
                (extensions(|content| !is_surface(content)), extensions(is_surface));
            return usage(format!("{command} writes {written}; use solve or film for {others}"));
        }
        Ok(())
    }

    /// Refuses meshes of `patches` past the limit.
    pub fn check_mesh(&self, patches: usize, resolution: u16) -> Result<(), String> {
        let (cells, most) =
            (patches.saturating_mul(usize::from(resolution).pow(2)), limits::MESH_CELLS);
        if self.wanting(Content::Triangles).is_some() && cells > most {
            return Err(format!(
                "the mesh would have {cells} cells, past the limit of {most}; lower --resolution"
            ));
        }
        Ok(())
    }

    pub fn styling(&self) -> Styling {
        let heading = heading(self.title.as_deref(), &self.input);
        Styling {
            heading,
            resolution: 1,
            edge_length: None,
            thickness: None,
            one_face: false,
            closed: false,
            unit: None,
        }
    }

    pub fn write(&self, outcome: &Outcome, styling: &Styling) -> Result<(), String> {
        deliver(&Export::new(outcome, styling), &self.outputs, self.json)
    }
}
