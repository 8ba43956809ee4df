//! Operations on shapes, and meshes, held against distances and winding numbers worked out on dense polygons.
#![cfg(feature = "mesh")]

mod along;
mod booleans;
mod meshes;
mod oracle;
mod outlines;
#[cfg(all(feature = "insta", feature = "raster", feature = "font"))]
mod pictures;
mod rewriting;
#[path = "../common/rounds.rs"]
mod rounds;
