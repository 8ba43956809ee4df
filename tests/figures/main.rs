//! Figure files, their layout, and animation.
#![cfg(all(feature = "cli", feature = "insta"))]

mod animation;
mod annotations;
mod charts;
mod derived;
mod faults;
mod fuzz;
mod fuzz_words;
mod gallery;
mod in_memory;
mod labels;
mod layout;
mod mdbook;
mod overlays;
mod references;
#[path = "../common/rounds.rs"]
mod rounds;
mod special_points;

use fairline::figure::{Animation, FigureFile};
use fairline::kurbo::{Affine, BezPath, Point, Rect};
use fairline::{Curve, Result, Warnings};

fn animation(toml: &str) -> Result<Animation> {
    FigureFile::parse(toml, ".")?.animation(&mut Warnings::new())
}

fn svg(toml: &str) -> String {
    animation(toml).unwrap().frame(0).unwrap().to_svg().unwrap()
}

/// All that is said of a figure, with the help.
fn warnings(toml: &str) -> String {
    let mut warnings = Warnings::new();
    FigureFile::parse(toml, ".").unwrap().animation(&mut warnings).unwrap();
    warnings.iter().map(|warning| format!("{warning:?}\n")).collect()
}

/// The curves of a figure file, in its own coordinates.
fn curve(toml: &str) -> Curve {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f.toml"), toml).unwrap();
    fairline::source::Source::open(folder.path().join("f.toml")).unwrap().curve(&mut Warnings::new()).unwrap()
}

/// With this at the top of a figure, a unit is 100 pixels, and the origin is at the bottom left of 800 × 500.
const VIEW: &str = "view = [0, 0, 8, 5]\n";

/// The pixel of a point in [`VIEW`].
fn pixel(x: f64, y: f64) -> Point {
    Point::new(100.0 * x, 500.0 - 100.0 * y)
}

/// The box of each piece of text in an SVG, after its words.
fn words(svg: &str) -> Vec<(String, Rect)> {
    paths(svg).iter().filter_map(|path| Some((path.attribute("aria-label")?.to_owned(), path.bounds()))).collect()
}

fn place_of(wanted: &str, svg: &str) -> Rect {
    words(svg)
        .into_iter()
        .find(|found| found.0 == wanted)
        .unwrap_or_else(|| panic!("no `{wanted}` in {:?}", words(svg)))
        .1
}

/// A `<path>` of an SVG that fairline wrote, or a label with its letters put in place.
struct Path {
    tag: String,
    curve: Curve,
}

impl Path {
    fn attribute(&self, name: &str) -> Option<&str> {
        attribute(&self.tag, name)
    }

    fn bounds(&self) -> Rect {
        self.curve.bounds().unwrap().into()
    }
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split(&format!(" {name}=\"")).nth(1)?.split('"').next()
}

/// What the `transform`, `x` and `y` of a tag do.
fn placement(tag: &str) -> Affine {
    let shift = |name| attribute(tag, name).map_or(0.0, |number| number.parse().unwrap());
    let svgtypes::Transform { a, b, c, d, e, f } = attribute(tag, "transform").unwrap_or("").parse().unwrap();
    Affine::new([a, b, c, d, e, f]) * Affine::translate((shift("x"), shift("y")))
}

fn paths(svg: &str) -> Vec<Path> {
    let letter = |tag: &str| {
        let definition = svg.split_once(&format!("id=\"{}\"", &attribute(tag, "href").unwrap()[1..])).unwrap().1;
        placement(tag)
            * BezPath::from_svg(attribute(&definition[..definition.find('>').unwrap()], "d").unwrap()).unwrap()
    };
    let read = |line: &str| {
        let (tag, letters) = line.split_once("><use").unwrap_or((line, ""));
        let data = match letters {
            "" => attribute(tag, "d")?.to_owned(),
            _ => (placement(tag) * letters.split("<use").flat_map(letter).collect::<BezPath>()).to_svg(),
        };
        Some(Path { tag: tag.to_owned(), curve: data.parse().unwrap() })
    };
    svg.lines().filter(|line| line.starts_with("<path") || line.starts_with("<g role")).filter_map(read).collect()
}
