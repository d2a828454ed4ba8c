//! An OBJ file as it was read, with caps after it that have what its own faces have.

use crate::host::formats::mesh::obj::read::{continued, vertex};
use crate::host::geometry::polygons::{Polygons, drop_repeats};
use crate::host::geometry::space::{Point, along, direction, facet_normal};
use crate::host::model::capped::{Cap, Capped};
use std::collections::HashMap;
use std::io::{Result, Write};

/// What a face gives one of its corners beside its place. Numbers count from 0.
#[derive(Clone, Copy, Default)]
struct Dressing<'a> {
    uv: Option<u32>,
    normal: Option<u32>,
    /// The whole of the `usemtl` statement that is in force.
    material: Option<&'a [u8]>,
}

/// What has been learnt of the file so far.
#[derive(Default)]
struct Reading<'a> {
    vertices: usize,
    uvs: Vec<[f32; 2]>,
    normals: usize,
    material: Option<&'a [u8]>,
    /// For each vertex of a rim, what the last face there has given it.
    rims: HashMap<u32, Dressing<'a>>,
}

/// Each statement's bytes, and its text on one line and without its comment.
fn statements(mut rest: &[u8]) -> impl Iterator<Item = (&[u8], String)> {
    let line_length = |bytes: &[u8]| match bytes.iter().position(|byte| b"\r\n".contains(byte)) {
        Some(end) => end + 1 + usize::from(bytes[end..].starts_with(b"\r\n")),
        None => bytes.len(),
    };
    std::iter::from_fn(move || {
        let mut text = String::new();
        let mut length = 0;
        while length < rest.len() {
            let line = String::from_utf8_lossy(&rest[length..][..line_length(&rest[length..])]);
            length += line_length(&rest[length..]);
            let next = || String::from_utf8_lossy(&rest[length..][..line_length(&rest[length..])]);
            let start = line.contains('\\').then(|| continued(&line, &next())).flatten();
            text.extend([start.unwrap_or(&line).trim_start_matches('\u{feff}'), " "]);
            if start.is_none() {
                break;
            }
        }
        text.truncate(text.find('#').unwrap_or(text.len()));
        Some((rest.split_off(..length).filter(|bytes| !bytes.is_empty())?, text))
    })
}

impl<'a> Reading<'a> {
    /// Copies a statement. One whose vertices were welded is written anew, or left out.
    fn copy(
        &mut self,
        bytes: &'a [u8],
        text: &str,
        welded: Option<&[u32]>,
        file: &mut dyn Write,
    ) -> Result<()> {
        let mut words = text.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        match keyword {
            "v" => self.vertices += 1,
            "vn" => self.normals += 1,
            "vt" => self.uvs.push(
                [(); 2].map(|()| words.next().and_then(|word| word.parse().ok()).unwrap_or(0.0)),
            ),
            "usemtl" => self.material = Some(bytes.trim_ascii()),
            "f" | "fo" | "l" => {
                let mut is_changed = false;
                let mut corners = Vec::new();
                for word in words {
                    let own = vertex(word, self.vertices).unwrap_or_default();
                    let stand_in = welded
                        .map_or(own, |welded| welded.get(own as usize).copied().unwrap_or(own));
                    is_changed |= stand_in != own;
                    corners.push((stand_in, word.find('/').map_or("", |slash| &word[slash..])));
                }
                let count = corners.len();
                let is_kept = keyword == "l"
                    || welded.is_none()
                    || drop_repeats(&mut corners, |corner| corner.0);
                corners.iter().filter(|_| keyword != "l").for_each(|&corner| self.note(corner));
                if is_changed || corners.len() < count {
                    let words: String = corners
                        .iter()
                        .map(|(vertex, rest)| format!(" {}{rest}", vertex + 1))
                        .collect();
                    return if is_kept { writeln!(file, "{keyword}{words}") } else { Ok(()) };
                }
            }
            _ => {}
        }
        file.write_all(bytes)
    }

    /// `rest` is what follows the number of a corner's vertex.
    fn note(&mut self, (corner, rest): (u32, &str)) {
        if let Some(dressing) = self.rims.get_mut(&corner) {
            let mut numbers = rest.split('/').skip(1);
            let [uv, normal] =
                [self.uvs.len(), self.normals].map(|defined| vertex(numbers.next()?, defined).ok());
            *dressing = Dressing {
                uv: uv.or(dressing.uv),
                normal: normal.or(dressing.normal),
                material: self.material,
            };
        }
    }

    /// Gives the cap a texture coordinate and a normal at each vertex, if its rim has any.
    fn write_cap(&mut self, mesh: &Polygons, cap: &Cap, file: &mut dyn Write) -> Result<()> {
        let uv_of = |vertex: u32| self.uvs.get(self.rims.get(&vertex)?.uv? as usize).copied();
        let textured: Vec<u32> =
            cap.rim.iter().copied().filter(|&vertex| uv_of(vertex).is_some()).collect();
        let has_normals = cap.rim.iter().any(|vertex| self.rims[vertex].normal.is_some());
        let mut normals = HashMap::<u32, Point>::new();
        for corners in cap.faces.clone().filter(|_| has_normals).map(|face| mesh.face(face)) {
            let normal = facet_normal([0, 1, 2].map(|k| mesh.points[corners[k] as usize]))
                .unwrap_or_default();
            corners.iter().for_each(|&corner| {
                _ = normals.insert(
                    corner,
                    along(normals.get(&corner).copied().unwrap_or_default(), normal, 1.0),
                )
            });
        }
        let mut words = HashMap::new();
        let mut added = Vec::new();
        for vertex in cap.rim.iter().copied().chain(cap.inner.clone().map(|vertex| vertex as u32)) {
            let Dressing { mut uv, mut normal, .. } =
                self.rims.get(&vertex).copied().unwrap_or_default();
            if uv.is_none() && !textured.is_empty() {
                let [u, v] = mesh.blend(&textured, mesh.points[vertex as usize], |own| {
                    uv_of(own).unwrap_or_default()
                });
                writeln!(file, "vt {u} {v}")?;
                uv = Some((self.uvs.len() + added.len()) as u32);
                added.push([u, v]);
            }
            if normal.is_none() && has_normals {
                let [x, y, z] = normals
                    .get(&vertex)
                    .copied()
                    .and_then(direction)
                    .unwrap_or([0.0, 0.0, 1.0])
                    .map(|x| x as f32);
                writeln!(file, "vn {x} {y} {z}")?;
                normal = Some(self.normals as u32);
                self.normals += 1;
            }
            let [uv, normal] = [uv, normal]
                .map(|number| number.map(|number| (number + 1).to_string()).unwrap_or_default());
            words.insert(
                vertex,
                format!("{}/{uv}/{normal}", vertex + 1).trim_end_matches('/').to_owned(),
            );
        }
        self.uvs.extend(added);
        writeln!(file, "g cap{}", cap.number)?;
        if let Some(material) =
            self.rims[&cap.rim[0]].material.filter(|&own| Some(own) != self.material)
        {
            file.write_all(&[material, b"\n"].concat())?;
            self.material = Some(material);
        }
        cap.faces.clone().try_for_each(|face| {
            let [a, b, c] = [0, 1, 2].map(|k| &words[&mesh.face(face)[k]]);
            writeln!(file, "f {a} {b} {c}")
        })
    }
}

pub fn write_vertex(mesh: &Polygons, vertex: usize, file: &mut dyn Write) -> Result<()> {
    let [x, y, z] = mesh.points[vertex];
    match mesh.colours.get(vertex) {
        Some([red, green, blue]) => writeln!(file, "v {x:?} {y:?} {z:?} {red} {green} {blue}"),
        None => writeln!(file, "v {x:?} {y:?} {z:?}"),
    }
}

/// The file's `text` is kept byte for byte, but for faces whose vertices were welded.
pub fn write(capped: &Capped, text: &[u8], file: &mut dyn Write) -> Result<()> {
    let mesh = &capped.mesh;
    let rims =
        capped.caps.iter().flat_map(|cap| &cap.rim).map(|&vertex| (vertex, Dressing::default()));
    let mut reading = Reading { rims: rims.collect(), ..Reading::default() };
    let is_dressed = ["texture coordinates", "normals", "materials"]
        .iter()
        .any(|&name| mesh.extras.contains(name));
    match is_dressed || capped.welded.is_some() {
        true => statements(text).try_for_each(|(bytes, text)| {
            reading.copy(bytes, &text, capped.welded.as_deref(), file)
        })?,
        false => file.write_all(text)?,
    }
    // The blank line ends a last statement that would go on.
    file.write_all(if text.ends_with(b"\n") { b"\n" } else { b"\n\n" })?;
    (capped.old_vertices..mesh.points.len())
        .try_for_each(|vertex| write_vertex(mesh, vertex, file))?;
    capped.caps.iter().try_for_each(|cap| reading.write_cap(mesh, cap, file))
}
