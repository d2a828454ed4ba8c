//! STL, as text or binary. Its facets share no vertices, so those at one place are made one.

use crate::host::formats::mesh::words::point;
use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::polygons::{Polygons, place_key};
use crate::host::geometry::space::Point;
use crate::host::message::Message;
use crate::host::wording::counted;
use std::collections::HashMap;

const HEADER: usize = 84;
const FACET: usize = 50;

#[derive(Default)]
struct Facets {
    mesh: Polygons,
    first_at: HashMap<[u64; 3], u32>,
}

impl Facets {
    fn vertex(&mut self, point: Point) -> Result<u32, String> {
        let next = self.mesh.points.len() as u32;
        let vertex = *self.first_at.entry(place_key(point)).or_insert(next);
        if vertex == next {
            self.mesh.add_vertex(point)?;
        }
        Ok(vertex)
    }

    fn add(&mut self, corners: &[u32]) -> Result<(), String> {
        self.mesh.add_face(corners.iter().copied().map(Ok), self.mesh.points.len())
    }
}

/// The count in a binary header, and the facets that the file has room for.
fn binary_counts(bytes: &[u8]) -> Option<[usize; 2]> {
    let stated = u32::from_le_bytes(bytes.get(HEADER - 4..HEADER)?.try_into().ok()?);
    Some([stated as usize, (bytes.len() - HEADER) / FACET])
}

/// A binary header may start with "solid" too, so the length decides.
fn is_whole_binary(bytes: &[u8]) -> bool {
    binary_counts(bytes)
        .is_some_and(|[stated, held]| stated == held && bytes.len() == HEADER + FACET * held)
}

pub fn is_stl(file: &Content<'_>) -> bool {
    let is = |line: &str, word: &str| {
        line.split_whitespace().next().is_some_and(|first| first.eq_ignore_ascii_case(word))
    };
    let opens = |text: &str| {
        let mut lines = text.lines().filter(|line| !line.trim().is_empty());
        lines.next().is_some_and(|line| is(line, "solid"))
            && lines.next().is_some_and(|line| is(line, "facet"))
    };
    is_whole_binary(file.bytes) || file.text().is_ok_and(opens)
}

pub fn read(file: &Content<'_>) -> Result<Polygons, Message> {
    if is_whole_binary(file.bytes) {
        return binary(file.bytes);
    }
    let is_solid = |text: &&str| {
        text.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("solid"))
    };
    match file.text() {
        Ok(content) if is_solid(&content) || !file.bytes.contains(&0) => text(content),
        Err(cause) if file.bytes.len() < HEADER => Err(cause.into()),
        _ => binary(file.bytes),
    }
}

fn binary(bytes: &[u8]) -> Result<Polygons, Message> {
    let [stated, held] =
        binary_counts(bytes).ok_or("it is too short for an STL file; was it cut off?")?;
    if held < stated {
        return Err(format!(
            "its header gives {}, but it holds {held}; was it cut off?",
            counted(stated, "facet")
        )
        .into());
    }
    let mut facets = Facets::default();
    // Programs that stream their facets leave the count at zero.
    let count = if stated == 0 { held } else { stated };
    if bytes.len() != HEADER + FACET * stated {
        facets.mesh.warnings.push(format!(
            "its header gives {}, and it is longer than those; {count} are read",
            counted(stated, "facet")
        ));
    }
    for (facet, number) in bytes[HEADER..].as_chunks::<FACET>().0.iter().zip(1..=count) {
        if facet[FACET - 2..] != [0; 2] {
            facets.mesh.note_extra("the colours of its facets");
        }
        let numbers = facet.as_chunks::<4>().0;
        let mut add = || {
            let mut corner = |k: usize| {
                facets.vertex([0, 1, 2].map(|c| f32::from_le_bytes(numbers[3 * k + c]).into()))
            };
            let corners = [corner(1)?, corner(2)?, corner(3)?];
            facets.add(&corners)
        };
        add().map_err(|cause| format!("facet {number}: {cause}"))?;
    }
    Ok(facets.mesh)
}

fn text(text: &str) -> Result<Polygons, Message> {
    let (mut facets, mut corners, mut has_ended) = (Facets::default(), Vec::new(), false);
    for (content, line) in text.lines().zip(1..) {
        let mut words = content.split_whitespace();
        let mut add = || {
            while let Some(word) = words.next() {
                has_ended =
                    word.eq_ignore_ascii_case("endsolid") || word.eq_ignore_ascii_case("end");
                match word.to_ascii_lowercase().as_str() {
                    "solid" if facets.mesh.face_count() > 0 => {
                        facets.mesh.note_extra("the names of its solids");
                        break;
                    }
                    "solid" | "endsolid" | "end" | "color" => break,
                    "normal" => _ = words.nth(2),
                    "vertex" => corners.push(facets.vertex(point(words.by_ref())?)?),
                    "endloop" => facets.add(&std::mem::take(&mut corners))?,
                    "facet" | "outer" | "loop" | "endfacet" if corners.is_empty() => {}
                    _ => {
                        return Err(format!(
                            "`{}` does not belong here in an STL file",
                            excerpt(word, 24)
                        ));
                    }
                }
            }
            Ok(())
        };
        add().map_err(|cause: String| Message::on_line(line, cause))?;
    }
    match has_ended && corners.is_empty() {
        true => Ok(facets.mesh),
        false => Err("it does not end with `endsolid`; was it cut off?".into()),
    }
}
