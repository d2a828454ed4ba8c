//! Films on walls. `samples.rs` has their figures.

use crate::support::*;
use serde_json::{Value, json};
use std::collections::HashSet;
use std::f64::consts::PI;

const CIRCLE: &str = include_str!("../../examples/circle.json");

fn with_sample(folder: &Folder, name: &str) -> String {
    let cases = format!("{}/tests/cases/walls", env!("CARGO_MANIFEST_DIR"));
    folder.write(name, std::fs::read(format!("{cases}/{name}")).unwrap());
    let all: Value =
        serde_json::from_slice(&std::fs::read(format!("{cases}/expected.json")).unwrap()).unwrap();
    format!("{name} {}", all[name]["options"].as_str().unwrap_or(""))
}

/// The volume of an OBJ mesh, in which each edge must be run once each way.
fn closed_volume(obj: &str) -> f64 {
    let rows = |tag: &'static str| {
        obj.lines().filter_map(move |line| line.strip_prefix(tag)).map(|row| row.split(' '))
    };
    let points: Vec<Vec<f64>> =
        rows("v ").map(|row| row.map(|x| x.parse().unwrap()).collect()).collect();
    let (mut edges, mut volume) = (HashSet::new(), 0.0);
    for row in rows("f ") {
        let face: Vec<usize> =
            row.map(|corner| corner.split('/').next().unwrap().parse().unwrap()).collect();
        let [a, b, c] = [0, 1, 2].map(|k| &points[face[k] - 1]);
        for (i, j, k) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
            assert!(edges.insert([face[i], face[j]]));
            volume += a[i] * (b[j] * c[k] - b[k] * c[j]) / 6.0;
        }
    }
    assert!(edges.iter().all(|&[a, b]| edges.contains(&[b, a])));
    volume
}

#[test]
fn a_contact_angle_is_the_whole_job_for_a_drop() {
    let folder = Folder::new();
    folder.write("circle.json", CIRCLE).write("square.csv", "0,0,5\n2,0,5\n2,2,5\n0,2,5\n");
    for wire in ["circle.json", "square.csv"] {
        let film = &folder.films(&format!(
            "{wire} --volume {} --contact-angle 90 -o report.json",
            2.0 * PI / 3.0
        ))[0];
        assert_near(&film["area"], 2.0 * PI, 2e-6 * PI);
        assert_near(&film["walls"][0]["wetted_area"], PI, 1e-4 * PI);
        assert_eq!(film["walls"][0]["wall"], "loop 1");
    }
    folder.run("solve report.json --basis bernstein");
    let table = folder
        .run("film circle.json --volume 1 --contact-angle 60 -o drop.svg --one-face -o drop.step");
    assert!(table.contains("wetted area") && table.contains("3.1256"), "{table}");
    assert!(folder.text("drop.svg").contains("walls in grey"));
    assert_eq!(folder.text("drop.step").matches("ADVANCED_FACE").count(), 1);
}

/// The job of docs/walls.md. The floor bears the drop's weight.
#[test]
fn a_water_drop_has_its_force_in_newtons() {
    let folder = Folder::new();
    folder.write("circle.json", CIRCLE);
    let film = &folder
        .films("circle.json --volume 5e-9 --contact-angle 70 --prestress 0.0728 --weight 9790")[0];
    assert_near(&film["walls"][0]["force"][2], -9790.0 * 5e-9, 5e-9);
    let plain = &folder.films("circle.json --volume 5e-9 --contact-angle 70 --weight 134500")[0];
    assert_near(&plain["walls"][0]["force"][2], -134500.0 * 5e-9, 7e-8);
    assert_near(&film["pressure"], 0.0728 * plain["pressure"].as_f64().unwrap(), 0.01);
}

#[test]
fn two_loops_get_walls_that_face_each_other() {
    let folder = Folder::new();
    let ring = |z: f64| json!({"circle": {"center": [0, 0, z], "radius": 0.7}});
    folder.write("rings.json", json!({"curves": [ring(1.0), ring(0.0)]}).to_string());
    let film = &folder.films(&format!("rings.json --volume {PI} --contact-angle 90"))[0];
    assert_near(&film["area"], 2.0 * PI, 2e-6 * PI);
}

#[test]
fn a_closed_mesh_holds_the_liquid() {
    let folder = Folder::new();
    let plane = |normal: [i8; 3]| json!({"plane": {"point": [0, 0, 0], "normal": normal}});
    let side = |from: [i8; 3], to: [i8; 3], wall: &str| json!({"polyline": [from, to], "on": wall});
    let [x, y, z] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
    let corner = json!({
        "walls": {"x": plane(x), "y": plane(y), "z": plane(z)},
        "curves": [side(x, y, "z"), side(y, z, "x"), side(z, x, "y")]
    });
    let ring = |z: f64| json!({"circle": {"center": [0, 0, z], "radius": 1}, "on": "rod"});
    let rod = json!({"cylinder": {"point": [0, 0, 0], "axis": z, "radius": 1}, "angle": 20});
    folder.write("corner.json", corner.to_string()).write("circle.json", CIRCLE);
    folder.write(
        "barrel.json",
        json!({"walls": {"rod": rod}, "curves": [ring(-3.0), ring(3.0)]}).to_string(),
    );
    let samples = ["drop.json", "two-grains.json", "bead.json", "wedge.json"]
        .map(|name| with_sample(&folder, name));
    let others = [
        "corner.json --volume 0.5",
        "barrel.json --volume 60",
        "circle.json --volume -1 --edge-length 0.05",
    ];
    for job in samples.iter().map(String::as_str).chain(others) {
        let volume =
            folder.films(&format!("{job} --closed -o body.obj"))[0]["volume"].as_f64().unwrap();
        // The triangles are chords of the film.
        assert!(
            (closed_volume(&folder.text("body.obj")) / volume.abs() - 1.0).abs() < 3e-3,
            "{job}"
        );
    }
    for name in ["capillary.json", "square-tube.json"] {
        let job = with_sample(&folder, name);
        folder.assert_fails(
            &format!("film {job} --closed -o open.stl"),
            1,
            &["do not close the liquid"],
        );
    }
}

#[test]
fn each_fault_of_a_wall_is_named() {
    let folder = Folder::new();
    let drop = |walls: Value| json!({"walls": walls, "curves": [{"circle": {"center": [0, 0, 0], "radius": 1}, "on": "floor"}]});
    let plane = |height: f64, normal: [f64; 3]| json!({"plane": {"point": [0, 0, height], "normal": normal}});
    let floor = plane(0.0, [0.0, 0.0, 1.0]);
    for (walls, options, phrase) in [
        (json!({"flor": floor}), "", "unknown wall, `floor`"),
        (json!({"floor": {"plane": floor["plane"], "angle": 181}}), "", "from 0 to 180"),
        (json!({"floor": {"angle": 60}}), "", "exactly one of"),
        (json!({"floor": plane(0.0, [0.0; 3])}), "", "normal is zero"),
        (
            json!({"floor": plane(0.0, [0.1, 0.0, 1.0])}),
            "--weight 1",
            "wall `floor`: it slides away",
        ),
        (
            json!({"floor": floor, "lid": plane(0.5, [0.0, 0.0, -1.0])}),
            "",
            "pass through wall `lid`",
        ),
        (json!({"floor": floor}), "--contact-angle 60", "on walls already"),
    ] {
        folder.write("drop.json", drop(walls).to_string());
        folder.assert_fails(&format!("film drop.json --volume 1 {options}"), 1, &[phrase]);
    }
    folder.assert_fails("solve drop.json", 1, &["cannot slide"]);
    folder.assert_fails("film drop.json --contact-angle 200", 2, &["0 to 180"]);
    folder.write("bent.json", include_str!("../../examples/hexagon.json"));
    folder.assert_fails("film bent.json --contact-angle 60 --volume 1", 1, &["out of plane"]);
}
