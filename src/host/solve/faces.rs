//! The trimmed face of each film, and what must be said of it.

use crate::host::drawing::wire::Wire;
use crate::host::face::fit::{one_face, plane_face};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::shell::Shell;
use crate::host::geometry::surface::rim;
use crate::host::model::face::Shortfall;
use crate::host::model::film::{FilmRecipe, Finding, SolvedFilm};
use crate::host::solve::film::solve;
use crate::host::wording::{number, place};
use crate::terminal::progress::Progress;
use rayon::prelude::*;

/// A crease of more degrees than this may stop a thickening. OpenCASCADE bore all those below it
/// on the reference wires, and failed at one of 2.8°.
const HARMFUL_CREASE: f64 = 1.0;

/// What STEP is to hold of a film.
#[derive(Clone, Copy, PartialEq)]
pub enum Facing {
    /// Its patches, unless it is flat.
    Patches,
    OneFace,
}

/// Gives the film its face, if it is to have one. An error says how that falls short.
fn add_face(film: &mut SolvedFilm, wire: &Wire, facing: Facing) -> Result<(), String> {
    // A cable's curve is the film's own edge, as that of samples is.
    let (mut sides, mut cables) = (wire.curves.clone(), film.cables.iter());
    for (side, _) in sides.iter_mut().filter(|(side, _)| matches!(side, Side::Cable { .. })) {
        *side = Side::Samples {
            points: cables.next().map_or(Vec::new(), |cable| cable.course().into()),
            degree: None,
        };
    }
    // A curve on a wall was only a guess, so the film's own edges stand for the wire.
    if film.touched().next().is_some() {
        let free = Shell::sew(film.patches.iter().collect()).free_loops().into_iter().flatten();
        let curve = |side: usize| {
            let patch = &film.patches[side / 4];
            Side::Bezier(rim(patch.degree())[side % 4].iter().map(|&k| patch.points()[k]).collect())
        };
        sides = free.map(curve).zip(0..).collect();
    }
    film.face = match facing {
        Facing::Patches => plane_face(film, &sides),
        Facing::OneFace => Some(one_face(film, &sides).map_err(|cause| {
            format!("the film cannot be made one face, since {cause}. STEP holds its patches")
        })?),
    };
    let cause = match film.face.as_ref().and_then(|face| face.shortfall) {
        None => return Ok(()),
        Some(Shortfall::TooFar { at, distance, allowed }) => {
            format!(
                "is {distance:.1e} from the film near {}, where it should be within {allowed:.1e}",
                place(at)
            )
        }
        Some(Shortfall::Tangled { at }) => {
            format!("has an edge that crosses itself near {}", place(at))
        }
    };
    Err(format!(
        "the one face {cause}. It is written as it stands; without --one-face, STEP holds the film itself"
    ))
}

/// Returns how any fall short. A face that cannot follow its film is tried on one solved by `finer`, if
/// that is given.
pub fn add_faces(
    findings: &mut [Finding],
    facing: Facing,
    finer: Option<FilmRecipe>,
) -> Vec<String> {
    let progress = Progress::new("fitting", findings.len());
    let run = |Finding { whose, outcome }: &mut Finding| {
        let (mut job, (film, wire)) = (progress.job(), outcome.as_mut().ok()?);
        let cause = add_face(film, wire, facing).err()?;
        if let Some(mut other) = finer.and_then(|recipe| solve::<f64>(wire, recipe, &mut job).ok())
            && other.converged
            && add_face(&mut other, wire, facing).is_ok()
        {
            *film = other;
            return None;
        }
        Some(format!("{whose}: {cause}"))
    };
    findings.par_iter_mut().filter_map(run).collect()
}

/// Why CAD may fail to thicken what STEP holds of this film.
pub fn thickening_hazard(film: &SolvedFilm) -> Option<String> {
    match &film.face {
        Some(face) => face.tight_bend().map(|(radius, at)| format!(
            "the face bends with a radius of {} near {}, so a thicker wall than that cuts itself there",
            number(radius),
            place(at)
        )),
        None => (film.seam_angle > HARMFUL_CREASE).then(|| format!(
            "its patches meet at creases of up to {:.2}°, which may stop CAD from thickening the STEP file; use --one-face for one smooth face",
            film.seam_angle
        )),
    }
}
