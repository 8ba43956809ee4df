//! Glyphs as JSON, to go beside the curve that they make.

#[cfg(feature = "figure")]
use kurbo::{Affine, Vec2};
use serde_json::{Value, json};

use super::{Glyph, Node, NodeKind};
#[cfg(feature = "figure")]
use {
    super::{Font, PlacedGlyph, Text},
    crate::Vector,
};

#[cfg(feature = "figure")]
impl Text {
    /// The glyphs as a JSON array of `{"id","name","font","cluster","x","y","advance"}`, each with an `"angle"` too if
    /// any is turned, and its `"subpaths"` if the curve `keeps_subpaths`. They are as they would be after `transform`.
    pub(crate) fn glyphs_to_json(&self, transform: Affine, keeps_subpaths: bool) -> String {
        let any_turned = self.glyphs.iter().any(|glyph| glyph.heading != Vector([1.0, 0.0]));
        let entry = |glyph: &PlacedGlyph, font: &str| {
            let origin = transform * glyph.origin;
            let heading = transform.with_translation(Vec2::ZERO) * glyph.heading;
            let onward =
                if self.is_vertical { transform.with_translation(Vec2::ZERO) * Vector([0.0, 1.0]) } else { heading };
            let mut entry = json!({
                "id": glyph.id(), "name": glyph.name(), "font": font, "cluster": glyph.cluster(),
                "x": number(origin.x()), "y": number(origin.y()), "advance": number(glyph.advance * onward.length()),
            });
            if any_turned {
                entry["angle"] = number(libm::atan2(heading.y(), heading.x()));
            }
            if keeps_subpaths {
                entry["subpaths"] = glyph.subpaths().collect();
            }
            entry.to_string()
        };
        let runs = self.glyphs.chunk_by(|a, b| Font::is(a.font(), b.font())).flat_map(|run| {
            let font = run[0].font().label();
            run.iter().map(move |glyph| entry(glyph, &font))
        });
        format!("[{}]", runs.collect::<Vec<_>>().join(","))
    }
}

impl Glyph {
    /// The glyph as a JSON object: `{"id","name","advance","contours":[[{"x","y","kind"}]]}`, in font units with y up.
    pub fn to_json(&self) -> String {
        let node = |node: &Node| {
            let kind = match node.kind {
                NodeKind::OnCurve => "on-curve",
                NodeKind::Implied => "implied",
                NodeKind::Quadratic => "quadratic",
                NodeKind::Cubic => "cubic",
            };
            json!({"x": number(node.position.x()), "y": number(node.position.y()), "kind": kind})
        };
        let contours: Value =
            self.contours().iter().map(|contour| Value::from_iter(contour.iter().map(node))).collect();
        json!({"id": self.id(), "name": self.name(), "advance": number(self.advance()), "contours": contours})
            .to_string()
    }
}

/// A number at full precision, with no `.0` and no `-0`.
pub(super) fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { json!(value as i64) } else { json!(value) }
}
