//! Folders of small inputs, each with an expected.json that says what is right for them.

use crate::support::*;
use serde_json::{Map, Value};
use std::path::Path;

fn mentions(message: &str, pattern: &Value) -> bool {
    pattern.as_str().unwrap().split('|').any(|word| message.contains(word))
}

/// What is wrong with the run on one sample, if anything.
fn fault(folder: &Folder, path: &Path, expected: &Value) -> Option<String> {
    let options = expected["options"].as_str().unwrap_or("");
    let output = folder.command(&format!("film --json {options}")).arg(path).output().unwrap();
    let (status, message) = (output.status.code(), String::from_utf8_lossy(&output.stderr));
    let message = message.replace(path.to_str().unwrap(), "");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let films = report["films"].as_array().cloned().unwrap_or_default();
    let number =
        |key: &str| films.iter().map(|film| film[key].as_f64().unwrap()).collect::<Vec<_>>();
    let has_areas = |areas: &[Value]| {
        let within = expected["within"].as_f64().unwrap_or(2e-6);
        let mut pairs = number("area").into_iter().zip(areas);
        films.len() == areas.len()
            && pairs.all(|(found, area)| (found / area.as_f64().unwrap() - 1.0).abs() <= within)
    };
    let is_refused =
        |pattern: &Value| status == Some(1) && films.is_empty() && mentions(&message, pattern);
    let is_near = |found: &Value, exact: &Value, scale: f64| {
        found.as_f64().is_some_and(|found| (found - exact.as_f64().unwrap()).abs() <= 1e-4 * scale)
    };
    let on_walls = |list: &Value, holds: &dyn Fn(&Value, &Value) -> bool| {
        list.as_array()
            .unwrap()
            .iter()
            .enumerate()
            .all(|(k, own)| holds(&report["films"][0]["walls"][k], own))
    };
    let holds = |(key, value): (&String, &Value)| match key.as_str() {
        "options" | "within" | "ambiguous" | "source" => true,
        "pressure" => {
            is_near(&report["films"][0]["pressure"], value, value.as_f64().unwrap().abs())
        }
        "wetted" => on_walls(value, &|wall, area| {
            is_near(&wall["wetted_area"], area, area.as_f64().unwrap())
        }),
        "heights" => {
            let nets =
                report["films"][0]["patches"].as_array().unwrap().iter().map(|patch| &patch["net"]);
            // The corners of a net are on the film, and some are on its rim.
            let highest = nets.map(|net| net[0][0][2].as_f64().unwrap()).fold(f64::MIN, f64::max);
            is_near(&highest.into(), &value[1], 1.0)
        }
        "forces" => on_walls(value, &|wall, force| {
            (0..3).all(|c| is_near(&wall["force"][c], &force[c], 1.0))
        }),
        "area" => status == Some(0) && has_areas(std::slice::from_ref(value)),
        "areas" => status == Some(0) && has_areas(value.as_array().unwrap()),
        "converges" => status == Some(0),
        "seam" => status == Some(0) && number("seam_angle")[0] <= value.as_f64().unwrap(),
        "refused" => is_refused(value),
        "either" => status == Some(0) || is_refused(value),
        "survivors" => status == Some(1) && Some(films.len() as u64) == value.as_u64(),
        _ => panic!("unknown key {key}"),
    };
    let is_right = expected.as_object().unwrap().iter().all(holds)
        || expected.get("ambiguous").is_some_and(is_refused);
    (!is_right).then(|| format!("{}: {status:?} {:?} {message}", path.display(), number("area")))
}

fn check(name: &str) {
    let (cases, folder) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name), Folder::new());
    let all: Map<String, Value> =
        serde_json::from_slice(&std::fs::read(cases.join("expected.json")).unwrap()).unwrap();
    assert_eq!(all.len() + 1, std::fs::read_dir(&cases).unwrap().count());
    let faults: Vec<_> = all
        .iter()
        .filter_map(|(file, expected)| fault(&folder, &cases.join(file), expected))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The areas are exact, or from shooting on the Young–Laplace equation, or from Surface Evolver.
#[test]
fn every_liquid_has_its_area_or_its_true_cause() {
    check("liquids");
}

#[test]
fn every_film_on_walls_has_its_figures_or_its_true_cause() {
    check("walls");
}

#[test]
fn a_bridge_converges_once_its_advice_is_followed() {
    let folder = Folder::new();
    folder.write("bridge.json", include_str!("../cases/liquids/underfilled-heavy-bridge.json"));
    for (refused, advice, followed) in [
        ("2.3 --weight 0.5", "raise --volume", "2.6 --weight 0.5"),
        ("6.3 --weight 8", "less --weight", "6.3 --weight 1"),
    ] {
        folder.assert_fails(&format!("film bridge.json --volume {refused}"), 1, &[advice]);
        assert_eq!(folder.films(&format!("bridge.json --volume {followed}"))[0]["converged"], true);
    }
}

#[test]
fn every_verdict_is_true() {
    check("verdicts");
}

#[test]
fn every_file_gives_the_wire_that_its_author_meant() {
    check("files");
}

#[test]
fn every_drawing_is_read_as_its_author_meant_it() {
    check("drawings");
}
