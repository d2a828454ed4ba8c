//! Caps on the meshes that people bring: pinched, cracked, nested, textured and round.

use crate::support::*;
use crate::triangles::{Triangles, apart};
use serde_json::{Value, json};
use std::f64::consts::TAU;

struct Run {
    report: Value,
    text: String,
    mesh: Triangles,
    said: String,
}

fn cap_bytes(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> Run {
    let folder = Folder::new();
    let said =
        folder.write(name, bytes).warnings(&format!("cap {name} -o b.obj -o b.json {options}"));
    let text = folder.text("b.obj");
    let plain: Vec<&str> = text.split_inclusive([' ', '\n']).collect();
    let bare = |word: &&str| {
        word.split_once('/')
            .map_or(word.to_string(), |(own, _)| own.to_owned() + &word[word.len() - 1..])
    };
    let mesh = Triangles::of(&plain.iter().map(bare).collect::<String>());
    Run { report: serde_json::from_str(&folder.text("b.json")).unwrap(), text, mesh, said }
}

fn cap(name: &str, options: &str) -> Run {
    cap_bytes(name, std::fs::read(format!("tests/cases/caps/{name}")).unwrap(), options)
}

/// Rings of `count` vertices, each at a radius and a height, with a band of faces between each two.
/// `first` is the number of the first vertex.
fn lathe(count: usize, first: usize, profile: &[[f64; 2]]) -> String {
    let ring = |&[radius, z]: &[f64; 2]| {
        (0..count)
            .map(move |k| (TAU * k as f64 / count as f64).sin_cos())
            .map(move |(y, x)| format!("v {} {} {z}\n", radius * x, radius * y))
    };
    let cell = |k: usize| {
        let [a, b] = [k, k - k % count + (k + 1) % count].map(|own| own + first);
        format!("f {a} {b} {0}\nf {a} {0} {1}\n", b + count, a + count)
    };
    profile.iter().flat_map(ring).chain((0..count * (profile.len() - 1)).map(cell)).collect()
}

#[test]
fn each_sample_is_closed_and_says_so() {
    for (name, options, caps) in [
        ("pinch-split.obj", "", 2),
        ("island.obj", "", 1),
        ("pipe-end.obj", "", 1),
        ("toothed-cup.obj", "", 1),
        ("silent-cut.obj", "", 1),
        ("hairline-crack.stl", "--weld", 0),
        ("textured.obj", "", 1),
        ("t-junction.obj", "", 1),
        ("binary-little.off", "", 1),
        ("wrapped-faces.off", "", 1),
        ("two-halves.obj", "--bridge 1,2", 1),
        ("two-halves.obj", "", 2),
        ("stitched-strip.ply", "", 1),
    ] {
        let Run { report, mesh, .. } = cap(name, options);
        assert!(mesh.open_edges().is_empty(), "{name}");
        assert_eq!(
            (&report["watertight"], &report["open_edges"]),
            (&json!(true), &json!(0)),
            "{name}"
        );
        assert_eq!(report["holes"].as_array().unwrap().len(), caps, "{name}");
    }
    // The ring between two polygons of 24 sides, of radius 2 and 1.
    assert_near(
        &cap("pipe-end.obj", "").report["holes"][0]["area"],
        36.0 * (TAU / 24.0).sin(),
        1e-6,
    );
}

#[test]
fn what_stays_open_or_crosses_is_told() {
    let cracked = cap("hairline-crack.stl", "");
    assert_eq!(cracked.report["open_edges"], cracked.mesh.open_edges().len());
    assert!(
        cracked.report["watertight"] == false
            && cracked.said.contains("still open")
            && cracked.said.contains("--weld")
    );
    assert!(cap("silent-cut.obj", "").said.contains("cuts the mesh"));
    assert!(cap("t-junction.obj", "").said.contains("T-junction"));
    let shared = cap("rim-on-shared-edge.obj", "").report;
    assert!(
        shared["open_edges"] == 0
            && shared["watertight"] == false
            && shared["holes"][0]["edges"] == 16
    );
    for name in ["two-sided-fin.obj", "two-sided-sliver.obj"] {
        let Run { report, said, .. } = cap(name, "");
        assert!(report["holes"] == json!([]) && said.is_empty(), "{name}: {said}");
    }
}

#[test]
fn a_fair_cap_continues_a_sphere_even_from_a_noisy_rim() {
    let off_sphere = |run: &Run| {
        run.mesh.points[593..]
            .iter()
            .map(|&point| (apart(point, [0.0; 3]) - 1.0).abs())
            .fold(0.0, f64::max)
    };
    let fair = cap("sphere-flat.obj", "--fair");
    assert!(
        off_sphere(&fair) < 0.01 && fair.report["holes"][0]["fair"] == true && fair.said.is_empty()
    );
    assert!(off_sphere(&cap("sphere-flat.obj", "")) > 0.15);
    // The noise is up to a tenth of an edge.
    let shaken = |(k, point): (usize, &[f64; 3])| {
        let [x, y, z] = point.map(|x| x * (1.0 + 0.003 * ((k * k * 7 + k) % 11) as f64 - 0.015));
        format!("v {x} {y} {z}\n")
    };
    let faces = fair
        .text
        .lines()
        .take_while(|line| !line.is_empty())
        .filter(|line| line.starts_with('f'))
        .map(|line| format!("{line}\n"));
    let noisy: String =
        fair.mesh.points[..593].iter().enumerate().map(shaken).chain(faces).collect();
    let run = cap_bytes("a.obj", noisy, "--fair");
    assert!(off_sphere(&run) < 0.04 && run.report["holes"][0]["fair"] == true);
}

#[test]
fn a_fair_cap_that_would_cross_the_mesh_gives_way_to_the_least_area() {
    let ball = std::fs::read_to_string("tests/cases/caps/sphere-flat.obj").unwrap();
    let above = "v 0 0 0.9\nv .2 0 1.5\nv 0 .2 1.5\nv -.2 -.2 1.5\nf 594 596 595\nf 594 597 596\nf 594 595 597\nf 595 596 597\n";
    let Run { report, said, .. } = cap_bytes("a.obj", ball + above, "--fair");
    assert!(said.contains("would cross the mesh") && !said.contains("cuts"), "{said}");
    assert_eq!(report["holes"], cap("sphere-flat.obj", "").report["holes"]);
}

#[test]
fn only_rims_that_belong_together_are_joined() {
    let caps = |obj: &str, options: &str| {
        let Run { report, mesh, said, .. } = cap_bytes("a.obj", obj, options);
        assert!(mesh.open_edges().is_empty() && !said.contains("cuts"), "{said}");
        (report["holes"].as_array().unwrap().len(), said)
    };
    let lampshade = lathe(24, 1, &[[2.0, 0.0], [1.5, 0.5], [1.0, 1.0]]);
    assert_eq!(caps(&lampshade, "").0, 2);
    let pipe = lathe(24, 1, &[[2.0, 0.0], [2.0, 3.0]]) + &lathe(17, 49, &[[1.6, 3.0], [1.6, 0.0]]);
    assert_eq!(caps(&pipe, "").0, 2);
    assert_eq!(caps(&pipe, "--fair").0, 2);
    let far_apart =
        lathe(24, 1, &[[0.9, -1.0], [1.0, 0.0]]) + &lathe(13, 49, &[[1.0, 4.0], [0.9, 5.0]]);
    let (count, said) = caps(&far_apart, "--bridge 1,2");
    assert!(count == 3 && said.contains("tube is straight"), "{said}");
    Folder::new().assert_fails("cap cup.obj --bridge 1,1", 2, &["--bridge"]);
    Folder::new().assert_fails("cap cup.obj --bridge 1,7", 1, &["no hole 7"]);
}

#[test]
fn a_cap_has_texture_coordinates_and_the_material_of_its_rim() {
    let obj = std::fs::read_to_string("tests/cases/caps/textured.obj").unwrap() + "usemtl other\n";
    let text = cap_bytes("a.obj", &obj, "").text;
    let added = text.strip_prefix(&obj).unwrap();
    let count = text.lines().filter(|line| line.starts_with("vt ")).count();
    let corners =
        || added.lines().filter_map(|line| line.strip_prefix("f ")).flat_map(str::split_whitespace);
    assert!(corners().count() > 0 && added.contains("usemtl m\n"));
    assert!(corners().all(|corner| (1..=count).contains(&corner.split_once('/').unwrap().1.parse().unwrap())));

    let ply = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n\
        property float s\nproperty float t\nelement face 3\nproperty list uchar int vertex_indices\nend_header\n\
        0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n0 0 1 .25 .5\n3 0 1 3\n3 1 2 3\n3 2 0 3\n";
    let folder = Folder::new();
    assert_eq!(folder.write("a.ply", ply).warnings("cap a.ply -o b.ply"), "");
    folder.run("cap b.ply -o c.obj");
    assert!(folder.text("c.obj").contains("vt 0.25 0.5\n"));
}

#[test]
fn a_long_wavy_rim_is_closed_by_its_film() {
    let count = 3000;
    let corner = |k: usize| {
        let turn = TAU * k as f64 / count as f64;
        format!(
            "v {} {} {}\nf {} {} {}\n",
            turn.cos(),
            turn.sin(),
            0.01 * (5.0 * turn).sin(),
            k + 1,
            count + 1,
            (k + 1) % count + 1
        )
    };
    let Run { report, mesh, .. } =
        cap_bytes("a.obj", (0..count).map(corner).collect::<String>() + "v 0 0 -2\n", "");
    assert!(mesh.open_edges().is_empty() && report["holes"][0]["converged"] == true);
    // To first order the film is harmonic, and its area is π (1 + 5 a² / 2).
    assert_near(&report["holes"][0]["area"], 0.5 * TAU * (1.0 + 2.5e-4), 2e-5);
}

#[test]
fn a_fair_cap_that_swells_without_end_is_given_up() {
    let funnel = lathe(32, 1, &[[0.2, -0.2], [0.4, -0.15], [0.6, -0.1], [0.8, -0.05], [1.0, 0.0]]);
    let Run { report, said, .. } = cap_bytes("a.obj", funnel, "--fair --loops 1");
    assert!(said.contains("its cap has the least area"), "{said}");
    assert_near(&report["holes"][0]["area"], 16.0 * (TAU / 32.0).sin(), 1e-6);
}
