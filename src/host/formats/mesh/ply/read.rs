//! Stanford's PLY, as text or in either byte order: its vertices, faces, strips and edges.

use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::polygons::Polygons;
use crate::host::limits;
use crate::host::message::Message;

const END: &[u8] = b"end_header";
/// The names of a list of vertices.
const VERTEX_LISTS: [&str; 2] = ["vertex_indices", "vertex_index"];
const U_NAMES: [&str; 3] = ["s", "u", "texture_u"];
const V_NAMES: [&str; 3] = ["t", "v", "texture_v"];
const HEADER_BYTES: usize = 1 << 20;
const CUT_OFF: &str = "the file ends too early; was it cut off?";

/// A type of number: its bytes, and its value from those, least significant first.
#[derive(Clone, Copy)]
struct Scalar(usize, fn(u64) -> f64);

struct Property {
    name: String,
    /// The type of its length, if it is a list.
    length: Option<Scalar>,
    scalar: Scalar,
}

struct Element {
    name: String,
    count: usize,
    properties: Vec<Property>,
}

enum Body<'a> {
    Text(std::str::SplitWhitespace<'a>),
    Binary { rest: &'a [u8], is_big_endian: bool },
}

impl Body<'_> {
    fn next(&mut self, Scalar(size, value): Scalar) -> Result<f64, String> {
        match self {
            Self::Text(words) => {
                let word = words.next().ok_or(CUT_OFF)?;
                word.parse().map_err(|_| format!("`{}` is not a number", excerpt(word, 24)))
            }
            Self::Binary { rest, is_big_endian } => {
                let bytes = rest.split_off(..size).ok_or(CUT_OFF)?.iter();
                let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
                Ok(value(if *is_big_endian {
                    bytes.fold(0, shift_in)
                } else {
                    bytes.rev().fold(0, shift_in)
                }))
            }
        }
    }

    fn has_more(&mut self) -> bool {
        match self {
            Self::Text(words) => words.next().is_some(),
            Self::Binary { rest, .. } => !rest.trim_ascii().is_empty(),
        }
    }
}

fn scalar(name: &str) -> Result<Scalar, String> {
    Ok(match name {
        "char" | "int8" => Scalar(1, |bits| (bits as i8).into()),
        "uchar" | "uint8" => Scalar(1, |bits| bits as f64),
        "short" | "int16" => Scalar(2, |bits| (bits as i16).into()),
        "ushort" | "uint16" => Scalar(2, |bits| bits as f64),
        "int" | "int32" => Scalar(4, |bits| (bits as i32).into()),
        "uint" | "uint32" => Scalar(4, |bits| bits as f64),
        "int64" => Scalar(8, |bits| bits as i64 as f64),
        "uint64" => Scalar(8, |bits| bits as f64),
        "float" | "float32" => Scalar(4, |bits| f32::from_bits(bits as u32).into()),
        "double" | "float64" => Scalar(8, f64::from_bits),
        _ => return Err(format!("`{}` is not a type of number", excerpt(name, 24))),
    })
}

fn opens(bytes: &[u8]) -> bool {
    let mut words = bytes.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    words.next().is_some_and(|word| word.eq_ignore_ascii_case(b"ply"))
        && words
            .next()
            .is_some_and(|word| [&b"format"[..], b"comment", b"obj_info"].contains(&word))
}

pub fn is_ply(file: &Content<'_>) -> bool {
    opens(file.bytes) || file.text().is_ok_and(|text| opens(text.as_bytes()))
}

/// The format's name, and the elements.
fn header(text: &str) -> Result<(String, Vec<Element>), Message> {
    let (mut format, mut elements) = (String::new(), Vec::<Element>::new());
    for (content, line) in
        text.trim_start().split(['\n', '\r']).filter(|line| !line.is_empty()).zip(1..).skip(1)
    {
        let words: Vec<&str> = content.split_whitespace().collect();
        let unreadable = || format!("`{}` is no part of a PLY header", excerpt(content.trim(), 40));
        let mut add = || {
            let (length, item, name) = match words[..] {
                [] | ["comment" | "obj_info", ..] => return Ok(()),
                ["format", name, _] => {
                    format = name.into();
                    return Ok(());
                }
                ["element", name, count] => {
                    elements.push(Element {
                        name: name.to_lowercase(),
                        count: count.parse().map_err(|_| unreadable())?,
                        properties: Vec::new(),
                    });
                    return Ok(());
                }
                ["property", "list", length, item, name] => (Some(scalar(length)?), item, name),
                ["property", item, name] => (None, item, name),
                _ => return Err(unreadable()),
            };
            let property = Property { name: name.to_lowercase(), length, scalar: scalar(item)? };
            elements
                .last_mut()
                .map(|element| element.properties.push(property))
                .ok_or_else(unreadable)
        };
        add().map_err(|cause| Message::on_line(line, cause))?;
    }
    Ok((format, elements))
}

fn whole(value: f64) -> Result<u32, String> {
    Some(value as u32)
        .filter(|&whole| f64::from(whole) == value)
        .ok_or_else(|| format!("{value} is not a count or the number of a vertex"))
}

impl Element {
    fn has_colours(&self) -> bool {
        let is_byte = |name: &str| {
            self.properties.iter().any(|property| {
                property.name == name && property.scalar.0 == 1 && property.length.is_none()
            })
        };
        ["red", "green", "blue"].into_iter().all(is_byte)
    }

    fn has_uvs(&self) -> bool {
        let has = |names: [&str; 3]| {
            self.properties.iter().any(|property| {
                names.contains(&property.name.as_str()) && property.length.is_none()
            })
        };
        has(U_NAMES) && has(V_NAMES)
    }

    /// The places of the properties that are used.
    fn wanted(&self) -> Result<Vec<usize>, String> {
        let is_list_of_vertices = |property: &Property| {
            property.length.is_some() && VERTEX_LISTS.contains(&property.name.as_str())
        };
        let names: &[&[&str]] = match self.name.as_str() {
            _ if self.count == 0 => &[],
            "vertex" => match (self.has_colours(), self.has_uvs()) {
                (false, false) => &[&["x"], &["y"], &["z"]],
                (false, true) => &[&["x"], &["y"], &["z"], &U_NAMES, &V_NAMES],
                (true, false) => &[&["x"], &["y"], &["z"], &["red"], &["green"], &["blue"]],
                (true, true) => {
                    &[&["x"], &["y"], &["z"], &["red"], &["green"], &["blue"], &U_NAMES, &V_NAMES]
                }
            },
            "face" | "tristrips" => &[&VERTEX_LISTS],
            "edge" if self.properties.iter().any(is_list_of_vertices) => &[&VERTEX_LISTS],
            "edge" => &[&["vertex1"], &["vertex2"]],
            _ => &[],
        };
        let place = |names: &&[&str]| {
            let is_it = |property: &Property| {
                names.contains(&property.name.as_str())
                    && property.length.is_some() == names[0].ends_with("indices")
            };
            self.properties
                .iter()
                .position(is_it)
                .ok_or_else(|| format!("its element `{}` has no `{}`", self.name, names[0]))
        };
        names.iter().map(place).collect()
    }

    /// Fills `values` with those of the `wanted` properties of one item.
    fn read_item(
        &self,
        body: &mut Body<'_>,
        wanted: &[usize],
        values: &mut Vec<f64>,
    ) -> Result<(), String> {
        values.clear();
        values.resize(if wanted.len() > 1 { wanted.len() } else { 0 }, 0.0);
        for (k, property) in self.properties.iter().enumerate() {
            let count = property.length.map_or(Ok(1), |length| whole(body.next(length)?))?;
            if count as usize > limits::MESH_EDGES {
                return Err(format!("a list is past the limit of {}", limits::MESH_EDGES));
            }
            let slot = wanted.iter().position(|&place| place == k);
            for _ in 0..count {
                match (body.next(property.scalar)?, slot) {
                    (value, Some(_)) if property.length.is_some() => values.push(value),
                    (value, Some(slot)) => values[slot] = value,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn add(&self, mesh: &mut Polygons, values: &[f64], vertices: usize) -> Result<(), String> {
        let corners = values.iter().copied().map(whole);
        match self.name.as_str() {
            "vertex" => {
                mesh.colours.extend(
                    values.get(3..6).map(|bytes| [0, 1, 2].map(|c| bytes[c] as f32 / 255.0)),
                );
                // After the place and any colour, two more numbers are texture coordinates.
                mesh.uvs.extend(
                    values
                        .last_chunk()
                        .filter(|_| values.len() % 3 == 2)
                        .map(|uv: &[f64; 2]| uv.map(|x| x as f32)),
                );
                mesh.add_vertex([values[0], values[1], values[2]])
            }
            "face" => mesh.add_face(corners, vertices),
            "edge" => mesh.add_line(corners, vertices),
            "tristrips" => {
                let mut triangles = values
                    .split(|&value| value == -1.0)
                    .flat_map(|strip| strip.windows(3).enumerate())
                    // A triangle that repeats a vertex only stitches two strips together.
                    .filter(|(_, corners)| (0..3).all(|k| corners[k] != corners[(k + 1) % 3]));
                triangles.try_for_each(|(k, corners)| {
                    mesh.add_face(
                        [k % 2, 1 - k % 2, 2].into_iter().map(|c| whole(corners[c])),
                        vertices,
                    )
                })
            }
            _ => Ok(()),
        }
    }
}

pub fn read(file: &Content<'_>) -> Result<Polygons, Message> {
    let bytes = if opens(file.bytes) { file.bytes } else { file.text()?.as_bytes() };
    let is_end =
        |word: &[u8]| word[0].is_ascii_whitespace() && word[0] != b' ' && &word[1..] == END;
    let end =
        bytes.windows(END.len() + 1).take(HEADER_BYTES).position(is_end).filter(|_| opens(bytes));
    let end =
        1 + end.ok_or("a PLY file starts with `ply`, and has `end_header` within its first MiB")?;
    let head = String::from_utf8_lossy(&bytes[..end]);
    let (format, elements) = header(&head)?;
    let rest = &bytes[end + END.len()..];
    let rest = &rest[rest.iter().take_while(|byte| b" \t".contains(byte)).count()..];
    let has_returns = bytes[..end].ends_with(b"\r\n");
    let binary = |is_big_endian| Body::Binary {
        rest: rest.get(1 + usize::from(has_returns && rest.starts_with(b"\r\n"))..).unwrap_or(&[]),
        is_big_endian,
    };
    let text = String::from_utf8_lossy(if format == "ascii" { rest } else { &[] });
    let mut body = match format.as_str() {
        "ascii" => Body::Text(text.trim_end_matches('\u{1a}').split_whitespace()),
        "binary_little_endian" => binary(false),
        "binary_big_endian" => binary(true),
        _ => return Err("its header names no format that PLY has".into()),
    };
    let vertices =
        elements.iter().find(|element| element.name == "vertex").map_or(0, |element| element.count);
    let (mut mesh, mut values) = (Polygons::numbered_from(0), Vec::new());
    for element in &elements {
        let wanted = element.wanted()?;
        for (_, property) in element
            .properties
            .iter()
            .enumerate()
            .filter(|(k, _)| element.count > 0 && !wanted.contains(k))
        {
            mesh.note_extra(&excerpt(&format!("{} {}", element.name, property.name), 40));
        }
        for item in 0..if element.properties.is_empty() { 0 } else { element.count } {
            let outcome = element
                .read_item(&mut body, &wanted, &mut values)
                .and_then(|()| element.add(&mut mesh, &values, vertices));
            outcome.map_err(|cause| format!("{} {item}: {cause}", excerpt(&element.name, 24)))?;
        }
    }
    let mut comments =
        head.split(['\n', '\r']).filter_map(|line| line.strip_prefix("comment TextureFile "));
    mesh.texture_file =
        comments.next().filter(|_| !mesh.uvs.is_empty()).map(|name| name.trim().into());
    if mesh.points.len() > vertices {
        return Err("it has the element `vertex` twice".into());
    }
    if body.has_more() {
        Err("there is more in it than its header counts".into())
    } else {
        Ok(mesh)
    }
}
