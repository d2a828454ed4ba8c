//! The JSON inputs and reports.

pub mod arrays;
pub mod cap_report;
pub mod curves;
pub mod loop_list;
pub mod numbers;
pub mod read;
pub mod report;
pub mod walls;
