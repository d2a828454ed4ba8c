//! The most that the tool takes. docs/guarantees.md lists the same numbers.

pub const FILE_BYTES: usize = 256 << 20;
pub const PATCHES: usize = 100_000;
pub const PARTICLES: i64 = 100_000;
pub const ITERATIONS: i64 = 1_000_000;
pub const RUNS: i64 = 100;
pub const THREADS: i64 = 1024;
pub const RESOLUTION: i64 = 4096;
/// Over all the patches of a mesh.
pub const MESH_CELLS: usize = 1 << 24;
/// Shapes in one `curve` command.
pub const SHAPES: usize = 16;
/// Curves of one wire, as in the library.
pub const CURVES: usize = 4096;
/// Walls of one film, as in the library.
pub const WALLS: usize = 64;
/// Samples, corners or control points of one curve.
pub const CURVE_POINTS: usize = 200_000;
/// Points that one surface passes through. A patch has at most 121 to move.
pub const THROUGH: usize = 1000;
/// Points of all the curves that a STEP or DXF file gives.
pub const WIRE_POINTS: usize = 1_000_000;
pub const STEP_ENTITIES: usize = 5_000_000;
/// Of assemblies or blocks within others, and of curves made of curves.
pub const NESTING: usize = 32;
/// Vertices of a mesh, and sides of its faces and lines: six million triangles.
pub const MESH_EDGES: usize = 18_000_000;
/// Curves of a STEP or DXF file before they are sewn, and loops of a mesh.
pub const STROKES: usize = 500_000;
/// The highest that OpenCASCADE writes.
pub const SPLINE_DEGREE: usize = 25;
/// Entities of a DXF file, and those that its blocks place.
pub const DXF_ENTITIES: usize = 2_000_000;
/// Of a mesh with --edge-length, which is held in memory.
pub const EVEN_TRIANGLES: usize = 5_000_000;
