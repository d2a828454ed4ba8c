//! From the model to files and tables.

mod bpt;
pub mod capped;
pub mod deliver;
pub mod export;
pub mod formats;
mod image;
pub mod loop_list;
mod mesh;
mod obj;
mod ply;
mod report;
mod staged;
mod step;
mod stl;
mod table;
