//! Every file whole or not at all, and the report on standard output.

use crate::output::export::Export;
use crate::output::formats::Target;
use crate::output::report;
use crate::output::staged::Staged;
use crate::output::table;
use std::io::{self, Write};

pub fn deliver(export: &Export<'_>, targets: &[Target], prints_json: bool) -> Result<(), String> {
    let printed = match prints_json {
        true => report::text(export.outcome).map_err(|error| error.to_string())?,
        false => table::text(export.outcome),
    };
    let cannot_write = |target: &Target, error: io::Error| {
        format!("cannot write {}: {error}", target.path.display())
    };
    let mut staged = Vec::new();
    for target in targets {
        let file = Staged::new(&target.path, |file| (target.format.write)(export, file));
        staged.push((target, file.map_err(|error| cannot_write(target, error))?));
    }
    // Printing can fail too, so it comes before any file is replaced.
    let mut stdout = io::stdout().lock();
    match stdout.write_all(printed.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            return Err(format!("cannot print the report: {error}"));
        }
        _ => {}
    }
    for (target, file) in staged {
        file.commit().map_err(|error| cannot_write(target, error))?;
    }
    Ok(())
}
