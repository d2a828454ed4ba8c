//! The files that a command reads and writes.

use crate::input::file;
use crate::input::formats::boundaries;
use crate::model::limits;
use crate::model::outcome::Outcome;
use crate::model::source::Input;
use crate::output::deliver::deliver;
use crate::output::export::{Export, Styling};
use crate::output::formats::{Content, Target, extensions};
use crate::terminal::failure::{Failure, usage};
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use std::path::{Path, PathBuf};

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
    matches!(content, Content::BezierPatches | Content::Triangles)
}

fn output_help() -> String {
    let (always, surfaces) = (extensions(|content| !is_surface(content)), extensions(is_surface));
    format!("Write {always}; from solve and film also {surfaces}. May repeat")
}

impl Files {
    pub fn input_name(&self) -> String {
        file::display(&self.input)
    }

    pub fn read_boundaries(&self) -> Result<Input, String> {
        file::read(&self.input, |path, text| boundaries(path, text))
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

    pub fn styling(&self, resolution: u16) -> Styling {
        let name = self.input.file_name().map_or(self.input.as_path(), Path::new);
        Styling { heading: self.title.clone().unwrap_or_else(|| file::display(name)), resolution }
    }

    pub fn write(&self, outcome: &Outcome, styling: &Styling) -> Result<(), Failure> {
        Ok(deliver(&Export::new(outcome, styling), &self.outputs, self.json)?)
    }
}
