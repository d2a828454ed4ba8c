//! The tool's readers.

use crate::input::{formats, json::control_polygon, text::decode};
use crate::model::source::{Point, Side, Source};
use serde_json::{Value, json};
use std::path::Path;

fn read(name: &str, bytes: &[u8]) -> Result<Vec<Source>, String> {
    formats::boundaries(Path::new(name), &decode(bytes)?).map(|input| input.sources)
}

pub fn check(bytes: &[u8]) {
    if let Ok(polygon) = decode(bytes).and_then(|text| control_polygon(&text)) {
        assert!(polygon.concat().iter().all(|x| x.is_finite()));
    }
    for name in ["a.bpt", "a.json", "-", "a.step", "a.csv", "a.obj"] {
        match read(name, bytes) {
            Ok(sources) => check_accepted(name, bytes, &sources),
            Err(message) => assert!(!message.is_empty()),
        }
    }
}

fn check_accepted(name: &str, bytes: &[u8], sources: &[Source]) {
    assert!(!sources.is_empty());
    for source in sources {
        let points: Vec<Point> = match source {
            Source::Net(net) => {
                assert!(net.degree.iter().all(|degree| (1..=10).contains(degree)));
                assert_eq!(net.points.len(), (net.degree[0] + 1) * (net.degree[1] + 1));
                net.points.iter().flatten().copied().collect()
            }
            Source::Curves(sides) => {
                assert!(sides.iter().all(Side::is_finite));
                Vec::new()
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

    // The same file as Notepad would save it.
    let text = format!("\u{feff}{}", decode(bytes).unwrap().replace('\n', "\r\n"));
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(name, &wide).as_deref(), Ok(sources));
}

fn as_json(source: &Source) -> Value {
    match source {
        Source::Net(net) => {
            json!({"net": net.points.chunks(net.degree[1] + 1).collect::<Vec<_>>()})
        }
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
            };
            json!({"curves": sides.iter().map(side).collect::<Vec<_>>()})
        }
    }
}
