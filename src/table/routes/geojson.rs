//! GeoJSON (RFC 7946), and sequences of its features, one to a line.

use super::builder::{Position, RouteBuilder};
use crate::table::binary::AS_GEOJSON;
use crate::table::cell::{place, shown};
use crate::table::columns::Columns;
use crate::table::json_parser::{cell, get, members};
use crate::{Error, Result, Warnings};

/// Whether the JSON `value` is an object of GeoJSON or of TopoJSON.
pub(in crate::table) fn is_geojson(text: &str, value: &str) -> Result<bool> {
    let members = if value.starts_with('{') { members(text, value)? } else { Vec::new() };
    let has = |key: &str| get(&members, key).is_some();
    Ok(has("type") && ["coordinates", "geometry", "geometries", "features", "arcs"].into_iter().any(has))
}

pub(in crate::table) fn read<'a>(
    text: &'a str,
    mut objects: impl Iterator<Item = Result<&'a str>>,
    warnings: &mut Warnings,
) -> Result<Columns<'a>> {
    let mut reader = GeoJsonReader { text, route: RouteBuilder::default() };
    objects.try_for_each(|object| reader.object(object?, None))?;
    reader.route.finish("GeoJSON", warnings)
}

struct GeoJsonReader<'a> {
    text: &'a str,
    route: RouteBuilder<'a>,
}

impl<'a> GeoJsonReader<'a> {
    /// Reads a geometry, a feature or a collection of either. The parser has bounded how deeply they nest.
    fn object(&mut self, object: &'a str, name: Option<&'a str>) -> Result<()> {
        // A feature need not have a place.
        if object == "null" {
            return Ok(());
        }
        let parts = members(self.text, object)?;
        let part = |key: &str| get(&parts, key).ok_or_else(|| self.fault(format!("this has no `{key}`"), object));
        let kind = cell(part("type")?);
        // How many lists lie round each list of points.
        let depth = match kind {
            "FeatureCollection" | "GeometryCollection" => {
                let list = part(if kind == "FeatureCollection" { "features" } else { "geometries" })?;
                return members(self.text, list)?.into_iter().try_for_each(|(_, inner)| self.object(inner, name));
            }
            "Feature" => {
                let properties = members(self.text, get(&parts, "properties").unwrap_or_default())?;
                let name = ["name", "NAME", "Name"].into_iter().find_map(|key| get(&properties, key)).map(cell);
                return self.object(part("geometry")?, name);
            }
            "Topology" => return Err(Error::input("this is TopoJSON, which is not read").with_help(AS_GEOJSON)),
            // Empty coordinates are another way to have no place.
            "Point" if part("coordinates")?.trim_matches(['[', ']', ' ']).is_empty() => return Ok(()),
            "Point" => {
                let position = self.position(part("coordinates")?)?;
                self.route.markers.push(position);
                return Ok(());
            }
            "MultiPoint" | "LineString" => 0,
            "MultiLineString" | "Polygon" => 1,
            "MultiPolygon" => 2,
            _ => return Err(self.fault(format!("{} is no type of GeoJSON", shown(kind)), kind)),
        };
        self.lists(part("coordinates")?, depth, kind, name)
    }

    fn lists(&mut self, list: &'a str, depth: usize, kind: &str, name: Option<&'a str>) -> Result<()> {
        if !list.starts_with('[') {
            return Err(self.fault(format!("a `{kind}` needs a list here"), list));
        }
        let mut inner = members(self.text, list)?.into_iter().map(|member| member.1);
        if depth > 0 {
            return inner.try_for_each(|list| self.lists(list, depth - 1, kind, name));
        }
        let points = inner.map(|point| self.position(point)).collect::<Result<Vec<_>>>()?;
        if kind == "MultiPoint" {
            self.route.markers.extend(points);
            return Ok(());
        }
        self.route.line(&points, kind.ends_with("Polygon"), name)
    }

    fn position(&self, point: &'a str) -> Result<Position<'a>> {
        let parts = members(self.text, point)?;
        let position = Position::of(parts.iter().map(|part| cell(part.1)));
        let position = position.filter(|it| point.starts_with('[') && !it.lon.starts_with('['));
        position.ok_or_else(|| self.fault("expected a position, as in `[8.5, 47.3]`".to_owned(), point))
    }

    fn fault(&self, message: String, value: &str) -> Error {
        Error::input(format!("broken GeoJSON: {message}")).at(place(self.text, value)).with_help("export it again")
    }
}
