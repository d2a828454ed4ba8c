//! `film --memory`.

use crate::support::*;

#[test]
fn a_probed_ring_has_a_true_film_in_16_kilobytes() {
    let folder = Folder::new();
    let truth = folder.films("probed.csv")[0]["area"].as_f64().unwrap();
    let film = &folder.films("probed.csv --precision f32 --memory 16K -o small.json")[0];
    let estimate = film["error_estimate"].as_f64().unwrap();
    assert_near(&film["area"], truth, (3.0 * estimate).min(1e-2) * truth);
    assert!(film["workspace_bytes"].as_u64().unwrap() <= 16_384);
    assert_eq!((&film["converged"], &film["cut_short"]), (&false.into(), &true.into()));
    assert_eq!(film["shortfall"], "area");
    assert_eq!(folder.films("small.json").len(), film["patches"].as_array().unwrap().len());
}

#[test]
fn it_fails_only_for_a_tolerance_that_is_given_and_missed() {
    let folder = Folder::new();
    assert!(folder.run("film hexagon.json --memory 12K").contains("no (area)"));
    assert_eq!(folder.films("hexagon.json --memory 1M --tolerance 1e-5")[0]["converged"], true);
    let output = folder
        .command("film hexagon.json --memory 12K --tolerance 1e-8 -o kept.stl")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("the memory ran out"));
    assert!(folder.path("kept.stl").exists());
    for bad in ["0", "-4K", "lots", "nan"] {
        folder.assert_fails(&format!("film hexagon.json --memory {bad}"), 2, &["such as 64K"]);
    }
}

#[test]
fn the_size_that_a_refusal_names_is_the_least_that_holds_a_film() {
    let folder = Folder::new();
    for job in ["probed.csv", "anchors.csv --sag 0.1", "ring.json --volume 1"] {
        let output = folder.command(&format!("film {job} --memory 1K")).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        let advice = message.split("--memory ").last().and_then(|rest| rest.split('K').next());
        let size: u32 = advice.unwrap().parse().unwrap();
        folder.films(&format!("{job} --memory {size}K"));
        folder.assert_fails(&format!("film {job} --memory {}K", size - 2), 1, &["too small"]);
    }
}
