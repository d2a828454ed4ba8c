//! The closed loops among a drawing's strokes, and the chains that are left over.

use crate::host::drawing::strokes::{Drawing, extent_of};
use crate::host::geometry::curves::path::Measure;
use crate::host::geometry::nearby::{closest_pairs, leaders};
use crate::host::geometry::space::{Point, distance};

/// Ends within this share of the drawing's size are the same point, whatever else is near.
const SAME_POINT: f64 = 1e-9;
/// Rounds of taking away loops and spurs. Each frees what only those touched.
const ROUNDS: usize = 64;
/// Lengths that differ only in so many last bits are equal, and keep the order of the file.
const NOISE_BITS: u32 = 24;

/// Strokes that follow each other.
pub struct Chain {
    pub strokes: Vec<usize>,
    pub measure: Measure,
    /// The widest gap between two of them.
    pub gap: f64,
    /// `None` for a loop.
    pub ends: Option<[End; 2]>,
}

#[derive(Clone, Copy)]
pub struct End {
    pub point: Point,
    pub stroke: usize,
    /// Ends that meet have the same number here.
    pub node: usize,
    /// Otherwise it is at a branch.
    pub is_free: bool,
}

/// Each list has the longest first.
#[derive(Default)]
pub struct Survey {
    pub loops: Vec<Chain>,
    pub open: Vec<Chain>,
    /// Loops no longer than the drawing's gap, which are points.
    pub specks: Vec<Chain>,
}

/// The ends of stroke k are 2k and 2k + 1.
struct Graph {
    points: Vec<Point>,
    measures: Vec<Measure>,
    /// For each end, the first end at the same node.
    nodes: Vec<usize>,
    /// At each such first end, all the ends there.
    meeting: Vec<Vec<usize>>,
}

impl Graph {
    /// A stroke that is closed in itself, or is a point, meets no other.
    fn join(points: Vec<Point>, measures: Vec<Measure>, same: f64, gap: f64) -> Self {
        let is_closed = |end: usize| distance(points[end], points[end ^ 1]) <= same;
        let mut nodes = leaders(&points, same, |a, b| !is_closed(a) && !is_closed(b));
        let mut meeting = vec![Vec::new(); points.len()];
        for (end, node) in nodes.iter_mut().enumerate() {
            *node = if is_closed(end) { end & !1 } else { *node };
            meeting[*node].push(end);
        }
        let free: Vec<usize> = (0..points.len()).filter(|&end| meeting[end].len() == 1).collect();
        let places: Vec<Point> = free.iter().map(|&end| points[end]).collect();
        for [a, b] in closest_pairs(&places, gap).into_iter().map(|pair| pair.map(|k| free[k])) {
            (nodes[b], meeting[a], meeting[b]) = (a, vec![a, b], Vec::new());
        }
        Self { points, measures, nodes, meeting }
    }

    /// The other end at this one's node, if there is just one.
    fn partner(&self, end: usize) -> Option<usize> {
        if let [a, b] = self.meeting[self.nodes[end]][..] { Some(a + b - end) } else { None }
    }

    /// The longest runs of `strokes` through nodes of two.
    fn chains(&self, strokes: &[usize]) -> Vec<Chain> {
        let ends = || strokes.iter().flat_map(|stroke| [2 * stroke, 2 * stroke + 1]);
        let (mut is_used, mut chains) = (vec![false; self.measures.len()], Vec::new());
        for first in ends().filter(|&end| self.partner(end).is_none()).chain(ends()) {
            let (mut strokes, mut gap, mut last, mut next) =
                (Vec::new(), 0.0_f64, first, Some(first));
            while let Some(entry) =
                next.filter(|entry| !std::mem::replace(&mut is_used[entry / 2], true))
            {
                strokes.push(entry / 2);
                (last, next) = (entry ^ 1, self.partner(entry ^ 1));
                gap = gap
                    .max(next.map_or(0.0, |next| distance(self.points[last], self.points[next])));
            }
            if !strokes.is_empty() {
                let end = |end: usize| End {
                    point: self.points[end],
                    stroke: end / 2,
                    node: self.nodes[end],
                    is_free: self.meeting[self.nodes[end]].len() == 1,
                };
                let ends = (self.nodes[first] != self.nodes[last]).then(|| [first, last].map(end));
                let measure = strokes
                    .iter()
                    .map(|&k| self.measures[k])
                    .fold(Measure::default(), Measure::plus);
                strokes.sort_unstable();
                chains.push(Chain { strokes, measure, gap, ends });
            }
        }
        chains
    }

    fn keep_only(&mut self, strokes: &[usize]) {
        let mut is_kept = vec![false; self.measures.len()];
        strokes.iter().for_each(|&stroke| is_kept[stroke] = true);
        self.meeting.iter_mut().for_each(|ends| ends.retain(|end| is_kept[end / 2]));
    }
}

impl Survey {
    pub fn of(drawing: &Drawing) -> Result<Self, String> {
        let (mut points, mut measures) = (Vec::new(), Vec::new());
        for stroke in &drawing.strokes {
            let measure = stroke
                .sides
                .iter()
                .try_fold(Measure::default(), |sum, side| Some(sum.plus(Measure::of(side)?)));
            let (ends, measure) = stroke.ends().zip(measure).filter(|(_, measure)| measure.length.is_finite()).ok_or_else(|| {
                format!("{} cannot be measured: it is too large, or its degree, weights or knots are wrong", stroke.name_at([0.0; 3]))
            })?;
            points.extend(ends);
            measures.push(measure);
        }
        let same = (SAME_POINT * extent_of(drawing.sides())).min(drawing.gap);
        let (mut left, mut survey) = ((0..measures.len()).collect::<Vec<_>>(), Self::default());
        let mut graph = Graph::join(points, measures, same, drawing.gap);
        let was_free: Vec<bool> =
            graph.nodes.iter().map(|&node| graph.meeting[node].len() == 1).collect();
        for round in 1..=ROUNDS {
            let chains = graph.chains(&left);
            let is_done =
                |chain: &Chain| chain.ends.is_none_or(|ends| ends.iter().any(|end| end.is_free));
            let is_last = round == ROUNDS || !chains.iter().any(is_done);
            let (done, rest): (Vec<_>, Vec<_>) =
                chains.into_iter().partition(|chain| is_last || is_done(chain));
            for mut chain in done {
                // An end that only the last rounds have freed is at a branch.
                for end in chain.ends.iter_mut().flatten() {
                    end.is_free = (2 * end.stroke..2 * end.stroke + 2)
                        .any(|k| was_free[k] && graph.points[k] == end.point);
                }
                survey.add(chain, drawing.gap);
            }
            left = rest.into_iter().flat_map(|chain| chain.strokes).collect();
            if left.is_empty() {
                break;
            }
            graph.keep_only(&left);
        }
        sort_by_length(&mut survey.loops);
        sort_by_length(&mut survey.open);
        Ok(survey)
    }

    fn add(&mut self, chain: Chain, gap: f64) {
        match chain.ends {
            Some(_) => self.open.push(chain),
            None if chain.measure.length > 2.0 * gap => self.loops.push(chain),
            None if chain.measure.length > 0.0 => self.specks.push(chain),
            None => {}
        }
    }
}

/// The longest comes first.
pub fn sort_by_length(chains: &mut [Chain]) {
    let rounded =
        |chain: &Chain| (chain.measure.length.to_bits() + (1 << (NOISE_BITS - 1))) >> NOISE_BITS;
    chains.sort_by_key(|chain| (std::cmp::Reverse(rounded(chain)), chain.strokes[0]));
}
