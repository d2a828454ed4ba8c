//! The holes of a mesh, numbered as its loops are everywhere.

use crate::host::drawing::loops::Survey;
use crate::host::drawing::outline::Outline;
use crate::host::drawing::strokes::Joining;
use crate::host::geometry::polygons::Polygons;
use crate::host::message::Message;
use crate::host::model::capped::Hole;
use crate::host::wording::counted;
use std::collections::HashMap;

pub struct Holes {
    pub holes: Vec<Hole>,
    /// For each vertex, the one that stands for it.
    pub welded: Vec<u32>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl Holes {
    pub fn of(mesh: &Polygons, joining: Joining) -> Result<Self, Message> {
        let Outline { rims, runs, drawing, notes } = Outline::of(mesh, joining)?;
        let survey = Survey::of(&drawing)?;
        let faces: HashMap<[u32; 2], u32> =
            rims.open.iter().map(|edge| (edge.ends, edge.face)).collect();
        let hole = |number: usize, length: f64, run: &[u32]| {
            // A cap runs along each edge the other way from its face. Where the faces disagree, most do.
            let with_faces =
                run.windows(2).filter(|ends| faces.contains_key(&[ends[0], ends[1]])).count();
            let mut vertices = run.to_vec();
            if 2 * with_faces >= run.len() {
                vertices.reverse();
            }
            let face = |ends: &[u32]| {
                faces
                    .get(&[ends[1], ends[0]])
                    .or(faces.get(&[ends[0], ends[1]]))
                    .copied()
                    .unwrap_or_default()
            };
            let faces = vertices.windows(2).map(face).collect();
            vertices.pop();
            Hole { number, length, vertices, faces }
        };
        let is_closed = |stroke: usize| runs[stroke].first() == runs[stroke].last();
        let numbered = survey.loops.iter().zip(1..);
        // A hole too small to have a number is closed all the same.
        let all = numbered.chain(survey.specks.iter().zip(survey.loops.len() + 1..));
        let holes = all
            .filter(|(chain, _)| is_closed(chain.strokes[0]))
            .map(|(chain, number)| hole(number, chain.measure.length, &runs[chain.strokes[0]]))
            .collect();
        let open = (0..runs.len()).filter(|&stroke| !is_closed(stroke)).count();
        let stays = (open > 0).then(|| {
            format!("{} of open edges cannot be capped, for want of a loop", counted(open, "chain"))
        });
        Ok(Self {
            holes,
            welded: rims.welded,
            warnings: drawing.cause_of_gaps.into_iter().chain(stays).collect(),
            notes,
        })
    }
}
