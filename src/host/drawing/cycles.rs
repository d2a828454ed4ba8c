//! The smallest cycles of a wireframe that branches, among which the user may choose.

use crate::host::drawing::loops::{Chain, sort_by_length};
use crate::host::geometry::curves::path::Measure;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// The searches may reach so many branches in all, which takes about a second.
const MOST_WORK: usize = 3_000_000;

/// The chains that run from branch to branch, as the edges of a graph.
struct Frame<'a> {
    chains: &'a [Chain],
    /// At each branch, each chain and the branch at its other end.
    links: BTreeMap<usize, Vec<(usize, usize)>>,
    work_left: usize,
}

impl Frame<'_> {
    /// The chains of the shortest way between two branches that avoids a third (Dijkstra, 1959).
    fn shortest_way(&mut self, [from, to]: [usize; 2], avoided: usize) -> Option<Vec<usize>> {
        let mut arrivals = BTreeMap::from([(avoided, None)]);
        // The bits of lengths that are not negative are in the order of the lengths.
        let mut open = BinaryHeap::from([Reverse((0_u64, from, None))]);
        while let Some(Reverse((length, node, arrival))) = open.pop() {
            self.work_left = self.work_left.checked_sub(1)?;
            if arrivals.contains_key(&node) {
                continue;
            }
            arrivals.insert(node, arrival);
            if node == to {
                let steps = std::iter::successors(arrival, |&(_, before)| arrivals[&before]);
                return Some(steps.map(|(chain, _)| chain).collect());
            }
            for &(chain, next) in &self.links[&node] {
                let length = f64::from_bits(length) + self.chains[chain].measure.length;
                open.push(Reverse((length.to_bits(), next, Some((chain, node)))));
            }
        }
        None
    }

    /// Whether a chain that is no part of the cycle cuts across it, and so makes two smaller ones.
    /// One that runs beside a chain of the cycle does not count, so the outline of a part with one
    /// bend line is listed.
    fn is_cut_across(&self, cycle: &[usize]) -> bool {
        let nodes_of =
            |chain: usize| self.chains[chain].ends.map_or([0; 2], |ends| ends.map(|end| end.node));
        let sides: BTreeSet<[usize; 2]> = cycle
            .iter()
            .map(|&chain| nodes_of(chain))
            .flat_map(|[a, b]| [[a, b], [b, a]])
            .collect();
        let nodes: BTreeSet<usize> = sides.iter().map(|side| side[0]).collect();
        let cuts = |node: &usize| {
            self.links[node]
                .iter()
                .any(|&(_, other)| nodes.contains(&other) && !sides.contains(&[*node, other]))
        };
        nodes.iter().any(cuts)
    }
}

/// For each two chains that meet at a branch, the shortest cycle through both, unless another
/// chain cuts across it. These are the faces of a box, or the cells of a grid.
pub fn smallest_cycles(chains: &[Chain]) -> Vec<Chain> {
    let mut links = BTreeMap::<usize, Vec<_>>::new();
    for (k, chain) in chains.iter().enumerate() {
        if let Some([a, b]) = chain.ends.filter(|ends| ends.iter().all(|end| !end.is_free)) {
            links.entry(a.node).or_default().push((k, b.node));
            links.entry(b.node).or_default().push((k, a.node));
        }
    }
    let mut frame = Frame { chains, links: links.clone(), work_left: MOST_WORK };
    let mut cycles = BTreeSet::new();
    for (&node, meeting) in &links {
        let pairs =
            meeting.iter().enumerate().flat_map(|(k, a)| meeting[..k].iter().map(move |b| (a, b)));
        for (&(first, from), &(second, to)) in pairs {
            if frame.work_left == 0 {
                break;
            }
            let Some(mut cycle) = frame.shortest_way([from, to], node) else { continue };
            cycle.extend([first, second]);
            cycle.sort_unstable();
            cycles.extend((!frame.is_cut_across(&cycle)).then_some(cycle));
        }
    }
    let closed = |cycle: Vec<usize>| {
        let parts = || cycle.iter().map(|&k| &chains[k]);
        let mut strokes: Vec<usize> =
            parts().flat_map(|chain| chain.strokes.iter().copied()).collect();
        strokes.sort_unstable();
        let measure = parts().map(|chain| chain.measure).fold(Measure::default(), Measure::plus);
        Chain {
            strokes,
            measure,
            gap: parts().map(|chain| chain.gap).fold(0.0, f64::max),
            ends: None,
        }
    };
    let mut cycles: Vec<Chain> = cycles.into_iter().map(closed).collect();
    sort_by_length(&mut cycles);
    cycles
}
