//! The loops of an input, and its chains that are not closed.

use crate::host::drawing::loops::{Chain, Survey};
use crate::host::drawing::strokes::Drawing;
use crate::host::geometry::space::Point;
use crate::host::model::label::Label;

/// The loops of an input, and its chains that are not closed. The longest of each kind is first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoopList {
    /// The closed loops, and after them the smallest cycles where the wire branches. A job's options number them from 1 in this order.
    pub loops: Vec<ListedChain>,
    /// The chains that are not closed.
    pub chains: Vec<ListedChain>,
    /// Whether the parts of a chain are the edges of a mesh or a polyline, and not curves.
    pub counts_edges: bool,
    /// Why some chains may be open, if the reader knows.
    pub cause_of_gaps: Option<String>,
    pub(crate) label: Label,
}

/// Curves or edges that follow each other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedChain {
    /// Its length.
    pub length: f64,
    /// How many curves or edges it has.
    pub parts: usize,
    /// Its centroid.
    pub center: Point,
    /// Its two ends, unless it is closed.
    pub ends: Option<[Point; 2]>,
    /// The layers of its curves, if the input has layers.
    pub layers: Vec<String>,
    /// Whether it is a cycle of a wire that branches, which bounds a film only if it is chosen.
    pub is_cycle: bool,
}

impl LoopList {
    pub(crate) fn new(drawing: &Drawing, survey: &Survey, cycles: &[Chain], label: Label) -> Self {
        let listed = |chain: &Chain| ListedChain {
            length: chain.measure.length,
            parts: chain.strokes.iter().map(|&stroke| drawing.strokes[stroke].count()).sum(),
            center: chain.measure.centre,
            ends: chain.ends.map(|ends| ends.map(|end| end.point)),
            layers: drawing.layers_of(&chain.strokes).into_iter().map(String::from).collect(),
            is_cycle: false,
        };
        Self {
            loops: survey
                .loops
                .iter()
                .map(listed)
                .chain(cycles.iter().map(|cycle| ListedChain { is_cycle: true, ..listed(cycle) }))
                .collect(),
            chains: survey.open.iter().map(listed).collect(),
            counts_edges: drawing.strokes[0].is_of_mesh(),
            cause_of_gaps: drawing.cause_of_gaps.clone(),
            label,
        }
    }
}
