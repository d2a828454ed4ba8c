//! Meshes of a film whose size does not follow its patches.

use crate::support::*;
use crate::triangles::{Point, Triangles, apart, median};
use serde_json::{Value, json};
use std::f64::consts::TAU;

fn even(folder: &Folder, name: &str, length: f64) -> Triangles {
    folder.run(&format!("film {name}.json --edge-length {length} -o a.obj"));
    Triangles::of(&folder.text("a.obj"))
}

#[test]
fn every_reference_wire_has_an_even_mesh_with_its_corners() {
    let (all, folder): (Value, _) =
        (serde_json::from_str(include_str!("../cases/wires.json")).unwrap(), Folder::new());
    for (name, wire) in all.as_object().unwrap() {
        let area = folder.add_wire(name);
        let length = 0.04 * area.sqrt();
        let mesh = even(&folder, name, length);
        let angles = mesh.smallest_angles();
        assert!(
            50 * angles.iter().filter(|&&angle| angle <= 25.0).count() <= angles.len(),
            "{name}"
        );
        assert!(
            (median(mesh.lengths()) / length - 1.0).abs() < 0.1
                && (mesh.area() / area - 1.0).abs() < 2e-3,
            "{name}"
        );
        let rim: Vec<Point> =
            mesh.open_edges().into_iter().map(|[start, _]| mesh.points[start]).collect();
        let curves = wire["curves"].as_array().unwrap();
        let lines: Result<Vec<[Point; 2]>, _> =
            curves.iter().cloned().map(serde_json::from_value).collect();
        for &corner in lines.unwrap_or_default().as_flattened() {
            assert!(rim.iter().any(|&point| apart(point, corner) < 1e-12), "{name}: {corner:?}");
        }
    }
}

#[test]
fn its_vertices_are_on_the_film_and_it_makes_a_solid() {
    let ring = |z: f64| json!({"circle": {"center": [0.0, 0.0, z], "radius": z.cosh()}});
    let folder = Folder::new();
    let mesh = even(
        folder.write("tube.json", json!({"curves": [ring(-0.5), ring(0.5)]}).to_string()),
        "tube",
        0.1,
    );
    assert!(mesh.points.iter().all(|[x, y, z]| (x.hypot(*y) - z.cosh()).abs() < 1e-4));
    assert_eq!(folder.warnings("film tube.json --edge-length 0.1 --thickness 0.02 -o a.obj"), "");
    assert!(Triangles::of(&folder.text("a.obj")).open_edges().is_empty());
    folder.assert_fails("film tube.json --edge-length 1e-4 -o a.obj", 1, &["limit of 5000000"]);
    folder.assert_fails("film tube.json --edge-length 1 --resolution 4", 2, &["--resolution"]);
}

#[test]
fn a_wire_of_many_corners_keeps_to_the_budget_unless_a_resolution_is_given() {
    let corner = |k: u16| {
        let ((sin, cos), radius) =
            ((TAU * f64::from(k) / 433.0).sin_cos(), 1.0 + 0.02 * f64::from(k % 3));
        format!("{},{}\n", radius * cos, radius * sin)
    };
    let folder = Folder::new();
    let patches = folder.write("a.csv", (0..433).map(corner).collect::<String>()).films("a.csv")[0]
        ["patches"]
        .as_array()
        .unwrap()
        .len();
    let triangles = |options: &str| {
        folder.run(&format!("film a.csv -o a.stl {options}"));
        (folder.read("a.stl").len() - 84) / 50
    };
    assert!(
        patches > 100
            && ["", "--thickness 0.01"]
                .map(triangles)
                .iter()
                .all(|count| (100_000..200_000).contains(count))
    );
    assert_eq!(triangles("--resolution 3"), 18 * patches);
}
