//! Films beside Surface Evolver, on each reference wire of one loop that is not flat.
//!
//! Evolver is handed a mesh of our finished film for nothing. Its script is the fastest that comes within
//! the tolerance, in a search over that mesh's size and the order of its elements.

use crate::stopwatch::Stopwatch;
use crate::{Outcome, Race, assert_within, evolver};
use gt_plateau::{Film, FilmSettings, WireCurve};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;
use std::hint::black_box;

pub const TOLERANCE: f64 = 1e-5;
pub const SCALARS: usize = 1 << 20;
const CELLS: [u16; 5] = [2, 3, 4, 6, 8];
const SCRIPTS: [&str; 10] = [
    "lagrange 2; integral_order_2d := 3; hessian",
    "lagrange 2; integral_order_2d := 3; hessian; hessian",
    "lagrange 3; integral_order_2d := 5; hessian",
    "lagrange 2; integral_order_2d := 3; hessian; lagrange 3; integral_order_2d := 5; hessian",
    "lagrange 4; integral_order_2d := 7; hessian",
    "lagrange 2; integral_order_2d := 3; hessian; lagrange 4; integral_order_2d := 7; hessian",
    // For the wires on which a plain Newton step runs away.
    "lagrange 2; g 3; hessian_seek; hessian_seek; lagrange 3; hessian_seek",
    "lagrange 2; g 5; hessian_seek; lagrange 4; integral_order_2d := 7; hessian_seek",
    "lagrange 2; g 5; hessian_seek; hessian_seek; lagrange 4; hessian_seek; hessian_seek",
    "lagrange 2; g 5; hessian_seek; hessian_seek; lagrange 5; g 3; hessian_seek; hessian_seek; hessian_seek",
];
/// Evolver's Newton step moves nodes along the normal alone, and so never draws a cable in. These take
/// conjugate gradients.
const CABLE_SCRIPTS: [&str; 10] = [
    "lagrange 3; integral_order_2d := 5; U; g 5",
    "lagrange 3; integral_order_2d := 5; U; g 10",
    "lagrange 2; integral_order_2d := 3; U; g 10; lagrange 3; integral_order_2d := 5; g 10",
    "lagrange 3; integral_order_2d := 5; U; g 20",
    "lagrange 2; integral_order_2d := 3; U; g 20; lagrange 3; integral_order_2d := 5; hessian; g 20",
    "lagrange 3; integral_order_2d := 5; U; g 40",
    "lagrange 2; U; g 40; lagrange 4; integral_order_2d := 7; g 30",
    "lagrange 3; U; g 80",
    "lagrange 3; U; g 200",
    "lagrange 4; U; g 200",
];
/// On walls the area is not what is least, so it needs more steps. These are tried beside the first.
const WALL_SCRIPTS: [&str; 6] = [
    "lagrange 2; integral_order_2d := 3; hessian; hessian; hessian",
    "lagrange 3; integral_order_2d := 5; hessian; hessian",
    "lagrange 3; hessian; hessian",
    "lagrange 2; hessian; lagrange 3; hessian; hessian",
    "lagrange 2; hessian; hessian; lagrange 4; hessian; hessian",
    "lagrange 2; g 3; hessian_seek; hessian_seek; lagrange 3; hessian_seek; hessian_seek",
];

type Point = [f64; 3];

/// One coordinate of a Bézier curve, in Horner's form.
fn formula(polygon: &[Point], c: usize) -> String {
    let (mut values, mut factor) = (polygon.iter().map(|point| point[c]).collect::<Vec<_>>(), 1.0);
    let mut terms = Vec::new();
    for k in 0..polygon.len() {
        terms.push(factor * values[0]);
        values = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        factor *= values.len() as f64 / (k + 1) as f64;
    }
    let terms = terms.into_iter().rev().skip_while(|term| term.abs() < 1e-10);
    terms.fold("0".into(), |inner, term| format!("({term}) + p1*({inner})"))
}

/// What Evolver is told beyond a rigid wire.
#[derive(Default)]
pub struct Loads<'a> {
    /// The tension of the side through this point, if it is a cable.
    pub tension_at: Option<&'a dyn Fn(Point) -> Option<f64>>,
    pub anchors: Vec<Point>,
    /// What follows the faces of the one body, such as its volume.
    pub body: Option<String>,
    pub weight: f64,
    /// The text of the constraints, and the number of the one that a point of the edge slides on.
    pub walls: Option<(&'a str, &'a dyn Fn(Point) -> usize)>,
}

/// Each side on the wire is a parametric boundary of its own.
fn datafile(film: &Film<f64, Vec<f64>>, cells: u16, loads: &Loads<'_>) -> Outcome<String> {
    let size = film.mesh_size(cells)?;
    let (mut points, mut triangles) = (vec![[0.0; 3]; size.vertices], vec![[0; 3]; size.triangles]);
    film.write_mesh(cells, &mut points, &mut [], &mut triangles)?;
    let legs = |[a, b, c]: [u32; 3]| [[a, b], [b, c], [c, a]];
    let mut edges: BTreeMap<_, _> = triangles.iter().copied().flat_map(legs).zip(1i64..).collect();
    let (mut text, mut on_wire, mut held) = (String::new(), HashMap::new(), HashMap::new());
    let (last, n, mut count) = (usize::from(cells), film.degree(), 0);
    let mut tensions = BTreeSet::new();
    text += loads.walls.map_or("", |(constraints, _)| constraints);
    for (patch, own) in film.patches().zip(triangles.chunks(2 * last * last)) {
        let vertices: HashMap<_, _> = patch.triangles(cells)?.flatten().zip(own.concat()).collect();
        for side in 0..4 {
            let place =
                |k: usize, end: usize| [[k, 0], [end, k], [end - k, end], [0, end - k]][side];
            let vertex = |k: usize| vertices[&place(k, last)];
            if edges.contains_key(&[vertex(1), vertex(0)]) {
                continue;
            }
            if let Some((_, wall_at)) = loads.walls {
                for k in 0..last {
                    let point @ [x, y, z] = points[vertex(k) as usize];
                    let constraint = format!("constraint {}", wall_at(point));
                    on_wire.insert(vertex(k), format!("{x} {y} {z} {constraint}"));
                    held.insert([vertex(k), vertex(k + 1)], constraint);
                }
                continue;
            }
            let [u, v] = place(1, 2).map(|k| k as f64 / 2.0);
            if let Some(tension) =
                loads.tension_at.zip(patch.evaluate(u, v).ok()).and_then(|(at, middle)| at(middle))
            {
                // An edge's own `tension` has the wrong gradient on Lagrange elements.
                let name = format!("cable{}", tension.to_bits());
                if tensions.insert(name.clone()) {
                    writeln!(text, "quantity {name} energy modulus {tension} method edge_length")?;
                }
                held.extend((0..last).map(|k| ([vertex(k), vertex(k + 1)], name.clone())));
                continue;
            }
            count += 1;
            let polygon: Vec<Point> = (0..=n)
                .map(|k| place(k, n))
                .map(|[i, j]| patch.points()[i * (n + 1) + j])
                .collect();
            writeln!(text, "boundary {count} parameters 1")?;
            (0..3).try_for_each(|c| writeln!(text, "x{}: {}", c + 1, formula(&polygon, c)))?;
            for k in 0..last {
                on_wire.insert(
                    vertex(k),
                    format!("{} boundary {count} fixed", k as f64 / last as f64),
                );
                held.insert([vertex(k), vertex(k + 1)], format!("boundary {count} fixed"));
            }
        }
    }
    writeln!(text, "gravity_constant {}\nvertices", loads.weight)?;
    for (point @ [x, y, z], k) in points.iter().zip(0..) {
        let is_anchor =
            loads.anchors.iter().any(|anchor| (0..3).all(|c| (anchor[c] - point[c]).abs() < 1e-9));
        let free = format!("{x} {y} {z} {}", if is_anchor { "fixed" } else { "" });
        writeln!(text, "{} {}", k + 1, on_wire.remove(&k).unwrap_or(free))?;
    }
    text += "edges\n";
    for ([a, b], id) in edges.clone() {
        match edges.get(&[b, a]).filter(|_| a > b) {
            Some(&twin) => _ = edges.insert([a, b], -twin),
            None => writeln!(
                text,
                "{id} {} {} {}",
                a + 1,
                b + 1,
                held.remove(&[a, b]).unwrap_or_default()
            )?,
        }
    }
    text += "faces\n";
    for (&triangle, k) in triangles.iter().zip(1..) {
        let [a, b, c] = legs(triangle).map(|leg| edges[&leg]);
        writeln!(text, "{k} {a} {b} {c}")?;
    }
    if let Some(body) = &loads.body {
        let faces: Vec<String> = (1..=triangles.len()).map(|k| k.to_string()).collect();
        writeln!(text, "bodies\n1 {} {body}", faces.join(" \\\n"))?;
    }
    Ok(text)
}

/// Evolver's least seconds, or NaN if it is absent or no script reaches `area`.
pub fn evolver_time(film: &Film<f64, Vec<f64>>, area: f64, loads: &Loads<'_>) -> Outcome<f64> {
    let mut best: Option<(f64, String, &str)> = None;
    for cells in CELLS {
        let mesh = datafile(film, cells, loads)?;
        let usual = if loads.anchors.is_empty() { SCRIPTS } else { CABLE_SCRIPTS };
        for script in
            usual.into_iter().chain(WALL_SCRIPTS.into_iter().filter(|_| loads.walls.is_some()))
        {
            let Some((time, found)) = evolver::timed(&mesh, script, 1)? else {
                return Ok(f64::NAN);
            };
            if best.as_ref().is_some_and(|best| time > 2.0 * best.0) {
                if loads.walls.is_some() { continue } else { break }
            }
            if (found / area - 1.0).abs() <= TOLERANCE {
                let time = evolver::timed(&mesh, script, 4)?.map_or(time, |timed| timed.0);
                best = best.filter(|best| best.0 < time).or(Some((time, mesh.clone(), script)));
            }
        }
    }
    let timed = best.map(|(_, mesh, script)| evolver::timed(&mesh, script, 20)).transpose()?;
    Ok(timed.flatten().map_or(f64::NAN, |timed| timed.0))
}

/// The geometric mean of each side's times.
pub fn means(rows: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|k| (rows.iter().map(|row| row[k].ln()).sum::<f64>() / rows.len() as f64).exp())
}

/// The geometric mean, the median and the worst wire against Evolver, and a cold solve against a small move.
pub fn races(stopwatch: &mut Stopwatch) -> Outcome<[Race; 4]> {
    let all: BTreeMap<String, serde_json::Value> =
        serde_json::from_str(include_str!("../../tests/cases/wires.json"))?;
    let (settings, mut rows, mut moves) =
        (FilmSettings::default().tolerance(TOLERANCE), Vec::new(), Vec::new());
    for (name, entry) in &all {
        let polygons: Vec<Vec<Point>> = serde_json::from_value(entry["curves"].clone())?;
        let bent: Vec<Vec<Point>> = polygons
            .iter()
            .map(|all| all.iter().map(|&[x, y, z]| [x, y, 1.001 * z]).collect())
            .collect();
        let wires = [&polygons, &bent]
            .map(|all| all.iter().map(|points| WireCurve::Bezier(points)).collect::<Vec<_>>());
        let (mut film, mut scratch) =
            (Film::solve(&wires[0], settings, vec![0.0; SCALARS])?, vec![0.0; SCALARS]);
        // By Euler's formula, a film on one loop has V − E + F = 1.
        let [coarse, fine] = [film.mesh_size(1)?, film.mesh_size(2)?].map(|size| size.vertices);
        if 2 * (coarse + film.nets().len()) != fine + 1 || film.mean_curvature() < 1e-9 {
            continue;
        }
        let area = entry["area"].as_f64().ok_or("a wire has no area")?;
        assert_within(film.report().area, area, TOLERANCE);
        let ours = stopwatch.time(&format!("film/{name}"), || {
            Film::solve(black_box(&wires[0]), settings, &mut scratch[..]).is_ok()
        });
        if ours.is_finite() {
            let (theirs, mut turns) =
                (evolver_time(&film, area, &Loads::default())?, wires.iter().cycle());
            let moved = stopwatch
                .time(&format!("film-move/{name}"), || turns.next().map(|wire| film.move_to(wire)));
            println!(
                "film on {name}: Evolver {:.2} ms, ours {:.3} ms, a move {:.3} ms",
                1e3 * theirs,
                1e3 * ours,
                1e3 * moved
            );
            rows.extend(theirs.is_finite().then_some([theirs, ours]));
            moves.push([ours, moved]);
        }
    }
    rows.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    let ranked = |rank: usize| rows.get(rank).copied().unwrap_or([f64::NAN; 2]);
    let all = [
        ("film", means(&rows)),
        ("film-median", ranked(rows.len() / 2)),
        ("film-worst", ranked(0)),
        ("film-move", means(&moves)),
    ];
    Ok(all.map(|(name, [theirs, ours])| (name, theirs, ours)))
}
