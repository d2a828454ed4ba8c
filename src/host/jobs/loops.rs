//! The job that lists loops.

use crate::host::drawing::strokes::Joining;
use crate::host::error::Error;
use crate::host::jobs::found::Found;
use crate::host::jobs::input::Input;
use crate::host::jobs::setters::setters;
use crate::host::model::loop_list::LoopList;
use crate::host::observer::Observer;
use crate::host::ranges;

/// The options of [`loops`].
#[derive(Clone, Debug, Default)]
pub struct LoopOptions {
    layer: Vec<String>,
    join_tolerance: Option<f64>,
}

impl LoopOptions {
    setters! {
        /// Reads only these layers of a DXF file, in any letter case, even if they are hidden. By
        /// default every layer that a CAD program would plot is read.
        names layer: String,
        /// Ends are joined, and vertices welded, if they miss by less than this fraction of the
        /// size. The default is 1e-5, or a STEP file's own uncertainty if that is more.
        optional join_tolerance: f64,
    }
}

/// Lists the loops of an input, as the other jobs number them, and its chains that are not closed.
///
/// ```
/// use gt_plateau::host::{self, FilmOptions, LoopOptions, Stderr};
///
/// let list = host::loops("examples/catenoid.json", &LoopOptions::default(), &Stderr)?;
/// let disc = host::film("examples/catenoid.json", &FilmOptions::default().loops([2]), &Stderr)?;
/// let radius = list.loops[1].length / std::f64::consts::TAU;
/// assert!((disc.area / (std::f64::consts::PI * radius * radius) - 1.0).abs() < 1e-4);
/// # Ok::<(), host::Error>(())
/// ```
///
/// # Errors
/// The option is out of range, or the input cannot be read.
pub fn loops<'a>(
    input: impl Into<Input<'a>>,
    options: &LoopOptions,
    observer: &dyn Observer,
) -> Result<LoopList, Error> {
    ranges::TOLERANCE.check_option("join_tolerance", options.join_tolerance)?;
    let joining = Joining { tolerance: options.join_tolerance };
    let input = input.into();
    let name = input.name();
    let (boundaries, label) = input.read_boundaries(joining, &options.layer, observer)?;
    let Found { drawing, survey, cycles } =
        Found::among(boundaries.sources, joining, &name, observer)?;
    Ok(LoopList::new(&drawing, &survey, &cycles, label))
}
