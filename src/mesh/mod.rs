//! Triangles that cover a fill or a stroke.
//!
//! ```
//! use fairline::{Curve, mesh::MeshOptions};
//!
//! let mesh = Curve::from_svg_path("M0 0 H4 V3 H0 Z")?.mesh(&MeshOptions::new(), 0.01)?;
//! assert_eq!((mesh.vertices().len(), mesh.triangles().len()), (4, 2));
//! # Ok::<(), fairline::Error>(())
//! ```

mod tessellate;
mod triangles;
mod write;

use kurbo::{Cap, Join};

pub use triangles::Mesh;
pub use write::MeshFormat;

use crate::curve::Accuracy;
use crate::options::{Options, options, positive};
use crate::shape::{Operands, ShapeOptions, StrokeStyle};
use crate::{Curve, FillRule, Result};

options! {
    /// What [`Curve::mesh`] covers: the fill, or the stroke if it is given a width.
    pub struct MeshOptions {
        /// Which points are inside a shape that crosses or surrounds itself. Default: nonzero.
        fill_rule: FillRule = "RULE",
        /// Covers a stroke of this width, in the input's units, and not the fill.
        stroke_width: f64 = "WIDTH",
        /// The shape of a stroke's ends. Default: round.
        cap: Cap = "CAP",
        /// The shape of a stroke's corners. Default: round.
        join: Join = "JOIN",
        /// The longest miter, in stroke widths. A longer one is bevelled. Default: 4.
        miter_limit: f64 = "RATIO",
    }
}

impl MeshOptions {
    /// Refuses bad values, and options that do not apply.
    pub(crate) fn check(&self) -> Result<()> {
        let Some(width) = self.stroke_width else {
            return self
                .allow_only(&["fill-rule"], "a fill")
                .map_err(|error| error.with_help("add `--stroke-width`, or leave it out"));
        };
        positive("stroke-width", width)?;
        self.allow_only(&["stroke-width", "cap", "join", "miter-limit"], "a stroke")?;
        StrokeStyle::new(self.cap, self.join, self.miter_limit).map(drop)
    }
}

impl Curve {
    /// Triangles whose outer edge is within `tolerance` of the fill's, or of the stroke's. A fill closes open subpaths.
    ///
    /// # Errors
    /// An option has a bad value or does not apply, the tolerance is not above zero or is too fine, or there would be
    /// more than [`limits::TRIANGLES`](crate::limits::TRIANGLES).
    pub fn mesh(&self, options: &MeshOptions, tolerance: f64) -> Result<Mesh> {
        self.mesh_within(options, Accuracy::of(Some(tolerance)))
    }

    /// As [`Self::mesh`], with a share of the tolerance.
    pub(crate) fn mesh_within(&self, options: &MeshOptions, accuracy: Accuracy) -> Result<Mesh> {
        options.check()?;
        let Some(width) = options.stroke_width else {
            // In single precision, lyon can misjudge edges that cross or nearly coincide. Here none are left.
            let union = ShapeOptions::new().union(true).fill_rule(options.fill_rule.unwrap_or_default());
            let region = union.apply(self.clone(), Operands::default(), accuracy.times(0.25))?;
            return tessellate::fill(&region, accuracy.times(0.75), f64::INFINITY);
        };
        // lyon's own strokes grow spikes where they are wider than their segments are long.
        let outline = StrokeStyle::new(options.cap, options.join, options.miter_limit)?.outline(
            self,
            width,
            accuracy.times(0.25),
        )?;
        tessellate::fill(&outline, accuracy.times(0.75), width / 16.0)
    }
}
