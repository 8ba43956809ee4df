//! GPX 1.0 and 1.1, and KML. Elements are known by their local names, whatever namespace a program gave them.

use roxmltree::{Document, Node};

use super::builder::{Position, RouteBuilder};
use crate::table::cell::{place, shown, span, trim};
use crate::table::columns::Columns;
use crate::{Error, Place, Result, Warning, Warnings, limits};

/// Whether the first element of the text is `gpx` or `kml`.
pub(in crate::table) fn is_route(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some((_, close)) = [("<?", "?>"), ("<!--", "-->"), ("<!", ">")].iter().find(|it| rest.starts_with(it.0)) {
        rest = rest.split_once(close).unwrap_or_default().1.trim_start();
    }
    let name = rest.strip_prefix('<').and_then(|tag| tag.split(|c: char| c.is_whitespace() || "/>".contains(c)).next());
    matches!(name.and_then(|name| name.rsplit(':').next()), Some("gpx" | "kml"))
}

pub(in crate::table) fn read<'a>(text: &'a str, warnings: &mut Warnings) -> Result<Columns<'a>> {
    // The default options refuse a DTD, so no entity can expand.
    let xml = Document::parse(text).map_err(|fault| {
        let cause = fault.to_string().replace(&format!(" at {}", fault.pos()), "").replace('\'', "`");
        let is_cut = matches!(fault, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let line = if is_cut { text.lines().count() } else { fault.pos().row as usize };
        Error::input(format!("the XML is broken: {cause}")).at(Place::at_line(line)).with_help("export the file again")
    })?;
    let (mut reader, root) = (XmlReader { text, route: RouteBuilder::default() }, xml.root_element());
    let is_gpx = root.tag_name().name() == "gpx";
    for node in root.descendants() {
        let depth = node.ancestors().filter(Node::is_element).count();
        limits::check("levels of nesting in the XML", depth as f64, limits::XML_NESTING)
            .map_err(|error| error.at(place(text, &text[node.range()])))?;
        if is_gpx { reader.gpx(node)? } else { reader.kml(node, warnings)? }
    }
    reader.route.finish(if is_gpx { "GPX file" } else { "KML file" }, warnings)
}

/// What a `cell` of the `text` says, with references such as `&amp;` replaced.
pub(in crate::table) fn unescaped(text: &str, cell: &str) -> String {
    let is_verbatim = text[..span(text, cell).start].trim_end().ends_with("<![CDATA[");
    let element = format!("<a>{cell}</a>");
    let parsed = Document::parse(&element).ok().filter(|_| !is_verbatim);
    parsed.as_ref().and_then(|xml| xml.root_element().text()).unwrap_or(cell).to_owned()
}

/// `text` without the spaces and comments that open it. Some programs write a line's end as a reference.
fn after_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let reference = ["&#9;", "&#10;", "&#13;", "&#xA;", "&#xD;"].iter().find_map(|blank| text.strip_prefix(blank));
        match reference.or_else(|| Some(text.strip_prefix("<!--")?.split_once("-->")?.1)) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

struct XmlReader<'a> {
    text: &'a str,
    route: RouteBuilder<'a>,
}

fn children<'n, 'a>(node: Node<'n, 'a>, name: &str) -> impl Iterator<Item = Node<'n, 'a>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

impl<'a> XmlReader<'a> {
    /// The text of an element as it is written, without any `CDATA` brackets.
    fn content(&self, node: Node) -> &'a str {
        let element = &self.text[node.range()];
        let inside =
            element.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</")).map_or(&element[..0], |it| trim(it.0));
        inside.strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")).map_or(inside, trim)
    }

    fn child_content(&self, node: Node, name: &str) -> Option<&'a str> {
        children(node, name).next().map(|child| self.content(child))
    }

    fn gpx(&mut self, node: Node) -> Result<()> {
        let (point, named) = match node.tag_name().name() {
            "trkseg" => ("trkpt", node.parent_element().unwrap_or(node)),
            "rte" => ("rtept", node),
            "wpt" => return self.gpx_point(node).map(|marker| self.route.markers.push(marker)),
            _ => return Ok(()),
        };
        let points = children(node, point).map(|point| self.gpx_point(point)).collect::<Result<Vec<_>>>()?;
        self.route.line(&points, false, self.child_content(named, "name"))
    }

    fn gpx_point(&self, node: Node) -> Result<Position<'a>> {
        let attribute = |name: &str| {
            let missing = || {
                let tag = &self.text[node.range()][..1];
                Error::input(format!("this point has no `{name}`"))
                    .at(place(self.text, tag))
                    .with_help("add it, or remove the point")
            };
            node.attribute_node(name).map(|it| trim(&self.text[it.range_value()])).ok_or_else(missing)
        };
        let (lon, lat) = (attribute("lon")?, attribute("lat")?);
        let [ele, time] = ["ele", "time"].map(|name| self.child_content(node, name).unwrap_or(&lon[..0]));
        Ok(Position { lon, lat, ele, time })
    }

    fn kml(&mut self, node: Node, warnings: &mut Warnings) -> Result<()> {
        let kind = node.tag_name().name();
        let points = match kind {
            "Point" | "LineString" | "LinearRing" => {
                self.tuples(self.child_content(node, "coordinates").unwrap_or_default())?
            }
            "Track" => {
                let mut times = children(node, "when").map(|when| self.content(when));
                let moments = children(node, "coord").map(|coord| (self.content(coord), times.next()));
                let point = |(coord, time): (&'a str, Option<&'a str>)| {
                    let position = self.position(coord, coord.split_whitespace())?;
                    Ok(Position { time: time.unwrap_or(position.time), ..position })
                };
                // An empty `coord` is a moment with no position.
                moments.filter(|(coord, _)| !coord.is_empty()).map(point).collect::<Result<_>>()?
            }
            "NetworkLink" => {
                warnings
                    .push(Warning::new("a `NetworkLink` is not followed").with_help("download the file that it names"));
                return Ok(());
            }
            _ => return Ok(()),
        };
        if kind == "Point" {
            self.route.markers.extend(points);
            return Ok(());
        }
        let placemark = node.ancestors().find(|above| above.tag_name().name() == "Placemark");
        self.route.line(&points, kind == "LinearRing", placemark.and_then(|it| self.child_content(it, "name")))
    }

    /// The points of `lon,lat,ele lon,lat,ele`. Some programs put spaces beside the commas.
    fn tuples(&self, text: &'a str) -> Result<Vec<Position<'a>>> {
        let (mut points, mut rest) = (Vec::new(), after_blanks(text));
        while !rest.is_empty() {
            let mut parts = Vec::new();
            loop {
                let (part, after) =
                    rest.split_at(rest.find(|c: char| c.is_whitespace() || ",&<".contains(c)).unwrap_or(rest.len()));
                parts.push(part);
                rest = after_blanks(after);
                let Some(after_comma) = rest.strip_prefix(',') else { break };
                rest = after_blanks(after_comma);
            }
            points.push(self.position(parts[0], parts.into_iter())?);
        }
        Ok(points)
    }

    fn position(&self, first: &str, mut parts: impl Iterator<Item = &'a str>) -> Result<Position<'a>> {
        Position::of(parts.by_ref()).filter(|_| parts.next().is_none()).ok_or_else(|| {
            Error::input(format!(
                "the position at {} is not a longitude, a latitude and perhaps a height",
                shown(first)
            ))
            .at(place(self.text, first))
            .with_help("write positions as in `8.5,47.3,0 8.6,47.4,0`")
        })
    }
}
