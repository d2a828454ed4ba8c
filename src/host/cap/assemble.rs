//! The mesh with its caps, and with the vertices that must be one made one.

use crate::host::cap::close::Patch;
use crate::host::geometry::polygons::Polygons;
use crate::host::model::capped::Cap;
use std::collections::{BTreeMap, BTreeSet};

/// For each vertex, the one that takes its place: only at the points where two capped holes touch.
/// Such a point may be stored once for each side, and then no caps could close the holes. `None` if
/// there is no such copy.
pub fn pinches(patches: &[Patch<'_>], mesh: &Polygons, welded: &[u32]) -> Option<Vec<u32>> {
    let mut visits = BTreeMap::<u32, u32>::new();
    patches
        .iter()
        .flat_map(|patch| &patch.rim)
        .for_each(|&vertex| *visits.entry(vertex).or_default() += 1);
    let shared: BTreeSet<u32> =
        visits.into_iter().filter(|visit| visit.1 > 1).map(|visit| visit.0).collect();
    let stand_in = |(own, &leader): (u32, &u32)| {
        let is_copy =
            shared.contains(&leader) && mesh.points[own as usize] == mesh.points[leader as usize];
        if is_copy { leader } else { own }
    };
    let merged: Vec<u32> = (0..).zip(welded).map(stand_in).collect();
    (0..).zip(&merged).any(|(own, &other)| own != other).then_some(merged)
}

pub fn add_caps(mesh: &mut Polygons, patches: Vec<Patch<'_>>) -> Result<Vec<Cap>, String> {
    let add = |Patch { holes, rim, span, is_fair, flaw, cut, .. }: Patch<'_>| {
        let number = holes[0].number;
        let [first_vertex, first_face] = [mesh.points.len(), mesh.face_count()];
        mesh.add_cap(&rim, &span.points, &span.triangles)
            .map_err(|cause| format!("with the cap of loop {number}, {cause}"))?;
        Ok(Cap {
            number,
            loops: holes.iter().map(|hole| hole.number).collect(),
            length: holes.iter().map(|hole| hole.length).sum(),
            edges: rim.len(),
            faces: first_face..mesh.face_count(),
            area: span.area,
            converged: span.converged && !cut.is_some_and(|cut| cut.is_of_itself),
            is_fair,
            flaw,
            rim,
            inner: first_vertex..mesh.points.len(),
            cut: cut.map(|cut| cut.at),
        })
    };
    patches.into_iter().map(add).collect()
}
