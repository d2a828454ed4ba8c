//! Files as people save them, and files that are wrong.

use crate::support::*;

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let rewritten = [
        marked.clone(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', "\t"),
        format!("\n  {}", text.replace('\n', " \n\n")),
        text.trim_end().into(),
        text.replace("0.5", ".5")
            .replace("0.0001", "1E-4")
            .replace("2.0", "2.")
            .replace("6.0", "+06"),
    ];
    let wide = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    rewritten.into_iter().map(String::into_bytes).chain(wide).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let (folder, json) = (Folder::new(), WAVE.replace("-2.0", "-0.5"));
    let layouts = [
        BPT.replace(' ', ",").into(),
        BPT.replace(' ', ", ").into(),
        BPT.replace(' ', ";").into(),
        BPT.replace('\n', " ").into(),
        BPT.replace(" 1\n", " 1  ").replace("0 0 1  ", "0,0,1 ").into(),
        format!(
            "3D model, by me\n# 5 patches\n{}END",
            BPT.replace("2 2\n", "Patch 2:\n2 2 // quadratic\n% its points\n")
        )
        .into(),
        [b"# caf\xe9\n", BPT.as_bytes()].concat(),
    ];
    for (names, clean, extra) in
        [(["a.bpt", "B.BPT"], BPT, &layouts[..]), (["a.json", "B.JSON"], &json, &[])]
    {
        let solve = |name: &str, content: &[u8]| {
            folder.write(name, content).run(&format!("solve {name} --optimizer newton --json"))
        };
        let expected = solve(names[0], clean.as_bytes());
        for content in encodings(clean).iter().chain(extra) {
            assert_eq!(solve(names[1], content), expected);
        }
        let input = std::fs::File::open(folder.path(names[0])).unwrap();
        assert_eq!(
            succeeded(
                folder.command("solve - --optimizer newton --json").stdin(input).output().unwrap()
            ),
            expected
        );
    }
}

#[test]
fn a_wrong_bpt_file_is_an_error_with_its_line() {
    let cases: [(String, &[&str]); 12] = [
        (BPT.replacen('2', "3", 1), &["line 28", "before patch 3", "count as 3"]),
        (BPT.replacen('2', "1", 1), &["line 19", "after the last patch"]),
        (BPT.replacen("0 0 1\n", "", 1), &["line 18", "patch 1", "15 of the 16"]),
        (BPT.replacen("0 0 1\n", "0 0 1\n0 0 1\n", 1), &["line 19", "too many points"]),
        (BPT.replace("4 2 0\n", ""), &["line 27", "patch 2", "8 of the 9"]),
        (BPT.replace("3 1 0", "3 1"), &["line 24", "three coordinates"]),
        (BPT.replace('.', ","), &["line 7", "`0,5`", "decimal comma"]),
        (BPT.replace(['.', ' '], ","), &["line 7", "decimal comma"]),
        (BPT.replace("3 1 0", "nan 1 0"), &["line 24", "not a finite"]),
        (BPT.replace("3 1 0", "3 l 0"), &["line 24", "`l` is not a number"]),
        (BPT.replace("3 1 0", "3,,1,0"), &["line 24", "between two commas"]),
        (BPT.replace("3 3", "3 11"), &["line 2", "`11` is not a degree"]),
    ];
    let folder = Folder::new();
    cases.iter().for_each(|(text, phrases)| {
        folder.write("bad.bpt", text).assert_fails("solve bad.bpt", 1, phrases)
    });
}

#[test]
fn a_wrong_json_file_is_an_error_with_its_line() {
    let report = |entry: &str| {
        format!(
            "{{\"version\": 1, \"patches\": [{}]}}",
            WAVE.replacen('{', &format!("{{{entry}, "), 1)
        )
    };
    let cases: [(String, &[&str]); 13] = [
        (WAVE.replace("net", "nett"), &["line 1", "unknown key `nett`"]),
        (WAVE.replacen("null, ", "", 1), &["line 3", "net[1]", "ragged"]),
        (WAVE.replacen("null", "[1, NaN, 0]", 1), &["line 3", "net[1][1]", "finite"]),
        (WAVE.replacen("null", "[1, 1e999, 0]", 1), &["line 3", "net[1][1]", "finite"]),
        (WAVE.replacen("null", "[1, 2]", 1), &["line 3", "3 coordinates, not 2"]),
        (WAVE.replacen("null", "[1,5, 2, 0]", 1), &["line 3", "decimal comma"]),
        (WAVE.replacen("null", "[\"1\", 2, 0]", 1), &["line 3", "expected a number"]),
        (WAVE.replace("]}", "]"), &["ends too early"]),
        (WAVE.repeat(2), &["line 7", "trailing"]),
        (format!("{{\"net\": [[{}null]]}}", "null, ".repeat(11)), &["degree is above 10"]),
        (report("\"degree\": [3, 4]"), &["line 6", "patches[0]", "says degree [3, 4]"]),
        (report("\"aera\": 1"), &["line 1", "`aera`"]),
        (report("\"area\": 1").replace("\"version\": 1", "\"version\": 2"), &["version 1, not 2"]),
    ];
    let folder = Folder::new();
    cases.iter().for_each(|(text, phrases)| {
        folder.write("bad.json", text).assert_fails("solve bad.json", 1, phrases)
    });
}

#[test]
fn what_is_no_input_at_all_is_named() {
    let folder = Folder::new();
    folder.assert_fails("solve absent.json", 1, &["absent.json"]);
    for (content, phrase) in [
        (&b" \n"[..], "empty"),
        (b"\x89PNG\0\0", "a PNG image"),
        (b"\x89GNP\0\0", "not text"),
        (b"\xff\xfe1", "cut off"),
        (b"[[1]]", "JSON object"),
    ] {
        folder.write("odd", content).assert_fails("solve odd", 1, &[phrase]);
    }
}

#[test]
fn a_patch_that_fails_is_named_by_its_number() {
    let folder = Folder::new();
    folder.write("huge.bpt", BPT.replace("4 2 0", "4 2 1e200")).assert_fails(
        "solve huge.bpt",
        1,
        &["patch 2 of 2", "overflow"],
    );
    folder.write("wide.bpt", BPT.replace("4 2 0", "4 2 1e39")).assert_fails(
        "solve wide.bpt --precision f32",
        1,
        &["patch 2 of 2", "overflow"],
    );
    folder.write("flat.bpt", "1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 0").assert_fails(
        "solve flat.bpt",
        1,
        &["patch 1", "--degree"],
    );
}

#[test]
fn a_count_may_have_a_decimal_point() {
    let (folder, sail) = (Folder::new(), include_str!("../../examples/sail.json"));
    let with_degree =
        |degree: &str| sail.replace("\"degree\": 3", &format!("\"degree\": {degree}"));
    folder.write("plain.json", with_degree("2")).write("pointed.json", with_degree("2.0"));
    assert_eq!(folder.patch("solve pointed.json"), folder.patch("solve plain.json"));
    folder.write("half.json", with_degree("2.5")).assert_fails(
        "solve half.json",
        1,
        &["line 4", "2.5"],
    );
}
