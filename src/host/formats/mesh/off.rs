//! Geomview's OFF, as text or binary.

use crate::host::formats::mesh::words::point;
use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::polygons::Polygons;
use crate::host::message::Message;

const CUT_OFF: &str =
    "it ends before the vertices and faces that its header counts; was it cut off?";

/// The keyword of a binary file, with any comments, is sought within so many bytes.
const HEADER_BYTES: usize = 4096;

const EXTRAS: &str = "the colours or other data of its vertices or faces";

/// The lines that say something, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or("").trim()).zip(1..);
    lines.filter(|(content, _)| !content.is_empty())
}

/// The letters before "OFF", which say what else a vertex has, and the rest of the line.
fn keyword(line: &str) -> Option<(&str, &str)> {
    let is_keyword = |(prefix, rest): &(&str, &str)| {
        prefix.chars().all(|c| "STCN4n".contains(c)) && !rest.starts_with(char::is_alphabetic)
    };
    line.split_once("OFF").filter(is_keyword)
}

/// The letters before "OFF BINARY", and what follows that line.
fn binary_body(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let mut rest = bytes;
    for line in bytes[..bytes.len().min(HEADER_BYTES)].split_inclusive(|&byte| byte == b'\n') {
        rest = &rest[line.len()..];
        let content = line.split(|&byte| byte == b'#').next()?.trim_ascii();
        if !content.is_empty() {
            let (prefix, form) = keyword(std::str::from_utf8(content).ok()?)?;
            return (form.trim() == "BINARY").then_some((prefix, rest));
        }
    }
    None
}

pub fn is_off(file: &Content<'_>) -> bool {
    let is_header =
        |(_, rest): (&str, &str)| rest.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
    binary_body(file.bytes).is_some()
        || file.text().is_ok_and(|text| {
            lines(text).next().and_then(|(line, _)| keyword(line)).is_some_and(is_header)
        })
}

fn whole(word: Option<&str>) -> Result<u32, String> {
    let word = word.ok_or("a number is missing")?;
    word.parse()
        .map_err(|_| format!("`{}` is not a count or the number of a vertex", excerpt(word, 24)))
}

fn check_dimension(prefix: &str) -> Result<(), String> {
    if prefix.contains(['4', 'n']) {
        Err("its vertices have another dimension than three".into())
    } else {
        Ok(())
    }
}

fn add(
    mesh: &mut Polygons,
    count: u32,
    mut corner: impl FnMut() -> Result<u32, String>,
) -> Result<(), String> {
    let (corners, vertices) = ((0..count).map(|_| corner()), mesh.points.len());
    if count == 2 { mesh.add_line(corners, vertices) } else { mesh.add_face(corners, vertices) }
}

pub fn read(file: &Content<'_>) -> Result<Polygons, Message> {
    if let Some((prefix, body)) = binary_body(file.bytes) {
        return Ok(binary(prefix, body)?);
    }
    let (mut lines, mut mesh) = (lines(file.text()?), Polygons::numbered_from(0));
    let (mut counts, mut line) = lines.next().ok_or(CUT_OFF)?;
    // The keyword is optional, and the counts may be on its line.
    if let Some((prefix, rest)) = keyword(counts) {
        check_dimension(prefix)?;
        (counts, line) = if rest.is_empty() { lines.next().ok_or(CUT_OFF)? } else { (rest, line) };
    }
    let mut words = counts.split_whitespace();
    let mut count =
        || whole(words.next()).map(u64::from).map_err(|cause| Message::on_line(line, cause));
    let (vertices, faces) = (count()?, count()?);
    for k in 0..vertices + faces {
        let (content, mut line) = lines.next().ok_or(CUT_OFF)?;
        let mut words = content.split_whitespace();
        // A face's count says how many of the numbers that follow are its own, on any line.
        let mut number = || {
            let word = words.next().or_else(|| {
                let (content, number) = lines.next()?;
                (words, line) = (content.split_whitespace(), number);
                words.next()
            });
            whole(word)
        };
        let outcome = match k < vertices {
            true => point(words.by_ref()).and_then(|point| mesh.add_vertex(point)),
            false => number().and_then(|count| add(&mut mesh, count, number)),
        };
        outcome.map_err(|cause| Message::on_line(line, cause))?;
        if words.next().is_some() {
            mesh.note_extra(EXTRAS);
        }
    }
    match lines.next() {
        Some((_, line)) => Err(Message::on_line(
            line,
            format!(
                "there is more than the {vertices} vertices and {faces} faces that its header counts"
            ),
        )),
        None => Ok(mesh),
    }
}

/// Every number is four bytes. Geomview puts the most significant first, and a colour after each
/// face. PMP, for one, does neither, and only the length of the file tells which was meant.
fn binary(prefix: &str, body: &[u8]) -> Result<Polygons, String> {
    check_dimension(prefix)?;
    let read = |(order, has_colours)| binary_as(prefix, body, order, has_colours);
    let [big, little]: [ByteOrder; 2] = [u32::from_be_bytes, u32::from_le_bytes];
    let mut whole =
        [(big, true), (little, false), (little, true), (big, false)].into_iter().map(read);
    whole
        .find(|outcome| matches!(outcome, Ok((_, true))))
        .unwrap_or_else(|| read((big, true)))
        .map(|(mesh, _)| mesh)
}

type ByteOrder = fn([u8; 4]) -> u32;

/// It comes with whether the file ends where the mesh does.
fn binary_as(
    prefix: &str,
    body: &[u8],
    order: ByteOrder,
    has_colours: bool,
) -> Result<(Polygons, bool), String> {
    let (mut words, mut mesh) = (body.as_chunks::<4>().0.iter(), Polygons::numbered_from(0));
    let mut next = || words.next().map(|&word| order(word)).ok_or_else(|| CUT_OFF.to_owned());
    let extras: usize = [('N', 3), ('C', 4), ('T', 2)]
        .iter()
        .filter(|extra| prefix.contains(extra.0))
        .map(|extra| extra.1)
        .sum();
    let (vertices, faces, _) = (next()?, next()?, next()?);
    for vertex in 0..vertices {
        let point = [next()?, next()?, next()?].map(|bits| f32::from_bits(bits).into());
        mesh.add_vertex(point).map_err(|cause| format!("vertex {vertex}: {cause}"))?;
        (0..extras).try_for_each(|_| next().map(drop))?;
    }
    for face in 0..faces {
        add(&mut mesh, next()?, &mut next).map_err(|cause| format!("face {face}: {cause}"))?;
        let colours = if has_colours { next()? } else { 0 };
        (0..colours).try_for_each(|_| next().map(drop))?;
        if colours > 0 || extras > 0 {
            mesh.note_extra(EXTRAS);
        }
    }
    Ok((mesh, words.next().is_none()))
}
