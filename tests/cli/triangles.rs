//! A mesh that the tool wrote as OBJ, and measures of it that share no code with the tool.

use std::collections::HashMap;

pub type Point = [f64; 3];

pub struct Triangles {
    pub points: Vec<Point>,
    /// A polygon is a fan.
    pub faces: Vec<[usize; 3]>,
}

pub fn apart(a: Point, b: Point) -> f64 {
    (0..3).map(|c| (a[c] - b[c]).powi(2)).sum::<f64>().sqrt()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Triangles {
    pub fn of(obj: &str) -> Self {
        let rows = |mark: &'static str| {
            obj.lines()
                .filter_map(move |line| line.strip_prefix(mark))
                .map(|row| row.split_whitespace().collect::<Vec<_>>())
        };
        let points = rows("v ").map(|words| [0, 1, 2].map(|c| words[c].parse().unwrap())).collect();
        let fan = |words: Vec<&str>| {
            let corner =
                |k: usize| words[k].split('/').next().unwrap().parse::<usize>().unwrap() - 1;
            (2..words.len()).map(|k| [0, k - 1, k].map(corner)).collect::<Vec<_>>()
        };
        Self { points, faces: rows("f ").flat_map(fan).collect() }
    }

    pub fn last(mut self, count: usize) -> Self {
        self.faces.drain(..self.faces.len() - count);
        self
    }

    fn sides(&self) -> impl Iterator<Item = [f64; 3]> {
        self.faces.iter().map(|face| {
            [0, 1, 2].map(|k| apart(self.points[face[k]], self.points[face[(k + 1) % 3]]))
        })
    }

    pub fn lengths(&self) -> Vec<f64> {
        self.sides().flatten().collect()
    }

    /// In degrees.
    pub fn smallest_angles(&self) -> Vec<f64> {
        let smallest = |mut sides: [f64; 3]| {
            sides.sort_by(f64::total_cmp);
            let [a, b, c] = sides;
            ((b * b + c * c - a * a) / (2.0 * b * c)).min(1.0).acos().to_degrees()
        };
        self.sides().map(smallest).collect()
    }

    /// By Heron's formula.
    pub fn area(&self) -> f64 {
        self.sides()
            .map(|[a, b, c]| {
                ((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)).max(0.0).sqrt() / 4.0
            })
            .sum()
    }

    /// Those that no face has the other way. No two faces may have one the same way.
    pub fn open_edges(&self) -> Vec<[usize; 2]> {
        let mut uses = HashMap::new();
        for edge in self.faces.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
            assert!(uses.insert(edge, ()).is_none(), "two faces run along {edge:?} the same way");
        }
        uses.keys().copied().filter(|&[a, b]| !uses.contains_key(&[b, a])).collect()
    }
}
