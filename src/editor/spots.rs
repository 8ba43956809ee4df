//! What can be dragged of an entry, besides the points of a spline: corners, centres, radii, the points of path data, a
//! note's words, and the named points that its formulas use.

use std::sync::Arc;

use toml_edit::Value;

use super::figure_toml::{FigureToml, Section, literal};
use super::motion::Plane;
use super::path_points::PathPoints;
use super::rows::{Coordinate, coordinates_of};
use crate::curve::Vector;
use crate::limits::EDITED_POINTS;

pub(super) struct Spot {
    /// What the page calls it.
    pub name: String,
    /// In the figure's coordinates.
    pub at: Vector,
    pub kind: SpotKind,
}

pub(super) enum SpotKind {
    Point([Coordinate; 2]),
    /// The origin of something that has no `at` yet.
    Origin,
    /// The end of a radius from `centre` along `axis`. That of a circle may be taken any way.
    Radius {
        written: Coordinate,
        centre: Vector,
        axis: Option<usize>,
    },
    /// The words of a note that points at this pixel.
    Words(Vector),
    OfPath(Arc<PathPoints>, usize),
}

impl Spot {
    fn point(name: impl Into<String>, coordinates: [Coordinate; 2]) -> Self {
        Self {
            name: name.into(),
            at: Vector(coordinates.each_ref().map(|it| it.value)),
            kind: SpotKind::Point(coordinates),
        }
    }

    /// Its coordinates as they would be typed, if they can be.
    pub fn typed(&self) -> Option<[String; 2]> {
        match &self.kind {
            SpotKind::Point(coordinates) => Some(coordinates.each_ref().map(Coordinate::spelling)),
            SpotKind::Origin | SpotKind::OfPath(..) => Some(self.at.0.map(super::figure_toml::numeral)),
            SpotKind::Radius { .. } | SpotKind::Words(_) => None,
        }
    }
}

/// What is known of an entry from drawing it.
pub(super) struct Drawn<'a> {
    pub plane: &'a Plane,
    /// The middle of its box, in the figure's coordinates.
    pub centre: Option<Vector>,
    /// The pixel of its words, if it is a note.
    pub words: Option<Vector>,
}

pub(super) fn of(entry: &Section, toml: &FigureToml, drawn: &Drawn) -> Vec<Spot> {
    // Under a transform the numbers are not where the shape is.
    let mut spots = if entry.has("transform") { Vec::new() } else { own(entry, drawn) };
    for name in names_used(entry, toml) {
        let Some(value) = toml.named(&name).filter(|_| entry.text("points") != Some(&name) || is_single(toml, &name))
        else {
            continue;
        };
        match coordinates_of(value) {
            Some(coordinates) => spots.push(Spot::point(format!("Point {name}"), coordinates)),
            None => spots.extend(value.as_array().into_iter().flatten().enumerate().filter_map(|(index, point)| {
                Some(Spot::point(format!("Point {name}[{index}]"), coordinates_of(point)?))
            })),
        }
    }
    if spots.len() > EDITED_POINTS { Vec::new() } else { spots }
}

fn is_single(toml: &FigureToml, name: &str) -> bool {
    toml.named(name).and_then(coordinates_of).is_some()
}

fn own(entry: &Section, drawn: &Drawn) -> Vec<Spot> {
    let mut spots = Vec::new();
    for key in ["line", "rect", "arrow", "dimension", "angle"] {
        let count = if key == "angle" { 3 } else { 2 };
        let pairs = entry.value(key).map(|list| pairs(list, count)).unwrap_or_default();
        spots.extend(pairs.into_iter().map(|(index, pair)| Spot::point(format!("Point {index}"), pair)));
    }
    for (key, axes) in [("circle", &[None][..]), ("ellipse", &[Some(0), Some(1)])] {
        let Some(items) = entry.value(key).and_then(Value::as_array) else { continue };
        let items: Vec<&Value> = items.iter().collect();
        let Some((centre, radii)) = items.len().checked_sub(axes.len()).map(|at| items.split_at(at)) else { continue };
        let centre = match centre {
            [x, y] => Coordinate::of(x).zip(Coordinate::of(y)).map(Into::into),
            [point] => coordinates_of(point),
            _ => None,
        };
        let centre = centre.map(|centre| Spot::point("Centre", centre));
        let middle = centre.as_ref().map(|spot| spot.at).or(drawn.centre);
        spots.extend(centre);
        spots.extend(radii.iter().zip(axes).filter_map(|(radius, &axis)| {
            let (written, centre) = (Coordinate::of(radius)?, middle?);
            let at = centre + Vector::from_fn(|along| if along == axis.unwrap_or(0) { written.value } else { 0.0 });
            Some(Spot {
                name: format!("Radius {}", written.spelling()),
                at,
                kind: SpotKind::Radius { written, centre, axis },
            })
        }));
    }
    let is_placed = ["text", "svg"].iter().any(|key| entry.has(key) && !entry.has("along")) || drawn.words.is_some();
    spots.extend(match entry.value("at") {
        Some(at) => coordinates_of(at).map(|at| Spot::point("Place", at)),
        None => is_placed.then(|| Spot { name: "Place".to_owned(), at: Vector::ZERO, kind: SpotKind::Origin }),
    });
    if let (Some(words), Some(at), true) = (drawn.words, drawn.centre, entry.value("shift").is_none_or(is_plain_pair)) {
        let (mapping, name) = (drawn.plane.mapping, "Words of the note".to_owned());
        let shift = entry.value("shift").and_then(coordinates_of).map(|[right, up]| Vector([right.value, -up.value]));
        let pixel = shift.map_or(words, |shift| mapping.apply(at) + shift);
        spots.push(Spot { name, at: mapping.invert(pixel), kind: SpotKind::Words(mapping.apply(at)) });
    }
    if let Some(path) = entry.text("d").and_then(PathPoints::of).map(Arc::new) {
        spots.extend(path.points.iter().enumerate().map(|(index, point)| {
            let name = format!("{} {index}", if point.is_handle { "Handle" } else { "Point" });
            Spot { name, at: point.at, kind: SpotKind::OfPath(path.clone(), index) }
        }));
    }
    spots
}

fn is_plain_pair(value: &Value) -> bool {
    coordinates_of(value).is_some()
}

/// Those of the `count` points of `list` that are written as numbers, each after its index.
fn pairs(list: &Value, count: usize) -> Vec<(usize, [Coordinate; 2])> {
    let items: Vec<&Value> = list.as_array().into_iter().flatten().collect();
    let (mut found, mut rest, mut index) = (Vec::new(), &items[..], 0);
    let is_number = |value: &Value| literal(value).is_some() || value.is_datetime();
    while let [first, others @ ..] = rest {
        // Where there are twice as many items as points, a formula is one coordinate.
        let is_flat = items.len() == 2 * count || is_number(first);
        let pair = match others.first().filter(|_| is_flat) {
            Some(second) => Coordinate::of(first).zip(Coordinate::of(second)).map(Into::into),
            None => coordinates_of(first),
        };
        found.extend(pair.map(|pair| (index, pair)));
        (rest, index) = (if is_flat { others.get(1..).unwrap_or_default() } else { others }, index + 1);
    }
    // Any other count means points in space.
    if index == count { found } else { Vec::new() }
}

/// The names in `[points]` that the entry's shape comes from, directly or through other names.
fn names_used(entry: &Section, toml: &FigureToml) -> Vec<String> {
    const OF_SHAPE: [&str; 16] = [
        "points",
        "line",
        "rect",
        "circle",
        "ellipse",
        "arrow",
        "dimension",
        "angle",
        "at",
        "d",
        "x",
        "y",
        "implicit",
        "along",
        "subtract",
        "intersect",
    ];
    let (mut pending, mut found) =
        (Vec::from_iter(OF_SHAPE.into_iter().filter_map(|key| entry.value(key))), Vec::<String>::new());
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::InlineTable(items) => pending.extend(items.iter().map(|item| item.1)),
            Value::String(text) => {
                let words = text.value().split(|it: char| !it.is_alphanumeric() && it != '_' && it != '.');
                for name in words.filter_map(|word| word.split('.').next()).chain([text.value().as_str()]) {
                    if let Some(definition) = toml.named(name).filter(|_| !found.iter().any(|known| known == name)) {
                        found.push(name.to_owned());
                        pending.push(definition);
                    }
                }
            }
            _ => {}
        }
    }
    found
}
