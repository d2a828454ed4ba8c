//! The wire of a mesh: its lines or, if they close no loop, its open edges.

use crate::host::drawing::loops::Survey;
use crate::host::drawing::rims::{Rims, Twins, same_places};
use crate::host::drawing::scale::working_size;
use crate::host::drawing::source::Boundaries;
use crate::host::drawing::strokes::{Drawing, Joining, Name, Stroke, extent_of};
use crate::host::drawing::trace;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::diagonal_of;
use crate::host::limits;
use crate::host::message::{Message, message};
use crate::host::wording::{and_more, counted};

fn stroke(mesh: &Polygons, run: &[u32]) -> Stroke {
    let numbers = mesh
        .first_number
        .into_iter()
        .flat_map(|first| run.iter().map(move |vertex| vertex + first));
    Stroke {
        sides: vec![Side::Polyline(
            run.iter().map(|&vertex| mesh.points[vertex as usize]).collect(),
        )],
        name: Name::Vertices(numbers.collect()),
        layer: None,
    }
}

fn drawing(mesh: &Polygons, runs: &[Vec<u32>], joining: Joining) -> Result<Drawing, Message> {
    if runs.len() > limits::STROKES {
        return Err(message!(
            "its loops are past the limit of {}; if its faces should meet, raise {.join_tolerance}",
            limits::STROKES.to_string()
        ));
    }
    let strokes: Vec<Stroke> = runs.iter().map(|run| stroke(mesh, run)).collect();
    let gap = joining.gap(extent_of(strokes.iter().flat_map(|stroke| &stroke.sides)), 0.0);
    Ok(Drawing { strokes, gap, ..Drawing::default() })
}

fn of_lines(mesh: &Polygons, joining: Joining) -> Result<Drawing, Message> {
    let welded = same_places(&mesh.points);
    let ends = mesh.segments.iter().map(|segment| segment.map(|end| welded[end as usize] as u32));
    let mut segments: Vec<[u32; 2]> =
        ends.filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    segments.sort_unstable();
    segments.dedup();
    let lines = drawing(mesh, &trace::lines(&segments), joining)?;
    let size = working_size(&lines.strokes.iter().collect::<Vec<_>>(), joining);
    Ok(Drawing { gap: joining.gap(size, 0.0), ..lines })
}

/// The open edges of a mesh. Each of `runs` is a stroke of the drawing.
pub struct Outline {
    pub rims: Rims,
    pub runs: Vec<Vec<u32>>,
    pub drawing: Drawing,
    pub notes: Vec<String>,
}

impl Outline {
    pub fn of(mesh: &Polygons, joining: Joining, twins: Twins) -> Result<Self, Message> {
        if mesh.face_count() == 0 {
            return Err(if mesh.segments.is_empty() {
                "it has no face and no line"
            } else {
                "it has no face"
            }
            .into());
        }
        let mut is_used = vec![false; mesh.points.len()];
        (0..mesh.face_count())
            .flat_map(|face| mesh.face(face))
            .for_each(|&corner| is_used[corner as usize] = true);
        let used =
            mesh.points.iter().zip(is_used).filter(|(_, is_used)| *is_used).map(|(point, _)| point);
        let gap = joining.gap(diagonal_of(used), 0.0);
        let rims = Rims::of(mesh, gap, twins);
        let Rims { ref crowded, moved, repeats, .. } = rims;
        let runs = trace::holes(mesh, &rims.open);
        let free = runs.iter().find(|run| run.first() != run.last()).map(|run| run[0]);
        let blamed = crowded
            .iter()
            .find(|edge| free.is_some_and(|end| edge.contains(&end)))
            .or(crowded.first());
        let cause_of_gaps = blamed.map(|edge| {
            and_more(
                format!(
                    "the mesh is not manifold: {} has more than two faces",
                    stroke(mesh, edge).name_at([0.0; 3])
                ),
                crowded.len(),
            )
        });
        let notes = [
            (moved > 0).then(|| {
                format!("vertices within {gap:.1e} of another count as the same; it has {moved}")
            }),
            (repeats > 0)
                .then(|| format!("it repeats {}; each counts once", counted(repeats, "face"))),
        ];
        let drawing = Drawing { cause_of_gaps, ..drawing(mesh, &runs, joining)? };
        Ok(Self { rims, runs, drawing, notes: notes.into_iter().flatten().collect() })
    }
}

fn of_faces(mesh: &Polygons, joining: Joining) -> Result<Boundaries, Message> {
    let outline = Outline::of(mesh, joining, Twins::Cancel)?;
    // A sheet that is two-sided throughout still has an edge to span.
    let is_two_sided = outline.runs.is_empty() && outline.rims.two_sided > 0;
    let Outline { drawing, notes, .. } =
        if is_two_sided { Outline::of(mesh, joining, Twins::CountOnce)? } else { outline };
    match drawing.strokes.is_empty() {
        true => {
            Err("the mesh is closed, with no open edge; delete the faces where the film should be"
                .into())
        }
        false => Ok(Boundaries { notes, ..drawing.into() }),
    }
}

pub fn wire(mesh: Polygons, joining: Joining) -> Result<Boundaries, Message> {
    let lines = (!mesh.segments.is_empty())
        .then(|| of_lines(&mesh, joining))
        .transpose()?
        .filter(|lines| !lines.strokes.is_empty());
    let (mut input, left_out) = match lines {
        None => (of_faces(&mesh, joining)?, None),
        Some(lines) if mesh.face_count() == 0 => (lines.into(), None),
        Some(lines) => match Survey::of(&lines)?.loops.is_empty().then(|| of_faces(&mesh, joining))
        {
            Some(Ok(input)) => (input, Some("its lines are left out, since they close no loop")),
            _ => (lines.into(), Some("its faces are left out, since it has lines")),
        },
    };
    input.warnings = mesh.warnings.into_iter().chain(left_out.map(String::from)).collect();
    Ok(input)
}
