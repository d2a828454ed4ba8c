//! What a user should know of a result, on standard error.

use crate::host::geometry::seams::{Crack, find_seams};
use crate::host::geometry::space::Point;
use crate::host::geometry::swing::find_swing;
use crate::host::model::recipe::{Choice, ShapeChoice};
use crate::host::model::solution::Solution;
use crate::host::wording::{number, place};
use crate::terminal::failure::say;

/// A gap below this share of the slip is rounding: the sides are straight, and only slide.
const STRAIGHT: f64 = 1e-6;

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

/// A warning for the first surface that swings far past the points that it passes `through`.
pub fn warn_of_swings(solutions: &[Solution], through: &[Point], file_name: &str) {
    let Some(swing) = solutions.iter().find_map(|solution| find_swing(&solution.surface, through))
    else {
        return;
    };
    say(
        "warning",
        &format!(
            "{file_name}: near {} the surface swings {} past the points and the boundary, whose heights span only {}; it magnifies the noise of points that are many or close together, so give fewer, such as every second one each way",
            place(swing.at),
            number(swing.excess),
            number(swing.range)
        ),
    );
}

/// One warning for all the sides that were shared in the input, and have come apart.
pub fn warn_of_cracks(solutions: &[Solution], shape: Option<ShapeChoice>, file_name: &str) {
    if solutions.iter().all(|solution| solution.shape().is_none()) {
        return;
    }
    let (_, cracks) =
        find_seams(&solutions.iter().map(|solution| &solution.surface).collect::<Vec<_>>());
    let Some(widest) = cracks
        .iter()
        .copied()
        .reduce(|a, b| Crack { gap: a.gap.max(b.gap), slip: a.slip.max(b.slip) })
    else {
        return;
    };
    let advice = match shape {
        Some(ShapeChoice::Shared) => "they differ in degree, so give one --degree for all",
        _ => "--shape shared keeps them closed, as --basis bernstein does",
    };
    let (count, slip) = (cracks.len(), number(widest.slip));
    let how = match widest.gap > STRAIGHT * widest.slip {
        true => format!(
            "a gap of up to {}, with matching points up to {slip} apart",
            number(widest.gap)
        ),
        false => format!("no gap between the curves, but matching points up to {slip} apart"),
    };
    say(
        "warning",
        &format!("{file_name}: {count} shared sides have cracked open: {how}; {advice}"),
    );
}
