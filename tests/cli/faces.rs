//! One trimmed face for each film. tests/cad has what OpenCASCADE makes of them.

use crate::support::*;

fn count(folder: &Folder, entity: &str) -> usize {
    folder.text("out.step").matches(&format!("={entity}(")).count()
}

#[test]
fn a_face_is_near_its_film_and_reads_back_as_the_same_wire() {
    let folder = Folder::new();
    folder.add_wire("tent");
    for (name, size, loops) in
        [("hexagon", 3_f64.sqrt(), 1), ("catenoid", 3.0, 2), ("tent", 9.6, 2)]
    {
        let film = &folder.films(&format!("{name}.json --one-face -o out.step"))[0];
        let (area, deviation) =
            (film["area"].as_f64().unwrap(), film["face_deviation"].as_f64().unwrap());
        assert!(
            deviation > 0.0 && deviation <= 1e-4 * size && film["face_within_bound"] == true,
            "{name}"
        );
        assert_eq!([count(&folder, "ADVANCED_FACE"), count(&folder, "EDGE_LOOP")], [1, loops]);
        assert_eq!(count(&folder, "PCURVE"), count(&folder, "EDGE_CURVE"));
        assert_near(&folder.films("out.step")[0]["area"], area, 2e-6 * area);
    }
}

#[test]
fn a_flat_film_is_a_plane_on_the_users_curves() {
    let folder = Folder::new();
    let curves = r#"{"curves": [{"arc": [[0,0,0], [1,-0.6,0.8], [2,0,0]]}, {"polyline": [[0,0,0], [0,1.2,-1.6], [2,1.2,-1.6], [2,0,0]]},
        {"circle": {"center": [1,0.6,-0.8], "normal": [0,-4,-3], "radius": 0.5}}]}"#;
    for options in ["", "--one-face", "--precision f32"] {
        let film = &folder
            .write("flat.json", curves)
            .films(&format!("flat.json -o out.step {options}"))[0];
        assert_eq!(film["face_deviation"].is_number(), options == "--one-face");
        // Each curve is there in space, and in the plane.
        assert_eq!(
            ["ADVANCED_FACE", "PLANE", "CIRCLE", "LINE"].map(|entity| count(&folder, entity)),
            [1, 1, 4, 6]
        );
        assert_near(&folder.films("out.step")[0]["area"], 4.0 + std::f64::consts::FRAC_PI_4, 5e-6);
    }
}

#[test]
fn planes_on_the_sides_of_a_cube_are_still_one_closed_shell() {
    let folder = Folder::new();
    let side = |k: usize| {
        let corner = |c: usize| {
            [0, 1, 2].map(|axis| [k / 3, c / 2, c % 2][(axis + k) % 3].to_string()).join(" ") + "\n"
        };
        "1 1\n".to_owned() + &(0..4).map(corner).collect::<String>()
    };
    folder
        .write("cube.bpt", "6\n".to_owned() + &(0..6).map(side).collect::<String>())
        .run("film cube.bpt -o out.step");
    let counts = ["PLANE", "EDGE_CURVE", "VERTEX_POINT", "CLOSED_SHELL"]
        .map(|entity| count(&folder, entity));
    assert_eq!(counts, [6, 12, 8, 1]);
}

#[test]
fn a_crease_draws_a_warning_that_names_the_option() {
    let folder = Folder::new();
    folder.write("l.csv", include_str!("../cases/corners/bent-l.csv"));
    assert!(folder.warnings("film l.csv -o out.step").contains("--one-face"));
    for quiet in ["l.csv -o out.stl", "l.csv --one-face -o out.step", "hexagon.json -o out.step"] {
        assert_eq!(folder.warnings(&format!("film {quiet}")), "");
    }
}

#[test]
fn a_face_that_misses_its_bound_says_where() {
    let folder = Folder::new();
    folder.write("twist.json", include_str!("../cases/verdicts/doubled-ends.json"));
    let output = folder.command("film twist.json --one-face --json -o out.step").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains("the one face"), "{message}");
    // The film turns over where its wire all but crosses, at (0.396, 0.495).
    assert!(message.contains(" near (0.3") || message.contains(" near (0.4"), "{message}");
    assert!(String::from_utf8_lossy(&output.stdout).contains(r#""face_within_bound":false"#));
    assert_eq!(count(&folder, "ADVANCED_FACE"), 1);
}

#[test]
fn bent_octagons_meet_their_bound() {
    for corners in [
        "0.793,0.175,0.085 0.558,0.691,0.212 -0.016,0.806,0.056 -0.603,0.745,-0.144 -0.513,0.083,0.204 -0.409,-0.646,0.006 0.006,-0.730,0.007 0.302,-0.437,0.152",
        "0.568,-0.130,0.458 0.534,0.350,0.837 -0.168,0.757,0.056 -0.587,0.512,0.386 -0.733,-0.157,0.560 -0.538,-0.467,0.620 0.095,-0.782,0.250 0.539,-0.822,0.399",
        "0.847,-0.136,0.544 0.520,0.641,0.542 0.041,0.833,0.059 -0.559,0.684,0.226 -0.549,-0.122,0.274 -0.606,-0.484,0.535 0.089,-0.877,0.252 0.787,-0.501,0.159",
    ] {
        let folder = Folder::new();
        let film = &folder
            .write("a.csv", corners.replace(' ', "\n"))
            .films("a.csv --one-face --tolerance 1e-6")[0];
        assert_eq!(film["face_within_bound"], true);
    }
}
