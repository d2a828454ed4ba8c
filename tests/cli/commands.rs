//! The commands and their options.

use crate::support::*;
use serde_json::{Value, json};

#[test]
fn the_main_job_prints_the_papers_figures() {
    let table = Folder::new().run("solve wave.json");
    assert!(
        ["0.8706 0.8706 0.8706 0.8706", "37.4396", "36.8493"]
            .iter()
            .all(|figure| table.contains(figure))
    );
    insta::assert_snapshot!(table);
}

#[test]
fn compare_marks_the_rows_that_moved_the_boundary() {
    let folder = Folder::new();
    let (table, rows) = (folder.run("compare wave.json"), folder.patches("compare wave.json"));
    assert_eq!(rows.len(), 8);
    for (line, row) in table.lines().skip(1).zip(&rows) {
        let (method, basis) = (row["method"].as_str().unwrap(), row["basis"].as_str().unwrap());
        assert_eq!(line.contains("MOVED"), basis == "gt" && method != "tb-coons");
        assert_eq!(
            *row,
            folder.patch(&format!("solve wave.json --method {method} --basis {basis}"))
        );
    }
    assert_eq!(folder.patches("compare two.bpt --basis bernstein").len(), 12);
    assert!(
        folder
            .patches("compare two-rows.json")
            .iter()
            .all(|row| row["method"] != "area" && row["method"] != "coons")
    );
    insta::assert_snapshot!(table);
}

#[test]
fn every_method_gives_the_independent_answer_in_both_precisions() {
    let (folder, expected) = (Folder::new(), include_str!("../cases/expected.json"));
    let expected: serde_json::Map<String, Value> = serde_json::from_str(expected).unwrap();
    for (key, answer) in &expected {
        let words: Vec<&str> = key.split(' ').collect();
        if !["dome", "two-rows", "tangent-ring"].contains(&words[0]) {
            continue;
        }
        let shape = if words.get(3) == Some(&"fixed") { "--shape 0.5,3.5,1.25,2" } else { "" };
        for (precision, tolerance) in [("f64", 1e-4), ("f32", 1e-2)] {
            let found = folder.patch(&format!(
                "solve {}.json --method {} --basis {} {shape} --precision {precision}",
                words[0], words[1], words[2]
            ));
            for name in ["dirichlet", "area"] {
                assert_near(&found[name], answer[name].as_f64().unwrap(), tolerance);
            }
            assert_eq!(found["shape"].is_null(), answer["shape"].is_null());
        }
    }
}

#[test]
fn the_search_options_reach_the_optimizer() {
    let folder = Folder::new();
    let solve = |options: &str| folder.patch(&format!("solve wave.json {options}"));
    assert_eq!(solve("")["evaluations"], 5050);
    assert_eq!(solve("--particles 7 --iterations 3")["evaluations"], 28);
    assert_eq!(solve("--shape 1,1,1,1")["evaluations"], 0);
    assert!(solve("--tolerance 1e-4")["evaluations"].as_u64() < Some(4000));
    assert!(solve("--optimizer newton")["evaluations"].as_u64() < Some(10));
    for other in ["--seed 1", "--topology ring"] {
        assert_ne!(solve(other)["shape"], solve("")["shape"]);
    }
    assert_near(&solve("--iterations 1 --polish")["dirichlet"], 37.4395611966, 1e-9);
    let runs = solve("--iterations 4 --runs 3 --seed 5");
    assert_near(
        &runs["runs"][1]["energy"],
        solve("--iterations 4 --seed 6")["dirichlet"].as_f64().unwrap(),
        1e-11,
    );
    assert_eq!(runs["evaluations"], 750);
}

#[test]
fn least_area_raises_the_degree_and_reports_convergence() {
    let folder = Folder::new();
    let found = folder.patch("solve wave.json --method area");
    assert_near(&found["area"], 37.999849, 38e-5);
    assert_eq!(
        (&found["degree"], &found["converged"], &found["boundary_shift"]),
        (&json!([6, 6]), &json!(true), &json!(0.0))
    );
    assert_near(
        &folder.patch("solve dome.json --method area --degree 9,9")["area"],
        37.716955,
        37e-6,
    );
    assert_eq!(folder.patch("solve wave.json --method area --iterations 1")["converged"], false);
}

#[test]
fn raising_the_degree_keeps_fixed_rings_fixed() {
    let folder = Folder::new();
    let bending = |options: &str| {
        folder.patch(&format!("solve tangent-ring.json --method bending {options}"))
    };
    let (low, high) = (bending(""), bending("--degree 10,10"));
    let slope = |patch: &Value| {
        let (z, degree) = (
            |i: usize, j: usize| patch["net"][i][j][2].as_f64().unwrap(),
            patch["degree"][0].as_f64().unwrap(),
        );
        degree * degree * (z(1, 1) - z(0, 1) - z(1, 0) + z(0, 0))
    };
    assert_near(&json!(slope(&high)), slope(&low), 1e-10);
    folder.write("pin.json", WAVE.replacen("null", "[2, 2, 5]", 1));
    assert_eq!(folder.patch("solve pin.json")["net"][1][1], json!([2.0, 2.0, 5.0]));
    folder.assert_fails("solve pin.json --degree 5,5", 1, &["pinned"]);
    folder.assert_fails("solve pin.json --method area", 1, &["whole interior"]);
    folder.assert_fails("solve wave.json --degree 2,5", 1, &["only raise", "3,3"]);
}

#[test]
fn loose_curves_are_spanned() {
    let folder = Folder::new();
    let lines = |gap: f64| json!({"curves": [[[0, 0, 0], [2, 0, 0]], [[0, 3, 0], [2, 3, 0]], [[2, 3, gap], [2, 0, 0]], [[0, 0, 0], [0, 3, 0]]]});
    folder
        .write("square.json", lines(1e-9).to_string())
        .write("open.json", lines(0.25).to_string());
    for method in ["dirichlet", "coons", "tb-coons", "area"] {
        assert_near(
            &folder.patch(&format!("solve square.json --method {method}"))["area"],
            6.0,
            1e-7,
        );
    }
    folder.assert_fails("solve open.json", 1, &["[1] and [2]", "2.500e-1", "--join-tolerance"]);
    folder.run("solve open.json --join-tolerance 0.1");
    let fit = &folder.patch("solve sail.json --method area")["fits"][0];
    assert!(fit["curve"] == 2 && (1e-4..5e-3).contains(&fit["max_residual"].as_f64().unwrap()));
}

#[test]
fn curve_gives_the_curvature_of_a_circle() {
    let folder = Folder::new();
    folder
        .write("plane.json", r#"{"curve": [[2, 0], [2, 2], [0, 2]]}"#)
        .write("space.json", r#"{"curve": [[2, 0, 0], [2, 0, 2], [0, 0, 2]]}"#);
    for name in ["plane", "space"] {
        let report: Value = serde_json::from_str(
            &folder.run(&format!("curve {name}.json --shape 2,2 --resolution 4 --json")),
        )
        .unwrap();
        (0..5)
            .for_each(|k| assert_near(&report["curves"][0]["samples"][k]["curvature"], 0.5, 1e-14));
    }
    assert_eq!(folder.run("curve arch.json").lines().count(), 34);
    folder.write("line.json", r#"{"curve": [[0, 0], [1, 1]]}"#).assert_fails(
        "curve line.json",
        1,
        &["at least 3"],
    );
}

#[test]
fn the_thread_count_changes_nothing() {
    let folder = Folder::new();
    folder.write("many.bpt", format!("40\n{}", BPT[2..].repeat(20)));
    let run = |threads: u32| {
        (
            folder
                .run(&format!("solve many.bpt --json -o m.obj --resolution 4 --threads {threads}")),
            folder.read("m.obj"),
        )
    };
    assert_eq!(run(1), run(5));
}

#[test]
fn nonsense_is_bad_usage() {
    let folder = Folder::new();
    let cases = [
        ("--shape 1,1,3.6,1", "parameter 3 is 3.6"),
        ("--shape nan,1,1,1", "parameter 1 is NaN"),
        ("--shape 1,1", "give 4 numbers"),
        ("--shape 1,1,1,1 --basis bernstein", "--basis gt"),
        ("--shape 1,1,1,1 --method area", "no shape parameters"),
        ("--shape 1,1,1,1 --optimizer newton", "cannot be used with"),
        ("--method area --basis gt", "no gt basis"),
        ("--method tb-coons --basis bernstein", "no bernstein basis"),
        ("--optimizer newton --runs 3", "need the swarm"),
        ("--degree 11,3", "from 1 to 10"),
        ("--tolerance -1", "from 0 to 1"),
        ("-o out.bpt", "Bernstein patches only"),
        ("-o out.iges", "extension"),
    ];
    cases.iter().for_each(|(options, phrase)| {
        folder.assert_fails(&format!("solve wave.json {options}"), 2, &[phrase])
    });
    folder.assert_fails("compare wave.json -o out.stl", 2, &["use solve"]);
    let unread = folder.command("solve wave.json --method coons --seed 3").output().unwrap();
    assert!(unread.status.success() && unread.stderr.starts_with(b"warning: --seed has no effect"));
}

#[test]
fn every_example_in_the_help_runs() {
    let folder = Folder::new();
    for command in ["", "solve", "loops", "cap", "compare", "curve"] {
        let help = folder.run(&format!("{command} --help"));
        let examples: Vec<&str> =
            help.lines().filter_map(|line| line.strip_prefix("  gt-plateau ")).collect();
        assert!(examples.len() >= 2);
        examples.iter().for_each(|example| drop(folder.run(&example.replace("examples/", ""))));
    }
}
