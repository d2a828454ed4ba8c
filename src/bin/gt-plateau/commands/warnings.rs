//! What a user should know of a result, on standard error.

use crate::model::recipe::Choice;
use crate::model::solution::Solution;
use crate::model::wording::place;
use crate::terminal::failure::say;

/// One warning for all the folded surfaces, which names the first.
pub fn warn_of_folds(solutions: &[Solution], file_name: &str) {
    let mut folded =
        solutions.iter().filter_map(|solution| Some((solution, solution.fold.as_ref()?)));
    let Some((first, fold)) = folded.next() else { return };
    let which = match solutions.len() {
        1 => "the surface".into(),
        _ => format!("patch {} by {}", first.number, first.method.name()),
    };
    let others = match folded.count() {
        0 => String::new(),
        count => format!(", as do {count} more"),
    };
    let advice = match fold.crossing {
        Some(point) => format!(
            "its boundary crosses itself at {}, so not even `gt-plateau film` can span it",
            place(point)
        ),
        None if first.has_whole_boundary => {
            "`gt-plateau film` spans the same boundary without a fold".into()
        }
        None => "fix more points, or give the whole boundary to `gt-plateau film`".into(),
    };
    say(
        "warning",
        &format!(
            "{file_name}: {which} folds over itself near {}{others}; {advice}",
            place(fold.at)
        ),
    );
}
