//! Meshes as OBJ, STL and JSON.

use std::io::{self, Write};

use super::Mesh;
use crate::curve::number::write_json_array;
use crate::curve::{Digits, Vector};
use crate::options::choices;

choices! {
    /// A file format for meshes. Its name is also its extension.
    pub enum MeshFormat {
        /// Wavefront OBJ, in the plane z = 0.
        Obj = "obj",
        /// STL in the plane z = 0. It is the text form, since the binary one has only single precision.
        Stl = "stl",
        /// `{"vertices":[[x,y], …],"triangles":[[a,b,c], …]}`, with indices from 0.
        Json = "json",
    }
}

impl Mesh {
    /// Writes the mesh at full precision, since rounding could turn a thin triangle over.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, out: impl Write, format: MeshFormat) -> io::Result<()> {
        self.write_rounded(out, format, [Digits::Full; 2])
    }

    /// As [`Self::write`], with so many `digits` on each axis. JSON is always at full precision.
    pub(crate) fn write_rounded(&self, out: impl Write, format: MeshFormat, digits: [Digits; 2]) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        let spaced = |vertex: Vector| format!("{} {} 0", digits[0].text(vertex.x()), digits[1].text(vertex.y()));
        match format {
            MeshFormat::Obj => {
                self.vertices.iter().try_for_each(|&vertex| writeln!(out, "v {}", spaced(vertex)))?;
                self.triangles.iter().try_for_each(|[a, b, c]| writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1))?;
            }
            MeshFormat::Stl => {
                writeln!(out, "solid fairline")?;
                for triangle in &self.triangles {
                    let [a, b, c] = triangle.map(|index| spaced(self.vertices[index as usize]));
                    writeln!(
                        out,
                        "facet normal 0 0 1\n outer loop\n  vertex {a}\n  vertex {b}\n  vertex {c}\n endloop\nendfacet"
                    )?;
                }
                writeln!(out, "endsolid fairline")?;
            }
            MeshFormat::Json => {
                let comma = |index: usize| if index > 0 { "," } else { "" };
                write!(out, r#"{{"vertices":["#)?;
                for (index, vertex) in self.vertices.iter().enumerate() {
                    let mut text = comma(index).as_bytes().to_vec();
                    write_json_array(&vertex.0, &mut text);
                    out.write_all(&text)?;
                }
                write!(out, r#"],"triangles":["#)?;
                for (index, [a, b, c]) in self.triangles.iter().enumerate() {
                    write!(out, "{}[{a},{b},{c}]", comma(index))?;
                }
                writeln!(out, "]}}")?;
            }
        }
        out.flush()
    }
}
