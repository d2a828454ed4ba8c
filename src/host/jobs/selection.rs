//! Which of a file's loops bound each film.

use crate::host::drawing::loops::{Chain, End, Survey};
use crate::host::drawing::source::Source;
use crate::host::drawing::strokes::{Drawing, Joining, Name, Stroke};
use crate::host::drawing::wire::Wire;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::distance;
use crate::host::message::{Job, Message, Term, message};
use crate::host::observer::Observer;
use crate::host::ranges;
use crate::host::solve::film::check_curves;
use crate::host::wording::{and_more, counted, number};

/// A chain whose ends are this share of its length apart is no loop with a gap in it.
const STRAIGHT: f64 = 0.6;
/// Nor is it a piece of one, if no other free end is within this share of its length.
const ALONE: f64 = 0.05;
/// More open chains than this are not taken for strays, which bounds the search among them.
const MOST_STRAYS: usize = 10_000;
const CLOSED_SOLID: &str = "it is a closed solid, and its loose curves close no loop; export the curves where the film should be, or the solid without the faces to be replaced";

fn open_side() -> Error {
    ErrorKind::Wire.because(message!(
        "a film needs every point of the net's boundary; use {} for a net with an open side",
        Job::Patches
    ))
}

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
}

/// A file's strokes, and the loops among them.
pub struct Found {
    pub drawing: Drawing,
    pub survey: Survey,
}

impl Found {
    /// The boundary of each net is a loop.
    pub fn among(
        mut sources: Vec<Source>,
        joining: Joining,
        file_name: &str,
        observer: &dyn Observer,
    ) -> Result<Self, Error> {
        let in_file = |error: Error| error.about(file_name);
        let drawing = match sources.pop_if(|last| !matches!(last, Source::Net(_))) {
            Some(Source::Drawing(drawing)) => drawing,
            Some(Source::Curves(sides)) => {
                check_curves(&sides).map(|()| Drawing::listed(sides, joining)).map_err(in_file)?
            }
            _ => {
                let stroke = |(source, k): (Source, usize)| {
                    let sides = sides_of(source)
                        .ok_or_else(|| in_file(open_side().about(&format!("patch {k}"))))?;
                    Ok(Stroke { sides, name: Name::Entity(format!("the boundary of patch {k}")) })
                };
                Drawing {
                    strokes: sources
                        .into_iter()
                        .zip(1..)
                        .map(stroke)
                        .collect::<Result<_, Error>>()?,
                    ..Drawing::default()
                }
            }
        };
        let survey =
            Survey::of(&drawing).map_err(|cause| in_file(ErrorKind::Wire.because(cause)))?;
        let found = Self { survey, drawing };
        found.warn_of(
            &found.survey.specks,
            "it is no larger than the join tolerance",
            file_name,
            observer,
        );
        Ok(found)
    }

    fn warn_of(&self, chains: &[Chain], reason: &str, file_name: &str, observer: &dyn Observer) {
        if let Some(first) = chains.first() {
            let (stroke, at) =
                first.ends.map_or((first.strokes[0], first.measure.centre), |[end, _]| {
                    (end.stroke, end.point)
                });
            let sentence = format!(
                "the chain with {} is left out: {reason}",
                self.drawing.strokes[stroke].name_at(at)
            );
            observer.warn(Message::from(and_more(sentence, chains.len())).about(file_name));
        }
    }

    fn free_ends(&self) -> impl Iterator<Item = (usize, End)> {
        let ends = self
            .survey
            .open
            .iter()
            .enumerate()
            .flat_map(|(k, chain)| chain.ends.into_iter().flatten().map(move |end| (k, end)));
        ends.filter(|(_, end)| end.is_free)
    }

    /// Whether an open chain is an axis, a leader or the like, which no loop is missing.
    fn is_stray(&self, own: usize) -> bool {
        let Chain { ends: Some(ends), measure, .. } = self.survey.open[own] else { return false };
        let is_near = |other: End| {
            ends.iter().any(|end| distance(end.point, other.point) <= ALONE * measure.length)
        };
        self.drawing.cause_of_gaps.is_none()
            && self.survey.open.len() <= MOST_STRAYS
            && ends.iter().any(|end| end.is_free)
            && distance(ends[0].point, ends[1].point) >= STRAIGHT * measure.length
            && !self.free_ends().any(|(chain, end)| chain != own && is_near(end))
    }

    /// Why this chain is no loop.
    fn fault_of(&self, chain: &Chain) -> Message {
        let name = |end: End| self.drawing.strokes[end.stroke].name_at(end.point);
        let Some([first, last]) = chain.ends else { return Message::default() };
        let end = if first.is_free || !last.is_free { first } else { last };
        let others =
            self.free_ends().map(|(_, other)| other).filter(|other| other.point != end.point);
        let nearest = others
            .min_by(|a, b| distance(a.point, end.point).total_cmp(&distance(b.point, end.point)));
        let own = name(end);
        let at = Term::Place(end.point);
        match (&self.drawing.cause_of_gaps, nearest) {
            (Some(cause), _) => {
                message!("{}, and the open edges stop at {}, on {}", cause.as_str(), at, own)
            }
            _ if !end.is_free => {
                message!("the wire branches at {}: {} meets more than one other end there", at, own)
            }
            (_, Some(other)) => message!(
                "the wire is open: {} ends at {}, and the nearest free end, of {}, is {} away; close it, or if the ends should meet, raise {.join_tolerance}",
                own,
                at,
                name(other),
                number(distance(other.point, end.point))
            ),
            _ => message!("the wire is open: {} ends at {}, and meets nothing there", own, at),
        }
    }

    fn wire(&self, number: usize, loops: &[usize]) -> Wire {
        let chains = || loops.iter().map(|&number| (&self.survey.loops[number - 1], number));
        let mut strokes: Vec<_> = chains()
            .flat_map(|(chain, number)| chain.strokes.iter().map(move |&stroke| (stroke, number)))
            .collect();
        strokes.sort_unstable();
        let strokes = strokes
            .into_iter()
            .map(|(stroke, number)| (self.drawing.strokes[stroke].clone(), Some(number)))
            .collect();
        Wire::new(number, strokes, chains().map(|(chain, _)| chain.gap).fold(0.0, f64::max))
    }
}

fn sides_of(source: Source) -> Option<Vec<Side>> {
    match source {
        Source::Net(net) => net.boundary(),
        Source::Curves(sides) => Some(sides),
        Source::Drawing(_) => None,
    }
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
            let wire = |(source, number)| {
                let strokes =
                    Drawing::listed(sides_of(source).ok_or_else(open_side)?, joining).strokes;
                Ok(Wire::new(
                    number,
                    strokes.into_iter().map(|stroke| (stroke, None)).collect(),
                    0.0,
                ))
            };
            return Ok(sources.into_iter().zip(1..).map(wire).collect());
        }
        let found = Found::among(sources, joining, file_name, observer)?;
        let numbers = self
            .numbers(&found)
            .map_err(|cause| ErrorKind::Wire.because(cause).about(file_name))?;
        if self.loops.is_empty() {
            found
                .drawing
                .cause_of_gaps
                .iter()
                .for_each(|cause| observer.warn(Message::from(cause.as_str()).about(file_name)));
            found.warn_of(&found.survey.open, "it is not closed", file_name, observer);
        }
        Ok(match self.each {
            true => numbers.into_iter().map(|number| Ok(found.wire(number, &[number]))).collect(),
            false => vec![Ok(found.wire(1, &numbers))],
        })
    }

    /// In rising order.
    fn numbers(&self, found: &Found) -> Result<Vec<usize>, Message> {
        let Survey { loops, open, .. } = &found.survey;
        let in_doubt = (0..open.len()).find(|&chain| !self.is_made() && !found.is_stray(chain));
        match (
            in_doubt.map(|chain| &open[chain]).or(open.first().filter(|_| loops.is_empty())),
            loops.len(),
        ) {
            (Some(_), 0)
                if found.drawing.has_closed_solid
                    && (0..open.len()).all(|chain| found.is_stray(chain)) =>
            {
                return Err(CLOSED_SOLID.into());
            }
            (Some(chain), 0) => return Err(found.fault_of(chain)),
            (Some(chain), count) => {
                return Err(message!(
                    "{}. It also has {}: see {}, and choose with {.loops} or {.each}",
                    found.fault_of(chain),
                    counted(count, "closed loop"),
                    Job::Loops
                ));
            }
            (None, 0) => return Err("the wire encloses no area: it has no loop".into()),
            _ => {}
        }
        let mut numbers: Vec<usize> = self.loops.iter().map(|&number| number as usize).collect();
        numbers.sort_unstable();
        numbers.dedup();
        match numbers.last() {
            Some(last) if *last > loops.len() => Err(message!(
                "there is no loop {}: it has {}; see {}",
                last.to_string(),
                counted(loops.len(), "loop"),
                Job::Loops
            )),
            Some(_) => Ok(numbers),
            None => Ok((1..=loops.len()).collect()),
        }
    }
}
