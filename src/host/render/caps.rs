//! A mesh in grey with its caps in colour, seen from the side that shows most of them.

use crate::host::geometry::space::{
    Point, along, cross, difference, direction, dot, multiple, width_of,
};
use crate::host::model::capped::Capped;
use crate::host::render::camera::Camera;
use crate::host::render::canvas::{Area, Backend, Drawn, caption, px};
use crate::host::render::scene::{LIGHT, grown};
use crate::host::wording::{counted, number};
use plotters::prelude::*;
use std::collections::HashSet;

const GREY: [u8; 3] = [205, 205, 205];
/// Okabe and Ito's, which people who are colour-blind tell apart.
const COLOURS: [[u8; 3]; 6] =
    [[230, 159, 0], [86, 180, 233], [0, 158, 115], [213, 94, 0], [204, 121, 167], [0, 114, 178]];
/// A mesh of more faces has its vertices gathered on a grid of so many cells a side (Rossignac and Borrel, 1993).
const MOST_FACES: usize = 150_000;
const CELLS: f64 = 200.0;

struct Facet {
    corners: Vec<Point>,
    normal: Point,
    colour: [u8; 3],
}

/// Twice the vector area, in units of `width`.
fn area_vector(corners: &[Point], width: f64) -> Point {
    let local = |k: usize| multiple(difference(corners[k], corners[0]), 1.0 / width);
    (2..corners.len()).fold([0.0; 3], |sum, k| along(sum, cross(local(k - 1), local(k)), 1.0))
}

/// With the way to look from.
fn facets(capped: &Capped) -> (Vec<Facet>, Point) {
    let (mesh, mut facets, mut drawn) = (&capped.mesh, Vec::new(), HashSet::new());
    let (width, mut facing) = (width_of(&mesh.points), Vec::new());
    let caps = capped
        .caps
        .iter()
        .zip(COLOURS.into_iter().cycle())
        .map(|(cap, colour)| (cap.faces.clone(), colour));
    let mut volume = 0.0;
    for (faces, colour) in [(0..capped.old_faces, GREY)].into_iter().chain(caps) {
        let mut whole = [0.0; 3];
        for face in faces {
            let mut corners: Vec<Point> =
                mesh.face(face).iter().map(|&vertex| mesh.points[vertex as usize]).collect();
            let area = area_vector(&corners, width);
            (whole, volume) = (
                along(whole, area, 1.0),
                volume + dot(area, difference(corners[0], mesh.points[0])),
            );
            if mesh.face_count() > MOST_FACES {
                let mut cells: Vec<[i64; 3]> = corners
                    .iter()
                    .map(|corner| corner.map(|x| (x * CELLS / width).round() as i64))
                    .collect();
                corners = cells.iter().map(|cell| cell.map(|k| k as f64 * width / CELLS)).collect();
                cells.sort_unstable();
                cells.dedup();
                if cells.len() < 3 || !drawn.insert(cells) {
                    continue;
                }
            }
            facets.extend(direction(area).map(|normal| Facet { corners, normal, colour }));
        }
        facing.extend((colour != GREY).then_some(whole));
    }
    // The largest cap counts twice, since the two ends of a tube would cancel.
    let toward =
        facing.iter().chain(facing.first()).fold([0.0; 3], |sum, &area| along(sum, area, 1.0));
    (facets, multiple(toward, if volume < 0.0 { -1.0 } else { 1.0 }))
}

pub fn draw(area: &Area<impl Backend>, capped: &Capped) -> Drawn {
    let (facets, toward) = facets(capped);
    let camera =
        Camera::looking_from(toward, facets.iter().flat_map(|facet| facet.corners.iter().copied()));
    let (caps, triangles) = (&capped.caps, capped.mesh.face_count() - capped.old_faces);
    let figures = format!(
        "{} of {}, area {}",
        counted(caps.len(), "cap"),
        counted(triangles, "triangle"),
        number(caps.iter().fold(0.0, |sum, cap| sum + cap.area))
    );
    let panel = caption(area, &figures, 15)?.margin(px(6), px(16), px(12), px(12));
    let depth = |facet: &Facet| {
        facet.corners.iter().map(|&corner| camera.view(corner)[2]).sum::<f64>()
            / facet.corners.len() as f64
    };
    let mut layers: Vec<(f64, &Facet)> = facets.iter().map(|facet| (depth(facet), facet)).collect();
    layers.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, facet) in layers {
        let brightness = 0.5 + 0.5 * dot(camera.view(facet.normal), LIGHT).abs();
        let [red, green, blue] = facet.colour.map(|level| (f64::from(level) * brightness) as u8);
        let places: Vec<[f64; 2]> = facet
            .corners
            .iter()
            .map(|&corner| camera.place(corner, panel.dim_in_pixel()))
            .collect();
        panel.draw(&Polygon::new(grown(&places), RGBColor(red, green, blue)))?;
    }
    Ok(())
}
