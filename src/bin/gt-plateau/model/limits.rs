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
/// Loops of one film, as in the library.
pub const LOOPS: usize = 256;
/// Samples, corners or control points of one curve.
pub const CURVE_POINTS: usize = 200_000;
/// Points that one surface passes through. A patch has at most 121 to move.
pub const THROUGH: usize = 1000;
/// Points of all the curves that a STEP file gives.
pub const WIRE_POINTS: usize = 1_000_000;
pub const STEP_ENTITIES: usize = 5_000_000;
/// Of assemblies within assemblies, and of curves made of curves.
pub const STEP_DEPTH: usize = 32;
/// Vertices of an OBJ file, and sides of its faces and lines.
pub const MESH_EDGES: usize = 12_000_000;
