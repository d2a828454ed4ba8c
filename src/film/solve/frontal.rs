//! The sparse LDLᵀ of all the faces together, by the multifrontal method.
//!
//! Each face eliminates its own inner nodes, which leaves a dense matrix on its seams. Runs
//! of 2, 4, 8 … faces then merge theirs, and eliminate each node whose faces are all in the
//! run. Faces that are close in the list are close on the film, so this is a nested dissection.
//!
//! The factors grow up from the front of the memory. Each front leaves its size and its count
//! of pivots, its nodes, its pivot rows, and its own length. The matrices that wait to be merged
//! grow down from the back: each is its first face, its size, its nodes and its entries.

use crate::film::memory::carve;
use crate::film::mesh::quads::Mesh;
use crate::film::solve::stiffness::Stiffness;
use crate::numeric::ldl::{self, packed_len, row_start};
use crate::numeric::real::Real;
use crate::numeric::regions::arrays;
use crate::numeric::schur::reduce;
use crate::numeric::slices::{At, head, part, part_mut, shift, tail, tail_mut};
use crate::patch::bezier::MAX_POINTS;
use core::iter::zip;

/// Marks a node that has no row in the front.
const ABSENT: usize = u32::MAX as usize >> 8;

pub struct Frontal<'a, 'b, T: Real> {
    mesh: &'a Mesh<'b, T>,
    /// For each node, its row in the front that is being built.
    rows: &'a mut [T],
    memory: &'a mut [T],
    /// The length of the factors, and of the waiting matrices.
    done: usize,
    waiting: usize,
    /// The most memory that was needed at once. It can be more than there is.
    pub peak: usize,
}

/// Why a factorisation stopped.
pub enum Halt {
    Indefinite,
    OutOfMemory,
}

/// A matrix that waits to be merged.
struct Remainder<'a, T> {
    first_face: usize,
    nodes: &'a [T],
    matrix: &'a [T],
}

impl<'a, T: Real> Remainder<'a, T> {
    /// The one at the front of `stack`, and the rest of that.
    fn read(stack: &'a [T]) -> (Self, &'a [T]) {
        let size = stack.at(1).to_index();
        let (nodes, matrix) = (part(stack, 2, size), part(stack, 2 + size, packed_len(size)));
        (
            Self { first_face: stack.at(0).to_index(), nodes, matrix },
            tail(stack, 2 + size + packed_len(size)),
        )
    }
}

impl<'a, 'b, T: Real> Frontal<'a, 'b, T> {
    /// `rows` has a scalar for each node.
    pub fn new(mesh: &'a Mesh<'b, T>, rows: &'a mut [T], memory: &'a mut [T]) -> Self {
        Self { mesh, rows, memory, done: 0, waiting: 0, peak: 0 }
    }

    /// The length of the factors.
    pub fn len(&self) -> usize {
        self.done
    }

    /// Makes sure of room for a new front with `size` rows, and `extra` scalars after its nodes.
    fn open(&mut self, size: usize, extra: usize) -> Result<(), Halt> {
        self.peak = self.peak.max(self.done + 3 + size + extra + self.waiting);
        if self.peak <= self.memory.len() { Ok(()) } else { Err(Halt::OutOfMemory) }
    }

    /// Takes the matrix of the next face, and merges as far as the faces so far allow.
    pub fn add_face(
        &mut self,
        face: usize,
        indices: &[u32],
        stiffness: &Stiffness<'_, T>,
    ) -> Result<(), Halt> {
        let (first_inner, order) = (self.mesh.face_start(face), self.mesh.nodal.order());
        let mut places = [u8::MAX; MAX_POINTS];
        let count = (order - 2).pow(2);
        let mut size = count;
        for (place, &node) in zip(&mut places, indices) {
            match (node as usize).checked_sub(first_inner) {
                Some(inner) => *place = inner as u8,
                None if self.mesh.seam_node(node as usize).0 => {}
                None => (*place, size) = (size as u8, size + 1),
            }
        }
        self.open(size, packed_len(size))?;
        let front = tail_mut(self.memory, self.done + 2);
        for (&place, &node) in
            zip(&places, indices).filter(|(place, _)| usize::from(**place) < size)
        {
            front.put(place.into(), T::from_index(node as usize));
        }
        stiffness.scatter(
            order,
            head(&places, indices.len()),
            size,
            arrays(part_mut(front, size, packed_len(size))),
        );
        self.close(face, size, count)?;
        let is_last = face + 1 == self.mesh.faces.len();
        let merges =
            (face + 1).trailing_zeros() + if is_last { (face + 1).count_ones() - 1 } else { 0 };
        (0..merges).try_for_each(|_| self.merge(face))
    }

    /// Merges the two matrices on top of the stack, whose run ends at `last_face`.
    fn merge(&mut self, last_face: usize) -> Result<(), Halt> {
        let top = self.memory.len() - self.waiting;
        let (first_face, count, size) = {
            let (later, rest) = Remainder::read(tail(self.memory, top));
            let (earlier, _) = Remainder::read(rest);
            let nodes = || earlier.nodes.iter().chain(later.nodes).map(|node| node.to_index());
            nodes().for_each(|node| self.rows.put(node, T::from_index(ABSENT)));
            let mut sizes = [0; 2];
            for (pass, is_pivot) in [true, false].into_iter().enumerate() {
                sizes[1] = sizes[0];
                for node in nodes() {
                    let is_inside = |[first, last]: [usize; 2]| {
                        first >= earlier.first_face && last <= last_face
                    };
                    if self.rows.at(node).to_index() == ABSENT
                        && (!is_pivot || is_inside(self.mesh.seam_node(node).1))
                    {
                        self.rows.put(node, T::from_index(sizes[pass % 2]));
                        sizes[pass % 2] += 1;
                    }
                }
            }
            (earlier.first_face, sizes[0], sizes[1])
        };
        self.open(size, packed_len(size))?;
        let (free, mut stack) = self
            .memory
            .split_at_mut_checked(top)
            .map(|(free, stack)| (free, &*stack))
            .unwrap_or_default();
        let [_, nodes, matrix] = carve(free, [self.done + 2, size, packed_len(size)]);
        matrix.fill(T::ZERO);
        for _ in 0..2 {
            let remainder;
            (remainder, stack) = Remainder::read(stack);
            let row_of = |node: &T| self.rows.at(node.to_index()).to_index();
            for (k, (node, entries)) in
                zip(remainder.nodes, ldl::rows(remainder.matrix, remainder.nodes.len())).enumerate()
            {
                let a = row_of(node);
                nodes.put(a, *node);
                for (b, &entry) in zip(tail(remainder.nodes, k).iter().map(row_of), entries) {
                    let at = row_start(size, a.min(b)) + a.max(b);
                    matrix.put(at, matrix.at(at) + entry);
                }
            }
        }
        self.waiting = stack.len();
        self.close(first_face, size, count)
    }

    /// Eliminates the first `count` rows of the new front, and puts the rest on the stack.
    fn close(&mut self, first_face: usize, size: usize, count: usize) -> Result<(), Halt> {
        let (start, left) = (self.done, size - count);
        let matrix = start + 2 + size;
        if !reduce(arrays(part_mut(self.memory, matrix, packed_len(size))), size, count) {
            return Err(Halt::Indefinite);
        }
        // The remainder may move over itself, but its header must clear the pivot rows.
        self.open(size, packed_len(size) + 2 + left)?;
        self.waiting += 2 + left + packed_len(left);
        let (top, end) =
            (self.memory.len() - self.waiting, matrix + packed_len(size) - packed_len(left));
        shift(self.memory, end, top + 2 + left, packed_len(left));
        shift(self.memory, start + 2 + count, top + 2, left);
        for (at, index) in [
            (top, first_face),
            (top + 1, left),
            (start, size),
            (start + 1, count),
            (end, end + 1 - start),
        ] {
            self.memory.put(at, T::from_index(index));
        }
        self.done = if count > 0 { end + 1 } else { start };
        Ok(())
    }
}
