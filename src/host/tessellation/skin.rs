//! What the writers need of a mesh of the surface itself.

use crate::host::geometry::space::Point;
use std::io::Result;

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub index: u32,
    pub point: Point,
    pub normal: Point,
    /// The way along the normal that puts unit distance between it and every patch here.
    pub mitre: f64,
}

/// It is in parts, which are the groups of an OBJ file.
pub trait Skin: Sync {
    /// Such as "patch".
    fn part_name(&self) -> &'static str;
    fn part_count(&self) -> usize;
    fn vertex_count(&self) -> usize;
    /// Every vertex, in the order of their numbers.
    fn vertices(&self) -> Box<dyn Iterator<Item = Node> + '_>;
    /// Visits the triangles of a part, anticlockwise about the normal.
    fn each_triangle(
        &self,
        part: usize,
        visit: &mut dyn FnMut([Node; 3]) -> Result<()>,
    ) -> Result<()>;
    /// The mesh's edges along the free sides of a part, with the surface on their left.
    fn free_edges(&self, part: usize) -> Box<dyn Iterator<Item = [Node; 2]> + '_>;
    /// Whether to leave out a triangle of this part would open a hole.
    fn keeps_slivers(&self, part: usize) -> bool;
}
