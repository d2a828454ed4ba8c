//! One value for all four shape parameters of every patch, so that shared sides stay together.

use crate::host::drawing::source::Source;
use crate::host::meter::{Cancelled, check_cancelled};
use crate::host::model::recipe::Recipe;
use crate::host::observer::Observer;
use crate::host::solve::patch::energy_at;
use rayon::prelude::*;

/// The paper's range of a shape parameter.
const RANGE: [f64; 2] = [0.5, 3.5];
/// Even steps over it, to find the deepest valley.
const STEPS: usize = 12;
/// Each narrows the valley by the golden ratio. After these, the energy is level to rounding.
const SECTIONS: usize = 36;

/// The value with the least total energy. A patch that fails is left for the solve to report.
pub fn shared_shape(
    sources: &[Source],
    recipe: &Recipe,
    observer: &dyn Observer,
) -> Result<f64, Cancelled> {
    let total = |value: f64| {
        let energy = |source| energy_at(source, recipe, value).unwrap_or(0.0);
        // Summed in order, so that the threads cannot change it.
        (sources.par_iter().map(energy).collect::<Vec<_>>().into_iter().sum::<f64>(), value)
    };
    let step = (RANGE[1] - RANGE[0]) / STEPS as f64;
    let scanned = (0..=STEPS).map(|k| total(RANGE[0] + step * k as f64));
    let mut best = scanned
        .fold((f64::INFINITY, RANGE[0]), |best, next| if next.0 < best.0 { next } else { best });
    let (mut low, mut high) = ((best.1 - step).max(RANGE[0]), (best.1 + step).min(RANGE[1]));
    for _ in 0..SECTIONS {
        check_cancelled(observer)?;
        let far = if high - best.1 > best.1 - low { high } else { low };
        let mut tried = total(best.1 + (far - best.1) * (3.0 - 5f64.sqrt()) / 2.0);
        if tried.0 < best.0 {
            std::mem::swap(&mut tried, &mut best);
        }
        *if tried.1 < best.1 { &mut low } else { &mut high } = tried.1;
    }
    Ok(best.1)
}
