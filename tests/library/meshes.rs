//! Meshes into the caller's buffers.

use crate::support::*;
use gt_plateau::*;
use std::collections::HashSet;

/// Checks the winding, and returns V − E + F, the open edges, and the area.
pub fn topology(
    points: &[[f64; 3]],
    normals: &[[f64; 3]],
    triangles: &[[u32; 3]],
) -> (i64, usize, f64) {
    let (mut edges, mut area) = (HashSet::new(), 0.0);
    for &[a, b, c] in triangles {
        assert!(
            [(a, b), (b, c), (c, a)].into_iter().all(|edge| edge.0 != edge.1 && edges.insert(edge))
        );
        let [p, q] =
            [b, c].map(|k| [0, 1, 2].map(|x| points[k as usize][x] - points[a as usize][x]));
        let facet =
            [0, 1, 2].map(|x| p[(x + 1) % 3] * q[(x + 2) % 3] - p[(x + 2) % 3] * q[(x + 1) % 3]);
        // Round a corner where a film turns over, the corner's own normal says little.
        let facing =
            [a, b, c].map(|k| (0..3).map(|x| facet[x] * normals[k as usize][x]).sum::<f64>());
        assert!(facing.iter().filter(|&&along| along > 0.0).count() >= 2);
        area += squared(facet).sqrt() / 2.0;
    }
    assert!(normals.iter().all(|normal| (squared(*normal) - 1.0).abs() < 1e-12));
    let open = edges.iter().filter(|(a, b)| !edges.contains(&(*b, *a))).count();
    ((points.len() + triangles.len()) as i64 - ((edges.len() + open) / 2) as i64, open, area)
}

#[test]
fn a_patch_is_a_disc_with_any_side_collapsed() {
    let dome = filled(&case("dome"), Method::Coons, Basis::Bernstein);
    for collapsed in 0..5 {
        let is_on_side = |i: usize, j: usize| [j == 0, i == 3, j == 3, i == 0, false][collapsed];
        let middle = [(1, 0), (3, 1), (1, 3), (0, 1), (0, 0)][collapsed];
        let input: AnyPatch = patch(3, 3, |i, j| {
            if is_on_side(i, j) { dome.point(middle.0, middle.1) } else { dome.point(i, j) }
                .unwrap()
        });
        let (input, size) =
            (filled(&input, Method::Coons, Basis::Bernstein), input.mesh_size(40).unwrap());
        let (mut points, mut normals, mut triangles) = (
            scratch_points(size.vertices),
            scratch_points(size.vertices),
            vec![[0; 3]; size.triangles],
        );
        let too_large = Error::MeshTooLarge { vertices: size.vertices, triangles: size.triangles };
        assert_eq!(input.write_mesh(40, &mut points[1..], &mut [], &mut triangles), Err(too_large));
        assert_eq!(input.write_mesh(40, &mut points, &mut normals, &mut triangles), Ok(size));
        let (euler, open, area) = topology(&points, &normals, &triangles);
        assert_eq!((euler, open), (1, if collapsed < 4 { 120 } else { 160 }));
        assert_close(area, input.area().unwrap(), 1e-3);
    }
}

pub fn scratch_points(count: usize) -> Vec<[f64; 3]> {
    vec![[f64::NAN; 3]; count]
}
