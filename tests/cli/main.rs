//! The command-line tool, run as a user runs it.

mod commands;
mod dxf;
mod faults;
mod films;
mod limits;
mod loops;
mod mesh_input;
mod meshes;
mod pictures;
mod point_lists;
mod reading;
mod samples;
mod step;
mod support;
mod writing;
