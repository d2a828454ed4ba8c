//! Closing the holes of a mesh.

use crate::support::*;
use crate::triangles::{Point, Triangles, median};
use serde_json::Value;
use std::f64::consts::{PI, TAU};

const CUP: &str = include_str!("../../examples/cup.obj");
const SHEET: &str = include_str!("../cases/meshes/sheet-with-two-holes.obj");

/// The report, the capped mesh, and the warnings.
fn capped(obj: &str, options: &str) -> (Value, String, String) {
    let folder = Folder::new();
    let warnings =
        folder.write("a.obj", obj).warnings(&format!("cap a.obj -o b.obj -o b.json {options}"));
    (serde_json::from_str(&folder.text("b.json")).unwrap(), folder.text("b.obj"), warnings)
}

fn each(report: &Value, list: &str, key: &str) -> Vec<f64> {
    report[list].as_array().unwrap().iter().map(|entry| entry[key].as_f64().unwrap()).collect()
}

/// A fan from `apex` to a rim of `count` corners.
fn cone(count: usize, apex: Point, rim: impl Fn(f64, usize) -> Point) -> String {
    let points = (0..count).map(|k| rim(TAU * k as f64 / count as f64, k)).chain([apex]);
    let faces = (0..count).map(|k| format!("f {} {} {}\n", k + 1, (k + 1) % count + 1, count + 1));
    points.map(|[x, y, z]| format!("v {x} {y} {z}\n")).chain(faces).collect()
}

#[test]
fn caps_close_the_mesh_in_even_triangles_and_have_the_area_of_the_film() {
    let ragged = cone(90, [0.0, 0.0, -2.0], |t, k| {
        let shake = 0.02 * (k * k % 7) as f64;
        [
            (1.0 + shake) * t.cos(),
            (1.0 + shake) * t.sin(),
            0.3 * (2.0 * t).sin() + 0.01 * (k * k % 5) as f64,
        ]
    });
    let far_and_small = cone(30, [1e3, 1e3, 1e3 - 1e-3], |t, _| {
        [t.cos(), t.sin(), 0.2 * (3.0 * t).cos()].map(|x| 1e3 + 1e-3 * x)
    });
    for obj in [
        CUP,
        include_str!("../cases/meshes/bowl.obj"),
        include_str!("../cases/meshes/dome.obj"),
        &ragged,
        &far_and_small,
    ] {
        let (report, text, warnings) = capped(obj, "");
        assert!(text.starts_with(obj) && warnings.is_empty(), "{warnings}");
        assert!(Triangles::of(&text).open_edges().is_empty());
        let caps = Triangles::of(&text)
            .last(each(&report, "holes", "triangles").iter().sum::<f64>() as usize);
        assert!(median(caps.smallest_angles()) > 45.0);
        let rim = each(&report, "holes", "length").iter().sum::<f64>()
            / each(&report, "holes", "edges").iter().sum::<f64>();
        assert!((median(caps.lengths()) / rim - 1.0).abs() < 0.25);
        assert!(
            (caps.area() / each(&report, "holes", "area").iter().sum::<f64>() - 1.0).abs() < 1e-6
        );
        let films = Folder::new().write("a.obj", obj).films("a.obj --each --tolerance 1e-4");
        for (film, area) in films.iter().zip(each(&report, "holes", "area")) {
            assert_near(&film["area"], area * 0.995, 0.0051 * area);
        }
    }
}

#[test]
fn a_cap_lies_on_the_exact_film_to_a_tenth_of_its_edges() {
    // Scherk's surface.
    let height = |x: f64, y: f64| (y.cos() / x.cos()).ln();
    let obj = cone(60, [0.0, 0.0, -5.0], |t, _| [t.cos(), t.sin(), height(t.cos(), t.sin())]);
    let mesh = Triangles::of(&capped(&obj, "").1);
    assert!(
        mesh.points.len() > 200
            && mesh.points[61..]
                .iter()
                .all(|&[x, y, z]| (z - height(x, y)).abs() < 0.1 * TAU / 60.0)
    );
}

#[test]
fn the_outer_edge_of_a_sheet_is_left_unless_it_is_named() {
    let (report, text, warnings) = capped(SHEET, "");
    assert!(each(&report, "holes", "area") == [1.0, 1.0] && each(&report, "left", "loop") == [1.0]);
    assert!(warnings.contains("loop 1 is left open") && warnings.contains("lie on the sheet"));
    assert_eq!(Triangles::of(&text).open_edges().len(), 20);
    assert_eq!(each(&capped(SHEET, "--loops 1").0, "holes", "loop"), [1.0]);
    let shallow = cone(40, [0.0, 0.0, 0.1], |t, _| [t.cos(), t.sin(), 0.0]);
    assert_near(&capped(&shallow, "").0["holes"][0]["area"], PI, 0.02);
}

#[test]
fn holes_are_chosen_by_number_and_by_length() {
    assert_eq!(each(&capped(CUP, "--loops 3,1").0, "holes", "loop"), [1.0, 3.0]);
    let report = capped(CUP, "--max-length 5").0;
    assert!(each(&report, "holes", "loop") == [2.0, 3.0] && each(&report, "left", "loop") == [1.0]);
    let folder = Folder::new();
    folder.write("a.obj", CUP).assert_fails("cap a.obj --loops 4", 1, &["no hole 4"]);
    folder.assert_fails("cap wave.json", 1, &["not a mesh"]);
    folder.assert_fails("cap a.obj -o a.step", 2, &[".off"]);
}

#[test]
fn a_fin_or_a_taken_diagonal_stops_nothing_and_a_cut_is_told() {
    let finned = format!("{CUP}v 0 0 0.5\nf 50 51 169\n");
    let (report, _, warnings) = capped(&finned, "");
    assert!(each(&report, "holes", "loop").len() == 3 && warnings.contains("more than two faces"));
    let roof = "v 0 0 0\nv 2 -1 1\nv 2 1 1\nv 4 0 0\nf 1 2 3\nf 3 2 4\n";
    assert!(Triangles::of(&capped(roof, "--loops 1").1).open_edges().is_empty());
    let spiked = cone(12, [0.0, 0.0, -1.0], |t, _| [t.cos(), t.sin(), 0.0])
        + "v .1 0 1\nv .2 0 -.2\nv 0 .1 -.2\nv 0 -.1 -.2\nf 14 15 16\nf 14 16 17\nf 14 17 15\nf 17 16 15\n";
    let (report, _, warnings) = capped(&spiked, "");
    assert!(warnings.contains("cuts the mesh") && report["holes"][0]["cuts_at"][2] == 0.0);
}

#[test]
fn a_knotted_hole_is_closed_and_not_called_a_film() {
    let trefoil = cone(60, [0.0, 0.0, 30.0], |t, _| {
        [t.sin() + 2.0 * (2.0 * t).sin(), t.cos() - 2.0 * (2.0 * t).cos(), (3.0 * t).sin()]
    });
    let (report, text, warnings) = capped(&trefoil, "--loops 1");
    assert!(Triangles::of(&text).open_edges().is_empty());
    assert!(report["holes"][0]["converged"] == false && warnings.contains("not certified"));
}

#[test]
fn what_a_format_carries_is_kept_or_named_as_lost() {
    let obj = "mtllib a.mtl\ng bowl\nvt 0 0\n".to_owned()
        + &cone(12, [0.0, 0.0, -1.0], |t, _| [t.cos(), t.sin(), 0.0])
            .lines()
            .map(|line| {
                if line.starts_with('v') {
                    format!("{line} 1 0.2 0\n")
                } else {
                    format!("{line}\n")
                }
            })
            .collect::<String>();
    let folder = Folder::new();
    assert_eq!(folder.write("a.obj", &obj).warnings("cap a.obj -o b.obj"), "");
    assert!(
        folder
            .warnings("cap a.obj -o b.stl")
            .contains("lost in b.stl: groups, texture coordinates, vertex colours")
    );
    folder.run("cap a.obj -o b.ply -o b.off -o b.png -o b.svg");
    assert!(folder.run("cap b.ply -o c.obj").contains("no hole"));
    for name in ["b.obj", "c.obj"] {
        assert!(
            folder
                .text(name)
                .lines()
                .filter(|line| line.starts_with("v "))
                .all(|line| line.ends_with(" 1 0.2 0")),
            "{name}"
        );
    }
    ["b.stl", "b.off"]
        .iter()
        .for_each(|name| folder.assert_fails(&format!("loops {name}"), 1, &["is closed"]));
    let fills: Vec<String> =
        folder.text("b.svg").split("fill=\"#").skip(1).map(|rest| rest[..6].into()).collect();
    let is_grey = |fill: &&String| fill[..2] == fill[2..4] && fill[2..4] == fill[4..];
    assert!(
        fills.iter().filter(is_grey).count() >= 12
            && fills.iter().filter(|fill| !is_grey(fill)).count() >= 12
    );
}
