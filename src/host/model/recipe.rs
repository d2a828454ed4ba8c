//! What is asked of one patch.

use serde::{Serialize, Serializer};

/// One of a few alternatives, each with the name that the user types and reads.
pub trait Choice: Copy + 'static {
    const ALL: &'static [Self];
    fn name(self) -> &'static str;
}

macro_rules! choice {
    ($kind:ident: $($variant:ident = $name:literal),*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum $kind {
            $($variant),*
        }

        impl Choice for $kind {
            const ALL: &'static [Self] = &[$(Self::$variant),*];
            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }

        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}

choice!(MethodName: Dirichlet = "dirichlet", QuasiHarmonic = "quasi-harmonic", Bending = "bending",
    Coons = "coons", Harmonic = "harmonic", TbCoons = "tb-coons", Area = "area");
choice!(BasisName: Gt = "gt", Bernstein = "bernstein");
choice!(OptimizerName: Pso = "pso", Newton = "newton");
choice!(TopologyName: Global = "global", Ring = "ring");
choice!(Precision: F32 = "f32", F64 = "f64");

/// One method in one basis.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub method: MethodName,
    pub basis: BasisName,
    /// `None` tunes each patch apart.
    pub shape: Option<ShapeChoice>,
    pub degree: Option<[usize; 2]>,
    pub join_tolerance: Option<f64>,
    pub search: Searching,
    pub runs: Option<u32>,
    /// How many iterations of each run to keep for a picture, beside its last.
    pub history_points: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ShapeChoice {
    Given([f64; 4]),
    /// One tuned value, for every parameter of every patch.
    Shared,
}

/// `None` leaves the library's default.
#[derive(Clone, Copy, Default)]
pub struct Searching {
    pub optimizer: Option<OptimizerName>,
    pub seed: Option<u64>,
    pub particles: Option<u32>,
    pub iterations: Option<u32>,
    pub tolerance: Option<f64>,
    pub topology: Option<TopologyName>,
    pub polish: bool,
}
