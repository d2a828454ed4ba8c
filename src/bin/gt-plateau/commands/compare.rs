//! The `compare` command.

use crate::commands::options::Options;
use crate::commands::recipes;
use crate::commands::warnings::warn_of_folds;
use crate::host::formats::export::Styling;
use crate::host::limits;
use crate::host::model::outcome::Outcome;
use crate::host::solve::batch::solve_all;
use crate::terminal::failure::Failure;

pub const HELP: &str = "\
Examples:
  gt-plateau compare examples/wave.json
  gt-plateau compare examples/dome.json --basis bernstein -o dome.png";

pub fn run(options: &Options) -> Result<(), Failure> {
    let (recipes, files) = (recipes::for_compare(options)?, &options.files);
    files.refuse_surfaces("compare")?;
    let input = files.read_fixed_boundaries(options.common.join.joining())?;
    let (found, most) = (input.sources.len(), limits::PATCHES / recipes.len());
    if found > most {
        return Err(
            format!("{found} patches are past compare's limit of {most}; split the file").into()
        );
    }
    options.common.threads.start()?;
    files.check_report(&input, &recipes, options.common.precision)?;
    let solutions = solve_all(&input, &recipes, options.common.precision, &files.input_name())?;
    warn_of_folds(&solutions, &files.input_name());
    Ok(files
        .write(&Outcome::Compared(solutions), &Styling { unit: input.unit, ..files.styling() })?)
}
