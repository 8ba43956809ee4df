//! A curve as the commands of a pen: a row of a code, x and y for each vertex, with the codes of matplotlib's `Path`.

use kurbo::{PathEl, Point};

use crate::curve::{Curve, Subpath};
use crate::{Error, Result};

const STOP: u8 = 0;
const MOVE: u8 = 1;
const LINE: u8 = 2;
const QUADRATIC: u8 = 3;
const CUBIC: u8 = 4;
const CLOSE: u8 = 79;

pub(super) fn of(curve: &Curve) -> Vec<f64> {
    let mut rows = Vec::new();
    let mut push = |code: u8, points: &[Point]| rows.extend(points.iter().flat_map(|at| [code.into(), at.x, at.y]));
    for subpath in &curve.subpaths {
        Subpath::elements(subpath).for_each(|element| match element {
            PathEl::MoveTo(point) => push(MOVE, &[point]),
            PathEl::LineTo(end) => push(LINE, &[end]),
            PathEl::QuadTo(control, end) => push(QUADRATIC, &[control, end]),
            PathEl::CurveTo(first, second, end) => push(CUBIC, &[first, second, end]),
            PathEl::ClosePath => push(CLOSE, &[subpath.start().into()]),
        });
    }
    rows
}

pub(super) fn curve_of(rows: &[f64]) -> Result<Curve> {
    let (rows, mut elements, mut index) = (rows.as_chunks::<3>().0, Vec::new(), 0);
    while let Some(code) = rows.get(index).map(|row| row[0] as u8).filter(|&code| code != STOP) {
        let cut_short = || Error::input("the path ends within a curve").at_point(index);
        let at = |offset: usize| rows.get(index + offset).map(|&[_, x, y]| Point::new(x, y)).ok_or_else(cut_short);
        let (element, vertices) = match code {
            MOVE => (PathEl::MoveTo(at(0)?), 1),
            LINE => (PathEl::LineTo(at(0)?), 1),
            QUADRATIC => (PathEl::QuadTo(at(0)?, at(1)?), 2),
            CUBIC => (PathEl::CurveTo(at(0)?, at(1)?, at(2)?), 3),
            CLOSE => (PathEl::ClosePath, 1),
            _ => return Err(Error::input(format!("{code} is no code of a path")).at_point(index)),
        };
        elements.push(element);
        index += vertices;
    }
    Curve::from_elements(elements)
}
