//! The same surface on a new mesh: at another degree, and with some edges cut.

use crate::basis::nodal::Resampler;
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Counts, Edge, Face, Mesh, Vertex};
use crate::film::refine::mark::{Candidate, Cut, choose_cuts};
use crate::numeric::geometry::between;
use crate::numeric::invariant::invariant;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, scalars};
use crate::numeric::regions::total;
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use core::iter::zip;

/// A vertex of the new mesh, and where it is on the old face.
#[derive(Clone, Copy, Default)]
struct Spot<T> {
    vertex: usize,
    place: [T; 2],
}

/// One side of an old face, as it is in the new mesh.
#[derive(Clone, Copy)]
struct Side<T> {
    start: Spot<T>,
    middle: Option<Spot<T>>,
    /// Before and after the middle. They are the same if there is none.
    edges: [usize; 2],
}

/// A new face: its corners and its sides.
type Child<T> = ([Spot<T>; 4], [usize; 4]);

/// Changes the degree. With `allowed`, it also cuts where the error is, for that much to remain.
/// If a patch of the new mesh would fold, the old one stays, and this says so.
pub fn rebuild<T: Real>(
    memory: &mut Memory<'_, T>,
    degree: usize,
    allowed: Option<T>,
    rounding: T,
) -> Result<bool, FilmError> {
    memory.clear_from(Region::Normals);
    let Counts([vertices, edges, _]) = memory.parts().mesh.counts();
    // The cuts wait where the factors were, so that the new mesh can be built after them.
    memory.resize(Region::Factors, scalars::<T, Cut<T>>(edges))?;
    memory.reserve(scalars::<T, Candidate>(vertices))?;
    let Parts { mesh, factors, scratch, .. } = memory.parts();
    let mut cuts = Table::<T, Cut<T>>::full(factors);
    cuts.update_all(|cut| *cut = Cut::default());
    if let Some(allowed) = allowed {
        choose_cuts(&mesh, allowed, &mut cuts, &mut Table::empty(scratch));
    }
    let lengths = count_after(&mesh, &cuts).regions::<T>(degree);
    memory.reserve(total(lengths))?;
    let Parts { wire, mesh: old, factors, scratch, .. } = memory.parts();
    let (mut cuts, mut new) = (Table::full(factors), Mesh::empty(carve(scratch, lengths), degree));
    cut_edges(&old, &mut cuts, &mut new);
    // Nodes are numbered after all the vertices and edges, so the faces take two passes.
    for face in old.faces.iter() {
        let first = [new.vertices.len(), new.edges.len()];
        for (corners, sides) in
            children(&old, &cuts, face, first, &mut |ends| add_inner(&mut new, ends))
        {
            new.faces.push(Face { corners: corners.map(|corner| corner.vertex), sides, ..face });
        }
    }
    new.link();
    sample(&old, &cuts, &mut new);
    new.pin(&wire);
    if new.find_invalid(rounding, None).is_some() {
        return Ok(false);
    }
    memory.adopt(Region::Vertices, &lengths, &lengths);
    memory.plan.degree = degree;
    Ok(true)
}

fn add_inner<T: Real>(new: &mut Mesh<'_, T>, [from, to]: [usize; 2]) {
    if to == new.vertices.len() {
        new.vertices.push(Vertex::default());
    }
    new.add_seam(from, to);
}

fn count_after<T: Real>(mesh: &Mesh<'_, T>, cuts: &Table<'_, T, Cut<T>>) -> Counts {
    let (Counts([vertices, edges, _]), cut) =
        (mesh.counts(), cuts.iter().filter(|cut| cut.share > T::ZERO).count());
    let mut counts = [vertices + cut, edges + cut, 0];
    for face in mesh.faces.iter() {
        let faces = children(mesh, cuts, face, [0; 2], &mut |_| counts[1] += 1).len();
        (counts[0], counts[2]) = (counts[0] + usize::from(faces > 2), counts[2] + faces);
    }
    Counts(counts)
}

fn cut_edges<T: Real>(old: &Mesh<'_, T>, cuts: &mut Table<'_, T, Cut<T>>, new: &mut Mesh<'_, T>) {
    for vertex in old.vertices.iter() {
        new.vertices.push(vertex);
    }
    for (index, edge) in old.edges.iter().enumerate() {
        let (share, first, vertex) = (cuts.get(index).share, new.edges.len(), new.vertices.len());
        cuts.set(index, Cut { share, edge: first, vertex });
        if share > T::ZERO {
            let ([start, end], [from, to]) = (edge.span, edge.ends);
            let middle = start + share * (end - start);
            new.vertices.push(Vertex { is_on_wire: edge.is_wire, ..Vertex::default() });
            new.edges.push(Edge { ends: [from, vertex], span: [start, middle], ..edge });
            new.edges.push(Edge { ends: [vertex, to], span: [middle, end], ..edge });
        } else {
            new.edges.push(edge);
        }
    }
}

/// The faces that one becomes. A vertex inside it is `hub`. Each seam inside it is handed to
/// `add_seam`, and they are numbered from `seam`.
#[inline(never)]
fn children<T: Real>(
    old: &Mesh<'_, T>,
    cuts: &Table<'_, T, Cut<T>>,
    face: Face<T>,
    [hub, seam]: [usize; 2],
    add_seam: &mut dyn FnMut([usize; 2]),
) -> heapless::Vec<Child<T>, 4> {
    let place = |k: usize| {
        [[T::ZERO, T::ZERO], [T::ONE, T::ZERO], [T::ONE, T::ONE], [T::ZERO, T::ONE]][k % 4]
    };
    let sides: [Side<T>; 4] = core::array::from_fn(|k| {
        let (Cut { share, edge, vertex }, start) =
            (cuts.get(face.sides[k]), Spot { vertex: face.corners[k], place: place(k) });
        let is_forward = old.edges.get(face.sides[k]).ends[0] == start.vertex;
        let middle = Spot {
            vertex,
            place: between(place(k), place(k + 1), if is_forward { share } else { T::ONE - share }),
        };
        match share > T::ZERO {
            true => Side {
                start,
                middle: Some(middle),
                edges: if is_forward { [edge, edge + 1] } else { [edge + 1, edge] },
            },
            false => Side { start, middle: None, edges: [edge; 2] },
        }
    });
    // Turn the face so that side 0 is cut and, if only two are, side 3 or side 2 too.
    let is_cut = |k: usize| sides[k % 4].middle.is_some();
    let turn = (0..4)
        .find(|&k| is_cut(k) && is_cut(k + 3))
        .or_else(|| (0..4).find(|&k| is_cut(k)))
        .unwrap_or(0);
    let [a, b, c, d]: [_; 4] = core::array::from_fn(|k| sides[(turn + k) % 4]);
    let mut all = heapless::Vec::new();
    let mut add =
        |corners: [Spot<T>; 4], sides: [usize; 4]| all.push((corners, sides)).unwrap_or(());
    match [a.middle, b.middle, c.middle, d.middle] {
        [Some(p), Some(q), Some(r), Some(s)] => {
            let (middles, half) = ([p, q, r, s], T::of(0.5));
            let centre = Spot {
                vertex: hub,
                place: between(
                    between(p.place, r.place, half),
                    between(q.place, s.place, half),
                    half,
                ),
            };
            for (k, (side, before)) in zip([a, b, c, d], [d, a, b, c]).enumerate() {
                add_seam([middles[k % 4].vertex, hub]);
                add(
                    [side.start, middles[k % 4], centre, middles[(k + 3) % 4]],
                    [side.edges[0], seam + k, seam + (k + 3) % 4, before.edges[1]],
                );
            }
        }
        [Some(p), None, None, Some(s)] => {
            let centre = Spot { vertex: hub, place: p.place.plus(s.place).minus(a.start.place) };
            [p, s, c.start].into_iter().for_each(|end| add_seam([end.vertex, hub]));
            add([a.start, p, centre, s], [a.edges[0], seam, seam + 1, d.edges[1]]);
            add([p, b.start, c.start, centre], [a.edges[1], b.edges[0], seam + 2, seam]);
            add([s, centre, c.start, d.start], [seam + 1, seam + 2, c.edges[0], d.edges[0]]);
        }
        [Some(p), None, Some(r), None] => {
            add_seam([p.vertex, r.vertex]);
            add([a.start, p, r, d.start], [a.edges[0], seam, c.edges[1], d.edges[0]]);
            add([p, b.start, c.start, r], [a.edges[1], b.edges[0], c.edges[0], seam]);
        }
        middles => {
            invariant(
                middles.iter().all(Option::is_none),
                "an even number of a face's sides is cut",
            );
            add([a.start, b.start, c.start, d.start], [a, b, c, d].map(|side| side.edges[0]));
        }
    }
    all
}

/// Puts each node of the new mesh on the old surface.
#[inline(never)]
fn sample<T: Real>(old: &Mesh<'_, T>, cuts: &Table<'_, T, Cut<T>>, new: &mut Mesh<'_, T>) {
    let mut element = Element::new(old.nodal);
    let mut whole = Element::new(new.nodal);
    let (resampler, mut next) = (Resampler::new(old.nodal, new.nodal), 0);
    for (index, face) in old.faces.iter().enumerate() {
        element.load(old, index);
        let (children, nodes) = (children(old, cuts, face, [0; 2], &mut |_| ()), new.nodal.nodes);
        if children.len() == 1 {
            whole.resample(&element, &resampler);
        }
        for ([a, b, c, d], _) in &children {
            let places = nodes.iter().flat_map(|&u| nodes.iter().map(move |&v| [u, v]));
            for (k, (node, [u, v])) in zip(new.indices(next), places).enumerate() {
                let point = match children.len() {
                    1 => whole.origin.plus(whole.points().at(k)),
                    _ => element.evaluate(between(
                        between(a.place, b.place, u),
                        between(d.place, c.place, u),
                        v,
                    )),
                };
                new.nodes.put(node as usize, point);
            }
            next += 1;
        }
    }
}
