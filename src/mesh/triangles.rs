//! The result of meshing.

use crate::Vector;

/// Triangles that do not overlap. Each turns from +x towards +y.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub(super) vertices: Vec<Vector>,
    pub(super) triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// The corners that the triangles share.
    pub fn vertices(&self) -> &[Vector] {
        &self.vertices
    }

    /// Each triangle, as three indices into the vertices.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }
}
