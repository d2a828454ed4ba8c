use crate::film::fixture::{ELL, Fixture, HEXAGON, circle};
use crate::film::layout::plan::Layout;
use crate::film::mesh::quads::{Counts, Site};
use crate::film::wire::curve::WireCurve::Polyline;
use core::f64::consts::PI;

const TRIANGULATED: [Layout; 3] = [Layout::Coarse, Layout::Medium, Layout::Fine { round: 1 }];

#[test]
fn one_block_is_a_star_of_faces() {
    let mut hexagon = Fixture::new(&[Polyline(&HEXAGON)], Layout::OneBlock).unwrap();
    assert_eq!(hexagon.with_mesh(|mesh| mesh.counts()), Counts { vertices: 7, edges: 9, faces: 3 });
}

#[test]
fn one_block_takes_neither_a_deep_notch_nor_two_loops() {
    let u = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3], [0, 0]];
    let u = u.map(|[x, y]| [x, y, 0].map(f64::from));
    assert!(Fixture::new(&[Polyline(&u)], Layout::OneBlock).is_none());
    assert!(
        Fixture::new(&[circle([0.0; 3], 1.0), circle([0.0; 3], 2.0)], Layout::OneBlock).is_none()
    );
}

#[test]
fn faces_cover_a_plane_polygon_once_and_keep_its_corners() {
    for layout in TRIANGULATED {
        let mut ell = Fixture::new(&[Polyline(&ELL)], layout).unwrap();
        assert!((ell.area() - 3.0).abs() < 1e-13);
        ell.with_mesh(|mesh| {
            assert_eq!(
                mesh.vertices.iter().filter(|vertex| vertex.site == Site::Corner).count(),
                6
            );
        });
    }
}

#[test]
fn bridges_leave_every_hole_open() {
    let wire = [circle([0.0; 3], 3.0), circle([1.2, 0.0, 0.0], 1.0), circle([-1.5, 0.5, 0.0], 0.5)];
    for layout in TRIANGULATED {
        let mut plate = Fixture::new(&wire, layout).unwrap();
        assert_eq!(plate.with_mesh(|mesh| mesh.check_connectivity(3)), Ok(()));
        assert!((plate.area() / (7.75 * PI) - 1.0).abs() < 1e-4);
    }
}

#[test]
fn graded_faces_stay_under_30_to_1_beside_a_hole_of_a_thousandth() {
    let mut plate =
        Fixture::new(&[circle([0.0; 3], 1.0), circle([0.3, 0.0, 0.0], 1e-3)], Layout::Medium)
            .unwrap();
    plate.with_mesh(|mesh| {
        for chords in mesh.faces.iter().map(|face| face.sides.map(|side| mesh.chord(side))) {
            assert!(
                chords.iter().all(|long| chords.iter().all(|short| *long < 30.0 * short)),
                "{chords:?}"
            );
        }
    });
}
