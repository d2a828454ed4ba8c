//! The formats that hold boundaries. A new one is a file beside this, and a row here.

use crate::input::bpt;
use crate::input::json;
use crate::input::point_list;
use crate::input::step::assembly;
use crate::input::step::syntax;
use crate::input::wavefront;
use crate::model::source::Input;
use std::path::Path;

struct Format {
    extensions: &'static [&'static str],
    /// Whether the text can be nothing else, whatever the file's name.
    is_certain: fn(&str) -> bool,
    /// Whether the text looks like it, for a name that says nothing.
    is_likely: fn(&str) -> bool,
    read: fn(&str) -> Result<Input, String>,
}

const FORMATS: &[Format] = &[
    Format {
        extensions: &["json"],
        is_certain: json::opens_with_key,
        is_likely: json::opens_with_bracket,
        read: json::boundaries,
    },
    Format {
        extensions: &["step", "stp"],
        is_certain: syntax::opens_as_step,
        is_likely: |_| false,
        read: assembly::wire,
    },
    Format {
        extensions: &["obj"],
        is_certain: |_| false,
        is_likely: |_| false,
        read: wavefront::outline,
    },
    Format {
        extensions: &["csv", "tsv", "xyz", "txt"],
        is_certain: |_| false,
        is_likely: |_| false,
        read: patches_or_points,
    },
    Format { extensions: &["bpt"], is_certain: |_| false, is_likely: |_| true, read: bpt::patches },
];

/// Patches are found under these names too. Their count stands alone, unlike a first point.
fn patches_or_points(text: &str) -> Result<Input, String> {
    let mut numeric =
        text.lines().map(str::trim).filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let has_count = numeric
        .next()
        .is_some_and(|line| line.split('#').next().unwrap_or("").trim().parse::<usize>().is_ok());
    match bpt::patches(text) {
        Ok(patches) if has_count => Ok(patches),
        patches => point_list::corners(text).or_else(|cause| patches.map_err(|_| cause)),
    }
}

pub fn boundaries(path: &Path, text: &str) -> Result<Input, String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let first = |fits: &dyn Fn(&Format) -> bool| FORMATS.iter().find(|format| fits(format));
    let format = first(&|format| (format.is_certain)(text))
        .or_else(|| first(&|format| format.extensions.contains(&extension.as_str())))
        .or_else(|| first(&|format| (format.is_likely)(text)));
    (format.ok_or("it is not in a format that this program reads")?.read)(text)
}
