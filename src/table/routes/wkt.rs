//! Well-known text, as databases and GIS programs write geometry: one shape, or several one after another.
//!
//! It is read here, and not by a crate, so that each number stays a slice of the text and a fault has its place.

use super::builder::{Position, RouteBuilder};
use crate::table::cell::{place, shown};
use crate::table::columns::Columns;
use crate::{Error, Result, Warnings, limits};

/// Each kind of shape, and how many brackets lie round each of its lists of points.
const KINDS: [(&str, usize); 9] = [
    ("POINT", 1),
    ("MULTIPOINT", 1),
    ("LINESTRING", 1),
    ("LINEARRING", 1),
    ("MULTILINESTRING", 2),
    ("POLYGON", 2),
    ("TRIANGLE", 2),
    ("MULTIPOLYGON", 3),
    ("GEOMETRYCOLLECTION", 0),
];

/// Shapes with arcs, and surfaces.
const UNREAD: [&str; 6] =
    ["CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE", "POLYHEDRALSURFACE"];

/// Whether the text opens with a kind of shape and its bracket, and not with a header such as `point (n),y`.
pub(in crate::table) fn is_wkt(text: &str) -> bool {
    let mut parser = WktParser { text, rest: text, route: RouteBuilder::default() };
    let opens_shape = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit() || "+-.(".contains(c));
    match parser.kind() {
        Ok(("GEOMETRYCOLLECTION", ..)) => parser.take_empty() || parser.take('('),
        Ok(_) => {
            parser.take_empty() || (parser.take('(') && (parser.take_empty() || opens_shape(parser.rest.trim_start())))
        }
        // Reading then refuses it by name.
        Err(_) => {
            let name = parser.word().to_ascii_uppercase();
            UNREAD.contains(&name.as_str()) && parser.rest.trim_start_matches([' ', 'Z', 'M']).starts_with('(')
        }
    }
}

pub(in crate::table) fn read<'a>(text: &'a str, warnings: &mut Warnings) -> Result<Columns<'a>> {
    let mut parser = WktParser { text, rest: text, route: RouteBuilder::default() };
    while !parser.rest.trim_start().is_empty() {
        parser.shape(0)?;
        while parser.take(';') || parser.take(',') {}
    }
    let mut table = parser.route.finish("WKT", warnings)?;
    // Its coordinates may be in any unit.
    let is_beyond =
        |column: &[&str], most: f64| column.iter().any(|cell| cell.parse().is_ok_and(|it: f64| it.abs() > most));
    if is_beyond(&table.cells[0], 360.0) || is_beyond(&table.cells[1], 90.0) {
        table.names.splice(..2, ["x", "y"].map(str::to_owned));
    }
    Ok(table)
}

struct WktParser<'a> {
    text: &'a str,
    rest: &'a str,
    route: RouteBuilder<'a>,
}

impl<'a> WktParser<'a> {
    fn take(&mut self, mark: char) -> bool {
        self.rest.trim_start().strip_prefix(mark).inspect(|rest| self.rest = rest).is_some()
    }

    /// The next word or number, which is not taken yet.
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        &rest[..rest.find(|c: char| c.is_whitespace() || "(),;".contains(c)).unwrap_or(rest.len())]
    }

    fn word(&mut self) -> &'a str {
        let word = self.peek();
        self.rest = &self.rest.trim_start()[word.len()..];
        word
    }

    fn take_empty(&mut self) -> bool {
        self.peek().eq_ignore_ascii_case("EMPTY") && !self.word().is_empty()
    }

    fn expected(&self, what: &str) -> Error {
        let found = if self.peek().is_empty() { String::new() } else { format!(", but found {}", shown(self.peek())) };
        Error::input(format!("broken WKT: expected {what}{found}"))
            .at(place(self.text, self.peek()))
            .with_help("write a line as in `LINESTRING (8.5 47.3, 8.6 47.4)`")
    }

    /// Takes the name of a shape. Gives it with its depth of brackets, and whether a third number is a height.
    fn kind(&mut self) -> Result<(&'static str, usize, bool)> {
        // PostGIS puts the reference system first.
        if self.peek().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("SRID=")) {
            self.word();
            self.take(';');
        }
        let word = self.peek().to_ascii_uppercase();
        let name = word.trim_end_matches(['Z', 'M']);
        let &(kind, depth) =
            KINDS.iter().find(|kind| kind.0 == name).ok_or_else(|| self.expected("a line or a polygon"))?;
        self.word();
        let has_suffix = ["Z", "M", "ZM"].iter().any(|suffix| self.peek().eq_ignore_ascii_case(suffix));
        let suffix = if has_suffix { self.word() } else { &word[name.len()..] };
        Ok((kind, depth, !suffix.eq_ignore_ascii_case("M")))
    }

    fn shape(&mut self, nesting: usize) -> Result<()> {
        limits::check("levels of nesting in the WKT", nesting as f64, limits::NESTING)
            .map_err(|error| error.at(place(self.text, self.peek())))?;
        match self.kind()? {
            ("GEOMETRYCOLLECTION", ..) => self.list(&mut |parser| parser.shape(nesting + 1)),
            (kind, depth, has_height) => self.lists(kind, depth, has_height),
        }
    }

    /// Takes `EMPTY`, or items in brackets with commas between them.
    fn list(&mut self, item: &mut dyn FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if self.take_empty() {
            return Ok(());
        } else if !self.take('(') {
            return Err(self.expected("`(`"));
        }
        item(self)?;
        while self.take(',') {
            item(self)?;
        }
        if self.take(')') { Ok(()) } else { Err(self.expected("a comma or `)`")) }
    }

    fn lists(&mut self, kind: &str, depth: usize, has_height: bool) -> Result<()> {
        if depth > 1 {
            return self.list(&mut |parser| parser.lists(kind, depth - 1, has_height));
        }
        let mut points = Vec::new();
        self.list(&mut |parser| match kind == "MULTIPOINT" && parser.take_empty() {
            true => Ok(()),
            false => parser.position(has_height).map(|position| points.push(position)),
        })?;
        if kind.ends_with("POINT") {
            self.route.markers.extend(points);
            return Ok(());
        }
        self.route.line(&points, !kind.ends_with("STRING"), None)
    }

    fn position(&mut self, has_height: bool) -> Result<Position<'a>> {
        // Each point of a `MULTIPOINT` may have brackets of its own.
        let is_bracketed = self.take('(');
        let mut numbers = Vec::new();
        while numbers.len() < 4 && self.peek().parse::<f64>().is_ok() {
            numbers.push(self.word());
        }
        let position = Position::of(numbers.into_iter().take(if has_height { 3 } else { 2 }));
        position.filter(|_| !is_bracketed || self.take(')')).ok_or_else(|| self.expected("a number"))
    }
}
