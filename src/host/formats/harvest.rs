//! The curves that a CAD file gives, and what it leaves out.

use crate::host::drawing::overlap::{drop_repeats, sew};
use crate::host::drawing::scale::working_size;
use crate::host::drawing::source::Boundaries;
use crate::host::drawing::strokes::{Drawing, Joining, Name, Stroke, extent_of};
use crate::host::geometry::curves::side::Side;
use crate::host::limits;
use crate::host::message::{Message, message};
use crate::host::wording::and_more;
use std::sync::Arc;

/// Kinds of thing left out that get a sentence each. The rest share the last.
const KINDS: usize = 24;
/// An edge below this share of the gap is the pole of a surface.
const POLE: f64 = 1e-2;

#[derive(Default)]
pub struct Harvest {
    loose: Vec<Stroke>,
    face_edges: Vec<Stroke>,
    points: usize,
    /// For each kind that is left out, a sentence on the first, and their count.
    left_out: Vec<(String, String, usize)>,
    /// The largest that the file states.
    pub uncertainty: f64,
    pub has_closed_solid: bool,
    /// The edge that misses its vertex by most, unless that is slight for its length: by how much,
    /// and the error that it is if the join tolerance does not cover that.
    worst_miss: Option<(f64, Message)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Loose,
    /// It bounds a face, and may be shared with another.
    FaceEdge,
}

impl Harvest {
    /// An error completes a sentence about the entity.
    pub fn add(
        &mut self,
        name: String,
        layer: Option<Arc<str>>,
        sides: Vec<Side>,
        role: Role,
    ) -> Result<(), String> {
        if !sides.iter().all(Side::is_finite) {
            return Err("has a point that is not finite".into());
        }
        self.points += sides.iter().map(|side| side.points().len().max(2)).sum::<usize>();
        if self.loose.len() + self.face_edges.len() >= limits::STROKES
            || self.points > limits::WIRE_POINTS
        {
            return Err(format!(
                "is past the limit of {} curves and {} points",
                limits::STROKES,
                limits::WIRE_POINTS
            ));
        }
        let list = if role == Role::Loose { &mut self.loose } else { &mut self.face_edges };
        list.extend((!sides.is_empty()).then_some(Stroke {
            sides,
            name: Name::Entity(name),
            layer,
        }));
        Ok(())
    }

    pub fn leave_out<S: ToString>(&mut self, kind: &str, sentence: impl FnOnce() -> S) {
        let is_full = self.left_out.len() >= KINDS;
        let kind =
            if is_full && self.left_out.iter().all(|known| known.0 != kind) { "" } else { kind };
        match self.left_out.iter_mut().find(|known| known.0 == kind) {
            Some(known) => known.2 += 1,
            None => self.left_out.push((kind.into(), sentence().to_string(), 1)),
        }
    }

    pub fn note_miss(&mut self, miss: f64, fault: impl FnOnce() -> Message) {
        if self.worst_miss.as_ref().is_none_or(|worst| miss > worst.0) {
            self.worst_miss = Some((miss, fault()));
        }
    }

    /// `nothing` is the error if no curve is left.
    pub fn finish(self, joining: Joining, nothing: &str) -> Result<Boundaries, Message> {
        let Self { mut loose, mut face_edges, left_out, uncertainty, .. } = self;
        let size = working_size(&loose.iter().chain(&face_edges).collect::<Vec<_>>(), joining);
        let gap = joining.gap(size, uncertainty);
        if let Some((_, fault)) = self.worst_miss.filter(|worst| worst.0 > gap) {
            return Err(message!("{}; if it should meet it, raise {.join_tolerance}", fault));
        }
        // Twins that were computed apart differ by rounding, even with no tolerance.
        let reach = gap.max(1e-9 * size);
        face_edges.retain(|edge| extent_of(&edge.sides) > POLE * reach);
        let has_faces = !face_edges.is_empty();
        let free = sew(face_edges, reach)?;
        let has_closed_solid = self.has_closed_solid || (has_faces && free.is_empty());
        loose.extend(free);
        let [strokes, repeats] = drop_repeats(loose, reach)?;
        let warnings: Vec<String> =
            left_out.into_iter().map(|(_, first, count)| and_more(first, count)).collect();
        if strokes.is_empty() {
            return Err([nothing.into()]
                .into_iter()
                .chain(warnings)
                .collect::<Vec<String>>()
                .join("; ")
                .into());
        }
        let note = |first: &Stroke| {
            and_more(
                format!("{} lies on another curve, and counts once", first.name_at([0.0; 3])),
                repeats.len(),
            )
        };
        let notes = repeats.first().map(note).into_iter().collect();
        Ok(Boundaries {
            warnings,
            notes,
            ..Drawing { strokes, gap, cause_of_gaps: None, has_closed_solid }.into()
        })
    }
}
