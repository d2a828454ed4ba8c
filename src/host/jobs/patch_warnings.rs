//! What a user should know of the patches that were found.

use crate::host::geometry::seams::{Crack, find_seams};
use crate::host::geometry::space::Point;
use crate::host::geometry::swing::find_swing;
use crate::host::message::{Job, Term, message};
use crate::host::model::recipe::{Choice, ShapeChoice};
use crate::host::model::solution::SolvedPatch;
use crate::host::observer::Observer;
use crate::host::wording::number;

/// A gap below this share of the slip is rounding: the sides are straight, and only slide.
const STRAIGHT: f64 = 1e-6;

/// One warning for all the folded surfaces, which names the first.
pub fn warn_of_folds(solutions: &[SolvedPatch], file_name: &str, observer: &dyn Observer) {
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
        Some(point) => message!(
            "its boundary crosses itself at {}, so not even {} can span it",
            Term::Place(point),
            Job::Film
        ),
        None if first.has_whole_boundary => {
            message!("{} spans the same boundary without a fold", Job::Film)
        }
        None => message!("fix more points, or give the whole boundary to {}", Job::Film),
    };
    let warning =
        message!("{} folds over itself near {}{}; {}", which, Term::Place(fold.at), others, advice);
    observer.warn(warning.about(file_name));
}

/// A warning for the first surface that swings far past the points that it passes `through`.
pub fn warn_of_swings(
    solutions: &[SolvedPatch],
    through: &[Point],
    file_name: &str,
    observer: &dyn Observer,
) {
    let Some(swing) = solutions.iter().find_map(|solution| find_swing(&solution.surface, through))
    else {
        return;
    };
    let warning = message!(
        "near {} the surface swings {} past the points and the boundary, whose heights span only {}; it magnifies the noise of points that are many or close together, so give fewer, such as every second one each way",
        Term::Place(swing.at),
        number(swing.excess),
        number(swing.range)
    );
    observer.warn(warning.about(file_name));
}

/// One warning for all the sides that were shared in the input, and have come apart.
pub fn warn_of_cracks(
    solutions: &[SolvedPatch],
    shape: Option<ShapeChoice>,
    file_name: &str,
    observer: &dyn Observer,
) {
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
        Some(ShapeChoice::Shared) => {
            message!("they differ in degree, so give one {.degree} for all")
        }
        _ => message!("{.shape=shared} keeps them closed, as {.basis=bernstein} does"),
    };
    let (count, slip) = (cracks.len(), number(widest.slip));
    let how = match widest.gap > STRAIGHT * widest.slip {
        true => format!(
            "a gap of up to {}, with matching points up to {slip} apart",
            number(widest.gap)
        ),
        false => format!("no gap between the curves, but matching points up to {slip} apart"),
    };
    let warning =
        message!("{} shared sides have cracked open: {}; {}", count.to_string(), how, advice);
    observer.warn(warning.about(file_name));
}
