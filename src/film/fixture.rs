//! A wire in a workspace, for the unit tests.

use crate::film::layout::plan::{Layout, Planner, Progress};
use crate::film::memory::{Memory, Regions};
use crate::film::mesh::quads::Mesh;
use crate::film::problem::energy::Problem;
use crate::film::settings::FilmSettings;
use crate::film::start::start;
use crate::film::wire::curve::WireCurve;
use crate::film::wire::path::Outline;
use std::vec::Vec;

pub const HEXAGON: [[f64; 3]; 7] = [
    [1., 0., 0.],
    [1., 1., 0.],
    [0., 1., 0.],
    [0., 1., 1.],
    [0., 0., 1.],
    [1., 0., 1.],
    [1., 0., 0.],
];

/// A plane L of area 3.
pub const ELL: [[f64; 3]; 7] = [
    [0., 0., 0.],
    [2., 0., 0.],
    [2., 1., 0.],
    [1., 1., 0.],
    [1., 2., 0.],
    [0., 2., 0.],
    [0., 0., 0.],
];

pub fn circle(center: [f64; 3], radius: f64) -> WireCurve<'static, f64> {
    WireCurve::Circle { center, normal: [0.0, 0.0, 1.0], radius }
}

pub struct Fixture {
    slots: Vec<f64>,
    regions: Regions,
    pub outline: Outline<f64>,
}

impl Fixture {
    /// `None` if the layout has no valid mesh for the wire.
    pub fn new(wire: &[WireCurve<'_, f64>], layout: Layout) -> Option<Self> {
        let (mut slots, mut regions) = (std::vec![f64::NAN; 1 << 20], Regions::default());
        let memory = &mut Memory { slots: &mut slots, regions: &mut regions };
        let outline = start(wire, FilmSettings::default(), memory).unwrap().outline;
        let trouble = &mut [0.0; 3];
        let mut planner = Planner {
            memory,
            outline: &outline,
            is_plane: false,
            has_load: false,
            is_preloaded: false,
            degree: None,
            trouble,
            progress: Progress::default(),
        };
        let code = FilmSettings::<f64>::default().layout_code;
        let mut is_valid = planner.lay_out(layout, code).unwrap();
        while planner.progress.is_under_way() {
            is_valid = planner.lay_out(layout, code).unwrap();
        }
        is_valid.then_some(Self { slots, regions, outline })
    }

    pub fn memory(&mut self) -> Memory<'_, f64> {
        Memory { slots: &mut self.slots, regions: &mut self.regions }
    }

    pub fn with_mesh<R>(&mut self, work: impl FnOnce(&mut Mesh<'_, f64>) -> R) -> R {
        work(&mut self.memory().mesh())
    }

    /// With no load.
    pub fn problem(&self) -> Problem<f64> {
        Problem::new(&FilmSettings::default(), &self.outline)
    }

    /// In the caller's unit.
    pub fn area(&mut self) -> f64 {
        let problem = self.problem();
        self.with_mesh(|mesh| problem.measure(mesh, None).area) * self.outline.frame.unit.powi(2)
    }
}
