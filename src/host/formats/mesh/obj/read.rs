//! Wavefront OBJ: its vertices, faces and lines.

use crate::host::formats::mesh::words::point;
use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::polygons::Polygons;
use crate::host::message::Message;

/// The other statements that say nothing of where the lines and faces are.
const DRESSING: [&str; 16] = [
    "ctech",
    "stech",
    "vw",
    "vp",
    "vc",
    "s",
    "mg",
    "mtllib",
    "usemap",
    "maplib",
    "lod",
    "bevel",
    "c_interp",
    "d_interp",
    "shadow_obj",
    "trace_obj",
];

/// The statements that hold a name or a path, and the others that may follow one.
const NAMING: [&str; 6] = ["usemtl", "mtllib", "usemap", "maplib", "g", "o"];
const SHAPING: [&str; 6] = ["v", "vt", "vn", "f", "l", "s"];

/// The line without its backslash, if that continues it. A name in Shift-JIS or GBK may end in the
/// same byte, and so may a path on Windows, so a name does not run into another statement.
pub fn continued<'a>(line: &'a str, next: &str) -> Option<&'a str> {
    let opens_with = |text: &str, words: &[&str]| {
        text.split_whitespace().next().is_some_and(|word| words.contains(&word))
    };
    let ends_a_name =
        || opens_with(line, &NAMING) && (opens_with(next, &NAMING) || opens_with(next, &SHAPING));
    line.trim_end().strip_suffix('\\').filter(|_| !line.contains('#') && !ends_a_name())
}

fn is_vertex(line: &&str) -> bool {
    line.split_whitespace().next() == Some("v")
}

pub fn has_vertices(text: &str) -> bool {
    text.lines()
        .filter(is_vertex)
        .take(3)
        .filter(|line| point(line.split_whitespace().skip(1)).is_ok())
        .count()
        == 3
}

/// Counted from 0. A negative number counts back from the `defined` so far.
pub fn vertex(word: &str, defined: usize) -> Result<u32, String> {
    let index = match word.split('/').next().and_then(|index| index.parse::<i32>().ok()) {
        Some(back @ ..0) => (defined as u32).checked_add_signed(back),
        other => other.and_then(|index| (index as u32).checked_sub(1)),
    };
    index.ok_or_else(|| format!("`{}` is not the number of a vertex", excerpt(word, 24)))
}

fn add(mesh: &mut Polygons, statement: &str, vertices: usize) -> Result<(), String> {
    let (mut words, defined) =
        (statement.split('#').next().unwrap_or("").split_whitespace(), mesh.points.len());
    match words.next() {
        Some("v") => {
            mesh.add_vertex(point(words.by_ref())?)?;
            mesh.colours.extend(
                words
                    .next()
                    .and_then(|red| point([red].into_iter().chain(words)).ok())
                    .map(|colour| colour.map(|share| share as f32)),
            );
        }
        Some("vt") => mesh.note_extra("texture coordinates"),
        Some("vn") => mesh.note_extra("normals"),
        Some("g" | "o") => mesh.note_extra("groups"),
        Some("usemtl") => mesh.note_extra("materials"),
        Some("f" | "fo") => mesh.add_face(words.map(|word| vertex(word, defined)), vertices)?,
        Some("l") => mesh.add_line(words.map(|word| vertex(word, defined)), vertices)?,
        Some("p") => mesh.warnings = vec!["its points (`p`) are left out".into()],
        Some(kind) if !DRESSING.contains(&kind) => {
            return Err(format!(
                "`{}` cannot be used; export the wire as lines (`l`) or a mesh",
                excerpt(kind, 24)
            ));
        }
        _ => {}
    }
    Ok(())
}

pub fn read(file: &Content<'_>) -> Result<Polygons, Message> {
    let text = file.text()?;
    let vertices = text.lines().filter(is_vertex).count();
    let (mut mesh, mut statement) = (Polygons::numbered_from(1), String::new());
    let mut lines = text.lines().chain([""]).zip(1..).peekable();
    while let Some((content, line)) = lines.next() {
        let continued = continued(content, lines.peek().map_or("", |next| next.0));
        statement.extend([continued.unwrap_or(content), " "]);
        if continued.is_none() {
            add(&mut mesh, &statement, vertices).map_err(|cause| Message::on_line(line, cause))?;
            statement.clear();
        }
    }
    if mesh.points.len() != vertices {
        return Err("a line that ends in `\\` runs into a vertex".into());
    }
    if ![0, vertices].contains(&mesh.colours.len()) {
        mesh.colours.clear();
        mesh.note_extra("the colours of some vertices");
    }
    Ok(mesh)
}
