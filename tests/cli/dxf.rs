//! DXF files that ezdxf does not write. tests/cad has those that it does.

use crate::support::*;
use std::f64::consts::PI;

/// Each word is a line, and the sections are as given.
fn dxf(blocks: &str, entities: &str) -> String {
    let words = format!(
        "999 by-hand 0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 LAYER 2 Cold 70 1 0 ENDSEC \
         0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words.split_whitespace().map(|word| format!(" {word}\r\n")).collect()
}

const DISC: &str = "0 CIRCLE 8 0 10 0 20 0 40 1";

fn square(x: u8, y: u8) -> String {
    format!(
        "0 LWPOLYLINE 70 1 10 {x} 20 {y} 10 {0} 20 {y} 10 {0} 20 {1} 10 {x} 20 {1} ",
        x + 1,
        y + 1
    )
}

#[test]
fn what_is_hidden_or_is_no_curve_is_left_out_with_a_word() {
    let folder = Folder::new();
    let small = "10 0 20 0 40 0.5";
    let others = format!(
        "0 CIRCLE 8 OFF {small} 0 CIRCLE 60 1 {small} 0 CIRCLE 67 1 {small} 0 INSERT 8 cold 2 B 0 INSERT 8 off 2 B 0 TEXT 1 SECTION"
    );
    folder.write(
        "a.dxf",
        dxf(&format!("0 BLOCK 2 b 0 CIRCLE 8 0 {small} 0 ENDBLK"), &format!("{DISC} {others}")),
    );
    let film = &folder.films("a.dxf -o out.json")[0];
    assert_near(&film["area"], PI, 3e-6);
    assert_eq!(film["unit"], "metre");
    let warnings = folder.warnings("film a.dxf");
    assert!(
        ["`OFF` is hidden", "invisible", "paper space", "`cold` is hidden", "TEXT"]
            .iter()
            .all(|phrase| warnings.contains(phrase)),
        "{warnings}"
    );
    assert!(folder.run("loops out.json").contains("metre"));
}

#[test]
fn panels_that_share_sides_are_each_a_loop_and_a_repeat_counts_once() {
    let panels: String = (0..10).map(|k| square(k % 3, k / 3 % 3)).collect();
    let folder = Folder::new();
    assert_eq!(folder.write("a.dxf", dxf("", &panels)).areas("a.dxf --each", 1.0), [1.0; 9]);
    assert!(folder.warnings("loops a.dxf").contains("counts once"));
    assert_eq!(folder.areas("a.dxf", 1.0), [1.0; 9]);
}

#[test]
fn a_fault_names_its_entity_and_line() {
    let endless = "0 BLOCK 2 B 0 INSERT 2 B 0 ENDBLK";
    for (text, phrase) in [
        (dxf("", "0 CIRCLE 40 1,5"), "CIRCLE at line 42 has `1,5`"),
        (dxf("", "0 LINE 10 0 11 1"), "open: the LINE at line 42"),
        (dxf("", "0 INSERT 2 Absent"), "not in the file"),
        (dxf("", "0 SPLINE 71 2 40 0 10 0 10 1 10 2"), "needs 6 rising knots"),
        (dxf(endless, "0 INSERT 2 B"), "holds itself"),
        (dxf("0 BLOCK 2 B 0 ENDBLK", "0 INSERT 2 B 70 30000 71 30000"), "limit of 2000000"),
        (dxf("", DISC).replace(" 0\r\n ENDSEC\r\n 0\r\n EOF\r\n", ""), "cut off"),
        (dxf("", "0 HATCH"), "HATCH at line 42 is left out"),
    ] {
        Folder::new().write("a.dxf", text).assert_fails("film a.dxf", 1, &[phrase]);
    }
}

#[test]
fn layers_are_chosen_in_any_case_listed_and_named_where_they_nest_or_branch() {
    let folder = Folder::new();
    for name in ["border", "bend-line", "cp1251-layers", "defpoints"] {
        folder.write(name, std::fs::read(format!("tests/cases/drawings/{name}.dxf")).unwrap());
    }
    folder.assert_fails("film border", 1, &["`BORDER`", "`CUT`", "--layer"]);
    folder.assert_fails("film bend-line", 1, &["`BEND` and `CUT`", "--layer"]);
    folder.assert_fails("film border --layer cuts", 1, &["`cuts`", "`BORDER` and `CUT`"]);
    for (job, area) in [
        ("border --layer cut", 2400.0),
        ("border --layer Cut,border", 59970.0),
        ("bend-line --layer cut", 2400.0),
        ("cp1251-layers --layer резка", 314.0),
        ("defpoints --layer DEFPOINTS", 314.0),
    ] {
        assert_eq!(folder.areas(job, 1.0), [area], "{job}");
    }
    assert!(folder.warnings("film cp1251-layers").contains("`Резка` lie inside"));
    assert!(folder.warnings("film defpoints").contains("`Defpoints` is not plotted"));
    assert!(folder.run("loops border --json").contains(r#""layers":["BORDER"]"#));
    assert!(folder.warnings("film circle.json --layer a").contains("--layer has no effect"));
}

#[test]
fn a_clip_turns_with_its_block_and_cuts_what_it_crosses() {
    let matrix = "40 1 40 0 40 0 40 0 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";
    let objects = format!(
        "0 ENDSEC 0 SECTION 2 OBJECTS 0 DICTIONARY 5 A 360 B 0 DICTIONARY 5 B 360 C \
         0 SPATIAL_FILTER 5 C 10 0 20 -2 10 2 20 2 {matrix} {matrix}"
    );
    let block = format!("0 BLOCK 2 B {DISC} 0 CIRCLE 10 5 20 0 40 1 0 ENDBLK");
    // What is left of the circle is its upper half, which the line closes.
    let entities =
        format!("0 INSERT 360 A 2 B 41 2 42 2 50 90 0 LINE 10 -2 20 0 11 2 21 0 {objects}");
    let folder = Folder::new();
    assert_near(
        &folder.write("a.dxf", dxf(&block, &entities)).films("a.dxf")[0]["area"],
        2.0 * PI,
        1e-5,
    );
    let warnings = folder.warnings("film a.dxf");
    assert!(warnings.contains("cut by the clip") && warnings.contains("outside the clip"));
}

#[test]
fn the_faces_of_a_wireframe_can_be_chosen() {
    let corner = |k: u8, code: u8| {
        format!("{code} {} {} {} {} {}", k & 1, code + 10, k & 2, code + 20, k & 4)
    };
    let edges = (0..8).flat_map(|k| [1, 2, 4].map(|bit| [k, k | bit])).filter(|[a, b]| a != b);
    let lines: String =
        edges.map(|[a, b]| format!("0 LINE {} {} ", corner(a, 10), corner(b, 11))).collect();
    let folder = Folder::new();
    folder.write("a.dxf", dxf("", &lines)).assert_fails("film a.dxf", 1, &["6 smallest cycles"]);
    assert_eq!(folder.run("loops a.dxf --json").matches(r#""cycle":true"#).count(), 6);
    assert_eq!(folder.areas("a.dxf --each", 1.0), [8.0, 8.0, 4.0, 4.0, 2.0, 2.0]);
    assert_eq!(folder.areas("a.dxf --loops 3", 1.0), [4.0]);
    // Two faces that share an edge bound one film, which is less than both and more than their chord.
    let area = folder.films("a.dxf --loops 1,3")[0]["area"].as_f64().unwrap();
    assert!(4.0 * 5.0_f64.sqrt() < area && area < 12.0);
}
