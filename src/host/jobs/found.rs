//! The loops of an input, and what is wrong with the chains that are none.

use crate::host::drawing::cycles::smallest_cycles;
use crate::host::drawing::loops::{Chain, End, Survey};
use crate::host::drawing::source::Source;
use crate::host::drawing::strokes::{Drawing, Joining, Name, Stroke};
use crate::host::drawing::wire::Wire;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::distance;
use crate::host::message::{Job, Message, Term, message};
use crate::host::observer::Observer;
use crate::host::solve::film::check_curves;
use crate::host::wording::{and_more, number};
use std::collections::BTreeMap;

/// A chain whose ends are this share of its length apart is no loop with a gap in it.
const STRAIGHT: f64 = 0.6;
/// Nor is it a piece of one, if no other free end is within this share of its length.
const ALONE: f64 = 0.05;
/// More open chains than this are not taken for strays, which bounds the search among them.
const MOST_STRAYS: usize = 10_000;

pub fn open_side() -> Error {
    ErrorKind::Wire.because(message!(
        "a film needs every point of the net's boundary; use {} for a net with an open side",
        Job::Patches
    ))
}

/// A file's strokes, and the loops among them.
pub struct Found {
    pub drawing: Drawing,
    pub survey: Survey,
    /// They are numbered after the loops.
    pub cycles: Vec<Chain>,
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
                    Ok(Stroke {
                        sides,
                        name: Name::Entity(format!("the boundary of patch {k}")),
                        layer: None,
                    })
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
        // The open edges of a mesh branch only where it is faulty.
        let cycles = if drawing.cause_of_gaps.is_none() {
            smallest_cycles(&survey.open)
        } else {
            Vec::new()
        };
        let found = Self { survey, drawing, cycles };
        found.warn_of(
            &found.survey.specks,
            "it is no larger than the join tolerance",
            file_name,
            observer,
        );
        Ok(found)
    }

    pub fn warn_of(
        &self,
        chains: &[Chain],
        reason: &str,
        file_name: &str,
        observer: &dyn Observer,
    ) {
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
    pub fn is_stray(&self, own: usize) -> bool {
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
    pub fn fault_of(&self, chain: &Chain) -> Message {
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

    /// The loop or the cycle with this number.
    pub fn numbered(&self, number: usize) -> &Chain {
        let loops = &self.survey.loops;
        loops.get(number - 1).unwrap_or_else(|| &self.cycles[number - 1 - loops.len()])
    }

    /// Cycles that share a stroke bound one film together, and so that stroke is left out.
    pub fn wire(&self, number: usize, loops: &[usize]) -> Wire {
        let chains = || loops.iter().map(|&number| (self.numbered(number), number));
        let mut strokes = BTreeMap::new();
        for (chain, number) in chains() {
            for &stroke in &chain.strokes {
                if strokes.remove(&stroke).is_none() {
                    strokes.insert(stroke, number);
                }
            }
        }
        let strokes = strokes
            .into_iter()
            .map(|(stroke, number)| (self.drawing.strokes[stroke].clone(), Some(number)))
            .collect();
        Wire::new(number, strokes, chains().map(|(chain, _)| chain.gap).fold(0.0, f64::max))
    }
}

pub fn sides_of(source: Source) -> Option<Vec<Side>> {
    match source {
        Source::Net(net) => net.boundary(),
        Source::Curves(sides) => Some(sides),
        Source::Drawing(_) => None,
    }
}
