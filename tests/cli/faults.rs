//! Ordinary inputs on which one patch goes wrong, and what the tool says of them.

use crate::support::*;

#[test]
fn a_fold_is_in_the_report_the_table_the_picture_and_a_warning() {
    let folder = Folder::new();
    folder.add_wire("dart");
    folder.with_case("curved-band.json");
    for run in [
        "solve dart.json --basis bernstein",
        "solve dart.json --method area",
        "solve curved-band.json",
    ] {
        assert_eq!(folder.patch(run)["folded"], true);
        let table = folder.run(&format!("{run} -o x.svg"));
        assert!(
            table.contains("folded")
                && !table.contains("tb-coons")
                && folder.text("x.svg").contains("FOLDED")
        );
        assert!(folder.warnings(run).contains("gt-plateau film"));
    }
    assert!(folder.run("compare curved-band.json").contains("dirichlet in gt FOLDS"));
    assert_eq!(
        (&folder.patch("solve wave.json")["folded"], folder.warnings("solve wave.json")),
        (&false.into(), String::new())
    );
}

#[test]
fn a_helical_strip_ends_below_its_coons_patch() {
    let folder = Folder::new();
    folder.with_case("helical-strip.json");
    let [coons, least] = ["coons", "area --iterations 2000"]
        .map(|method| folder.patch(&format!("solve helical-strip.json --method {method}")));
    assert!(least["area"].as_f64() <= coons["area"].as_f64() && least["folded"] == false);
}

#[test]
fn uneven_samples_and_plane_points_give_their_areas() {
    let folder = Folder::new();
    folder.with_case("uneven-samples.json").with_case("points-in-the-plane.json");
    assert_near(&folder.patch("solve uneven-samples.json --basis bernstein")["area"], 12.23, 0.06);
    assert_near(&folder.patch("solve points-in-the-plane.json")["area"], 12.0, 1e-9);
}

#[test]
fn messages_name_the_real_cause() {
    let folder = Folder::new();
    folder
        .with_case("bow-tie.json")
        .with_case("weighted-points.json")
        .with_case("three-open-curves.json");
    assert!(
        folder
            .warnings("solve bow-tie.json --method area")
            .contains("boundary crosses itself at (1.0000, 1.0000, 0.0000)")
    );
    folder.assert_fails("solve weighted-points.json", 1, &[r#""weights""#]);
    for option in ["", "--join-tolerance 0.9"] {
        folder.assert_fails(
            &format!("solve three-open-curves.json {option}"),
            1,
            &["loop is open", "(0.0000, 3.0000, 0.0000)"],
        );
    }
    folder.write("indexed", "1\n1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n16\n1.4,0.0,2.4\n");
    folder.assert_fails("solve indexed", 1, &["not a format that this program reads"]);
}

#[test]
fn a_fit_that_swings_is_warned_of_until_it_has_fewer_points() {
    let folder = Folder::new();
    let on_rim = |k: u32| k.is_multiple_of(10);
    let point = |i: u32, j: u32| (on_rim(i) || on_rim(j)).then(|| [25 * i, 25 * j, 0]);
    let net: Vec<Vec<_>> = (0..=10).map(|i| (0..=10).map(|j| point(i, j)).collect()).collect();
    for (step, swings) in [(1, true), (2, false)] {
        let places = || (0..9).step_by(step).map(|k| 20.0 + 26.25 * f64::from(k));
        let probe = |x: f64, y: f64| {
            [x, y, 0.1 * (x / 79.6).sin() * (y / 79.6).sin() + 0.005 * (7.0 * x * y).sin()]
        };
        let through: Vec<_> = places().flat_map(|x| places().map(move |y| probe(x, y))).collect();
        folder
            .write("probes.json", serde_json::json!({"net": net, "through": through}).to_string());
        let warnings = folder.warnings("solve probes.json --method bending");
        assert_eq!(warnings.contains("every second one"), swings, "{warnings}");
    }
}

#[test]
fn a_bed_passes_through_its_probes() {
    let folder = Folder::new();
    let bed = folder.patch("solve print-bed.json --method bending -o bed.json");
    let net: Vec<Vec<[f64; 3]>> = serde_json::from_value(bed["net"].clone()).unwrap();
    let patch = gt_plateau::PatchIn::with_degree([6, 6], net.concat()).unwrap();
    let input: serde_json::Value = serde_json::from_str(&folder.text("print-bed.json")).unwrap();
    for probe in input["through"].as_array().unwrap() {
        let height = patch.height(probe[0].as_f64().unwrap(), probe[1].as_f64().unwrap()).unwrap();
        assert_near(&probe[2], height.unwrap().distance, 1e-9);
    }
    folder.run("solve bed.json --method bending");
    folder.write(
        "many.json",
        folder.text("wave.json").replacen(
            '{',
            r#"{"through": [[3, 3, 1], [3, 3, 1.5], [1, 1, 0], [5, 1, 0], [1, 5, 0], [5, 5, 0]], "#,
            1,
        ),
    );
    folder.assert_fails(
        "solve many.json --method bending",
        1,
        &["cannot pass through", "--degree"],
    );
}
