//! Curves and polylines as path data, JSON, TikZ and CSV.

use std::io::{self, Write};

use kurbo::{BezPath, PathEl};

use super::listing::write_entries;
use crate::curve::number::write_json_array;
use crate::curve::write::absolute;
use crate::curve::{Cubic, Curve, Digits, Vector, relative};
use crate::flatten::Polylines;
use crate::measure::axis_name;

/// How to write a result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notation {
    PathData,
    /// Path data with relative commands and shorthands, where those are shorter.
    Relative,
    /// With any further members of the top object, each after a comma.
    Json(String),
    /// TikZ has y up, so curves that have it down are mirrored as they are drawn.
    Tikz {
        y_down: bool,
        unit: Option<crate::scene::Unit>,
    },
    Csv,
}

/// Writes the cubics of `curve`. There are `digits` for each of its true dimensions.
pub(crate) fn write_path<const D: usize>(
    curve: &Curve<D>,
    notation: &Notation,
    digits: &[Digits],
    out: &mut dyn Write,
) -> io::Result<()> {
    let subpaths = curve.subpaths();
    let counts = subpaths.iter().map(|subpath| subpath.segment_count());
    match notation {
        Notation::Json(more) => json(
            out,
            digits.len(),
            "segments",
            more,
            counts.zip(subpaths.iter().map(|subpath| subpath.is_closed())).collect(),
            |subpath, index, text| {
                points_json(&subpaths[subpath].cubic(index).points, digits.len(), text);
            },
        ),
        Notation::Tikz { y_down, unit } => {
            let step = unit.map(|unit| Digits::Decimals(6).text(unit.pixels() / crate::scene::Unit::Pt.pixels()));
            let options = [step.map(|step| format!("x={step}bp, y={step}bp")), y_down.then(|| "yscale=-1".to_owned())];
            match options.into_iter().flatten().collect::<Vec<_>>().join(", ").as_str() {
                "" => out.write_all(b"\\draw")?,
                options => write!(out, "\\draw[{options}]")?,
            }
            write_entries(out, counts, |subpath, index, text| {
                let subpath = &subpaths[subpath];
                tikz(
                    &subpath.cubic(index),
                    index == 0,
                    subpath.is_closed() && index + 1 == subpath.segment_count(),
                    digits,
                    text,
                );
            })?;
            out.write_all(b";\n")
        }
        Notation::Relative => path_data(subpaths.iter().flat_map(|subpath| subpath.elements()), true, digits, out),
        Notation::PathData | Notation::Csv => {
            let counts = subpaths.iter().map(|subpath| subpath.element_count());
            write_entries(out, counts, |subpath, index, text| {
                absolute(subpaths[subpath].element(index), [digits[0], digits[1]], text)
            })?;
            out.write_all(b"\n")
        }
    }
}

/// Writes a path of quadratics and lines.
pub(crate) fn write_quadratic(
    path: &BezPath,
    notation: &Notation,
    digits: &[Digits],
    out: &mut dyn Write,
) -> io::Result<()> {
    let Notation::Json(more) = notation else {
        return path_data(path.iter(), *notation == Notation::Relative, digits, out);
    };
    let mut subpaths: Vec<(Vec<[Vector; 3]>, bool)> = Vec::new();
    let (mut start, mut at) = (Vector::ZERO, Vector::ZERO);
    for element in path {
        let end = element.end_point().map_or(start, Vector::from);
        match (element, subpaths.last_mut()) {
            (PathEl::MoveTo(_), _) | (_, None) => {
                subpaths.push((Vec::new(), false));
                start = end;
            }
            (PathEl::ClosePath, Some((segments, closed))) if at == end && !segments.is_empty() => *closed = true,
            (PathEl::QuadTo(control, _), Some((segments, _))) => segments.push([at, control.into(), end]),
            (_, Some((segments, closed))) => {
                segments.push([at, at.lerp(end, 0.5), end]);
                *closed = element == PathEl::ClosePath;
            }
        }
        at = end;
    }
    let lists = subpaths.iter().map(|(segments, closed)| (segments.len(), *closed)).collect();
    json(out, 2, "segments", more, lists, |subpath, index, text| points_json(&subpaths[subpath].0[index], 2, text))
}

/// Writes polylines. There are `digits` for each of their true dimensions.
pub(crate) fn write_flattened<const D: usize>(
    polylines: &Polylines<D>,
    notation: &Notation,
    digits: &[Digits],
    out: &mut dyn Write,
) -> io::Result<()> {
    let lines: Vec<_> = polylines.iter().collect();
    let counts = lines.iter().map(|line| line.points().len());
    match notation {
        Notation::Json(more) => json(
            out,
            digits.len(),
            "points",
            more,
            counts.zip(lines.iter().map(|line| line.is_closed())).collect(),
            |line, index, text| {
                write_json_array(&lines[line].points()[index].0[..digits.len()], text);
            },
        ),
        Notation::Csv => {
            let names: Vec<String> = (0..digits.len()).map(axis_name).collect();
            writeln!(out, "subpath,{}", names.join(","))?;
            write_entries(out, counts, |line, index, text| {
                Digits::Decimals(0).write(line as f64, text);
                text.push(b',');
                coordinates(lines[line].points()[index], digits, text);
                text.push(b'\n');
            })
        }
        _ => {
            write_entries(out, counts, |line, index, text| {
                let (line, digits) = (lines[line], [digits[0], digits[1]]);
                let point = line.points()[index].resized::<2>().into();
                absolute(if index == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) }, digits, text);
                if line.is_closed() && index + 1 == line.points().len() {
                    absolute(PathEl::ClosePath, digits, text);
                }
            })?;
            out.write_all(b"\n")
        }
    }
}

fn path_data(
    elements: impl Iterator<Item = PathEl>,
    compact: bool,
    digits: &[Digits],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut text, digits) = (Vec::new(), [digits[0], digits[1]]);
    if compact {
        relative::compact(elements, digits, &mut text);
    } else {
        elements.for_each(|element| absolute(element, digits, &mut text));
    }
    text.push(b'\n');
    out.write_all(&text)
}

/// Writes the object that `path` and `flatten` share. Each of the `lists` has a length above zero, and is closed or not.
fn json(
    out: &mut dyn Write,
    dimensions: usize,
    key: &str,
    more: &str,
    lists: Vec<(usize, bool)>,
    entry: impl Fn(usize, usize, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    write!(out, r#"{{"dimensions":{dimensions},"subpaths":["#)?;
    write_entries(out, lists.iter().map(|list| list.0), |list, index, text| {
        let (length, closed) = lists[list];
        if list > 0 || index > 0 {
            text.push(b',');
        }
        if index == 0 {
            text.extend_from_slice(format!(r#"{{"closed":{closed},"{key}":["#).as_bytes());
        }
        entry(list, index, text);
        if index + 1 == length {
            text.extend_from_slice(b"]}");
        }
    })?;
    writeln!(out, "]{more}}}")
}

fn points_json<const D: usize>(points: &[Vector<D>], dimensions: usize, text: &mut Vec<u8>) {
    for (index, point) in points.iter().enumerate() {
        text.push(if index == 0 { b'[' } else { b',' });
        write_json_array(&point.0[..dimensions], text);
    }
    text.push(b']');
}

fn coordinates<const D: usize>(point: Vector<D>, digits: &[Digits], text: &mut Vec<u8>) {
    for (axis, digits) in digits.iter().enumerate() {
        if axis > 0 {
            text.push(b',');
        }
        digits.write(point[axis], text);
    }
}

fn tikz<const D: usize>(cubic: &Cubic<D>, starts: bool, closes: bool, digits: &[Digits], text: &mut Vec<u8>) {
    let mut point = |lead: &str, point: Vector<D>| {
        text.extend_from_slice(lead.as_bytes());
        text.push(b'(');
        coordinates(point, digits, text);
        text.push(b')');
    };
    if starts {
        point("\n  ", cubic.start());
    }
    if !cubic.is_line() {
        point("\n  .. controls ", cubic.points[1]);
        point(" and ", cubic.points[2]);
        point(" .. ", cubic.end());
    } else if !closes {
        point("\n  -- ", cubic.end());
    }
    if closes {
        text.extend_from_slice(b" -- cycle");
    }
}
