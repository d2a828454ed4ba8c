//! The linear methods, each a short sum of Kronecker products.

use crate::fill::layout::Layout;
use crate::fill::mask::Mask;
use crate::fill::space::Orders::{self, BendValue, Bends, Slopes, ValueBend, Values};

/// The energy that a fill minimises over the free control points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Method {
    /// ½ ∫ ‖Su‖² + ‖Sv‖², an upper bound on area. The only method for a TB-Coons basis.
    Dirichlet,
    /// The Laplacian defect, ∫ ‖Suu + Svv‖².
    QuasiHarmonic,
    /// ∫ ‖Suu‖² + 2‖Suv‖² + ‖Svv‖², the thin plate.
    Bending,
    /// ∫ ‖Suv‖². In the Bernstein basis this gives the bilinearly blended Coons patch.
    Coons,
    /// The Laplacian defect of the Bézier patch, whatever the basis asked for: that net is
    /// then read in the basis unchanged, and tuning lowers the defect of the result.
    ///
    /// With [`Mask::between_rows`] or [`Mask::between_columns`], and m = n odd, the Bézier
    /// patch is exactly harmonic. Otherwise it is the nearest to that in least squares.
    Harmonic,
}

/// `weight` times the product of a Gram matrix in u and one in v.
#[derive(Debug)]
pub(super) struct Term {
    pub weight: f32,
    pub orders: [Orders; 2],
}

impl Method {
    /// This method, solving for the free points of `mask` in place of the interior.
    #[inline]
    pub fn with_mask(self, mask: Mask) -> Problem {
        let [m, n] = mask.degree();
        Problem { method: self, mask: Some(mask), is_interior: Mask::interior(m, n) == Ok(mask) }
    }

    pub(super) fn terms(self) -> &'static [Term] {
        const fn term(weight: f32, u: Orders, v: Orders) -> Term {
            Term { weight, orders: [u, v] }
        }
        const ALONG_U: Term = term(1.0, Bends, Values);
        const ALONG_V: Term = term(1.0, Values, Bends);
        match self {
            Self::Dirichlet => const { &[term(0.5, Slopes, Values), term(0.5, Values, Slopes)] },
            Self::QuasiHarmonic | Self::Harmonic => {
                const {
                    &[
                        ALONG_U,
                        ALONG_V,
                        term(1.0, BendValue, ValueBend),
                        term(1.0, ValueBend, BendValue),
                    ]
                }
            }
            Self::Bending => const { &[ALONG_U, ALONG_V, term(2.0, Slopes, Slopes)] },
            Self::Coons => const { &[term(1.0, Slopes, Slopes)] },
        }
    }
}

/// A method with its free points. A plain [`Method`] converts to one that frees the
/// interior; [`Method::with_mask`] makes any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(super) method: Method,
    pub(super) mask: Option<Mask>,
    is_interior: bool,
}

impl Problem {
    /// Whether the free points are the interior, with a mask that says so or with none.
    #[inline]
    pub(crate) fn is_interior(&self) -> bool {
        self.is_interior
    }

    /// Its workspace on a net with `order` points along u and v.
    #[inline]
    pub(crate) fn layout(&self, order: [usize; 2]) -> Layout {
        match self.mask.filter(|_| !self.is_interior) {
            None => Layout::interior(order),
            Some(mask) => Layout::new(order, mask.free_count().min(order[0] * order[1]), true),
        }
    }
}

impl From<Method> for Problem {
    #[inline]
    fn from(method: Method) -> Self {
        Self { method, mask: None, is_interior: true }
    }
}
