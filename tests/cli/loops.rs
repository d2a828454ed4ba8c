//! Listing a file's loops, and choosing among them.

use crate::support::*;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

/// A ring of radius 1 in a square of side 6, a loose line, and far off a half disc of radius 2.
fn folder() -> Folder {
    let curves = json!({"curves": [
        {"circle": {"center": [3, 3], "radius": 1}},
        {"arc": [[18, 0], [20, 2], [22, 0]]},
        [[0, 0], [6, 0]],
        [[9, 9], [9, 12]],
        {"polyline": [[0, 0], [0, 6], [6, 6], [6, 0]]},
        [[18, 0], [19, 0], [22, 0]],
    ]});
    let folder = Folder::new();
    folder.write("many.json", curves.to_string());
    folder
}

#[test]
fn loops_are_listed_by_length_with_what_is_left_open() {
    let report: Value = serde_json::from_str(&folder().run("loops many.json --json")).unwrap();
    assert_eq!(report["version"], 1);
    let expected =
        [(24.0, 2, [3.0, 3.0]), (TAU + 4.0, 2, [20.0, 8.0 / (TAU + 4.0)]), (TAU, 1, [3.0, 3.0])];
    assert_eq!(report["loops"].as_array().unwrap().len(), 3);
    for (k, (length, curves, centre)) in expected.into_iter().enumerate() {
        let found = &report["loops"][k];
        assert!(found["loop"] == k + 1 && found["curves"] == curves, "{found}");
        assert_near(&found["length"], length, 1e-8);
        (0..2).for_each(|c| assert_near(&found["center"][c], centre[c], 1e-6));
    }
    assert_eq!(report["chains"][0]["ends"], json!([[9.0, 9.0, 0.0], [9.0, 12.0, 0.0]]));
    assert!(folder().run("loops many.json").contains("open"));
}

#[test]
fn chosen_loops_bound_one_film_or_one_each() {
    let folder = folder();
    let plate = &folder.films("many.json --loops 3,1")[0];
    assert_near(&plate["area"], 36.0 - PI, 4e-5);
    assert_eq!(plate["loops"], json!([1, 3]));
    assert_eq!(
        folder.areas("many.json --each", 1e-4),
        [36.0, TAU, PI].map(|area| (area / 1e-4).round())
    );
    assert!(folder.warnings("film many.json --each").contains("curve [3] is left out"));
    assert_eq!(folder.films("many.json --each --loops 3")[0]["film"], 3);
    folder.assert_fails("film many.json --loops 4", 1, &["no loop 4", "3 loops"]);
    folder.assert_fails("film many.json --loops 0", 2, &["--loops"]);
    assert_eq!(
        folder.areas("many.json --loops 1,2", 1e-4),
        [36.0, TAU].map(|area| (area / 1e-4).round())
    );
}

#[test]
fn the_boundary_of_each_patch_is_a_loop() {
    let folder = Folder::new();
    let [in_order, by_length] = ["two.bpt", "two.bpt --each"].map(|job| folder.films(job));
    assert!(
        in_order[0]["area"] == by_length[1]["area"] && in_order[1]["area"] == by_length[0]["area"]
    );
}

#[test]
fn films_that_fail_are_all_listed_and_stop_no_other() {
    let bow = |x: f64, size: f64| json!({"polyline": [[x, 0], [x + size, size], [x + size, 0], [x, size], [x, 0]]});
    let folder = Folder::new();
    folder.write("a.json", json!({"curves": [bow(5.0, 1.0), {"circle": {"center": [0, 0], "radius": 1}}, bow(9.0, 3.0)]}).to_string());
    let output = folder.command("film a.json --each -o out.json -o out.stl").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1));
    assert!(
        ["loop 1: ", "curve [2]", "loop 3: ", "curve [0]"]
            .iter()
            .all(|phrase| message.contains(phrase)),
        "{message}"
    );
    let report: Value = serde_json::from_str(&folder.text("out.json")).unwrap();
    assert!(report["films"].as_array().unwrap().len() == 1 && report["films"][0]["film"] == 2);
    assert!(!folder.read("out.stl").is_empty());
}

#[test]
fn a_chain_that_may_be_a_broken_loop_is_not_left_out() {
    let hole = "v 1 1 0\nv 2 1 0\nv 1 2 0\nl 1 2 3 1\nv 0 0 0\nv 9 0 0\nv 9 9 0\nv 0 9 0\n";
    let folder = Folder::new();
    folder.write("open.obj", format!("{hole}l 4 5 6 7"));
    folder.assert_fails("film open.obj", 1, &["is open", "vertex 4", "1 closed loop", "--loops"]);
    folder.write("halves.obj", format!("{hole}v 0 0.1 0\nv 9 9.1 0\nl 4 5 6\nl 8 7 9"));
    folder.assert_fails("film halves.obj", 1, &["is open"]);
    folder.write("axis.obj", format!("{hole}l 4 7"));
    assert!(folder.warnings("film axis.obj").contains("vertex 4 to vertex 7 is left out"));
}

#[test]
fn a_format_is_told_from_its_content_or_called_unknown() {
    let folder = Folder::new();
    for name in
        ["tube.stl", "tube.obj", "braces.txt", "elevation.csv", "unsewn.step", "one-bad-patch.bpt"]
    {
        let content =
            std::fs::read(format!("{}/tests/cases/files/{name}", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        folder.write(name, content);
        let piped = folder
            .command("loops -")
            .stdin(std::fs::File::open(folder.path(name)).unwrap())
            .output()
            .unwrap();
        assert_eq!(succeeded(piped), folder.run(&format!("loops {name}")), "{name}");
    }
    for (name, content, phrase) in [
        ("a.igs", "1 2 3", "IGES"),
        ("a", &format!("{:72}S      1\n", "a wing"), "IGES"),
        ("a.txt", "<?xml version=\"1.0\"?>\n<svg/>", "SVG"),
        ("a.dxf", "AC1032\0\0", "DWG"),
        ("a.md", "Dear all,\n3 of the sails are torn.", "format is unknown"),
    ] {
        folder.write(name, content).assert_fails(&format!("film {name}"), 1, &[phrase]);
    }
}
