//! Points, curves, meshes and patches in space. Nothing here knows a file or a job.

pub mod border;
pub mod classes;
pub mod curves;
pub mod delaunay;
pub mod flat;
pub mod nearby;
pub mod plane;
pub mod polygons;
pub mod queries;
pub mod seams;
pub mod shell;
pub mod space;
pub mod sparse;
pub mod surface;
pub mod swing;
