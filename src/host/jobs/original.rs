//! Keeping an input that an output would replace.

use crate::host::model::outcome::Outcome;
use std::path::{Path, PathBuf};

/// So many names are tried for the copy.
const NAMES: u32 = 10_000;

/// The input that `path` would replace, unless the new file holds all that it does.
pub fn endangered<'a>(outcome: Outcome<'a>, path: &Path, extension: &str) -> Option<&'a Path> {
    let is_kept_whole = matches!(outcome, Outcome::Capped(capped) if extension == "obj" && capped.mesh.obj_text.is_some() && capped.welded.is_none());
    let destination = path.canonicalize().ok().filter(|_| !is_kept_whole)?;
    outcome
        .labels()
        .into_iter()
        .filter_map(|label| label.file.as_deref())
        .find(|file| *file == destination)
}

/// A free name beside `input`, such as `cup.original.obj`, that is none of the `outputs` either.
pub fn name_for_copy(input: &Path, outputs: &[PathBuf]) -> Option<PathBuf> {
    let name = |k: u32| {
        let mut name = input.file_stem().unwrap_or_default().to_owned();
        name.push(if k == 1 { ".original".into() } else { format!(".original-{k}") });
        input.extension().inspect(|extension| name.extend([".".as_ref(), *extension]));
        input.with_file_name(name)
    };
    let is_free = |path: &PathBuf| {
        path.symlink_metadata().is_err()
            && outputs.iter().all(|output| output.file_name() != path.file_name())
    };
    (1..=NAMES).map(name).find(is_free)
}
