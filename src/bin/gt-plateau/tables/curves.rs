//! The table of `curve`.

use crate::tables::columns::aligned;
use gt_plateau::host::SampledCurve;
use gt_plateau::host::wording::number;

pub fn table(curves: &[SampledCurve]) -> String {
    let axes = &["x", "y", "z"][..curves[0].samples[0].point.len()];
    let mut rows = vec![
        [&["θ1", "θ2", "t"], axes, &["curvature"]].concat().into_iter().map(String::from).collect(),
    ];
    for (curve, sample) in
        curves.iter().flat_map(|curve| curve.samples.iter().map(move |sample| (curve, sample)))
    {
        let values =
            curve.shape.iter().chain([&sample.t]).chain(&sample.point).chain(&sample.curvature);
        rows.push(values.map(|&value| number(value)).collect());
    }
    aligned(&rows)
}
