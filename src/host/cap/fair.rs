//! A cap that continues the slope and the curvature of the mesh round its hole.
//!
//! Its mean curvature is made harmonic (Schneider and Kobbelt, 2001), which a sphere and a cylinder
//! satisfy exactly, with a light penalty on that curvature's gradient. While it is solved, the rim
//! and the next ring of vertices may give a little, so that their noise is not carried inward.

use crate::host::cap::collar::{CROWD, Collar};
use crate::host::cap::least_area::area;
use crate::host::cap::span::{Draft, has_fold};
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Point, along, cross, difference, direction, dot, norm};
use crate::host::geometry::sparse::{Factors, Rows, apply, product};
use crate::host::remesh::triangles::area_vector;

/// The curvature's gradient weighs as much as the curvature over a length whose square is so many
/// vertices' areas. By trial, on holes cut in a scan.
const GRADIENT_WEIGHT: f64 = 3.0;
/// The collar smooths what is shorter than about this fraction of its edges. By trial, with noise.
const YIELD: f64 = 0.5;
/// The rings of the collar that give.
const SOFT_RINGS: usize = 2;
/// Faces of the mesh that meet at over 50°, whose cosine this is, make a crease and not a curvature.
const CREASE: f64 = 0.64;
/// A sliver's cotangent counts as no more than this.
const STIFFEST: f64 = 5.0;
/// A step moves no vertex by more than this fraction of the hole's width.
const LONGEST_STEP: f64 = 0.15;
/// The steps end once none moves a vertex by this fraction of its edges' length. The triangles are
/// evened again each time that the cap has moved by the second fraction of its width.
const STILL: f64 = 0.05;
const STRETCHING: f64 = 0.12;
/// The matrix is factored anew after a step that is over this fraction of the one before.
const SLOW: f64 = 0.7;
const STEPS: usize = 30;
/// On a rim that flares outward a cap swells without end. It is given up once it has so many times
/// the area or the vertices that it began with. Three quarters of a sphere have four times.
const BALLOON: f64 = 6.0;
/// Past so many vertices the gradient is left out. On so fine a cap it tells little, and it makes
/// a step three times the work.
const LARGE: usize = 2500;

/// The collar and the cap as one mesh. The collar's vertices come first.
struct Patch {
    points: Vec<Point>,
    triangles: Vec<[usize; 3]>,
}

/// The vertices that may move, and the factors of their matrix.
type System = (Vec<usize>, Factors);

struct Measures {
    /// The cotangent Laplacian (Pinkall and Polthier, 1993), which is positive semidefinite.
    laplacian: Rows,
    areas: Vec<f64>,
    normals: Vec<Point>,
}

fn turns(triangles: &[[usize; 3]]) -> impl Iterator<Item = [usize; 3]> {
    triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]])
}

impl Patch {
    fn measures(&self) -> Measures {
        let count = self.points.len();
        let mut laplacian: Rows = (0..count).map(|own| vec![(own, 0.0)]).collect();
        let mut areas = vec![0.0; count];
        let mut normals = vec![[0.0; 3]; count];
        for [apex, a, b] in turns(&self.triangles) {
            let [p, q] = [a, b].map(|end| difference(self.points[end], self.points[apex]));
            let doubled = norm(cross(p, q));
            areas[apex] += doubled / 6.0;
            normals[apex] = along(normals[apex], cross(p, q), 1.0);
            let weight =
                0.5 * (dot(p, q) / doubled.max(f64::MIN_POSITIVE)).clamp(-STIFFEST, STIFFEST);
            for [own, other] in [[a, b], [b, a]] {
                if laplacian[own].len() > CROWD {
                    continue;
                }
                laplacian[own][0].1 += weight;
                match laplacian[own].iter_mut().find(|entry| entry.0 == other) {
                    Some(entry) => entry.1 -= weight,
                    None => laplacian[own].push((other, -weight)),
                }
            }
        }
        Measures {
            laplacian,
            areas,
            normals: normals.into_iter().map(|sum| direction(sum).unwrap_or_default()).collect(),
        }
    }

    /// For each vertex, whether it has a curvature: its triangles close round it, wound alike, and
    /// the first `of_mesh` triangles make no crease there.
    fn smooth_vertices(&self, of_mesh: usize) -> Vec<bool> {
        let mut fans = vec![Vec::new(); self.points.len()];
        turns(&self.triangles)
            .enumerate()
            .for_each(|(k, [own, a, b])| fans[own].push((a, b, k / 3)));
        let normal = |triangle: usize| {
            direction(area_vector(self.triangles[triangle].map(|k| self.points[k])))
                .unwrap_or_default()
        };
        let is_smooth = |fan: &Vec<(usize, usize, usize)>| {
            fan.iter().all(|&(_, end, own)| {
                let mut following = fan.iter().filter(|next| next.0 == end);
                match (following.next(), following.next()) {
                    (Some(&(.., next)), None) => {
                        own.max(next) >= of_mesh || dot(normal(own), normal(next)) > CREASE
                    }
                    _ => false,
                }
            })
        };
        fans.iter().map(|fan| (1..CROWD).contains(&fan.len()) && is_smooth(fan)).collect()
    }

    /// One step of Gauss and Newton: how far each vertex should move along its normal, and that
    /// normal. `home` has the collar's own places. The `factors` of an earlier step serve again.
    fn step(
        &self,
        collar: &Collar,
        home: &[Point],
        factors: &mut Option<System>,
    ) -> Option<Vec<(f64, Point)>> {
        let Measures { laplacian, areas, normals } = self.measures();
        let is_smooth = self.smooth_vertices(collar.triangles.len());
        let count = self.points.len();
        let gradient_weight = if count > LARGE { 0.0 } else { GRADIENT_WEIGHT };
        let inverse_area =
            |k: usize| if is_smooth[k] && areas[k] > 0.0 { 1.0 / areas[k] } else { 0.0 };
        // The energy is a quadratic form in each vertex's curvature times its area.
        let form_row = |own: usize| {
            let mut row = vec![(own, inverse_area(own))];
            for &(other, weight) in laplacian[own][1..]
                .iter()
                .filter(|entry| gradient_weight * inverse_area(entry.0) > 0.0)
            {
                let pull = gradient_weight
                    * (-weight).max(0.0)
                    * (areas[own] * areas[other]).sqrt()
                    * inverse_area(own);
                row[0].1 += pull * inverse_area(own);
                row.push((other, -pull * inverse_area(other)));
            }
            row
        };
        let form: Rows = (0..count).map(form_row).collect();
        let pull = |own: usize| {
            laplacian[own]
                .iter()
                .map(|&(k, weight)| {
                    weight * dot(difference(self.points[k], self.points[own]), normals[own])
                })
                .sum()
        };
        let gradient =
            apply(&laplacian, &apply(&form, &(0..count).map(pull).collect::<Vec<f64>>()));
        let spring = |k: usize| {
            if k < home.len() {
                (YIELD.powi(-4) + gradient_weight * YIELD.powi(-6)) * inverse_area(k)
            } else {
                0.0
            }
        };
        if factors.is_none() {
            let is_free = |&k: &usize| {
                collar.rings.get(k).is_none_or(|&ring| ring < SOFT_RINGS && inverse_area(k) > 0.0)
            };
            let free: Vec<usize> = (0..count).filter(is_free).collect();
            let mut numbers = vec![None; count];
            free.iter().enumerate().for_each(|(number, &k)| numbers[k] = Some(number));
            let of_free = |row: &Vec<(usize, f64)>| {
                row.iter().filter_map(|&(k, value)| Some((numbers[k]?, value))).collect()
            };
            let bending = product(&form, &laplacian.iter().map(of_free).collect());
            let mut matrix =
                product(&free.iter().map(|&k| laplacian[k].clone()).collect(), &bending);
            free.iter()
                .enumerate()
                .for_each(|(number, &k)| matrix[number].push((number, spring(k))));
            let places: Vec<Point> = free.iter().map(|&k| self.points[k]).collect();
            *factors = Some((free, Factors::of(&matrix, &places)?));
        }
        let (free, factors) = factors.as_ref()?;
        let offset = |k: usize| {
            home.get(k).map_or(0.0, |&home| dot(difference(self.points[k], home), normals[k]))
        };
        let right: Vec<f64> = free.iter().map(|&k| -gradient[k] - spring(k) * offset(k)).collect();
        let mut moves: Vec<(f64, Point)> = normals.iter().map(|&normal| (0.0, normal)).collect();
        free.iter().zip(factors.solve(&right)).for_each(|(&k, length)| moves[k].0 = length);
        Some(moves)
    }
}

/// Makes the draft fair, and says whether it has come to rest without a fold.
pub fn fair(draft: &mut Draft<'_>, collar: &Collar, mesh: &Polygons) -> bool {
    let home: Vec<Point> = collar
        .vertices
        .iter()
        .map(|&vertex| draft.frame.local(mesh.points[vertex as usize]))
        .collect();
    let rim = collar.rings.partition_point(|&ring| ring == 0);
    let number = |k: usize| if k < rim { k } else { k - rim + home.len() };
    let mut patch = Patch { points: home.clone(), triangles: collar.triangles.clone() };
    let most_area = BALLOON * area(&draft.mesh);
    let most_vertices = BALLOON * (draft.mesh.vertices.len() + rim) as f64;
    let mut is_still = false;
    let mut factors = None;
    let mut travelled = 0.0;
    let mut last_reach = f64::INFINITY;
    for _ in 0..STEPS {
        patch
            .points
            .splice(home.len().., draft.mesh.vertices[rim..].iter().map(|vertex| vertex.point));
        patch
            .triangles
            .splice(collar.triangles.len().., draft.mesh.faces().map(|face| face.map(number)));
        let Some(moves) = patch.step(collar, &home, &mut factors) else { break };
        let longest = moves.iter().map(|own| own.0.abs()).fold(0.0, f64::max);
        let fraction = (LONGEST_STEP / longest).min(1.0);
        travelled += fraction * longest;
        patch.points.iter_mut().zip(&moves).for_each(|(point, &(length, normal))| {
            *point = along(*point, normal, fraction * length)
        });
        let mut reach = 0.0_f64;
        for (k, vertex) in draft.mesh.vertices.iter_mut().enumerate() {
            vertex.point = patch.points[number(k)];
            reach = reach.max(moves[number(k)].0.abs() / vertex.size);
        }
        is_still = reach < STILL;
        if is_still
            || area(&draft.mesh) > most_area
            || draft.mesh.vertices.len() as f64 > most_vertices
        {
            break;
        }
        if travelled > STRETCHING {
            draft.remesh();
            (factors, travelled) = (None, 0.0);
        } else if reach > SLOW * last_reach {
            factors = None;
        }
        last_reach = reach;
    }
    draft
        .mesh
        .vertices
        .iter_mut()
        .zip(&home[..rim])
        .for_each(|(vertex, &point)| vertex.point = point);
    is_still && !has_fold(&draft.mesh)
}
