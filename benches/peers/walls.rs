//! A drop, a bridge and a meniscus on walls beside Surface Evolver, by the rules of `films.rs`.

use crate::films::{Loads, SCALARS, TOLERANCE, evolver_time, means};
use crate::stopwatch::Stopwatch;
use crate::{Outcome, Race, assert_within};
use gt_plateau::{Film, FilmSettings, Wall, Walls, WireCurve};
use serde_json::Value;
use std::hint::black_box;

type Point = [f64; 3];

fn sample(name: &str) -> Outcome<Value> {
    let path = format!("{}/tests/cases/walls/{name}.json", env!("CARGO_MANIFEST_DIR"));
    Ok(serde_json::from_slice(&std::fs::read(path)?)?)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

fn point(value: &Value) -> Point {
    [0, 1, 2].map(|c| number(&value[c]))
}

/// A level plane or an upright tube, and the same as a constraint of Evolver's. That has the energy of the
/// wetted area, and the volume under it, as integrals along the contact line.
fn wall(given: &Value) -> (Wall<f64>, String) {
    let (angle, plane, tube) = (number(&given["angle"]), &given["plane"], &given["cylinder"]);
    let cosine = angle.to_radians().cos();
    if plane.is_null() {
        let (radius, pull) = (number(&tube["radius"]), cosine / number(&tube["radius"]));
        let wall = Wall::cylinder(point(&tube["point"]), point(&tube["axis"]), radius).inside();
        let energy = format!("e1: ({pull})*z*y\ne2: -({pull})*z*x\ne3: 0");
        return (
            wall.angle(angle),
            format!("formula: x^2 + y^2 = {}\nenergy\n{energy}\n", radius * radius),
        );
    }
    let (at, normal) = (point(&plane["point"]), point(&plane["normal"]));
    let integral =
        |name: char, factor: f64| format!("{name}1: 0\n{name}2: ({factor})*x\n{name}3: 0\n");
    let content =
        if at[2] == 0.0 { String::new() } else { format!("content\n{}", integral('c', -at[2])) };
    let text =
        format!("formula: z = {}\nenergy\n{}{content}", at[2], integral('e', -cosine * normal[2]));
    (Wall::plane(at, normal).angle(angle), text)
}

/// The geometric mean of the three.
pub fn race(stopwatch: &mut Stopwatch) -> Outcome<Race> {
    let (expected, mut rows) = (sample("expected")?, Vec::new());
    for name in ["drop", "wetting-bridge", "capillary"] {
        let (case, expected) = (sample(name)?, &expected[format!("{name}.json")]);
        let (mut wire, mut walls, mut constraints, mut heights) =
            (vec![], vec![], String::new(), vec![]);
        for curve in case["curves"].as_array().ok_or("a case has no curves")? {
            let (circle, (own, text)) =
                (&curve["circle"], wall(&case["walls"][curve["on"].as_str().unwrap_or("")]));
            let center = point(&circle["center"]);
            wire.push(WireCurve::Circle {
                center,
                normal: point(&circle["normal"]),
                radius: number(&circle["radius"]),
            });
            walls.push(own);
            heights.push(center[2]);
            constraints += &format!("constraint {}\n{text}", walls.len());
        }
        let (option, value) = expected["options"]
            .as_str()
            .and_then(|text| text.split_once(' '))
            .ok_or("a case has no load")?;
        let (settings, value) = (FilmSettings::default().tolerance(TOLERANCE), value.parse()?);
        let (settings, body, weight) = match option {
            "--volume" => (settings.volume(value), format!("volume {value}"), 0.0),
            _ => (settings.weight(value), "density 1".into(), value),
        };
        let walls = Walls::new(&walls, &[Some(0), Some(1)][..wire.len()]);
        let (film, mut scratch) =
            (Film::solve_on_walls(&wire, walls, settings, vec![0.0; SCALARS])?, vec![0.0; SCALARS]);
        assert_within(film.report().area, number(&expected["area"]), TOLERANCE);
        let ours = stopwatch.time(&format!("walls/{name}"), || {
            Film::solve_on_walls(black_box(&wire), walls, settings, &mut scratch[..]).is_ok()
        });
        if ours.is_finite() {
            let wall_at = |[.., z]: Point| {
                1 + usize::from(heights.get(1).is_some_and(|height| (height - z).abs() < 1e-6))
            };
            let loads = Loads {
                body: Some(body),
                weight,
                walls: Some((&constraints, &wall_at)),
                ..Loads::default()
            };
            let theirs = evolver_time(&film, number(&expected["area"]), &loads)?;
            println!("walls {name}: Evolver {:.2} ms, ours {:.3} ms", 1e3 * theirs, 1e3 * ours);
            rows.extend(theirs.is_finite().then_some([theirs, ours]));
        }
    }
    let [theirs, ours] = means(&rows);
    Ok(("walls", theirs, ours))
}
