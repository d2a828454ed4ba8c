//! Triangles over a patch, anticlockwise about its normal, none of them without area.

use crate::model::orientation;
use crate::model::solution::Surface;
use crate::model::source::Point;
use crate::terminal::progress::Progress;
use gt_plateau::Vertex;
use rayon::prelude::*;

/// A triangle whose height is below this share of its longest side is a line.
const SLIVER: f64 = 1e-12;

#[derive(Default)]
pub struct Mesh {
    /// Each point with its unit normal.
    pub vertices: Vec<[Point; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn corners(&self) -> impl Iterator<Item = [Point; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|k| self.vertices[k as usize][0]))
    }
}

/// The unit normal, unless the triangle has no area.
pub fn facet_normal([a, b, c]: [Point; 3]) -> Option<Point> {
    let sides = [b, c].map(|to| [0, 1, 2].map(|k| to[k] - a[k]));
    let reach = sides.as_flattened().iter().fold(0.0, |most: f64, x| most.max(x.abs()));
    let [p, q] = sides.map(|side| side.map(|x| x / reach));
    let normal = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| p[i] * q[j] - p[j] * q[i]);
    let length = normal.iter().map(|x| x * x).sum::<f64>().sqrt();
    (length > SLIVER).then(|| normal.map(|x| x / length))
}

fn of_one(surface: &Surface, cells: u16, is_flipped: bool) -> Mesh {
    let grid: Vec<Vertex<f64>> = surface.grid(cells, cells).into_iter().flatten().collect();
    let (width, sign) = (usize::from(cells) + 1, if is_flipped { -1.0 } else { 1.0 });
    let (mut mesh, mut places) = (Mesh::default(), vec![None; grid.len()]);
    for corner in (0..width - 1).flat_map(|i| (0..width - 1).map(move |j| i * width + j)) {
        for mut triangle in
            [[corner, corner + width, corner + width + 1], [corner, corner + width + 1, corner + 1]]
        {
            if is_flipped {
                triangle.reverse();
            }
            let Some(facet) = facet_normal(triangle.map(|k| grid[k].point)) else { continue };
            mesh.triangles.push(triangle.map(|k| {
                *places[k].get_or_insert_with(|| {
                    mesh.vertices.push([
                        grid[k].point,
                        grid[k].normal.map_or(facet, |normal| normal.map(|x| sign * x)),
                    ]);
                    mesh.vertices.len() as u32 - 1
                })
            }));
        }
    }
    mesh
}

pub fn of_all(surfaces: &[&Surface], cells: u16) -> Result<Vec<Mesh>, String> {
    let progress = Progress::new("meshing", surfaces.len());
    let mesh = |(surface, is_flipped): (&&Surface, bool)| {
        let _job = progress.job();
        of_one(surface, cells, is_flipped)
    };
    let meshes: Vec<Mesh> =
        surfaces.par_iter().zip(orientation::flips(surfaces)).map(mesh).collect();
    if meshes.iter().all(|mesh| mesh.triangles.is_empty()) {
        return Err("the surface has no triangle with area at this --resolution".into());
    }
    Ok(meshes)
}

/// Each mesh with the number of vertices before it.
pub fn with_offsets(meshes: &[Mesh]) -> impl Iterator<Item = (&Mesh, u32)> {
    meshes.iter().scan(0, |count, mesh| {
        Some((mesh, std::mem::replace(count, *count + mesh.vertices.len() as u32)))
    })
}

pub fn triangle_count(meshes: &[Mesh]) -> usize {
    meshes.iter().map(|mesh| mesh.triangles.len()).sum()
}
