//! The unit of a file's lengths. Every result stays in it.

#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// In lower case, such as "inch".
    pub name: String,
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
