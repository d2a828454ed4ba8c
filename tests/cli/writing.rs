//! What is written reads back, and nothing is lost.

use crate::support::*;
use std::process::Stdio;

#[test]
fn json_and_bpt_read_back_to_the_same_numbers() {
    let folder = Folder::new();
    for precision in ["f32", "f64"] {
        let options = format!("--method bending --degree 7,5 --precision {precision}");
        let first = folder.patches(&format!("solve two.bpt {options} -o out.json -o out.bpt"));
        for name in ["out.json", "out.bpt"] {
            assert_eq!(folder.patches(&format!("solve {name} {options}")), first);
        }
        let written: Vec<f64> = folder
            .text("out.bpt")
            .split_whitespace()
            .skip(3)
            .take(144)
            .map(|x| x.parse().unwrap())
            .collect();
        let net: Vec<Vec<[f64; 3]>> = serde_json::from_value(first[0]["net"].clone()).unwrap();
        assert_eq!(written, net.concat().concat());
    }
}

#[test]
fn every_kind_of_report_is_an_input() {
    let folder = Folder::new();
    for (arguments, count) in [("compare sail.json", 8), ("solve two.bpt --runs 2 --polish", 2)] {
        assert_eq!(folder.run(&format!("{arguments} --json -o out.json")), folder.text("out.json"));
        assert_eq!(folder.patches("solve out.json --basis bernstein").len(), count);
    }
}

#[test]
fn a_version_1_report_opens() {
    let folder = Folder::new();
    folder.write("old.json", include_str!("../cases/report-version-1.json"));
    assert_near(&folder.patch("solve old.json")["dirichlet"], 37.4395611966, 1e-9);
}

#[test]
fn a_failed_run_leaves_every_file_as_it_was() {
    let folder = Folder::new();
    folder.write("keep.json", "old").write("bad.bpt", BPT.replace("4 2 0", "4 2 1e200"));
    let count = || std::fs::read_dir(folder.path("")).unwrap().count();
    let before = count();
    folder.assert_fails("solve bad.bpt -o keep.json", 1, &["patch 2"]);
    folder.assert_fails(
        "solve wave.json -o keep.json -o absent/out.obj",
        1,
        &["cannot write absent/out.obj"],
    );
    assert_eq!((folder.text("keep.json").as_str(), count()), ("old", before));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    folder.write("real.json", "old");
    std::fs::set_permissions(folder.path("real.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.json", folder.path("link.json")).unwrap();
    assert_eq!(folder.run("solve wave.json --json -o link.json"), folder.text("real.json"));
    assert_eq!(
        std::fs::metadata(folder.path("real.json")).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_closed_pipe_is_a_quiet_success() {
    let (folder, closed) = (Folder::new(), || Stdio::from(std::io::pipe().unwrap().1));
    let output = folder.command("solve wave.json -o out.json").stdout(closed()).output().unwrap();
    assert!(
        output.status.success()
            && output.stderr.is_empty()
            && folder.text("out.json").contains("patches")
    );
    assert_eq!(
        folder.command("solve absent.json").stderr(closed()).status().unwrap().code(),
        Some(1)
    );
}

#[test]
fn a_bad_output_is_found_before_the_input_is_read() {
    let folder = Folder::new();
    folder.write("a.obj", "old");
    for command in ["solve", "film"] {
        folder.assert_fails(
            &format!("{command} absent.json -o nodir/x.json"),
            1,
            &["cannot write nodir"],
        );
        folder.assert_fails(
            &format!("{command} wave.json -o a.obj -o b.stl/"),
            1,
            &["names a folder"],
        );
    }
    assert_eq!(folder.text("a.obj"), "old");
}

#[test]
fn a_report_past_the_limit_is_refused_before_the_search() {
    let folder = Folder::new();
    folder.write(
        "many.bpt",
        format!("90000\n{}", "1 1\n0 0 .1 0 1.3 0 1.7 0 0 1 1 .9\n".repeat(90_000)),
    );
    // The search that this asks for would take days.
    folder.assert_fails(
        "solve many.bpt --degree 10,10 --iterations 100000 --json",
        1,
        &["256 MiB"],
    );
}

#[cfg(unix)]
#[test]
fn a_dangling_link_gets_its_target() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("target.json", folder.path("link.json")).unwrap();
    folder.run("solve wave.json -o link.json");
    assert!(
        folder.path("link.json").is_symlink() && folder.text("target.json").contains("patches")
    );
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_no_part_written_file() {
    use std::os::unix::process::ExitStatusExt;
    let folder = Folder::new();
    let hidden = || {
        let entries = std::fs::read_dir(folder.path("")).unwrap().flatten();
        entries.filter(|entry| entry.file_name().to_string_lossy().starts_with('.'))
    };
    // Under `nohup` the tool ignores SIGHUP, as it should.
    let hears_hang_up =
        !std::process::Command::new("sh").args(["-c", "kill -1 $$"]).status().unwrap().success();
    for signal in [15].into_iter().chain(hears_hang_up.then_some(1)) {
        let mut child =
            folder.command("solve wave.json --resolution 1500 -o big.obj").spawn().unwrap();
        while !hidden().any(|entry| entry.metadata().is_ok_and(|file| file.len() > 0)) {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert!(hidden().count() == 0 && !folder.path("big.obj").exists());
    }
    let limited = std::process::Command::new("sh")
        .args([
            "-c",
            "ulimit -f 8; exec $0 solve wave.json -o big.obj",
            env!("CARGO_BIN_EXE_gt-plateau"),
        ])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&limited.stderr).contains("cannot write big.obj"));
    assert!(hidden().count() == 0 && !folder.path("big.obj").exists());
}

#[test]
fn an_input_that_an_output_replaces_is_kept_beside_it() {
    let folder = Folder::new();
    let cup = folder.read("cup.obj");
    let warnings = folder.warnings("film cup.obj --each -o ./cup.obj");
    assert!(warnings.contains("kept beside it as cup.original.obj"), "{warnings}");
    assert!(folder.read("cup.original.obj") == cup && folder.read("cup.obj") != cup);
    folder.write("cup.obj", &cup).run("film cup.obj --loops 2 -o cup.obj");
    assert_eq!(folder.read("cup.original-2.obj"), cup);
    // A capped OBJ file starts with the whole of the old one, so nothing is lost.
    assert_eq!(folder.write("own.obj", &cup).warnings("cap own.obj -o own.obj"), "");
    assert!(folder.read("own.obj").starts_with(&cup) && !folder.path("own.original.obj").exists());
}
