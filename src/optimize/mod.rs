//! Minimisers over a box. They know nothing of surfaces.
//!
//! [`Swarm`] is the paper's particle swarm and needs only values. [`Newton`] needs
//! derivatives, and about a thousandth of the evaluations.
//!
//! ```
//! use gt_plateau::optimize::{Bounds, Function, Swarm};
//!
//! let bounds = Bounds::new([-2.0, -2.0], [2.0, 2.0])?;
//! let mut bowl = Function::new(bounds, |&[x, y]: &[f64; 2]| Some((x - 1.0).powi(2) + y * y));
//! let best = Swarm::default().run(&mut bowl)?;
//! assert!((best.point[0] - 1.0).abs() < 1e-5 && best.point[1].abs() < 1e-5);
//! # Ok::<(), gt_plateau::Error>(())
//! ```

mod model;
mod newton;

pub(crate) mod objective;
pub(crate) mod optimizer;
mod polished;
mod swarm;
mod swarm_settings;

pub use newton::Newton;
pub use objective::{Bounds, Derivatives, Function, Objective, Smooth};
pub use optimizer::{Minimum, Optimizer};
pub use polished::Polished;
pub use swarm::{Particle, Swarm};
pub use swarm_settings::{SwarmSettings, Topology};
