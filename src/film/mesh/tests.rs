use crate::film::fixture::{Fixture, HEXAGON};
use crate::film::layout::plan::Layout;
use crate::film::mesh::nodes::Owner;
use crate::film::mesh::quads::{EdgeId, FaceId, Mesh, Site, Support, VertexId};
use crate::film::wire::curve::WireCurve;
use crate::numeric::records::Id;

fn hexagon() -> Fixture {
    Fixture::new(&[WireCurve::Polyline(&HEXAGON)], Layout::Coarse).unwrap()
}

#[test]
fn each_kind_of_damage_is_found() {
    let damages: [fn(&mut Mesh<'_, f64>); 6] = [
        |mesh| mesh.faces.update(FaceId::new(1), |face| face.corners.swap(0, 1)),
        |mesh| {
            mesh.faces.update(FaceId::new(1), |face| {
                face.corners.reverse();
                face.sides[..3].reverse();
            })
        },
        |mesh| mesh.edges.update(EdgeId::new(0), |edge| edge.support = Support::Seam),
        |mesh| mesh.edges.update(EdgeId::new(0), |edge| edge.ends.reverse()),
        |mesh| mesh.vertices.update(VertexId::new(0), |vertex| vertex.site = Site::Interior),
        |mesh| mesh.vertices.update_all(|vertex| vertex.faces.last = vertex.faces.first),
    ];
    assert_eq!(hexagon().with_mesh(|mesh| mesh.check_connectivity(1)), Ok(()));
    assert!(hexagon().with_mesh(|mesh| mesh.check_connectivity(2)).is_err());
    for damage in damages {
        hexagon().with_mesh(|mesh| {
            damage(mesh);
            assert!(mesh.check_connectivity(1).is_err());
        });
    }
}

#[test]
fn each_node_of_a_face_belongs_to_it_or_to_its_rim() {
    hexagon().with_mesh(|mesh| {
        let mut is_used = std::vec![false; mesh.nodes.len()];
        for (id, face) in mesh.faces.entries() {
            for node in mesh.face_nodes(id) {
                is_used[node.index()] = true;
                assert!(match mesh.owner(node) {
                    Owner::Vertex(vertex) => face.corners.contains(&vertex),
                    Owner::Edge(edge) => face.sides.contains(&edge),
                    Owner::Face(owner) => owner == id,
                });
            }
        }
        assert!(is_used.iter().all(|&is_used| is_used));
    });
}
