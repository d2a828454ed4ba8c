//! Every file whole or not at all, and the report on standard output.

use crate::host::formats::export::{Export, check_size};
use crate::host::formats::json::report;
use crate::host::formats::staged::{Staged, hold_signals};
use crate::host::formats::table;
use crate::host::formats::writers::Target;
use crate::terminal::process::print;
use std::io::{self, Write};
use std::path::Path;

fn cannot_write(path: &Path, error: io::Error) -> String {
    format!("cannot write {}: {error}", path.display())
}

/// Finds what would stop a file, before any work is spent on it.
pub fn check_path(path: &Path) -> Result<(), String> {
    Staged::new(path, |_| Ok(())).map(drop).map_err(|error| cannot_write(path, error))
}

/// Refuses a report or a .bpt file that `scale` times this sample would take past the limit.
pub fn check_forecast(
    sample: &Export<'_>,
    scale: f64,
    targets: &[Target],
    prints_json: bool,
) -> Result<(), String> {
    let limited = targets.iter().filter(|target| matches!(target.format.extension, "json" | "bpt"));
    let writers =
        limited.map(|target| target.format.write).chain(prints_json.then_some(report::write as _));
    let check = |write: fn(&Export<'_>, &mut dyn Write) -> io::Result<()>| {
        let mut bytes = Vec::new();
        write(sample, &mut bytes).and_then(|()| check_size((bytes.len() as f64 * scale) as usize))
    };
    writers.into_iter().try_for_each(check).map_err(|error| error.to_string())
}

pub fn deliver(export: &Export<'_>, targets: &[Target], prints_json: bool) -> Result<(), String> {
    let printed = match prints_json {
        true => report::text(export).map_err(|error| error.to_string())?,
        false => table::text(export.outcome, export.styling),
    };
    let paths: Vec<&Path> = targets.iter().map(|target| target.path.as_path()).collect();
    deliver_files(&printed, &paths, |k, file| (targets[k].format.write)(export, file))
}

/// `write` fills the file with this place among `paths`.
pub fn deliver_files(
    printed: &str,
    paths: &[&Path],
    write: impl Fn(usize, &mut dyn Write) -> io::Result<()>,
) -> Result<(), String> {
    let mut staged = Vec::new();
    for (k, path) in paths.iter().enumerate() {
        staged.push((
            path,
            Staged::new(path, |file| write(k, file)).map_err(|error| cannot_write(path, error))?,
        ));
    }
    // Printing can fail too, so it comes before any file is replaced.
    print(printed)?;
    let _all_or_none = hold_signals();
    for (path, file) in staged {
        file.commit().map_err(|error| cannot_write(path, error))?;
    }
    Ok(())
}
