//! Each stated limit refuses what is past it.

use crate::support::*;

#[test]
fn counts_sizes_and_nesting_past_the_limits_are_refused() {
    let folder = Folder::new();
    folder.write("many.bpt", "4000000000\n3 3\n").assert_fails(
        "solve many.bpt",
        1,
        &["limit of 100000"],
    );
    let entry = r#"{"net": [[null, null], [null, null]]}"#;
    let report = format!(r#"{{"version": 1, "patches": [{}]}}"#, vec![entry; 100_001].join(","));
    folder.write("many.json", report).assert_fails("solve many.json", 1, &["limit of 100000"]);
    for key in [r#""net":"#, r#""curves":"#, r#""patches": [{"runs":"#, r#""patches": [{"fits":"#] {
        // What is skipped is read to its end, with no stack.
        let cause = if key.contains("patches") { "ends too early" } else { "invalid type" };
        let deep = format!("{{{key}{}", "[".repeat(1_000_000));
        folder.write("deep.json", deep).assert_fails("solve deep.json", 1, &["line 1", cause]);
    }
    std::fs::File::create(folder.path("large.bpt")).unwrap().set_len((256 << 20) + 1).unwrap();
    folder.assert_fails("solve large.bpt", 1, &["256 MiB"]);
    folder.assert_fails("solve two.bpt --resolution 4096 -o m.stl", 1, &["lower --resolution"]);
}

#[test]
fn options_past_the_limits_are_refused() {
    for option in [
        "--particles 100001",
        "--particles 0",
        "--iterations 1000001",
        "--runs 101",
        "--resolution 4097",
        "--resolution 0",
    ] {
        Folder::new().assert_fails(&format!("solve wave.json {option}"), 2, &["is not in"]);
    }
}

#[test]
fn a_number_of_any_length_is_its_value() {
    let (folder, zeros) = (Folder::new(), "0".repeat(70_000));
    folder.write("long.json", format!(r#"{{"curves": [{{"polyline": [[0,0], [2.{zeros},0], [0,{zeros}1.5{zeros}], [0.{zeros}1,0]]}}]}}"#));
    assert_near(&folder.films("long.json")[0]["area"], 1.5, 1e-12);
}

#[test]
fn a_rejected_argument_cannot_steer_the_terminal() {
    for arguments in [
        "solve wave.json --method \x1b]0;x\x07",
        "\x1b[2J",
        "film wave.json --\x1b[31m",
        "solve \x1b[2J.json",
    ] {
        let output = Folder::new().command(arguments).env("CLICOLOR_FORCE", "1").output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            message.contains('\u{fffd}')
                && ["\x1b]", "\x1b[2J", "--\x1b[31m"].iter().all(|code| !message.contains(code))
        );
    }
}
