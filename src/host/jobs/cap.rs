//! The job that closes the holes of a mesh.

use crate::host::cap::close::cap_holes;
use crate::host::cap::holes::Holes;
use crate::host::drawing::strokes::Joining;
use crate::host::error::{Error, ErrorKind};
use crate::host::formats::readers;
use crate::host::jobs::input::Input;
use crate::host::jobs::output::Output;
use crate::host::jobs::selection::check_loop_numbers;
use crate::host::jobs::setters::setters;
use crate::host::message::{Job, Message, Term, message};
use crate::host::meter::unmeasured;
use crate::host::model::capped::{Capped, Hole, OpenLoop, Reason};
use crate::host::observer::{Observer, Stage};
use crate::host::ranges;
use crate::host::wording::counted;

/// The options of [`cap`].
#[derive(Clone, Debug, Default)]
pub struct CapOptions {
    loops: Vec<u32>,
    max_length: Option<f64>,
    join_tolerance: Option<f64>,
    for_output: Option<Output>,
}

impl CapOptions {
    setters! {
        /// Caps only these loops, even the outer edge of a sheet. They are numbered from 1, the
        /// longest first.
        list loops: u32,
        /// Leaves the loops that are longer than this.
        optional max_length: f64,
        /// Vertices are welded if they miss by less than this fraction of the size. The default
        /// is 1e-5.
        optional join_tolerance: f64,
        /// The output that the result is meant for. The job then finds what would stop those files
        /// before it spends any work. It writes nothing itself.
        optional for_output: Output,
    }

    fn check(&self) -> Result<(), Error> {
        check_loop_numbers(&self.loops)?;
        ranges::LENGTH.check_option("max_length", self.max_length)?;
        ranges::TOLERANCE.check_option("join_tolerance", self.join_tolerance)
    }

    /// The holes to cap, and those to leave.
    fn choose(&self, holes: Vec<Hole>) -> Result<(Vec<Hole>, Vec<OpenLoop>), Error> {
        let is_absent = |number: &&u32| holes.iter().all(|hole| hole.number != **number as usize);
        if let Some(absent) = self.loops.iter().find(is_absent) {
            return Err(ErrorKind::Wire.because(message!(
                "there is no hole {}: it has {}; see {}",
                absent.to_string(),
                counted(holes.len(), "hole"),
                Job::Loops
            )));
        }
        let is_chosen =
            |hole: &Hole| self.loops.is_empty() || self.loops.contains(&(hole.number as u32));
        let mut chosen = Vec::new();
        let mut left = Vec::new();
        for hole in holes {
            let mut leave =
                |reason| left.push(OpenLoop { number: hole.number, length: hole.length, reason });
            match self.max_length {
                _ if !is_chosen(&hole) => leave(Reason::NotChosen),
                Some(most) if hole.length > most => leave(Reason::TooLong),
                _ => chosen.push(hole),
            }
        }
        Ok((chosen, left))
    }
}

fn flaws(capped: &Capped) -> Vec<Message> {
    let mut all = Vec::new();
    for left in capped.left.iter().filter(|left| left.reason == Reason::OuterEdge) {
        all.push(message!(
            "loop {} is left open: {}; to cap it all the same, name it in {.loops}",
            left.number.to_string(),
            left.reason.message()
        ));
    }
    for cap in &capped.caps {
        let subject = Message::from(format!("the cap of loop {}", cap.number));
        if !cap.converged {
            all.push(
                subject.clone()
                    + " is not certified as a film: it is the mesh of least area that was found",
            );
        }
        all.extend(cap.cut.map(|at| subject + " cuts the mesh near " + Term::Place(at)));
    }
    all
}

/// Closes the holes of a mesh with soap films, in triangles of the size of their neighbours.
///
/// # Errors
/// An option is out of range, the input is no mesh, or a loop that was chosen does not exist. A
/// cap that has a flaw draws a warning.
pub fn cap<'a>(
    input: impl Into<Input<'a>>,
    options: &CapOptions,
    observer: &dyn Observer,
) -> Result<Capped, Error> {
    options.check()?;
    let output = options.for_output.clone().unwrap_or_default();
    output.check(Job::Cap)?;
    let input = input.into();
    let name = input.name();
    let label = input.label();
    let mesh = unmeasured(observer, Stage::Reading, || input.read(readers::mesh, Ok))??;
    let joining = Joining { tolerance: options.join_tolerance };
    let found = unmeasured(observer, Stage::FindingHoles, || Holes::of(&mesh, joining))?
        .map_err(|cause| ErrorKind::Input.because(cause).about(&name))?;
    let (holes, left) = options.choose(found.holes).map_err(|error| error.about(&name))?;
    let capped = cap_holes(mesh, &found.welded, &holes, !options.loops.is_empty(), observer)
        .map_err(|error| error.about(&name))?;
    let mut capped = Capped { label, name, ..capped };
    capped.left.extend(left);
    capped.left.sort_by_key(|left| left.number);
    let of_input = capped.mesh.warnings.iter().cloned().chain(found.warnings).map(Message::from);
    of_input.chain(flaws(&capped)).for_each(|warning| observer.warn(warning.about(&capped.name)));
    capped.losses_told = output.warn_of_losses(&capped, observer);
    found.notes.into_iter().for_each(|note| observer.note(Message::from(note).about(&capped.name)));
    Ok(capped)
}
