//! Files of lines and rings on the map: GPX, KML, GeoJSON and WKT. Each becomes a table with a subpath for each line.

mod builder;
pub(super) mod geojson;
pub(super) mod wkt;
#[cfg(feature = "geo")]
pub(super) mod xml;

/// Whether the text is a GPX or KML document, which could pass for SVG, or WKT, which could pass for path data.
#[cfg(feature = "figure")]
pub(crate) fn is_route(text: &str) -> bool {
    xml::is_route(text) || wkt::is_wkt(text)
}
