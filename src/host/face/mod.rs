//! A film as one trimmed face for CAD: a chart of it, a B-spline over that, and the user's own edges.

mod basis;
mod chart;
mod curve;
mod edges;
pub mod fit;
mod flatten;
mod outline;
mod plane;
mod refine;
mod samples;
mod skyline;
mod surface;
mod survey;
mod trim;
