//! The holes of a mesh, numbered as its loops are everywhere.

use crate::host::drawing::loops::Survey;
use crate::host::drawing::outline::Outline;
use crate::host::drawing::rims::{OpenEdge, Twins};
use crate::host::drawing::strokes::Joining;
use crate::host::drawing::trace;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::distance;
use crate::host::message::Message;
use crate::host::model::capped::Hole;
use crate::host::wording::counted;
use std::collections::{HashMap, HashSet};

pub struct Holes {
    pub holes: Vec<Hole>,
    /// For each vertex, the one that stands for it.
    pub welded: Vec<u32>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

fn face_along(faces: &HashMap<[u32; 2], u32>, ends: &[u32]) -> u32 {
    faces.get(&[ends[1], ends[0]]).or(faces.get(&[ends[0], ends[1]])).copied().unwrap_or_default()
}

impl Holes {
    pub fn of(mesh: &Polygons, joining: Joining) -> Result<Self, Message> {
        let Outline { rims, runs, drawing, notes } = Outline::of(mesh, joining, Twins::Cancel)?;
        let survey = Survey::of(&drawing)?;
        let faces: HashMap<[u32; 2], u32> =
            rims.open.iter().chain(&rims.unpaired).map(|edge| (edge.ends, edge.face)).collect();
        let crowded: HashSet<[u32; 2]> = rims.crowded.iter().copied().collect();
        let hole = |number: usize, length: f64, run: &[u32]| {
            // A cap runs along each edge the other way from its face. Where the faces disagree, most do.
            let with_faces =
                run.windows(2).filter(|ends| faces.contains_key(&[ends[0], ends[1]])).count();
            let mut vertices = run.to_vec();
            if 2 * with_faces >= run.len() {
                vertices.reverse();
            }
            let is_open =
                |ends: &[u32]| !crowded.contains(&[ends[0].min(ends[1]), ends[0].max(ends[1])]);
            let faces = vertices
                .windows(2)
                .map(|ends| is_open(ends).then(|| face_along(&faces, ends)))
                .collect();
            vertices.pop();
            Hole { number, length, vertices, faces }
        };
        let is_closed = |stroke: usize| runs[stroke].first() == runs[stroke].last();
        let numbered = survey.loops.iter().zip(1..);
        // A hole too small to have a number is closed all the same.
        let all = numbered.chain(survey.specks.iter().zip(survey.loops.len() + 1..));
        let mut holes: Vec<Hole> = all
            .filter(|(chain, _)| is_closed(chain.strokes[0]))
            .map(|(chain, number)| hole(number, chain.measure.length, &runs[chain.strokes[0]]))
            .collect();
        // A chain may close by way of edges that have three faces.
        let legs = (0..runs.len())
            .filter(|&stroke| !is_closed(stroke))
            .flat_map(|stroke| runs[stroke].windows(2));
        let loose: Vec<OpenEdge> = legs
            .map(|ends| OpenEdge { ends: [ends[0], ends[1]], face: face_along(&faces, ends) })
            .collect();
        let open_ends: HashSet<[u32; 2]> =
            loose.iter().flat_map(|edge| [edge.ends, [edge.ends[1], edge.ends[0]]]).collect();
        let mut mended = trace::holes(mesh, &[loose, rims.unpaired.clone()].concat());
        mended.retain(|run| run.windows(2).any(|ends| open_ends.contains(ends)));
        let (loops, chains): (Vec<_>, Vec<_>) =
            mended.into_iter().partition(|run| run.first() == run.last());
        let length = |run: &[u32]| {
            run.windows(2)
                .map(|ends| distance(mesh.points[ends[0] as usize], mesh.points[ends[1] as usize]))
                .sum()
        };
        let numbers = survey.loops.len() + survey.specks.len() + 1..;
        holes.extend(loops.iter().zip(numbers).map(|(run, number)| hole(number, length(run), run)));
        let stays = (!chains.is_empty()).then(|| {
            format!(
                "{} of open edges cannot be capped, for want of a loop",
                counted(chains.len(), "chain")
            )
        });
        Ok(Self {
            holes,
            warnings: drawing
                .cause_of_gaps
                .filter(|_| !rims.unpaired.is_empty())
                .into_iter()
                .chain(stays)
                .collect(),
            welded: rims.welded,
            notes,
        })
    }
}
