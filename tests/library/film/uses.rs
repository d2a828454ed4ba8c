//! Meshes of a film, and queries on it.

use super::support::*;
use crate::meshes::{scratch_points, topology};
use crate::queries::Facets;
use crate::support::*;

#[test]
fn a_film_is_one_welded_mesh_that_queries_agree_with() {
    let mut random = Random::new(161);
    for (name, holes) in [
        ("raised-l", 0),
        ("helicoid", 0),
        ("cube-octagon", 0),
        ("catenoid", 1),
        ("plate-with-holes", 3),
    ] {
        let film = film(&beziers(&reference(name).0));
        let size = film.mesh_size(16).unwrap();
        let (mut facets, mut normals) = (
            Facets {
                points: scratch_points(size.vertices),
                triangles: vec![[0; 3]; size.triangles],
                gap: 2e-3,
            },
            scratch_points(size.vertices),
        );
        assert_eq!(
            film.write_mesh(16, &mut facets.points, &mut normals, &mut facets.triangles),
            Ok(size)
        );
        let (euler, open, area) = topology(&facets.points, &normals, &facets.triangles);
        assert_eq!((euler, open), (1 - holes, 16 * audit::audit(&film).free.len()), "{name}");
        assert_close(area, film.report().area, 2e-3);
        facets.check(
            &mut random,
            |point| film.nearest(point).unwrap(),
            |origin, direction| film.ray(origin, direction).unwrap(),
            1e-9,
        );
    }
}

#[test]
fn heights_on_a_tent_are_those_of_the_catenoid() {
    // Through r = cosh z, from z = 0.3 to 1.3.
    let tent = film(&[ring(0.3, 0.3_f64.cosh()), ring(1.3, 1.3_f64.cosh())]);
    for (x, y) in [(1.2, 0.0), (0.0, -1.5), (1.0, 1.0), (-1.9, 0.3_f64)] {
        assert_below(
            (tent.height(x, y).unwrap().unwrap().distance - x.hypot(y).acosh()).abs(),
            1e-4,
        );
    }
    assert_eq!((tent.height(0.5, 0.5), tent.height(2.0, 0.0)), (Ok(None), Ok(None)));
}
