//! What a file holds.

pub type Point = [f64; 3];

/// One boundary, as a file gives it. Every coordinate is finite.
#[derive(Debug, PartialEq)]
pub enum Source {
    Net(Net),
    Curves(Vec<Side>),
}

#[derive(Debug, PartialEq)]
pub struct Net {
    /// Each from 1 to 10.
    pub degree: [usize; 2],
    /// Row after row, with `None` for an unknown.
    pub points: Vec<Option<Point>>,
}

#[derive(Debug, PartialEq)]
pub struct Side {
    /// Control points or, with `fit_degree`, samples.
    pub points: Vec<Point>,
    pub fit_degree: Option<usize>,
}
