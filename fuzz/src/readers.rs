//! The host library's readers.

use gt_plateau::Tautness;
use gt_plateau::host::Message;
use gt_plateau::host::read::{
    Content, Drawing, Joining, Side, Source, Survey, boundaries, control_polygon,
};
use serde_json::{Value, json};
use std::path::Path;

/// Each takes the bytes past a header that they would seldom spell.
const OPENINGS: [&str; 7] = [
    "ply\nformat binary_little_endian 1.0\nelement vertex 8\nproperty char x\nproperty char y\nproperty char z\nelement face 6\nproperty list uchar uchar vertex_indices\nend_header\n",
    "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nv 1 1 1.000001\nv 2 0 0\nv 0 2 1\nv 0 0 0\nv 3 3 0\nf 1 2 3\nf ",
    "OFF BINARY\n\0\0\0\x04\0\0\0\x02\0\0\0\0",
    "solid\nfacet normal 0 0 1\nouter loop\nvertex ",
    "0\nSECTION\n2\nENTITIES\n0\n",
    "AutoCAD Binary DXF\r\n\x1a\0\0SECTION\0\x02ENTITIES\0\0",
    "ISO-10303-21;#1=SHAPE_REPRESENTATION('',(#2),#1);#2=",
];

fn read(name: &str, bytes: &[u8]) -> Result<Vec<Source>, Message> {
    boundaries(Path::new(name), &Content::new(bytes), Joining::default(), &[])
        .map(|input| input.sources)
}

pub fn check(bytes: &[u8]) {
    if let Ok(polygon) = control_polygon(Content::new(bytes).text().unwrap_or_default()) {
        assert!(polygon.concat().iter().all(|x| x.is_finite()));
    }
    for opening in OPENINGS {
        let bytes = [opening.as_bytes(), bytes].concat();
        read("-", &bytes).iter().for_each(|sources| check_accepted("-", &bytes, sources));
    }
    for name in [
        "a.bpt", "a.json", "-", "a.step", "a.csv", "a.pts", "a.obj", "a.stl", "a.ply", "a.off",
        "a.dxf",
    ] {
        match read(name, bytes) {
            Ok(sources) => check_accepted(name, bytes, &sources),
            Err(message) => assert!(!message.to_string().is_empty()),
        }
    }
}

fn check_accepted(name: &str, bytes: &[u8], sources: &[Source]) {
    assert!(!sources.is_empty());
    for source in sources {
        let points: Vec<[f64; 3]> = match source {
            Source::Net(net) => {
                assert!(net.degree.iter().all(|degree| (1..=10).contains(degree)));
                assert_eq!(net.points.len(), (net.degree[0] + 1) * (net.degree[1] + 1));
                net.points.iter().flatten().copied().collect()
            }
            Source::Curves(sides) => {
                assert!(sides.iter().all(Side::is_finite));
                Survey::of(&Drawing::listed(sides.clone(), Joining::default()))
                    .iter()
                    .for_each(|survey| check_survey(survey, sides.len()));
                Vec::new()
            }
            Source::Drawing(drawing) => {
                assert!(!drawing.strokes.is_empty() && drawing.sides().all(Side::is_finite));
                assert!(drawing.strokes.iter().all(|stroke| !stroke.name_at([0.0; 3]).is_empty()));
                Survey::of(drawing)
                    .iter()
                    .for_each(|survey| check_survey(survey, drawing.strokes.len()));
                continue;
            }
        };
        assert!(points.as_flattened().iter().all(|x| x.is_finite()));
        let written = as_json(source).to_string();
        assert_eq!(
            read("a.json", written.as_bytes()).as_deref(),
            Ok(std::slice::from_ref(source)),
            "{written}"
        );
    }

    // The same file as Notepad would save it. Other bytes than UTF-8 would need their code page.
    let content = Content::new(bytes);
    let Some(text) = content.text().ok().filter(|text| {
        std::str::from_utf8(bytes).is_ok()
            && !bytes.contains(&0)
            && !text.contains("binary_")
            && !text.contains("BINARY")
    }) else {
        return;
    };
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(name, &wide).as_deref(), Ok(sources));
}

/// No stroke is in two chains, and the longest loop is first.
fn check_survey(survey: &Survey, strokes: usize) {
    let mut is_used = vec![false; strokes];
    for chain in survey.loops.iter().chain(&survey.open).chain(&survey.specks) {
        assert!(chain.strokes.iter().all(|&stroke| !std::mem::replace(&mut is_used[stroke], true)));
    }
    assert!(survey.loops.is_sorted_by(|a, b| a.measure.length >= (1.0 - 1e-8) * b.measure.length));
}

fn as_json(source: &Source) -> Value {
    match source {
        Source::Net(net) => {
            json!({"net": net.points.chunks(net.degree[1] + 1).collect::<Vec<_>>()})
        }
        Source::Drawing(_) => unreachable!("a drawing has no JSON form"),
        Source::Curves(sides) => {
            let side = |side: &Side| match side {
                Side::Bezier(points) => json!(points),
                Side::Samples { points, degree } => json!({"samples": points, "degree": degree}),
                Side::Polyline(points) => json!({"polyline": points}),
                Side::Arc(points) => json!({"arc": points}),
                Side::Circle { center, normal, radius } => {
                    json!({"circle": {"center": center, "normal": normal, "radius": radius}})
                }
                Side::Nurbs { points, weights, knots, degree } => {
                    json!({"points": points, "weights": weights, "knots": knots, "degree": degree})
                }
                Side::Cable { ends, tautness } => match tautness {
                    Tautness::Tension(tension) => json!({"cable": ends, "tension": tension}),
                    Tautness::Sag(sag) => json!({"cable": ends, "sag": sag}),
                    Tautness::Length(length) => json!({"cable": ends, "length": length}),
                    _ => unreachable!("JSON has no other tautness"),
                },
            };
            json!({"curves": sides.iter().map(side).collect::<Vec<_>>()})
        }
    }
}
