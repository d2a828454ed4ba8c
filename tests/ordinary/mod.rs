//! Seeded families of ordinary jobs, on which memory and speed are measured.
//!
//! The tests, the benchmark and the programs for the emulated chip all include this file. It uses
//! neither `std` nor the platform's sine, so a job has the same bits everywhere.

use core::f64::consts::PI;
use gt_plateau::heapless::Vec;
use gt_plateau::{FilmSettings, Real, Tautness, WireCurve};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// A bent polygon of 4 to 8 corners, nearly convex.
    Frame,
    /// A bent polygon of 5 to 12 corners, with deep notches.
    Concave,
    /// A ring of 16 to 32 points, as a probe would measure them.
    Probed,
    /// A smooth curve through 6 to 12 points.
    Smooth,
    /// A frame under a pressure of 1.
    Cushion,
    /// Cables that sag by 7% between 4 to 6 anchors.
    Sail,
    /// A heavy drop on a unit circle.
    Drop,
    /// Solder between two round pads that are a little out of line.
    Joint,
}

pub const FAMILIES: [Family; 8] = {
    use Family::*;
    [Frame, Concave, Probed, Smooth, Cushion, Sail, Drop, Joint]
};

/// In `f32`, a workspace of so many bytes should give the area to this relative error.
pub const TARGETS: [(usize, f64); 3] = [(16 << 10, 1e-2), (32 << 10, 1e-3), (64 << 10, 1e-4)];

/// The jobs that are run on the emulated chip, by their seeds.
pub const SHOWN: [(Family, u32); 4] =
    [(Family::Concave, 0), (Family::Probed, 0), (Family::Sail, 0), (Family::Drop, 0)];

/// The SplitMix64 generator of Steele, Lea and Flood (2014).
struct Random(u64);

impl Random {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Every number of a job is an `f32`, so both precisions solve the same one.
fn rounded<T: Real>(number: f64) -> T {
    T::of(f64::from(number as f32))
}

pub struct Job<T> {
    pub family: Family,
    /// A closed polygon, or the centres of the rings.
    points: Vec<[T; 3], 33>,
    radii: [T; 2],
    volume: T,
    weight: T,
}

impl<T: Real> Job<T> {
    pub fn new(family: Family, seed: u32) -> Self {
        let mut random = Random(u64::from(seed) << 8 | family as u64);
        let zero = T::zero();
        let mut job =
            Self { family, points: Vec::new(), radii: [T::one(); 2], volume: zero, weight: zero };
        match family {
            Family::Frame => job.add_polygon(&mut random, [4, 8], 0.85, 0.6),
            Family::Concave => job.add_polygon(&mut random, [5, 12], 0.4, 0.4),
            Family::Probed => job.add_polygon(&mut random, [16, 32], 0.9, 0.1),
            Family::Smooth => job.add_polygon(&mut random, [6, 12], 0.7, 0.3),
            Family::Cushion => job.add_polygon(&mut random, [4, 8], 0.85, 0.3),
            Family::Sail => job.add_polygon(&mut random, [4, 6], 0.85, 0.6),
            Family::Drop => {
                job.add_point([0.0; 3]);
                job.volume = rounded(random.between(0.3, 2.8));
                job.weight = rounded(random.between(0.0, 3.0));
            }
            Family::Joint => {
                let radius = random.between(0.7, 0.95);
                let gap = random.between(0.6, 1.4);
                let frustum = PI * gap * (1.0 + radius + radius * radius) / 3.0;
                job.radii[1] = rounded(radius);
                job.volume = rounded(random.between(1.0, 1.5) * frustum);
                job.add_point([0.0; 3]);
                job.add_point([random.between(0.0, 0.15), 0.0, gap]);
            }
        }
        job
    }

    fn add_point(&mut self, point: [f64; 3]) {
        self.points.push(point.map(rounded)).ok();
    }

    /// A closed polygon round the z axis, at random radii up to 1 and at random heights.
    fn add_polygon(&mut self, random: &mut Random, corners: [u32; 2], radius: f64, height: f64) {
        let count = random.between(corners[0].into(), (corners[1] + 1).into()) as u32;
        for corner in 0..count {
            let turns = (f64::from(corner) + random.between(-0.3, 0.3)) / f64::from(count);
            let (sine, cosine) = libm::sincos(2.0 * PI * turns);
            let radius = random.between(radius, 1.0);
            self.add_point([radius * cosine, radius * sine, random.between(0.0, height)]);
        }
        self.points.push(self.points.first().copied().unwrap_or_default()).ok();
    }

    /// The same job, with its heights multiplied by `factor`, and its x or first radius by the root of that.
    pub fn stretched(&self, factor: f64) -> Self {
        let mut points = self.points.clone();
        points
            .iter_mut()
            .for_each(|[x, _, z]| (*x, *z) = (*x * T::of(libm::sqrt(factor)), *z * T::of(factor)));
        Self { points, radii: [self.radii[0] * T::of(libm::sqrt(factor)), self.radii[1]], ..*self }
    }

    pub fn wire(&self) -> Vec<WireCurve<'_, T>, 6> {
        let normal = [T::zero(), T::zero(), T::one()];
        let tautness = Tautness::Sag(rounded(0.07));
        // Collecting could panic, and the chip's programs must link without that.
        let mut wire = Vec::new();
        let mut add = |curve| wire.push(curve).unwrap_or(());
        match self.family {
            Family::Smooth => add(WireCurve::Samples(&self.points)),
            Family::Sail => {
                let sides = self.points.iter().zip(self.points.iter().skip(1));
                sides.for_each(|(&from, &to)| add(WireCurve::Cable { ends: [from, to], tautness }));
            }
            Family::Drop | Family::Joint => {
                let rings = self.points.iter().zip(self.radii);
                rings.for_each(|(&center, radius)| {
                    add(WireCurve::Circle { center, normal, radius })
                });
            }
            _ => add(WireCurve::Polyline(&self.points)),
        }
        wire
    }

    pub fn settings(&self) -> FilmSettings<T> {
        let settings = FilmSettings::default();
        match self.family {
            Family::Cushion => settings.pressure(T::one()),
            Family::Sail => settings.and_cables(),
            Family::Drop | Family::Joint => settings.volume(self.volume).weight(self.weight),
            _ => settings,
        }
    }
}
