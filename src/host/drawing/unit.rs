//! The unit of a file's lengths. Every result stays in it.

/// The unit of an input's lengths. Every result stays in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unit {
    /// Its name in lower case, such as "inch".
    pub name: String,
    /// Its length in millimetres.
    pub millimetres: f64,
}

/// The SI prefixes of the metre, as STEP spells them, with their lengths in millimetres.
pub const METRIC: [(&str, f64); 7] = [
    ("KILO", 1e6),
    ("", 1e3),
    ("DECI", 1e2),
    ("CENTI", 10.0),
    ("MILLI", 1.0),
    ("MICRO", 1e-3),
    ("NANO", 1e-6),
];

impl Default for Unit {
    fn default() -> Self {
        Self { name: "millimetre".into(), millimetres: 1.0 }
    }
}

/// Each unit's name, its length in millimetres, and other words for it.
const KNOWN: [(&str, f64, &[&str]); 14] = [
    ("nanometre", 1e-6, &["nm"]),
    ("micrometre", 1e-3, &["um", "µm", "μm", "micron", "microns"]),
    ("millimetre", 1.0, &["mm", "millimeter", "millimeters", "millimetres"]),
    ("centimetre", 10.0, &["cm", "centimeter", "centimeters", "centimetres"]),
    ("decimetre", 1e2, &["dm"]),
    ("metre", 1e3, &["m", "meter", "meters", "metres"]),
    ("kilometre", 1e6, &["km"]),
    ("microinch", 25.4e-6, &[]),
    ("mil", 0.0254, &["thou"]),
    ("inch", 25.4, &["in", "inches"]),
    ("foot", 304.8, &["ft", "feet"]),
    ("us survey foot", 1.2e6 / 3937.0, &["usft", "ftus"]),
    ("yard", 914.4, &["yd"]),
    ("mile", 1_609_344.0, &[]),
];

impl Unit {
    /// `word` is in lower case.
    pub(crate) fn named(word: &str) -> Option<Self> {
        let known =
            KNOWN.iter().find(|(name, _, others)| *name == word || others.contains(&word))?;
        Some(Self { name: known.0.into(), millimetres: known.1 })
    }

    /// Files spell a unit in many ways, so a known length takes its usual name.
    pub(crate) fn of_length(millimetres: f64, name: &str) -> Self {
        let known = KNOWN.iter().find(|known| (known.1 / millimetres - 1.0).abs() < 1e-9);
        Self { name: known.map_or(name.to_lowercase(), |known| known.0.into()), millimetres }
    }
}
