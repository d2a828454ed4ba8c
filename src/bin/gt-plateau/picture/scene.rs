//! Surfaces as small coloured facets, painted from the back to the front.

use super::camera::Camera;
use super::canvas::{Area, Backend, Drawn, INK, px, stroke};
use super::colour::Scale;
use crate::input::Point;
use crate::output::orientation;
use crate::solve::{Solution, Surface};
use gt_plateau::Basis;
use plotters::prelude::*;

/// About this many facets share a picture, unless it has more patches than that.
const FACETS: usize = 30_000;
const MOST_CELLS: usize = 56;
/// With more patches, lines would hide the surface.
const MOST_OUTLINED: usize = 256;
/// In the camera's axes.
const LIGHT: Point = [-0.36, 0.48, 0.8];

struct Facet {
    corners: [Point; 4],
    normal: Point,
    curvature: f64,
}

#[derive(Default)]
pub struct Scene {
    facets: Vec<Facet>,
    /// Pieces of the Bézier curves that the input gave.
    frame: Vec<[Point; 2]>,
    /// The rows and the columns of each control net.
    net: Vec<Vec<Point>>,
    patches: usize,
}

impl Scene {
    /// A scene that is alone in its picture is finer, and shows the control net.
    pub fn new(solutions: &[&Solution], is_alone: bool) -> Self {
        let surfaces: Vec<&Surface> = solutions.iter().map(|solution| &solution.surface).collect();
        let cells =
            (FACETS / surfaces.len()).isqrt().min(MOST_CELLS) / if is_alone { 1 } else { 2 };
        let mut scene = Self { patches: surfaces.len(), ..Self::default() };
        for (surface, is_flipped) in surfaces.iter().zip(orientation::flips(&surfaces)) {
            scene.add_facets(surface, cells.max(1), if is_flipped { -1.0 } else { 1.0 });
            if surfaces.len() <= MOST_OUTLINED {
                scene.add_frame(surface, cells);
                if is_alone {
                    scene.add_net(surface);
                }
            }
        }
        scene
    }

    fn add_facets(&mut self, surface: &Surface, cells: usize, sign: f64) {
        let grid: Vec<Point> = surface
            .grid(cells as u16, cells as u16)
            .into_iter()
            .flatten()
            .map(|vertex| vertex.point)
            .collect();
        for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
            let [u, v] = [i, j].map(|k| (k as f64 + 0.5) / cells as f64);
            self.facets.push(Facet {
                corners: [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
                    .map(|(i, j)| grid[i * (cells + 1) + j]),
                normal: surface.normal(u, v).unwrap_or_default(),
                curvature: surface.curvature(u, v).map_or(0.0, |curvature| sign * curvature.mean),
            });
        }
    }

    fn add_frame(&mut self, surface: &Surface, cells: usize) {
        let mut bezier = surface.clone();
        bezier.set_basis(Basis::Bernstein).ok();
        for (step, side) in (0..cells).flat_map(|step| (0..4).map(move |side| (step, side))) {
            self.frame.push([step, step + 1].map(|k| {
                let t = k as f64 / cells as f64;
                let (u, v) = [(0.0, t), (1.0, t), (t, 0.0), (t, 1.0)][side];
                bezier.evaluate(u, v).unwrap_or_default()
            }));
        }
    }

    fn add_net(&mut self, surface: &Surface) {
        let (points, width) = (surface.points(), surface.degree()[1] + 1);
        self.net.extend(points.chunks(width).map(<[Point]>::to_vec));
        self.net.extend((0..width).map(|j| points[j..].iter().step_by(width).copied().collect()));
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        let lines = self.frame.iter().flatten().chain(self.net.iter().flatten());
        self.facets.iter().flat_map(|facet| facet.corners).chain(lines.copied())
    }

    pub fn curvatures(&self) -> impl Iterator<Item = f64> {
        self.facets.iter().map(|facet| facet.curvature)
    }

    pub fn draw(&self, area: &Area<impl Backend>, camera: &Camera, scale: Scale) -> Drawn {
        let place = |point: Point| camera.place(point, area.dim_in_pixel());
        let whole = |[x, y]: [f64; 2]| (x.round() as i32, y.round() as i32);
        let depth = |points: &[Point]| {
            points.iter().map(|&point| camera.view(point)[2] / points.len() as f64).sum::<f64>()
        };
        // A line is lifted toward the viewer, so that the facets beside it do not cover it.
        let lines = self.frame.iter().map(|line| (depth(line) + 0.03 * camera.size(), Err(line)));
        let mut layers: Vec<_> = self
            .facets
            .iter()
            .map(|facet| (depth(&facet.corners), Ok(facet)))
            .chain(lines)
            .collect();
        layers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_crowded = self.patches > 4;
        for (_, layer) in layers {
            match layer {
                Ok(facet) => {
                    let facing: f64 =
                        camera.view(facet.normal).iter().zip(LIGHT).map(|(a, b)| a * b).sum();
                    let colour = scale.colour(facet.curvature, 0.74 + 0.26 * facing.abs());
                    area.draw(&Polygon::new(grown(facet.corners.map(place)).map(whole), colour))?;
                }
                Err(line) => area.draw(&PathElement::new(
                    line.map(place).map(whole),
                    stroke(INK, if is_crowded { 0.6 } else { 1.6 }),
                ))?,
            }
        }
        let (opacity, radius) = if is_crowded { (0.22, px(1)) } else { (0.5, px(3)) };
        for line in &self.net {
            let points: Vec<(i32, i32)> = line.iter().map(|&point| whole(place(point))).collect();
            points.iter().try_for_each(|&point| {
                area.draw(&Circle::new(point, radius, INK.mix(opacity).filled()))
            })?;
            area.draw(&PathElement::new(points, stroke(INK.mix(opacity), 0.8)))?;
        }
        Ok(())
    }
}

/// Moves each corner outward along both its sides, or antialiasing would show the seams.
fn grown(corners: [[f64; 2]; 4]) -> [[f64; 2]; 4] {
    std::array::from_fn(|k| {
        [corners[(k + 1) % 4], corners[(k + 3) % 4]].iter().fold(corners[k], |[x, y], next| {
            let away = [corners[k][0] - next[0], corners[k][1] - next[1]];
            let share = 0.7 * f64::from(px(1)) / away[0].hypot(away[1]).max(1.0);
            [x + share * away[0], y + share * away[1]]
        })
    })
}
