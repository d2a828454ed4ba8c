//! Wires as rows of numbers, and as OBJ.

use crate::support::*;
use std::f64::consts::{PI, TAU};

#[test]
fn a_triangle_is_the_same_however_it_was_saved() {
    for (name, text) in [
        ("a.csv", "0,0,1\n2.5,0,1\n0,4,1\n"),
        (
            "a.csv",
            "\u{feff}Site 7, plot 12\r\n\r\n\"X (mm)\",\"Y (mm)\"\r\n0,0\r\n,\r\n\"2,5\",0\r\n0,4\r\n0,0",
        ),
        ("a.csv", "sep=;\nNr;Name;Y;Z;X;normal x\n1;a, b;0;1;0;7\n2;c;0;1;2,5;8\n3;d;4;1;0;9"),
        ("a.csv", "P1|0|0\nP2|2.5|0\nP3|0|4"),
        ("a.csv", "0,0;0,0;1,0\n2,5;0,0;1,0\n0,0;4,0;1,0"),
        ("a.tsv", "x\ty\tz\tnote\n0\t0\t0\tfirst one\n−2,5\t0\t0\t\n0\t4\t0\t3"),
        ("a.xyz", "3\n# x y z i\n  0  0 1 9\n2.5 0\t1 9\n0 4e0 1 9\n"),
        ("a.txt", "0,0 0,0 1,0\n2,5 0,0 1,0\n0,0 4,0 1,0"),
        ("a.txt", "0, 0, 1\n2.5, 0, 1\n0, 4, 1"),
        (
            "a.csv",
            "Pt,Northing (m),Easting (m),Code\n101,0,0,TBM\n107,0,2.5,\n105,4,0,total station",
        ),
        ("a.csv", "1,0,0,1\n2,2.5,0,1\n3,0,4,1"),
        ("a.csv", "No.,a,b\n7,0,0\n3,2.5,0\n9,0,4"),
        ("a.csv", "1,0,0\n2,2.5,0\n3,2.5,4\n4,1.25,2"),
        ("a.csv", ",0,1\n0,0,0\n1,2.5,0\n2,0,4"),
        ("a.csv", "\"\",\"V1\",\"V2\"\n\"1\",0,0\n\"2\",2.5,0\n\"3\",0,4"),
        ("a.csv", "3,,\nname,x,y,\na,0,0,\nb,2.5,0,\nc,0,4,\nTotal,2.5,4,"),
        ("a.csv", "x (m),y (cm)\n0,0\n2.5,0\n0,400"),
        ("a.csv", "x,y\n\"1,000.0\",0\n\"1,002.5\",0\n\"1,000.0\",4"),
        ("a.txt", "[[0. 0. 1.]\n [2.5 0. 1.]\n [0. 4. 1.]]"),
        ("a.txt", "{{0, 0}, {2.5, 0}, {0, 4}}"),
        ("a.txt", "P1 (0, 0, 1)\nP2 (2.5, 0, 1)\nP3 (0, 4, 1)\nEND"),
        ("a.txt", "x\t\ty\n0\t0\n2.5\t0\n0\t4"),
        ("a.txt", "3 3\n0 0 1\n2.5 0 1\n0 4 1"),
        ("a.pts", "3\n0 0 1 -70 9 9 9\n2.5 0 1 -71 9 9 9\n0 4 1 -12 9 9 9"),
        ("a.pts", "version: 1\nn_points: 3\n{\n0 0\n2.5 0\n0 4\n}"),
        ("a.dat", "A FOIL\n3. 3.\n\n0 0\n0 4\n2.5 0\n\n0 0\n1 0\n2.5 0"),
        ("a.obj", "o wire\nv 0 0 0\nv 2.5 0 0\nv 0 4 0\nv 0 0 0\nl 3 2\nl -1 \\\n 2\nl 1 3 # last"),
        ("a.obj", "v 0 0 0\nv 2.5 0 0\nv 0 4 0\nv 1 1 5\nf 1/1 2/1 4/1\nf 2//1 3//1 4//1\nf 3 1 4"),
    ] {
        let area = Folder::new().write(name, text).films(name)[0]["area"].as_f64().unwrap();
        assert!((area - 5.0).abs() < 1e-12, "{text}: {area}");
    }
}

#[test]
fn what_is_in_doubt_is_refused_with_its_line() {
    for (name, text, phrase) in [
        ("a.csv", "1,0,0,0\n2,1,0,0\n1,0,1,0", "line 1: there are 4 numbers"),
        ("a.csv", "0,0\n1,0\n1,1\n0,1\n2,2", "line 5: it holds the sums"),
        ("a.csv", "0,0\n1,0\n1,1\nhole\n0,1", "line 4: `hole` is no point"),
        ("a.tsv", "0\t0\n1,200\t0\n0\t900", "line 2: `1,200` may have a decimal comma"),
        ("a.csv", "0,0\n1,1\n1,0\n0,1", "the side from line 1 to line 2"),
        ("a.csv", "x,y,z\n0,0,0\n2,5,0,0\n0,4,0\n1,1,1", "line 3: it has more columns"),
        ("a.csv", "0,0,O\n1,0,0\n0,1,0\n1,1,0", "line 1: z is `O`"),
        ("a.csv", "0,0,0\n1,0\n0,1,0\n1,1,0", "line 2: z is missing"),
        ("a.csv", "0;0\n1,234;0\n0;0.5", "line 3: `0.5` mixes"),
        ("a.csv", "#DIV/0!,0,0\n1,0,0\n0,1,0\n1,1,0", "line 1: x is `#DIV/0!`"),
        ("a.csv", "x,y\n#N/A,0\n1,0\n0,1\n1,1", "line 2: x is `#N/A`"),
        ("a.csv", "0,0\nnan,0\n0,1", "line 2: x is `nan`"),
        ("a.csv", "0,0\n1,0\n0,0", "three different points"),
        ("a.obj", "v 0 0 0\nl 1 2", "line 2: there is no vertex 2"),
        ("a.obj", "v 0 0 0\ncstype bspline", "line 2: `cstype` cannot be used"),
    ] {
        Folder::new().write(name, text).assert_fails(&format!("film {name}"), 1, &[phrase]);
    }
    let rows: String = (0..=200_000).map(|k| format!("{k},0\n")).collect();
    Folder::new().write("a.csv", rows).assert_fails("film a.csv", 1, &["limit of 200000"]);
}

#[test]
fn a_choice_among_columns_is_told() {
    for (text, phrase) in [
        (
            "E,N,RL\n0,0,0\n1,0,0\n0,1,0",
            "note: a.csv: x, y and z are the columns `E`, `N` and `RL`",
        ),
        ("x,y,depth\n0,0,5\n1,0,2\n0,1,0", "column `depth` is left out"),
        ("1,0,0\n2,1,0\n3,1,1\n4,0,1", "column 1 numbers the points"),
        ("1,0,0\n2,9,0\n5,9,9\n7,0,9", "if the first numbers the points"),
        ("lat,lon\n0,0\n1,0\n0,1", "not lengths"),
        ("4\n0,0\n1,0\n0,1", "there are 3 points"),
    ] {
        let said = Folder::new().write("a.csv", text).warnings("film a.csv");
        assert!(said.contains(phrase), "{said}");
    }
    assert_eq!(Folder::new().write("a.csv", "x,y\n0,0\n1,0\n0,1").warnings("film a.csv"), "");
}

#[test]
fn smooth_keeps_a_sharp_corner_and_rounds_a_tight_tip() {
    let drop = |t: f64| [(t / 2.0).sin(), t.sin() / 2.0];
    let half_disc = |t: f64| [(t * 12.0 / 23.0).cos(), (t * 12.0 / 23.0).sin()];
    let ellipse = |t: f64| [t.cos(), 0.1 * t.sin()];
    let shapes: [(&dyn Fn(f64) -> [f64; 2], _, _); 3] = [
        (&drop, 2.0 / 3.0, "1 corner,"),
        (&half_disc, PI / 2.0, "2 corners"),
        (&ellipse, 0.1 * PI, ""),
    ];
    for (shape, area, phrase) in shapes {
        let rows =
            (0..24).map(|k| shape(TAU * f64::from(k) / 24.0)).map(|[x, y]| format!("{x},{y}\n"));
        let folder = Folder::new();
        assert_near(
            &folder.write("a.csv", rows.collect::<String>()).films("a.csv --smooth")[0]["area"],
            area,
            1e-3 * area,
        );
        let said = folder.warnings("film a.csv --smooth");
        assert!(said.contains(phrase) && said.is_empty() == phrase.is_empty(), "{said}");
    }
}

#[test]
fn smooth_reads_the_corners_as_samples() {
    let turns = (0..90).map(|k| (TAU * f64::from(k) / 90.0).sin_cos());
    let folder = Folder::new();
    folder.write("ring.csv", turns.map(|(y, x)| format!("{x},{y}\n")).collect::<String>());
    assert_near(&folder.films("ring.csv")[0]["area"], 45.0 * (TAU / 90.0).sin(), 1e-12);
    assert_near(&folder.films("ring.csv --smooth")[0]["area"], PI, 3e-6);
}

#[test]
fn patches_named_txt_are_still_patches_and_points_are_not() {
    let folder = Folder::new();
    folder.write("two.txt", BPT).write("square.txt", "1 1 1\n1 2 1\n2 2 1\n2 1 1\n1 1 1");
    assert_eq!(folder.patches("solve two.txt").len(), 2);
    assert_near(&folder.patch("solve square.txt --method coons")["area"], 1.0, 1e-12);
}
