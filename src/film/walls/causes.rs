//! Why there is no film on these walls, as far as their geometry can show it.

use crate::film::error::FilmError;
use crate::film::mesh::element::Element;
use crate::film::mesh::quads::Mesh;
use crate::film::problem::liquid::Liquid;
use crate::film::walls::motions::Motions;
use crate::film::walls::scene::{Reading, Scene, WallId};
use crate::film::walls::solid::Solid;
use crate::film::walls::wall::Form;
use crate::film::wire::path::Outline;
use crate::numeric::geometry::{Extent, fraction, norm, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::records::Id;
use crate::numeric::slices::{At, rolled};

/// Each round of the search for a face's deepest point moves it, or halves its stride from a quarter of the face.
const SEARCH_ROUNDS: usize = 24;
/// A contact line whose length squared is over so many times its wetted area has been drawn out along a gap, and
/// that is no neck which closes. A circle has 12.6, and an ellipse that is three times as long as it is wide has this.
const DRAWN_OUT: f64 = 19.0;

/// Whether liquid runs without end along the edge between two walls, or out of it. It does unless some plane
/// meets both at their angles (Concus and Finn, 1969). `reach` is the cosine of the angle between their normals.
fn wicks<T: Real>([first, second]: [Solid<T>; 2], reach: T) -> bool {
    // With α half the angle of the wedge, that plane is missing where |θ₁ + θ₂ − π| is more than 2α.
    let sum = first.cosine * second.cosine - first.sine * second.sine;
    sum > reach + T::of(16.0) * T::epsilon()
}

impl<T: Real> Scene<'_, T> {
    /// Refuses the corner of these walls at `point`, if it wicks.
    pub fn check_corner(
        &self,
        outline: &Outline<T>,
        walls: [WallId; 2],
        piece: usize,
        point: [T; 3],
    ) -> Result<(), FilmError> {
        let solids = self.pair(walls);
        let reach = solids[0].normal(point).dot(solids[1].normal(point));
        if wicks(solids, reach) && !self.is_reflex(walls, piece) {
            let [a, b] = walls.map(Id::index);
            return Err(FilmError::Wicks { walls: [a.min(b), a.max(b)], at: outline.place(point) });
        }
        Ok(())
    }

    /// Checks each corner between planes, whose angle is the same wherever it slides to, and marks the walls
    /// that meet at outer edges.
    #[inline(never)]
    pub fn check_guessed_corners(&mut self, outline: &Outline<T>) -> Result<(), FilmError> {
        for piece in self.wire.pieces.ids() {
            let Some(walls) = self.walls_before(piece) else { continue };
            if self.is_reflex(walls, piece) {
                rolled(walls)
                    .for_each(|wall| self.accounts.update(wall, |own| own.is_facet = true));
            } else if self.pair(walls).iter().all(|wall| wall.form == Form::Plane) {
                self.check_corner(
                    outline,
                    walls,
                    piece,
                    self.guessed_corner(walls, piece).unwrap_or_default(),
                )?;
            }
        }
        Ok(())
    }

    /// The first wall that the guess touches.
    pub fn first_wall(&self) -> usize {
        self.contacts.iter().flatten().next().map_or(0, Id::index)
    }

    /// Whether a closed body of liquid with this `weight`, which nothing but walls holds, would run downhill.
    #[inline(never)]
    pub fn runs_downhill(&self, weight: T) -> bool {
        // On the upper side of a ball or a rod, a drop is balanced at best.
        let range = self.wire.loop_from(0);
        let is_perched = self
            .only_wall(range)
            .filter(|_| range[1] == self.wire.pieces.len())
            .is_some_and(|wall| {
                let (solid, [area, _]) = (self.solids.get(wall), self.guessed_shape(range));
                solid.is_convex() && unit(area)[2] * weight.signum() > T::of(-0.1)
            });
        weight != T::ZERO && (Motions::along_walls(self).can_descend() || is_perched)
    }

    /// Whether the film is a bridge between two planes that draws itself toward their edge. It does unless the
    /// sum of its angles is over 180° by the angle of the wedge (Concus, Finn and McCuan, 2001).
    #[inline(never)]
    pub fn is_drawn_into_a_wedge(&self) -> bool {
        let Some([first, second]) = self.bridged().map(|walls| self.pair(walls)) else {
            return false;
        };
        let is_wedge = first.form == Form::Plane
            && second.form == Form::Plane
            && norm(cross(first.axis, second.axis)) > T::epsilon().root();
        let is_repelled = first.cosine + second.cosine < T::ZERO
            && wicks([first, second], first.axis.dot(second.axis));
        is_wedge && !is_repelled
    }

    /// Whether a tube that has run away may have closed its neck. One round a rod rolls to one side instead,
    /// and one in a gap may be drawn out along it.
    #[inline(never)]
    pub fn can_have_a_neck(&self, mesh: &Mesh<'_, T>, liquid: Liquid<T>) -> bool {
        let is_drawn_out = |wall: &WallId| {
            let Reading { contact_length: length, wetted_area, .. } =
                self.reading(mesh, *wall, liquid);
            length > Extent::of(mesh.nodes).diagonal()
                && length * length > T::of(DRAWN_OUT) * wetted_area
        };
        self.bridged().is_none_or(|walls| walls[0] != walls[1] && !walls.iter().any(is_drawn_out))
    }

    /// The curves at the two ends of a loop of four runs, if the other two are on mirrors that cut it from a tube.
    #[inline(never)]
    pub fn ends_of_a_cut_tube(&self) -> Option<[usize; 2]> {
        let is_start =
            |&piece: &usize| self.wall_of(self.piece_before(piece)) != self.wall_of(piece);
        let mut starts = self.wire.pieces.ids().filter(is_start);
        let [a, b, c, d] = [starts.next()?, starts.next()?, starts.next()?, starts.next()?];
        let is_on_mirror = |&piece: &usize| {
            self.wall_of(piece).is_some_and(|wall| self.solids.get(wall).is_mirror())
        };
        let (ends, _) = [([a, c], [b, d]), ([b, d], [a, c])]
            .into_iter()
            .find(|(_, sides)| sides.iter().all(is_on_mirror))?;
        starts.next().is_none().then(|| ends.map(|piece| self.wire.pieces.get(piece).curve))
    }

    /// How far `point` is outside the solid of `wall`. Facets bound one solid together.
    fn clearance(&self, wall: WallId, point: [T; 3]) -> T {
        let own = self.solids.get(wall).clearance(point);
        if own >= T::ZERO || !self.accounts.get(wall).is_facet {
            return own;
        }
        let facets = self.solids.entries().filter(|&(other, _)| self.accounts.get(other).is_facet);
        facets.fold(own, |most, (_, other)| other.clearance(point).at_least(most))
    }

    /// Refuses a film that is deeper than `allowed` in any wall's solid.
    #[inline(never)]
    pub fn check_clearance(
        &self,
        mesh: &Mesh<'_, T>,
        outline: &Outline<T>,
        allowed: T,
    ) -> Result<(), FilmError> {
        let (mut element, order) = (Element::new(mesh.nodal), mesh.nodal.order());
        for (face, wall) in
            mesh.faces.ids().flat_map(|face| self.solids.ids().map(move |wall| (face, wall)))
        {
            element.load(mesh, face);
            let mut deepest = (T::infinity(), [T::ZERO; 2]);
            for (k, point) in rolled(element.points().iter().enumerate()) {
                let own = self.clearance(wall, element.origin.plus(*point));
                if own < deepest.0 {
                    deepest = (own, [k / order, k % order].map(|k| mesh.nodal.nodes.at(k)));
                }
            }
            // A thin rod or a small ball can pass between the nodes.
            let solid = self.solids.get(wall);
            let is_touched =
                mesh.faces.get(face).sides.iter().any(|&side| {
                    self.contact_edge(mesh, side).is_some_and(|edge| edge.wall == wall)
                });
            if solid.is_convex() && !is_touched && deepest.0 < mesh.faces.get(face).area.root() {
                deepest =
                    seek_least(&|place| self.clearance(wall, element.evaluate(place)), deepest);
            }
            if deepest.0 < -allowed {
                return Err(FilmError::ThroughWall {
                    wall: wall.index(),
                    at: outline.place(element.evaluate(deepest.1)),
                });
            }
        }
        Ok(())
    }
}

/// Compass search over a face's parameters (Kolda, Lewis and Torczon, 2003), from a value and its place.
fn seek_least<T: Real>(value: &dyn Fn([T; 2]) -> T, mut best: (T, [T; 2])) -> (T, [T; 2]) {
    let mut stride = T::of(0.25);
    for _ in rolled(0..SEARCH_ROUNDS) {
        let (before, [u, v]) = best;
        for place in rolled([[u + stride, v], [u - stride, v], [u, v + stride], [u, v - stride]]) {
            let place = place.map(fraction);
            best = Some((value(place), place)).filter(|found| found.0 < best.0).unwrap_or(best);
        }
        if best.0 == before {
            stride = stride * T::of(0.5);
        }
    }
    best
}
