//! From loose edges to runs of vertices. A loop ends with its first vertex.

use crate::host::drawing::rims::OpenEdge;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Point, along, difference, direction, dot};
use std::collections::HashMap;
use std::f64::consts::TAU;

/// Where more edges than this meet, none is followed through.
const CROWD: usize = 64;

/// The ends of edge k are 2k and 2k + 1. `pair` takes those at a vertex where over two meet, and
/// says which lead into each other.
fn runs(edges: &[[u32; 2]], pair: impl Fn(&[usize]) -> Vec<[usize; 2]>) -> Vec<Vec<u32>> {
    let vertex = |end: usize| edges[end / 2][end % 2];
    let mut ends: Vec<usize> = (0..2 * edges.len()).collect();
    ends.sort_by_key(|&end| vertex(end));
    let mut partners = vec![None; ends.len()];
    for meeting in ends
        .chunk_by(|&a, &b| vertex(a) == vertex(b))
        .filter(|meeting| (2..=CROWD).contains(&meeting.len()))
    {
        for [a, b] in if let [a, b] = *meeting { vec![[a, b]] } else { pair(meeting) } {
            (partners[a], partners[b]) = (Some(b), Some(a));
        }
    }
    let (mut is_used, mut runs) = (vec![false; edges.len()], Vec::new());
    let free = ends.iter().copied().filter(|&end| partners[end].is_none());
    for first in free.chain((0..ends.len()).step_by(2)) {
        let (mut run, mut places, mut next) =
            (vec![vertex(first)], HashMap::from([(vertex(first), 0)]), Some(first));
        while let Some(entry) =
            next.filter(|entry| !std::mem::replace(&mut is_used[entry / 2], true))
        {
            let (reached, place) = (vertex(entry ^ 1), run.len());
            run.push(reached);
            next = partners[entry ^ 1];
            // Back at a vertex of this run: what lies between is a loop of its own.
            let start = *places.entry(reached).or_insert(place);
            if start < place {
                run[start + 1..place].iter().for_each(|inner| _ = places.remove(inner));
                runs.push(run[start..].to_vec());
                run.truncate(start + 1);
            }
        }
        runs.extend((run.len() > 1).then_some(run));
    }
    runs
}

/// Lines, joined end to end wherever just two meet.
pub fn lines(segments: &[[u32; 2]]) -> Vec<Vec<u32>> {
    runs(segments, |_| Vec::new())
}

/// Where holes touch, each edge leads into the next one across its own hole.
pub fn holes(mesh: &Polygons, open: &[OpenEdge]) -> Vec<Vec<u32>> {
    let edges: Vec<[u32; 2]> = open.iter().map(|edge| edge.ends).collect();
    let point = |vertex: u32| mesh.points[vertex as usize];
    // The way along an edge from one of its ends, and the way off it into its hole.
    let frame = |end: usize| -> [Point; 2] {
        let [own, other] = [end, end ^ 1].map(|end| point(edges[end / 2][end % 2]));
        let way = direction(difference(other, own)).unwrap_or_default();
        let out = mesh
            .face(open[end / 2].face as usize)
            .iter()
            .fold([0.0; 3], |sum, &corner| along(sum, difference(own, point(corner)), 1.0));
        [way, direction(along(out, way, -dot(out, way))).unwrap_or_default()]
    };
    runs(&edges, |meeting| {
        let frames: Vec<[Point; 2]> = meeting.iter().map(|&end| frame(end)).collect();
        let sweep = |from: usize, to: usize| {
            libm::atan2(dot(frames[to][0], frames[from][1]), dot(frames[to][0], frames[from][0]))
                .rem_euclid(TAU)
        };
        let mut choices: Vec<_> = (0..meeting.len())
            .flat_map(|a| {
                (0..a).map(move |b| (sweep(a, b) + sweep(b, a), [meeting[a], meeting[b]]))
            })
            .collect();
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut pairs: Vec<[usize; 2]> = Vec::new();
        for (_, choice) in choices {
            if !pairs.as_flattened().iter().any(|end| choice.contains(end)) {
                pairs.push(choice);
            }
        }
        pairs
    })
}
