//! The points of SVG path data as they are written, and how to move one while the rest of the text stays.

use std::ops::Range;

use super::figure_toml::numeral;
use super::motion::tidy;
use super::patch::Patch;
use crate::curve::Vector;

/// One command with its numbers. A command that is repeated has no letter of its own.
struct Command {
    letter: u8,
    has_letter: bool,
    span: Range<usize>,
    numbers: Vec<f64>,
    /// Which of the path's points it states: any handles, and then its end.
    points: Range<usize>,
}

pub(super) struct PathPoints {
    commands: Vec<Command>,
    pub points: Vec<PathPoint>,
}

#[derive(Clone, Copy)]
pub(super) struct PathPoint {
    pub at: Vector,
    /// If it is a handle of a cubic, the index of the end that it belongs to.
    pub joint: Option<usize>,
    pub is_handle: bool,
}

/// How many numbers a command takes.
fn arity(letter: u8) -> Option<usize> {
    b"zhvmltsqca"
        .iter()
        .position(|&known| known == letter.to_ascii_lowercase())
        .map(|at| [0, 1, 1, 2, 2, 2, 4, 4, 6, 7][at])
}

/// The bytes of the number that `text` starts with. A second point or a sign starts another.
fn number_length(text: &[u8]) -> usize {
    let digits = |from: usize| from + text[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let signed = |from: usize| from + usize::from(matches!(text.get(from), Some(b'+' | b'-')));
    let whole = digits(signed(0));
    let end = if text.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    if matches!(text.get(end), Some(b'e' | b'E')) { digits(signed(end + 1)) } else { end }
}

impl PathPoints {
    /// The points of `data`, if it is plain path data.
    pub fn of(data: &str) -> Option<Self> {
        let skip =
            |from: usize| from + data[from..].bytes().take_while(|it| it.is_ascii_whitespace() || *it == b',').count();
        let mut path = Self { commands: Vec::new(), points: Vec::new() };
        // The indices of the pen's place and of the subpath's start.
        let (mut reached, mut letter, mut pen, mut first) = (0, b'z', None::<usize>, None);
        while let Some(&next) = data.as_bytes().get(skip(reached)) {
            let (start, has_letter) = (skip(reached), next.is_ascii_alphabetic());
            letter = match letter {
                _ if has_letter => next,
                b'z' | b'Z' => return None,
                b'm' => b'l',
                b'M' => b'L',
                repeated => repeated,
            };
            reached = start + usize::from(has_letter);
            let mut numbers = Vec::new();
            for index in 0..arity(letter)? {
                let (from, is_flag) = (skip(reached), letter.eq_ignore_ascii_case(&b'a') && matches!(index, 3 | 4));
                reached = from + if is_flag { 1 } else { number_length(&data.as_bytes()[from..]) };
                numbers.push(data.get(from..reached)?.parse().ok()?);
            }
            let before = path.points.len();
            path.add_points(letter, &numbers, pen);
            pen = if numbers.is_empty() { first } else { Some(path.points.len() - 1) };
            first = if letter.eq_ignore_ascii_case(&b'm') { pen } else { first };
            path.commands.push(Command {
                letter,
                has_letter,
                span: start..reached,
                numbers,
                points: before..path.points.len(),
            });
        }
        Some(path)
    }

    fn add_points(&mut self, letter: u8, numbers: &[f64], pen: Option<usize>) {
        let from = pen.map_or(Vector::ZERO, |pen| self.points[pen].at);
        let origin = if letter.is_ascii_lowercase() { from } else { Vector::ZERO };
        let places: Vec<Vector> = match (letter.to_ascii_lowercase(), numbers) {
            (b'h', &[x]) => vec![Vector([origin.x() + x, from.y()])],
            (b'v', &[y]) => vec![Vector([from.x(), origin.y() + y])],
            (b'a', &[.., x, y]) => vec![origin + Vector([x, y])],
            _ => numbers.as_chunks().0.iter().map(|&pair| origin + Vector(pair)).collect(),
        };
        let (count, start) = (places.len(), self.points.len());
        for (index, at) in places.into_iter().enumerate() {
            let joint = match (letter.to_ascii_lowercase(), count - index) {
                (b'c', 3) => pen,
                (b'c' | b's', 2) => Some(start + count - 1),
                _ => None,
            };
            let at = at.map(|value| tidy(value, origin.magnitude()));
            self.points.push(PathPoint { at, joint, is_handle: index + 1 < count });
        }
    }

    /// `data` with its points at `places`. Only the commands whose numbers change are written anew.
    pub fn rewritten(&self, data: &str, places: &[Vector]) -> String {
        let (mut patch, mut pen, mut first) = (Patch::new(data), Vector::ZERO, Vector::ZERO);
        let (mut old_pen, mut old_first, mut has_other_letter) = (pen, first, false);
        for command in &self.commands {
            let (own, old) = (&places[command.points.clone()], &self.points[command.points.clone()]);
            let (is_relative, kind) = (command.letter.is_ascii_lowercase(), command.letter.to_ascii_lowercase());
            let origin = if is_relative { pen } else { Vector::ZERO };
            let offsets = own.iter().flat_map(|&place| (place - origin).0.map(|value| tidy(value, origin.magnitude())));
            let offsets: Vec<f64> = offsets.collect();
            let (letter, numbers) = match kind {
                b'h' if own[0].y() == pen.y() => (command.letter, vec![offsets[0]]),
                b'v' if own[0].x() == pen.x() => (command.letter, vec![offsets[1]]),
                b'h' | b'v' => (if is_relative { b'l' } else { b'L' }, offsets),
                b'a' => (command.letter, [&command.numbers[..5], &offsets].concat()),
                _ => (command.letter, offsets),
            };
            let has_moved = pen != old_pen || own.iter().zip(old).any(|(place, old)| *place != old.at);
            if (has_moved && (letter, &numbers) != (command.letter, &command.numbers))
                || (has_other_letter && !command.has_letter)
            {
                let numbers: Vec<String> = numbers.into_iter().map(numeral).collect();
                patch.replace(command.span.clone(), format!("{}{}", char::from(letter), numbers.join(" ")));
                // A number that follows must not run into the last of these.
                if data[command.span.end..].starts_with(['.', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9']) {
                    patch.insert(command.span.end, " ");
                }
            }
            has_other_letter = letter != command.letter;
            (pen, old_pen) = own.last().zip(old.last()).map_or((first, old_first), |(&new, old)| (new, old.at));
            if kind == b'm' {
                (first, old_first) = (pen, old_pen);
            }
        }
        patch.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_point_moves_and_the_others_stay_however_they_are_written() {
        let mut random = fastrand::Rng::with_seed(20);
        for data in
            ["m1 2 3 4 5-6h2 3v.5.5z l1,1", "M0 0C1 1 2 1 3 0s2-1 3 0Q7 2 8 0t1 1A2 2 0 011 1 a1 1 0 1 0 2 0H0V9"]
        {
            let path = PathPoints::of(data).unwrap();
            for index in 0..path.points.len() {
                let mut places: Vec<Vector> = path.points.iter().map(|point| point.at).collect();
                assert_eq!(path.rewritten(data, &places), data);
                places[index] += Vector([f64::from(random.u8(1..9)) / 4.0, -0.25]);
                let rewritten = path.rewritten(data, &places);
                let found: Vec<Vector> = PathPoints::of(&rewritten).unwrap().points.iter().map(|it| it.at).collect();
                assert_eq!(found, places, "{rewritten}");
                // svgtypes, which draws the data, must find the same ends.
                let curve = crate::Curve::from_svg_path(&rewritten).unwrap();
                let ends: Vec<Vector> = curve.segments().flat_map(|cubic| [cubic.start(), cubic.end()]).collect();
                let is_drawn = |place: &Vector| ends.iter().any(|end| end.distance(*place) < 1e-9);
                assert!(
                    places.iter().zip(&path.points).all(|(place, point)| point.is_handle || is_drawn(place)),
                    "{rewritten}"
                );
            }
        }
    }
}
