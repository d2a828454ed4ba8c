//! The lines of an OBJ file or, if it has none, the open edges of its mesh.

use crate::input::text::excerpt;
use crate::model::limits;
use crate::model::source::{Input, Point, Side, Source};
use std::collections::{BTreeMap, HashMap};

/// Statements that say nothing of where the lines and faces are.
const DRESSING: [&str; 13] =
    ["vn", "vt", "vp", "g", "o", "s", "mg", "usemtl", "mtllib", "usemap", "maplib", "lod", "bevel"];

#[derive(Default)]
struct Drawing {
    points: Vec<Point>,
    /// For each vertex, the first with the same coordinates. Meshes repeat them along seams.
    welded: Vec<u32>,
    first_at: HashMap<[u64; 3], u32>,
    segments: Vec<[u32; 2]>,
    face_edges: Vec<[u32; 2]>,
    left_out: Vec<String>,
}

impl Drawing {
    fn add_vertex<'a>(&mut self, words: impl Iterator<Item = &'a str>) -> Result<(), String> {
        let number = |word: &str| {
            let value = word.parse().ok().filter(|value: &f64| value.is_finite());
            value.ok_or_else(|| format!("`{}` is not a finite number", excerpt(word, 24)))
        };
        let numbers: Vec<f64> = words.take(3).map(number).collect::<Result<_, _>>()?;
        let point: Point = numbers.try_into().map_err(|_| "a vertex needs x, y and z")?;
        // Adding zero turns −0 into 0.
        let first = self.first_at.entry(point.map(|x| (x + 0.0).to_bits()));
        self.welded.push(*first.or_insert(self.points.len() as u32));
        self.points.push(point);
        Ok(())
    }

    /// Counted from 0. A file may name a vertex before it defines it.
    fn vertex(&self, word: &str) -> Result<u32, String> {
        let index = match word.split('/').next().and_then(|index| index.parse::<i32>().ok()) {
            Some(back @ ..0) => (self.points.len() as u32).checked_add_signed(back),
            other => other.and_then(|index| (index as u32).checked_sub(1)),
        };
        index.ok_or_else(|| format!("`{}` is not the number of a vertex", excerpt(word, 24)))
    }

    fn add(&mut self, statement: &str, vertices: usize) -> Result<(), String> {
        let mut words = statement.split('#').next().unwrap_or("").split_whitespace();
        match words.next() {
            Some("v") => self.add_vertex(words)?,
            Some(kind @ ("l" | "f")) => {
                let corners: Vec<u32> = words
                    .take(limits::MESH_EDGES + 2)
                    .map(|word| self.vertex(word))
                    .collect::<Result<_, _>>()?;
                if let Some(absent) = corners.iter().find(|&&corner| corner as usize >= vertices) {
                    return Err(format!("there is no vertex {}", absent + 1));
                }
                let (edges, open) =
                    if kind == "l" { (&mut self.segments, 1) } else { (&mut self.face_edges, 0) };
                if corners.len() + open < 3 {
                    return Err(format!("`{kind}` needs {} vertices or more", 3 - open));
                }
                edges.extend(
                    (open..corners.len())
                        .map(|k| [corners[k], corners[(k + corners.len() - 1) % corners.len()]]),
                );
            }
            Some("p") if self.left_out.is_empty() => {
                self.left_out.push("its points (`p`) are left out".into())
            }
            Some(kind) if kind != "p" && !DRESSING.contains(&kind) => {
                return Err(format!(
                    "`{}` cannot be used; export the wire as lines (`l`) or a mesh",
                    excerpt(kind, 24)
                ));
            }
            _ => {}
        }
        if self.points.len().max(self.segments.len() + self.face_edges.len()) > limits::MESH_EDGES {
            return Err(format!(
                "the vertices or edges are past the limit of {}",
                limits::MESH_EDGES
            ));
        }
        Ok(())
    }

    fn wire_edges(&mut self) -> Vec<[u32; 2]> {
        let has_lines = !self.segments.is_empty();
        if has_lines && !self.face_edges.is_empty() {
            self.left_out.push("its faces are left out, since it has lines".into());
        }
        let mut edges =
            std::mem::take(if has_lines { &mut self.segments } else { &mut self.face_edges });
        for edge in &mut edges {
            *edge = edge.map(|end| self.welded[end as usize]);
            edge.sort_unstable();
        }
        edges.sort_unstable();
        let kept = edges.chunk_by(|a, b| a == b).filter(|same| has_lines || same.len() == 1);
        kept.map(|same| same[0]).filter(|[a, b]| a != b).collect()
    }
}

/// The edges, joined end to end wherever just two meet.
fn chains(edges: &[[u32; 2]]) -> Vec<Vec<u32>> {
    let mut meeting = BTreeMap::<u32, Vec<usize>>::new();
    for (index, edge) in edges.iter().enumerate() {
        edge.iter().for_each(|&end| meeting.entry(end).or_default().push(index));
    }
    let (mut is_used, mut chains) = (vec![false; edges.len()], Vec::new());
    let (plain, ends): (Vec<_>, Vec<_>) = meeting.iter().partition(|(_, here)| here.len() == 2);
    for (&start, leaving) in ends.into_iter().chain(plain) {
        for &first in leaving {
            let (mut chain, mut edge, mut at) = (vec![start], first, start);
            while !std::mem::replace(&mut is_used[edge], true) {
                at = edges[edge][usize::from(edges[edge][0] == at)];
                chain.push(at);
                if let [a, b] = meeting[&at][..] {
                    edge = a + b - edge;
                }
            }
            chains.extend((chain.len() > 1).then_some(chain));
        }
    }
    chains
}

pub fn outline(text: &str) -> Result<Input, String> {
    let vertices = text.lines().filter(|line| line.split_whitespace().next() == Some("v")).count();
    let (mut drawing, mut statement) = (Drawing::default(), String::new());
    for (content, line) in text.lines().chain([""]).zip(1..) {
        let continued = content.trim_end().strip_suffix('\\').filter(|_| !content.contains('#'));
        statement.extend([continued.unwrap_or(content), " "]);
        if continued.is_none() {
            drawing.add(&statement, vertices).map_err(|cause| format!("line {line}: {cause}"))?;
            statement.clear();
        }
    }
    if drawing.points.len() != vertices {
        return Err("a line that ends in `\\` runs into a vertex".into());
    }
    let edges = drawing.wire_edges();
    if edges.is_empty() {
        return Err("it has no line (`l`), and no mesh with an open edge".into());
    }
    let chains = if edges.len() < limits::CURVE_POINTS { chains(&edges) } else { Vec::new() };
    if !(1..=limits::CURVES).contains(&chains.len()) {
        return Err(format!(
            "the wire is past the limit of {} edges in {} lines",
            limits::CURVE_POINTS,
            limits::CURVES
        ));
    }
    let polyline = |chain: Vec<u32>| {
        Side::Polyline(chain.into_iter().map(|k| drawing.points[k as usize]).collect())
    };
    let sources = vec![Source::Curves(chains.into_iter().map(polyline).collect())];
    Ok(Input { left_out: drawing.left_out, ..sources.into() })
}
