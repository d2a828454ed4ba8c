//! Trimmed faces. Those that lie either side of the same curve share its edge.

use crate::host::formats::step::write::lines::{Id, Lines, Sheet, list};
use crate::host::geometry::classes::Classes;
use crate::host::geometry::space::{Point, difference};
use crate::host::model::face::{TrimEdge, TrimmedFace};
use std::collections::HashMap;
use std::io::Result;

/// A face, and whether it is turned over.
pub type Placed<'a> = (&'a TrimmedFace, bool);

/// One face's use of an edge.
struct Use<'a> {
    face: usize,
    edge: &'a TrimEdge,
    /// Its vertices, in the curve's own direction.
    ends: [Point; 2],
}

/// Points are the same within this share of a face's size.
const SAME_POINT: f64 = 1e-10;

fn key(point: Point, faces: &[Placed<'_>]) -> [i64; 3] {
    let (first, _) = faces[0];
    difference(point, first.loops[0][0].start)
        .map(|x| (x / (SAME_POINT * first.size)).round() as i64)
}

fn uses<'a>(faces: &[Placed<'a>]) -> Vec<Use<'a>> {
    let mut uses = Vec::new();
    for (face, (own, _)) in faces.iter().enumerate() {
        for edges in &own.loops {
            uses.extend(edges.iter().zip(edges.iter().cycle().skip(1)).map(|(edge, next)| {
                let ends =
                    if edge.is_along { [edge.start, next.start] } else { [next.start, edge.start] };
                Use { face, edge, ends }
            }));
        }
    }
    uses
}

/// For each use, the one on the other side of its edge.
fn mates(uses: &[Use<'_>], faces: &[Placed<'_>]) -> Vec<Option<usize>> {
    let (mut waiting, mut mates) = (HashMap::new(), vec![None; uses.len()]);
    for (own, Use { face, edge, ends }) in uses.iter().enumerate() {
        let curve = [ends[0], edge.curve.at(0.3), edge.curve.at(0.6), ends[1]]
            .map(|point| key(point, faces));
        let sense = edge.is_along != faces[*face].1;
        match waiting.remove(&(curve, !sense)) {
            Some(other) => (mates[own], mates[other]) = (Some(other), Some(own)),
            None => drop(waiting.insert((curve, sense), own)),
        }
    }
    mates
}

pub fn write_sheets(faces: &[Placed<'_>], lines: &mut Lines<'_>) -> Result<Vec<Sheet>> {
    let (uses, plane) = (uses(faces), lines.parameter_plane()?);
    let grounds: Vec<Id> =
        faces.iter().map(|(face, _)| lines.ground(&face.ground)).collect::<Result<_>>()?;
    let (mates, mut classes) = (mates(&uses, faces), Classes::new(faces.len()));
    mates.iter().zip(&uses).for_each(|(mate, own)| {
        mate.iter().for_each(|&mate| classes.join(own.face, uses[mate].face))
    });

    let (mut vertices, mut edges) = (HashMap::new(), Vec::new());
    for (own, Use { face, edge, ends }) in uses.iter().enumerate() {
        if let Some(mate) = mates[own].filter(|&mate| mate < own) {
            edges.push(edges[mate]);
            continue;
        }
        let mut corners = Vec::new();
        for &end in ends {
            let key = (classes.leader(*face), key(end, faces));
            let vertex = vertices.get(&key).copied().map_or_else(|| lines.vertex(end), Ok)?;
            corners.push(*vertices.entry(key).or_insert(vertex));
        }
        let mut traces = Vec::new();
        for Use { face, edge, .. } in
            [Some(own), mates[own]].into_iter().flatten().map(|k| &uses[k])
        {
            let trace = lines.curve(&edge.trace.carrier, 2)?;
            traces.push(lines.pcurve(grounds[*face], trace, plane)?);
        }
        let curve = lines.curve(&edge.curve.carrier, 3)?;
        let curve = lines.add(format!("SURFACE_CURVE('',{curve},{},.CURVE_3D.)", list(traces)))?;
        edges.push(lines.add(format!("EDGE_CURVE('',{},{},{curve},.T.)", corners[0], corners[1]))?);
    }

    let mut sheets: Vec<Sheet> =
        faces.iter().map(|_| Sheet { faces: Vec::new(), is_closed: true }).collect();
    let mut edges = edges.into_iter();
    for (k, (face, is_flipped)) in faces.iter().enumerate() {
        let loops: Vec<Vec<_>> = face
            .loops
            .iter()
            .map(|own| own.iter().zip(&mut edges).map(|(edge, id)| (id, edge.is_along)).collect())
            .collect();
        sheets[classes.leader(k)].faces.push(lines.face(grounds[k], &loops, !is_flipped)?);
    }
    for (own, _) in uses.iter().zip(mates).filter(|(_, mate)| mate.is_none()) {
        sheets[classes.leader(own.face)].is_closed = false;
    }
    sheets.retain(|sheet| !sheet.faces.is_empty());
    Ok(sheets)
}
