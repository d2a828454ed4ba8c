//! The three mesh formats, read back by parsers of the tests' own.

use crate::support::*;

type Point = [f64; 3];

/// Each triangle's corners, and a normal that the file gives for it.
type Facets = Vec<([Point; 3], Point)>;

fn points_after(text: &str, tag: &str) -> Vec<Point> {
    let point = |rest: &str| {
        rest.split(' ').map(|x| x.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
    };
    text.lines().filter_map(|line| line.strip_prefix(tag)).map(point).collect()
}

fn obj(text: &str) -> Facets {
    let (points, normals) = (points_after(text, "v "), points_after(text, "vn "));
    let facet = |line: &str| {
        let indices: Vec<usize> = line.split([' ', '/']).filter_map(|k| k.parse().ok()).collect();
        ([0, 2, 4].map(|k| points[indices[k] - 1]), normals[indices[1] - 1])
    };
    text.lines().filter_map(|line| line.strip_prefix("f ")).map(facet).collect()
}

fn stl(bytes: &[u8]) -> Facets {
    if bytes.starts_with(b"solid") {
        let text = std::str::from_utf8(bytes).unwrap();
        return points_after(text, "vertex ")
            .as_chunks()
            .0
            .iter()
            .copied()
            .zip(points_after(text, "facet normal "))
            .collect();
    }
    assert_eq!(
        bytes.len(),
        84 + 50 * u32::from_le_bytes(bytes[80..84].try_into().unwrap()) as usize
    );
    let vector = |record: &[u8], k: usize| {
        [0, 1, 2].map(|c| f32::from_le_bytes(record.as_chunks().0[3 * k + c]).into())
    };
    bytes[84..]
        .chunks(50)
        .map(|record| ([1, 2, 3].map(|k| vector(record, k)), vector(record, 0)))
        .collect()
}

fn ply(bytes: &[u8]) -> Facets {
    let (header, body) =
        bytes.split_at(bytes.windows(11).position(|w| w == b"end_header\n").unwrap() + 11);
    let count = |tag: &str| {
        String::from_utf8_lossy(header)
            .lines()
            .find_map(|line| line.strip_prefix(tag)?.parse::<usize>().ok())
            .unwrap()
    };
    let (vertices, faces) = body.split_at(48 * count("element vertex "));
    assert_eq!(faces.len(), 13 * count("element face "));
    let vector =
        |k: usize| [0, 1, 2].map(|c| f64::from_le_bytes(vertices.as_chunks().0[3 * k + c]));
    let index = |face: &[u8], k: usize| u32::from_le_bytes(face[1..].as_chunks().0[k]) as usize;
    faces
        .chunks(13)
        .map(|face| ([0, 1, 2].map(|k| vector(2 * index(face, k))), vector(2 * index(face, 0) + 1)))
        .collect()
}

fn vector_area([a, b, c]: [Point; 3]) -> Point {
    [[1, 2], [2, 0], [0, 1]]
        .map(|[i, j]| ((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])) / 2.0)
}

fn dot(a: Point, b: Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The total area, once each triangle has shown that it has some, and faces its normal.
fn checked_area(facets: &Facets) -> f64 {
    let area = |&(corners, normal): &([Point; 3], Point)| {
        let along = vector_area(corners);
        let area = dot(along, along).sqrt();
        assert!(
            area > 0.0
                && dot(along, normal) > 0.8 * area
                && (dot(normal, normal) - 1.0).abs() < 1e-6
        );
        area
    };
    facets.iter().map(area).sum()
}

#[test]
fn the_area_of_each_format_converges_on_the_reported_one() {
    let folder = Folder::new();
    let errors = [16, 32].map(|cells| {
        let patches = folder.patches(&format!(
            "solve two.bpt --method coons --resolution {cells} -o m.obj -o m.stl -o m.ply"
        ));
        let reported: f64 = patches.iter().map(|patch| patch["area"].as_f64().unwrap()).sum();
        [obj(&folder.text("m.obj")), stl(&folder.read("m.stl")), ply(&folder.read("m.ply"))].map(
            |facets| {
                assert_eq!(
                    facets.len(),
                    4 * cells * cells - cells,
                    "one triangle less for each cell at the collapsed side"
                );
                (checked_area(&facets) / reported - 1.0).abs()
            },
        )
    });
    assert!((0..3).all(|k| errors[1][k] < 1e-3 && errors[1][k] < errors[0][k] / 3.5), "{errors:?}");
}

#[test]
fn neighbours_are_wound_alike_even_if_the_input_is_not() {
    let folder = Folder::new();
    folder.write("mirrored.bpt", "2\n1 1\n0 0 0 0 1 0 1 0 0 1 1 0\n1 1\n0 0 0 0 1 0 -1 0 0 -1 1 0");
    folder.run("solve mirrored.bpt --method coons -o m.obj");
    let facets = obj(&folder.text("m.obj"));
    assert!(checked_area(&facets) == 2.0 && facets.iter().all(|(_, normal)| normal[2] == 1.0));
}

#[test]
fn a_small_patch_far_away_survives_stl() {
    let folder = Folder::new();
    folder.write("far.bpt", "1\n1 1\n1e6 0 0\n1e6 0.01 0\n1000000.01 0 0\n1000000.01 0.01 0");
    folder.run("solve far.bpt --method coons -o m.stl");
    assert!((checked_area(&stl(&folder.read("m.stl"))) - 1e-4).abs() < 1e-11);
}

#[test]
fn a_surface_without_area_has_no_mesh() {
    let folder = Folder::new();
    folder.write("point.bpt", format!("1\n2 2\n{}", "1 2 3\n".repeat(9)));
    folder.assert_fails("solve point.bpt -o m.obj", 1, &["no triangle"]);
}

/// The volume of facets that close up exactly, each edge run once each way.
fn enclosed_volume(facets: &Facets) -> f64 {
    let mut edges = std::collections::HashSet::new();
    for (corners, _) in facets {
        let [a, b, c] = corners.map(|corner| corner.map(f64::to_bits));
        assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
    }
    assert!(edges.iter().all(|&(a, b)| edges.contains(&(b, a))), "it has an open edge");
    facets.iter().map(|(corners, _)| dot(corners[0], vector_area(*corners)) / 3.0).sum()
}

#[test]
fn a_closed_mesh_is_welded_and_faces_outward() {
    let folder = Folder::new();
    let cube = folder.with_case("cube.bpt").text("cube.bpt");
    let mirrored = cube.lines().map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [x, y, z] => format!("{y} {x} {z}\n"),
        _ => format!("{line}\n"),
    });
    folder.write("mirrored.bpt", mirrored.collect::<String>());
    for job in [
        "cube.bpt --method area",
        "mirrored.bpt --method area",
        "cube.bpt --degree 3,3 --shape shared",
    ] {
        assert!(
            !folder
                .warnings(&format!("solve {job} --resolution 8 -o m.obj -o m.stl -o m.ply"))
                .contains("cracked")
        );
        assert_eq!(points_after(&folder.text("m.obj"), "v ").len(), 6 * 64 + 2, "Euler's formula");
        for facets in
            [obj(&folder.text("m.obj")), stl(&folder.read("m.stl")), ply(&folder.read("m.ply"))]
        {
            assert!(enclosed_volume(&facets) > 0.0, "{job}");
        }
    }
}

#[test]
fn a_thick_film_is_a_solid_of_its_area_times_its_thickness() {
    let folder = Folder::new();
    for job in ["film hexagon.json", "film catenoid.json", "solve sail.json --method area"] {
        let report: serde_json::Value =
            serde_json::from_str(&folder.run(&format!("{job} --thickness 0.01 -o m.stl --json")))
                .unwrap();
        let area = &report[if job.starts_with("film") { "films" } else { "patches" }][0]["area"];
        assert_near(
            area,
            enclosed_volume(&stl(&folder.read("m.stl"))) / 0.01,
            2e-3 * area.as_f64().unwrap(),
        );
    }
}

#[test]
fn a_wall_that_would_cut_itself_draws_a_warning() {
    let folder = Folder::new();
    assert_eq!(folder.warnings("film catenoid.json --thickness 0.2 -o m.stl"), "");
    assert!(
        folder.warnings("film catenoid.json --thickness 3 -o m.stl").contains("bends too tightly")
    );
    folder
        .write("shelves.bpt", "2\n1 1\n0 0 0 0 1 0 1 0 0 1 1 0\n1 1\n0 0 .1 0 1 .1 1 0 .1 1 1 .1");
    let warnings = |thickness| {
        folder
            .warnings(&format!("solve shelves.bpt --method coons --thickness {thickness} -o m.stl"))
    };
    assert!(warnings(0.09).is_empty() && warnings(0.11).contains("too close to itself"));
}

#[test]
fn cracks_are_measured_and_one_shape_closes_them() {
    let folder = Folder::new();
    let net = |side: f64, lift: f64| -> String {
        let height = |i: usize, j: usize| {
            [0.0, 2.0, -1.0, 0.0][j] + lift * [0.0, 1.0, 1.0, 0.0][i] * j as f64
        };
        (0..16)
            .map(|k| format!("{} {} {}\n", side * (k / 4) as f64, k % 4, height(k / 4, k % 4)))
            .collect()
    };
    folder.write("pair.bpt", format!("2\n3 3\n{}3 3\n{}", net(1.0, 0.0), net(-0.2, 2.0)));
    let warning = folder.warnings("solve pair.bpt -o m.obj");
    assert!(
        warning.contains("1 shared sides have cracked open: a gap of up to 0.")
            && warning.contains("--shape shared"),
        "{warning}"
    );
    assert!(
        !folder
            .warnings("solve pair.bpt --shape shared --resolution 4 -o m.obj")
            .contains("cracked")
    );
    assert_eq!(points_after(&folder.text("m.obj"), "v ").len(), 45);

    let total = |shape: &str| -> f64 {
        folder
            .patches(&format!("solve pair.bpt --shape {shape}"))
            .iter()
            .map(|patch| patch["dirichlet"].as_f64().unwrap())
            .sum()
    };
    let least = total("shared");
    assert!(
        (5..=35)
            .step_by(3)
            .map(|k| f64::from(k) / 10.0)
            .all(|a| least <= total(&format!("{a},{a},{a},{a}")))
    );
}
