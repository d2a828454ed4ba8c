//! A film's workspace: regions that grow and shrink, and free scratch after the last.

use crate::basis::tables::Nodal;
use crate::film::error::FilmError;
use crate::film::mesh::quads::Mesh;
use crate::film::wire::path::Wire;
use crate::film::wire::segments::Segment;
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use crate::numeric::records::Table;
use crate::numeric::regions::{arrays, split, total};
use crate::numeric::slices::{At, copy, head, head_mut, part, shift, tail_mut};

/// In their order in the workspace. Those that change most often come last.
#[derive(Clone, Copy)]
#[expect(dead_code, reason = "some regions are only ever adopted after another")]
pub enum Region {
    Points,
    Pieces,
    /// Under pressure, the nets of the film without it.
    Rest,
    /// The nets of the best film so far, in the caller's coordinates.
    Nets,
    /// How those nets meet.
    Joins,
    /// While the wire moves, the last nets and joins, in case the new wire has no film.
    Stash,
    Segments,
    Vertices,
    Edges,
    Faces,
    Nodes,
    Normals,
    Factors,
}

const REGIONS: usize = Region::Factors as usize + 1;

/// Where the regions lie.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    lengths: [usize; REGIONS],
    /// The degree of the mesh.
    pub degree: usize,
    /// The most scalars that were ever needed at once.
    pub peak: usize,
    /// The most that this film may use, however long the workspace is.
    pub ceiling: usize,
}

impl Plan {
    fn start(&self, region: Region) -> usize {
        head(&self.lengths, region as usize).iter().sum()
    }

    pub fn len(&self, region: Region) -> usize {
        self.lengths.at(region as usize)
    }

    pub fn view<'a, T>(&self, slots: &'a [T], region: Region) -> &'a [T] {
        part(slots, self.start(region), self.len(region))
    }
}

pub struct Memory<'a, T> {
    pub slots: &'a mut [T],
    pub plan: &'a mut Plan,
}

/// Every region at once.
pub struct Parts<'a, T: Real> {
    pub wire: Wire<'a, T>,
    pub rest: &'a mut [[T; 3]],
    pub segments: Table<'a, T, Segment<T>>,
    pub mesh: Mesh<'a, T>,
    pub normals: &'a mut [[T; 3]],
    pub factors: &'a mut [T],
    pub joins: &'a mut [T],
    pub nets: &'a mut [[T; 3]],
    /// All that is free, of which [`Memory::reserve`] promises a length.
    pub scratch: &'a mut [T],
}

impl<T: Real> Memory<'_, T> {
    /// Makes sure of this much scratch.
    pub fn reserve(&mut self, scratch: usize) -> Result<(), FilmError> {
        let at_least = total(self.plan.lengths).saturating_add(scratch);
        if at_least > self.slots.len().min(self.plan.ceiling) {
            return Err(FilmError::WorkspaceTooSmall { at_least, enough: self.plan.ceiling });
        }
        self.plan.peak = self.plan.peak.max(at_least);
        Ok(())
    }

    /// Keeps the front of the region, and all later ones. What it gains holds anything.
    pub fn resize(&mut self, region: Region, len: usize) -> Result<(), FilmError> {
        self.reserve(len.saturating_sub(self.plan.len(region)))?;
        let (start, old) = (self.plan.start(region), self.plan.len(region));
        shift(self.slots, start + old, start + len, total(self.plan.lengths) - start - old);
        self.plan.lengths.put(region as usize, len);
        Ok(())
    }

    /// Copies `count` scalars from within one region, or the scratch, to within another.
    pub fn transfer(&mut self, from: (Option<Region>, usize), to: (Region, usize), count: usize) {
        let source = from.0.map_or(total(self.plan.lengths), |region| self.plan.start(region));
        shift(self.slots, source + from.1, self.plan.start(to.0) + to.1, count);
    }

    /// Makes `stash` the two regions from `first` on, of these lengths, and empties the rest.
    pub fn restore(&mut self, first: Region, lengths: [usize; 2], stash: Region) {
        self.transfer((Some(stash), 0), (first, 0), total(lengths));
        self.clear_from(first);
        copy(&lengths, tail_mut(&mut self.plan.lengths, first as usize));
    }

    /// Empties `region` and all after it.
    pub fn clear_from(&mut self, region: Region) {
        tail_mut(&mut self.plan.lengths, region as usize).fill(0);
    }

    /// Makes what was built at the front of the scratch the regions from `first` on. Each
    /// had the length `built`, and keeps the length `used`.
    pub fn adopt(&mut self, first: Region, built: &[usize], used: &[usize]) {
        let (mut from, mut to) = (total(self.plan.lengths), self.plan.start(first));
        self.clear_from(first);
        for (k, (&built, &used)) in built.iter().zip(used).enumerate() {
            shift(self.slots, from, to, used);
            self.plan.lengths.put(first as usize + k, used);
            (from, to) = (from + built, to + used);
        }
    }

    #[inline(never)]
    pub fn parts(&mut self) -> Parts<'_, T> {
        let usable = self.slots.len().min(self.plan.ceiling);
        let slots = head_mut(self.slots, usable);
        let (taken, scratch) =
            slots.split_at_mut_checked(total(self.plan.lengths)).expected(FITS).unwrap_or_default();
        let [
            points,
            pieces,
            rest,
            nets,
            joins,
            _,
            segments,
            vertices,
            edges,
            faces,
            nodes,
            normals,
            factors,
        ] = split(taken, self.plan.lengths).unwrap_or_default();
        Parts {
            wire: Wire { pieces: Table::full(pieces), points: arrays(points) },
            rest: arrays(rest),
            segments: Table::full(segments),
            mesh: Mesh {
                vertices: Table::full(vertices),
                edges: Table::full(edges),
                faces: Table::full(faces),
                nodes: arrays(nodes),
                nodal: Nodal::of(self.plan.degree.max(1)),
            },
            normals: arrays(normals),
            factors,
            nets: arrays(nets),
            joins,
            scratch,
        }
    }
}

const FITS: &str = "what was reserved fits the workspace";

/// Regions of the scratch, whose total was reserved.
pub fn carve<T, const N: usize>(scratch: &mut [T], lengths: [usize; N]) -> [&mut [T]; N] {
    split(scratch, lengths)
        .expected(FITS)
        .unwrap_or_else(|| core::array::from_fn(|_| Default::default()))
}
