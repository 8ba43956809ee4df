//! Figure files, their layout, and animation.
#![cfg(all(feature = "cli", feature = "insta"))]

mod animation;
mod charts;
mod faults;
mod fuzz;
mod gallery;
mod in_memory;
mod layout;
mod mdbook;
mod overlays;

use fairline::figure::{Animation, FigureFile};
use fairline::kurbo::Rect;
use fairline::{Curve, Result, Warnings};

fn animation(toml: &str) -> Result<Animation> {
    FigureFile::parse(toml, ".")?.animation(&mut Warnings::new())
}

fn svg(toml: &str) -> String {
    animation(toml).unwrap().frame(0).unwrap().to_svg().unwrap()
}

/// A `<path>` of an SVG that fairline wrote.
struct Path {
    tag: String,
    curve: Curve,
}

impl Path {
    fn attribute(&self, name: &str) -> Option<&str> {
        self.tag.split(&format!(" {name}=\"")).nth(1)?.split('"').next()
    }

    fn bounds(&self) -> Rect {
        self.curve.bounds().unwrap().into()
    }
}

fn paths(svg: &str) -> Vec<Path> {
    let read = |line: &str| Path {
        tag: line.to_owned(),
        curve: line.split(" d=\"").nth(1).unwrap().split('"').next().unwrap().parse().unwrap(),
    };
    svg.lines().filter(|line| line.starts_with("<path")).map(read).collect()
}
