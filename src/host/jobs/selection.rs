//! Which of a file's loops bound each film.

use crate::host::drawing::layers::{Doubt, advice_on_chains, doubt_of_nesting};
use crate::host::drawing::loops::{Chain, Survey};
use crate::host::drawing::nesting::Nesting;
use crate::host::drawing::source::Source;
use crate::host::drawing::strokes::{Drawing, Joining};
use crate::host::drawing::wire::Wire;
use crate::host::error::{Error, ErrorKind};
use crate::host::jobs::found::{Found, open_side, sides_of};
use crate::host::message::{Job, Message, message};
use crate::host::observer::Observer;
use crate::host::ranges;
use crate::host::solve::film::check_curves;
use crate::host::wording::counted;

const CLOSED_SOLID: &str = "it is a closed solid, and its loose curves close no loop; export the curves where the film should be, or the solid without the faces to be replaced";

pub fn check_loop_numbers(numbers: &[u32]) -> Result<(), Error> {
    match numbers.contains(&0) {
        true => Err(ranges::invalid("loops", 0, "loops are numbered from 1")),
        false => Ok(()),
    }
}

pub struct Selection<'a> {
    /// With none, every loop bounds the film.
    pub loops: &'a [u32],
    pub each: bool,
    /// Whether layers were chosen, so that none is in doubt.
    pub has_layers: bool,
    /// Whether plane loops may be sorted into parts. One volume cannot be shared among several.
    pub may_split: bool,
}

impl Selection<'_> {
    pub fn is_made(&self) -> bool {
        self.each || !self.loops.is_empty()
    }

    /// Each film's wire, or why it has none.
    pub fn wires(
        &self,
        sources: Vec<Source>,
        joining: Joining,
        file_name: &str,
        observer: &dyn Observer,
    ) -> Result<Vec<Result<Wire, Error>>, Error> {
        if !self.is_made() && !matches!(sources[..], [Source::Drawing(_)]) {
            return Ok(self
                .parts_of_list(&sources, joining)
                .unwrap_or_else(|| as_listed(sources, joining)));
        }
        let in_file = |cause: Message| ErrorKind::Wire.because(cause).about(file_name);
        let found = Found::among(sources, joining, file_name, observer)?;
        let numbers = self.numbers(&found).map_err(in_file)?;
        if self.loops.is_empty() && !found.survey.loops.is_empty() {
            let cause = found.drawing.cause_of_gaps.as_deref();
            cause.inspect(|&cause| observer.warn(Message::from(cause).about(file_name)));
            found.warn_of(&found.survey.open, "it is not closed", file_name, observer);
        }
        if self.each {
            return Ok(numbers
                .into_iter()
                .map(|number| Ok(found.wire(number, &[number])))
                .collect());
        }
        let loops: Vec<&Chain> = numbers.iter().map(|&number| found.numbered(number)).collect();
        let are_whole = numbers.iter().all(|&number| number <= found.survey.loops.len());
        let nesting =
            (loops.len() > 1 && are_whole).then(|| Nesting::of(&loops, &found.drawing)).flatten();
        let is_in_doubt = !self.has_layers && !self.is_made();
        match nesting
            .as_ref()
            .filter(|_| is_in_doubt)
            .and_then(|nesting| doubt_of_nesting(&loops, nesting, &found.drawing))
        {
            Some(Doubt::Border(cause)) => return Err(in_file(cause)),
            Some(Doubt::Holes(warning)) => observer.warn(warning.about(file_name)),
            None => {}
        }
        Ok(match nesting.filter(|_| self.may_split) {
            Some(nesting) => parts(&found, &numbers, &nesting),
            None => vec![Ok(found.wire(1, &numbers))],
        })
    }

    /// The parts of a list of curves, if it is plane and has several.
    fn parts_of_list(
        &self,
        sources: &[Source],
        joining: Joining,
    ) -> Option<Vec<Result<Wire, Error>>> {
        let [Source::Curves(sides)] = sources else { return None };
        if !self.may_split || check_curves(sides).is_err() {
            return None;
        }
        let drawing = Drawing::listed(sides.clone(), joining);
        let survey = Survey::of(&drawing).ok().filter(|survey| {
            survey.loops.len() > 1 && survey.open.is_empty() && survey.specks.is_empty()
        })?;
        let nesting = Nesting::of(&survey.loops.iter().collect::<Vec<_>>(), &drawing)?;
        let numbers: Vec<usize> = (1..=survey.loops.len()).collect();
        Some(parts(&Found { drawing, survey, cycles: Vec::new() }, &numbers, &nesting))
            .filter(|parts| parts.len() > 1)
    }

    /// In rising order.
    fn numbers(&self, found: &Found) -> Result<Vec<usize>, Message> {
        let Survey { loops, open, .. } = &found.survey;
        let count = loops.len() + found.cycles.len();
        let in_doubt = (0..open.len()).find(|&chain| !self.is_made() && !found.is_stray(chain));
        let has_none = if self.is_made() { count == 0 } else { loops.is_empty() };
        match in_doubt.map(|chain| &open[chain]).or(open.first().filter(|_| has_none)) {
            Some(_) if found.drawing.has_closed_solid && in_doubt.is_none() => {
                return Err(CLOSED_SOLID.into());
            }
            Some(chain) => return Err(with_advice(found.fault_of(chain), found)),
            None if has_none => return Err("the wire encloses no area: it has no loop".into()),
            None => {}
        }
        let mut numbers: Vec<usize> = self.loops.iter().map(|&number| number as usize).collect();
        numbers.sort_unstable();
        numbers.dedup();
        match numbers.last() {
            Some(&last) if last > count => Err(message!(
                "there is no loop {}: it has {}; see {}",
                last.to_string(),
                counted(count, "loop"),
                Job::Loops
            )),
            Some(_) => Ok(numbers),
            None => Ok((1..=if loops.is_empty() { count } else { loops.len() }).collect()),
        }
    }
}

/// One wire for each source, with its curves as they are listed.
fn as_listed(sources: Vec<Source>, joining: Joining) -> Vec<Result<Wire, Error>> {
    let wire = |(source, number)| {
        let strokes = Drawing::listed(sides_of(source).ok_or_else(open_side)?, joining).strokes;
        Ok(Wire::new(number, strokes.into_iter().map(|stroke| (stroke, None)).collect(), 0.0))
    };
    sources.into_iter().zip(1..).map(wire).collect()
}

fn parts(found: &Found, numbers: &[usize], nesting: &Nesting) -> Vec<Result<Wire, Error>> {
    let wire = |(part, k): (Vec<usize>, usize)| {
        Ok(found.wire(k, &part.into_iter().map(|own| numbers[own]).collect::<Vec<_>>()))
    };
    nesting.parts().into_iter().zip(1..).map(wire).collect()
}

/// Adds to the fault of a chain each way in which a film could be had all the same.
fn with_advice(fault: Message, found: &Found) -> Message {
    let Survey { loops, open, .. } = &found.survey;
    let choices = match (loops.len(), found.cycles.len()) {
        (0, 0) => None,
        (count, 0) => Some(message!(
            "It also has {}: see {}, and choose with {.loops} or {.each}",
            counted(count, "closed loop"),
            Job::Loops
        )),
        (loops, cycles) => Some(message!(
            "It has {}{}: see {}, and choose with {.loops}",
            if loops == 0 { String::new() } else { counted(loops, "closed loop") + " and " },
            counted(cycles, "smallest cycle"),
            Job::Loops
        )),
    };
    let layers = advice_on_chains(loops.iter().chain(open), &found.drawing);
    layers.into_iter().chain(choices).fold(fault, |text, advice| text + ". " + advice)
}
