//! Plane regions, which need no solve, and drawings of several parts.

use crate::support::*;
use crate::triangles::Triangles;
use gt_plateau::PatchIn;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

fn circle(x: f64, y: f64, radius: f64) -> Value {
    json!({"circle": {"center": [x, y, 0], "radius": radius}})
}

fn square(x: f64, side: f64) -> Value {
    json!({"polyline": [[x, x], [x + side, x], [x + side, x + side], [x, x + side], [x, x]]})
}

fn folder_with(curves: Vec<Value>) -> Folder {
    let folder = Folder::new();
    folder.write("a.json", json!({"curves": curves}).to_string());
    folder
}

/// The reported area is `exact`, and the patches cover that much without a fold.
#[track_caller]
fn assert_is_plate(folder: &Folder, exact: f64) {
    let film = &folder.films("a.json")[0];
    assert_eq!((&film["workspace_bytes"], &film["converged"]), (&json!(0), &json!(true)));
    assert_near(&film["area"], exact, 1e-12 * exact);
    let area_of = |patch: &Value| {
        let net: Vec<Vec<[f64; 3]>> = serde_json::from_value(patch["net"].clone()).unwrap();
        let patch = PatchIn::with_degree([net.len() - 1; 2], net.concat()).unwrap();
        assert!(patch.normal(0.5, 0.5).unwrap()[2] > 0.0);
        patch.area_and_fold().unwrap().0
    };
    let covered: f64 = film["patches"].as_array().unwrap().iter().map(area_of).sum();
    assert!((covered / exact - 1.0).abs() < 1e-6, "{covered} is not {exact}");
}

#[test]
fn nine_hundred_holes_of_separate_lines_give_the_exact_area() {
    let corner = |hole: u32, k: u32| {
        let (sine, cosine) = (TAU * f64::from(k % 11) / 11.0).sin_cos();
        [
            f64::from(hole % 30 + 1) * 10.0 + 3.0 * cosine,
            f64::from(hole / 30 + 1) * 10.0 + 3.0 * sine,
        ]
    };
    let lines = (0..900)
        .flat_map(|hole| (0..11).map(move |k| json!([corner(hole, k), corner(hole, k + 1)])));
    let folder = folder_with(lines.chain([square(0.0, 310.0)]).collect());
    assert_is_plate(&folder, 310.0 * 310.0 - 900.0 * 11.0 * 4.5 * (TAU / 11.0).sin());
}

#[test]
fn round_holes_that_all_but_touch_the_rim_leave_no_fold_and_a_closed_solid() {
    let holes = (0..12)
        .map(|k| (f64::from(k) * PI / 6.0).sin_cos())
        .map(|(y, x)| circle(47.0 * x, 47.0 * y, 2.9999));
    let folder =
        folder_with(holes.chain([circle(0.0, 0.0, 50.0), circle(1.0, 0.0, 0.01)]).collect());
    assert_is_plate(&folder, PI * (2500.0 - 12.0 * 2.9999 * 2.9999 - 1e-4));
    folder.run("film a.json --thickness 1 --resolution 2 -o a.obj");
    assert!(Triangles::of(&folder.text("a.obj")).open_edges().is_empty());
}

#[test]
fn holes_that_cross_or_touch_are_refused_with_the_place() {
    for (x, place) in [(16.0, "(13, 10, 0)"), (14.8, "(12.4, ")] {
        let row = (0..8).map(|k| circle(10.0, 10.0 + 10.0 * f64::from(k), 3.0));
        let folder = folder_with(row.chain([square(0.0, 100.0), circle(x, 10.0, 3.0)]).collect());
        folder.assert_fails("film a.json", 1, &["crosses or touches", place]);
    }
}

#[test]
fn each_outline_is_a_film_with_its_own_holes_and_parts_that_overlap_are_refused() {
    let curves = vec![
        square(0.0, 10.0),
        square(1.0, 8.0),
        square(2.0, 6.0),
        square(4.0, 2.0),
        square(20.0, 1.0),
    ];
    let films = folder_with(curves).films("a.json");
    let found: Vec<_> = films
        .iter()
        .map(|film| (film["area"].as_f64().unwrap().round(), film["loops"].clone()))
        .collect();
    assert_eq!(found, [(36.0, json!([1, 2])), (32.0, json!([3, 4])), (1.0, json!([5]))]);
    folder_with(vec![square(0.0, 10.0), square(9.0, 8.0)]).assert_fails(
        "film a.json",
        1,
        &["crosses"],
    );
}

#[test]
fn an_airfoil_has_its_area_however_thin_or_rounded_its_trailing_edge() {
    // The integral of √x (1 − x)^power is a beta function.
    for (power, integral) in [(1, 4.0 / 15.0), (2, 16.0 / 105.0), (3, 32.0 / 315.0)] {
        for (count, decimals) in [(30, 5), (60, 4), (150, 6)] {
            let row = |k: i32| {
                let x = 0.5 - 0.5 * (PI * f64::from(k) / f64::from(count)).cos();
                let y = 0.3 * x * (1.0 - x)
                    - f64::from(k.signum()) * 0.15 * x.sqrt() * (1.0 - x).powi(power);
                format!("{x:.decimals$} {y:.decimals$}\n")
            };
            let folder = Folder::new();
            folder.write("a.dat", (-count..=count).map(row).collect::<String>());
            assert_near(
                &folder.films("a.dat --smooth")[0]["area"],
                0.3 * integral,
                3e-4 * integral,
            );
        }
    }
}
