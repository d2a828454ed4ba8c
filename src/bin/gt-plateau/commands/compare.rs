//! The `compare` command.

use crate::commands::files::deliver;
use crate::commands::options::Options;
use crate::tables;
use crate::terminal::failure::Failure;
use crate::terminal::observer::Terminal;
use crate::terminal::process::input;
use gt_plateau::host::{self, Job, Outcome};

pub const HELP: &str = "\
Examples:
  gt-plateau compare examples/wave.json
  gt-plateau compare examples/dome.json --basis bernstein -o dome.png";

pub fn run(options: &Options) -> Result<(), Failure> {
    let files = &options.files;
    files.refuse_surfaces(Job::Compare, "compare")?;
    options.common.threads.start()?;
    let terminal = Terminal::default();
    let output = files.output();
    let all = host::compare(
        input(&files.input),
        &options.for_job().for_output(output.clone()),
        &terminal,
    )?;
    let outcome = Outcome::Patches(&all);
    deliver(
        outcome,
        &files.report(outcome, || tables::patches::compared(&all))?,
        &output,
        &terminal,
    )
}
