//! Meshes as input, in every format.

use crate::support::*;

/// An open pyramid on a right triangle of area 6.
const POINTS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0], [1.0, 1.0, 2.5]];
const FACES: [[u32; 3]; 3] = [[0, 1, 3], [1, 2, 3], [2, 0, 3]];

fn rows(row: impl Fn([f32; 3]) -> String, face: impl Fn([u32; 3]) -> String) -> String {
    POINTS.map(row).concat() + &FACES.map(face).concat()
}

fn binary_stl(header: &str) -> Vec<u8> {
    let facet = |face: [u32; 3]| {
        let corners = face.map(|k| POINTS[k as usize].map(f32::to_le_bytes).concat()).concat();
        [vec![0; 12], corners, vec![0; 2]].concat()
    };
    [format!("{header:80}").into_bytes(), 3_u32.to_le_bytes().into(), FACES.map(facet).concat()]
        .concat()
}

fn text_stl() -> String {
    let vertex = |k: u32| {
        format!(
            " vertex {:e} {} {}\n",
            POINTS[k as usize][0], POINTS[k as usize][1], POINTS[k as usize][2]
        )
    };
    let facet = |face: [u32; 3]| {
        format!(
            "facet normal nan 0 0\nouter loop\n{}endloop\nendfacet\n",
            face.map(vertex).concat()
        )
    };
    format!("solid a vertex\n{}endsolid a vertex\n", FACES.map(facet).concat())
}

fn ply_header(format: &str) -> String {
    format!(
        "ply\nformat {format} 1.0\ncomment end_header\nelement vertex 4\nproperty float z\nproperty uchar red\nproperty double x\n\
         property short y\nelement face 3\nproperty list uchar int vertex_indices\nproperty uchar flags\nend_header\n"
    )
}

fn binary_ply(is_big: bool) -> Vec<u8> {
    let ordered =
        |bytes: &[u8]| if is_big { bytes.iter().rev().copied().collect() } else { bytes.to_vec() };
    let vertex = |[x, y, z]: [f32; 3]| {
        [&z.to_le_bytes()[..], &[10], &f64::from(x).to_le_bytes(), &(y as i16).to_le_bytes()]
            .map(ordered)
            .concat()
    };
    let face = |face: [u32; 3]| {
        [vec![3], face.map(|k| ordered(&k.to_le_bytes())).concat(), vec![13]].concat()
    };
    let header = ply_header(if is_big { "binary_big_endian" } else { "binary_little_endian" });
    [header.into_bytes(), POINTS.map(vertex).concat(), FACES.map(face).concat()].concat()
}

fn off() -> String {
    "COFF # coloured\n4 3 0\n".to_owned()
        + &rows(
            |[x, y, z]| format!("{x} {y} {z} 1 0 0 1\n"),
            |[a, b, c]| format!("3 {a} {b} {c} 255 0 0\n"),
        )
}

fn binary_off() -> Vec<u8> {
    let words = [
        &[4, 3, 0][..],
        POINTS.map(|point| point.map(f32::to_bits)).as_flattened(),
        FACES.map(|[a, b, c]| [3, a, b, c, 0]).as_flattened(),
    ]
    .concat();
    b"OFF BINARY\n".iter().copied().chain(words.into_iter().flat_map(u32::to_be_bytes)).collect()
}

fn every_form() -> Vec<(&'static str, Vec<u8>)> {
    let text_ply = ply_header("ascii")
        + &rows(|[x, y, z]| format!("{z} 7 {x} {y}\n"), |[a, b, c]| format!("3 {a} {b} {c} 1\n"));
    vec![
        ("stl", binary_stl("solid, says the header")),
        ("stl", text_stl().into()),
        ("stl", text_stl().to_uppercase().replace('\n', "\r\n").into()),
        ("ply", text_ply.into()),
        ("ply", binary_ply(true)),
        ("ply", binary_ply(false)),
        ("off", off().into()),
        ("off", binary_off()),
    ]
}

#[test]
fn every_form_has_the_same_hole_whatever_its_name() {
    let folder = Folder::new();
    for (extension, bytes) in every_form() {
        for name in [format!("a.{extension}"), "nameless".into()] {
            assert_near(&folder.write(&name, &bytes).films(&name)[0]["area"], 6.0, 1e-12);
        }
    }
}

#[test]
fn a_file_that_is_cut_off_or_miscounted_says_so() {
    let folder = Folder::new();
    for (extension, bytes) in every_form() {
        let last_line = bytes.trim_ascii_end().iter().rposition(|&byte| byte == b'\n');
        let end = last_line.filter(|_| !bytes.contains(&0)).unwrap_or(bytes.len() - 9);
        let name = format!("a.{extension}");
        folder.write(&name, &bytes[..end]).assert_fails(&format!("film {name}"), 1, &["cut off"]);
    }
    folder.write("a.off", off().replace("4 3 0", "4 2 0")).assert_fails(
        "film a.off",
        1,
        &["line 9", "more than"],
    );
    folder.write("a.off", off().replace("3 2 0 3", "3 2 0 4")).assert_fails(
        "film a.off",
        1,
        &["line 9", "no vertex 4"],
    );
    let endless = ply_header("ascii").replace("vertex 4", "vertex 99999999999999");
    folder.write("a.ply", endless).assert_fails("film a.ply", 1, &["vertex 0", "cut off"]);
}

#[test]
fn holes_that_touch_are_apart_however_the_faces_are_wound() {
    // Four holes round one square, each touching two others.
    let mut text: String = (0..36).map(|k| format!("v {} {} 0\n", k / 6, k % 6)).collect();
    for [i, j] in
        (0..25).map(|k| [k / 5_i32, k % 5]).filter(|[i, j]| (i - 2).abs() + (j - 2).abs() != 1)
    {
        let [a, b, c, d] = [1, 7, 8, 2].map(|corner| 6 * i + j + corner);
        text += &if (i + 2 * j) % 3 == 0 {
            format!("f {a} {b} {c} {d}\n")
        } else {
            format!("f {d} {c} {b} {a}\n")
        };
    }
    assert_eq!(
        Folder::new().write("a.obj", text).areas("a.obj --each", 1.0),
        [25.0, 1.0, 1.0, 1.0, 1.0]
    );
}

#[test]
fn repeated_and_collapsed_faces_and_stray_lines_hide_no_hole() {
    let pyramid = rows(
        |[x, y, z]| format!("v {x} {y} {z}\n"),
        |[a, b, c]| format!("f {} {} {}\n", a + 1, b + 1, c + 1),
    );
    for (extra, phrase) in
        [("f 2 1 4", "repeats 1 face"), ("f 1 1 2", ""), ("l 1 4", "lines are left out")]
    {
        let folder = Folder::new();
        assert_eq!(folder.write("a.obj", pyramid.clone() + extra).areas("a.obj", 1e-9), [6e9]);
        assert!(folder.warnings("film a.obj").contains(phrase));
    }
    Folder::new().write("a.obj", pyramid + "f 3 2 1").assert_fails("film a.obj", 1, &["closed"]);
}

#[test]
fn a_message_names_the_vertices_of_the_mesh() {
    let bow = "v 0 0 0\nv 1 1 0\nv 1 0 0\nv 0 1 0\nv 0 0 5\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5";
    Folder::new().write("a.obj", bow).assert_fails(
        "film a.obj",
        1,
        &["vertex 1 to vertex 2", "crosses"],
    );
}
