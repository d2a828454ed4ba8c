//! The options that several commands share.

use crate::commands::files::Files;
use crate::commands::values;
use crate::host::drawing::strokes::Joining;
use crate::host::drawing::unit::Unit;
use crate::host::formats::export::Styling;
use crate::host::formats::writers::Content;
use crate::host::limits;
use crate::host::model::recipe::{
    BasisName, OptimizerName, Precision, Searching, ShapeChoice, TopologyName,
};
use crate::terminal::failure::say;
use crate::terminal::process::start_threads;
use clap::{Args, value_parser};

const CELLS: u16 = 32;
const FILM_TRIANGLES: usize = 200_000;

#[derive(Args)]
pub struct Options {
    /// The basis [default: gt for dirichlet, harmonic and tb-coons, otherwise bernstein]
    #[arg(long, value_enum)]
    pub basis: Option<BasisName>,
    /// Use these shape parameters, each from 0.5 to 3.5; or `shared`, to tune one value for all of them on every patch, which keeps shared sides closed [default: tune each patch apart]
    #[arg(long, value_name = "A1,A2,B1,B2", allow_hyphen_values = true, value_parser = values::shape_choice)]
    pub shape: Option<ShapeChoice>,
    /// Raise the Bézier boundary to this bidegree first [default: the input's; for area, the larger degree plus 3]
    #[arg(long, value_name = "M,N", value_parser = values::bidegree)]
    pub degree: Option<[usize; 2]>,
    #[command(flatten)]
    pub common: CommonOptions,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub search: SearchOptions,
}

#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// What tunes the shape [default: pso]
    #[arg(long, value_enum, conflicts_with = "shape")]
    pub optimizer: Option<OptimizerName>,
    /// The swarm's seed [default: 0]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// The swarm's size [default: 50]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=limits::PARTICLES))]
    pub particles: Option<u32>,
    /// The most iterations of the optimizer, or of --method area [default: 100; 50 for newton]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(0..=limits::ITERATIONS))]
    pub iterations: Option<u32>,
    /// Stop at this relative tolerance [default: none for pso, 1e-13 for newton, 1e-7 for area]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::tolerance)]
    pub tolerance: Option<f64>,
    /// Whose best point draws a particle [default: global]
    #[arg(long, value_enum)]
    pub topology: Option<TopologyName>,
    /// Finish the swarm's answer with Newton's method
    #[arg(long, conflicts_with = "shape")]
    pub polish: bool,
}

#[derive(Args)]
pub struct CommonOptions {
    /// The arithmetic
    #[arg(long, value_enum, default_value_t = Precision::F64)]
    pub precision: Precision,
    #[command(flatten)]
    pub join: JoinOptions,
    #[command(flatten)]
    pub threads: ThreadOptions,
}

#[derive(Args)]
pub struct ThreadOptions {
    /// Patches, films or holes to solve at once; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=limits::THREADS))]
    pub threads: Option<u16>,
}

#[derive(Args)]
pub struct JoinOptions {
    /// Join ends, and weld vertices, that miss by this share of the size [default: 1e-5, or a STEP file's own uncertainty if that is more]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::tolerance)]
    pub join_tolerance: Option<f64>,
}

impl JoinOptions {
    pub fn joining(&self) -> Joining {
        Joining { tolerance: self.join_tolerance }
    }
}

impl ThreadOptions {
    pub fn start(&self) -> Result<(), String> {
        start_threads(self.threads.map_or(0, usize::from))
    }
}

impl From<SearchOptions> for Searching {
    fn from(options: SearchOptions) -> Self {
        let SearchOptions { optimizer, seed, particles, iterations, tolerance, topology, polish } =
            options;
        Self { optimizer, seed, particles, iterations, tolerance, topology, polish }
    }
}

#[derive(Args)]
pub struct MeshOptions {
    /// Cells along each side of a patch in a mesh [default: 32; for films, fewer if that keeps to 200,000 triangles]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=limits::RESOLUTION))]
    pub resolution: Option<u16>,
    /// Make each mesh a closed solid this thick, half on each side of the surface
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::length)]
    pub thickness: Option<f64>,
}

impl MeshOptions {
    pub fn cells(&self) -> u16 {
        self.resolution.unwrap_or(CELLS)
    }

    /// The most, up to the usual, that keep a mesh of so many patches within the budget.
    pub fn cells_for_films(&self, patches: usize) -> u16 {
        let triangles = |cells: usize| {
            patches
                * if self.thickness.is_some() { 4 * cells * (cells + 2) } else { 2 * cells * cells }
        };
        self.resolution
            .or((1..=CELLS).rev().find(|&cells| triangles(cells.into()) < FILM_TRIANGLES))
            .unwrap_or(1)
    }

    pub fn styling(&self, files: &Files, unit: Option<Unit>) -> Styling {
        if self.thickness.is_some() && files.wanting(Content::Triangles).is_none() {
            say("warning", "--thickness has no effect: it shapes meshes, and this run writes none");
        }
        Styling { resolution: self.cells(), thickness: self.thickness, unit, ..files.styling() }
    }
}
