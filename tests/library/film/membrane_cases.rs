//! The sails and drops of tests/cases/membranes.json. The benchmark uses this too.

use gt_plateau::{FilmSettings, Real, Tautness, WireCurve};
use serde_json::Value;
use std::collections::BTreeMap;

pub fn cases() -> BTreeMap<String, Value> {
    serde_json::from_str(include_str!("../../cases/membranes.json")).unwrap()
}

fn number<T: Real>(value: &Value) -> Option<T> {
    value.as_f64().map(T::of)
}

fn point<T: Real>(value: &Value) -> [T; 3] {
    [0, 1, 2].map(|c| number(&value[c]).unwrap())
}

fn points<T: Real>(value: &Value) -> &'static [[T; 3]] {
    value.as_array().unwrap().iter().map(point).collect::<Vec<_>>().leak()
}

pub fn wire_of<T: Real>(case: &Value) -> Vec<WireCurve<'static, T>> {
    let curves = |curve: &Value| match curve.as_object() {
        None => vec![WireCurve::Bezier(points(curve))],
        Some(keys) if keys.contains_key("polyline") => {
            let tautness = Tautness::Sag(number(&case["sag"]).unwrap());
            points(&curve["polyline"])
                .windows(2)
                .map(|leg| WireCurve::Cable { ends: [leg[0], leg[1]], tautness })
                .collect()
        }
        Some(keys) if keys.contains_key("cable") => {
            let tautness = number(&curve["tension"])
                .map(Tautness::Tension)
                .or(number(&curve["length"]).map(Tautness::Length));
            vec![WireCurve::Cable {
                ends: points(&curve["cable"]).try_into().unwrap(),
                tautness: tautness.unwrap(),
            }]
        }
        Some(_) => {
            let circle = &curve["circle"];
            vec![WireCurve::Circle {
                center: point(&circle["center"]),
                normal: point(&circle["normal"]),
                radius: number(&circle["radius"]).unwrap(),
            }]
        }
    };
    case["curves"].as_array().unwrap().iter().flat_map(curves).collect()
}

pub fn settings_of<T: Real>(case: &Value) -> FilmSettings<T> {
    let settings = FilmSettings::default()
        .and_cables()
        .prestress(number(&case["prestress"]).unwrap_or(T::one()));
    let settings = settings.weight(number(&case["weight"]).unwrap_or(T::zero()));
    number(&case["volume"]).map_or(settings, |volume| settings.volume(volume))
}
