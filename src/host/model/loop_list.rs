//! The loops of an input, and its chains that are not closed.

use crate::host::drawing::loops::{Chain, Survey};
use crate::host::drawing::strokes::Drawing;
use crate::host::geometry::space::Point;
use crate::host::model::label::Label;

/// The loops of an input, and its chains that are not closed. Each list has the longest first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoopList {
    /// The closed loops. A job's options number them from 1 in this order.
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
}

impl LoopList {
    pub(crate) fn new(drawing: &Drawing, survey: &Survey, label: Label) -> Self {
        let listed = |chain: &Chain| ListedChain {
            length: chain.measure.length,
            parts: chain.strokes.iter().map(|&stroke| drawing.strokes[stroke].count()).sum(),
            center: chain.measure.centre,
            ends: chain.ends.map(|ends| ends.map(|end| end.point)),
        };
        Self {
            loops: survey.loops.iter().map(listed).collect(),
            chains: survey.open.iter().map(listed).collect(),
            counts_edges: drawing.strokes[0].is_of_mesh(),
            cause_of_gaps: drawing.cause_of_gaps.clone(),
            label,
        }
    }
}
