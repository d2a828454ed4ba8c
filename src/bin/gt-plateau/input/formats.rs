//! The formats that hold boundaries. A new one is a file beside this, and a row here.

use crate::input::bpt;
use crate::input::json;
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
    Format { extensions: &["bpt"], is_certain: |_| false, is_likely: |_| true, read: bpt::patches },
];

pub fn boundaries(path: &Path, text: &str) -> Result<Input, String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let first = |fits: &dyn Fn(&Format) -> bool| FORMATS.iter().find(|format| fits(format));
    let format = first(&|format| (format.is_certain)(text))
        .or_else(|| first(&|format| format.extensions.contains(&extension.as_str())))
        .or_else(|| first(&|format| (format.is_likely)(text)));
    (format.ok_or("it is not in a format that this program reads")?.read)(text)
}
