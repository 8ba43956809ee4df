//! The words of a figure, as outlines.
//!
//! Authors' words have a little markup, after TeX: `_` and `^` lower and raise the next character, number or `{group}`,
//! `\alpha` is α, and a backslash makes any other mark plain. A letter that stands alone is a variable, and slants.

use kurbo::Rect;

use crate::curve::{Curve, Vector};
use crate::font::{Builtin, Font, Missing, Text, TextOptions};
use crate::scene::Item;
use crate::{Color, Result, Warning, Warnings};

/// The height of capitals and the distance between lines, in ems.
const CAPITALS: f64 = 0.73;
const LEADING: f64 = 1.3;
/// Scripts this deep no longer shrink or shift.
const DEEPEST: usize = 3;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
const SYMBOLS: [(&str, char); 12] = [
    ("times", '×'),
    ("cdot", '·'),
    ("pm", '±'),
    ("le", '≤'),
    ("ge", '≥'),
    ("ne", '≠'),
    ("approx", '≈'),
    ("infty", '∞'),
    ("to", '→'),
    ("prime", '′'),
    ("sum", '∑'),
    ("dots", '…'),
];

/// How to keep a backslash in TOML.
pub(super) const QUOTING: &str = r"put words with a backslash in single quotes, as in '\alpha'";

/// Sets words in the figure's fonts.
#[derive(Clone, Debug)]
pub(crate) struct Letterer {
    /// The author's own. The built-in font follows them.
    fonts: Vec<Font>,
    pub warnings: Warnings,
}

/// Words that are set, but have no place yet.
#[derive(Clone, Debug)]
pub(crate) struct Lettering {
    curve: Curve,
    /// Their box, with the first baseline at y = 0.
    frame: Rect,
    words: String,
}

/// Characters of one size, height and slant.
#[derive(Debug, PartialEq)]
struct Span {
    text: String,
    /// For each level of script, whether it is raised.
    scripts: Vec<bool>,
    slanted: bool,
}

impl Letterer {
    pub fn new(fonts: Vec<Font>) -> Self {
        Self { fonts, warnings: Warnings::new() }
    }

    /// Sets `markup`, `size` pixels to the em. Lines are centred.
    pub fn marked(&mut self, markup: &str, size: f64) -> Result<Lettering> {
        let mut whole = Lettering {
            curve: Curve::default(),
            frame: Rect::new(0.0, -CAPITALS * size, 0.0, 0.0),
            words: String::new(),
        };
        self.warnings.extend(doubt(markup));
        for (number, line) in markup.lines().enumerate() {
            let (curve, width) = self.line(&spans(line), size, &mut whole.words)?;
            let origin = Vector([-width / 2.0, number as f64 * LEADING * size]);
            whole.curve.extend(curve.map(|point| point + origin).subpaths);
            whole.frame = whole.frame.union(Rect::new(-width / 2.0, 0.0, width / 2.0, origin.y()));
            whole.words.push(' ');
        }
        whole.words.pop();
        whole.frame = whole.curve.bounds().map_or(whole.frame, |ink| whole.frame.union(ink.into()));
        Ok(whole)
    }

    /// Sets `markup` within `width`: broken between words if it is too long, and then shrunk if it still is.
    pub fn fitted(&mut self, markup: &str, size: f64, width: f64) -> Result<Lettering> {
        let mut lettering = self.marked(markup, size)?;
        let lines = (lettering.size().x() / width * 1.1).ceil().min(3.0);
        if lettering.size().x() > width && !markup.contains('\n') {
            lettering = self.marked(&wrapped(markup, lines as usize), size)?;
        }
        let factor = (width / lettering.size().x()).clamp(0.05, 1.0);
        Ok(Lettering {
            curve: lettering.curve.map(|point| point * factor),
            frame: lettering.frame.scale_from_origin(factor),
            ..lettering
        })
    }

    fn line(&mut self, spans: &[Span], size: f64, words: &mut String) -> Result<(Curve, f64)> {
        let (mut curve, mut end, mut before) = (Curve::default(), 0.0_f64, (0.0, &[][..]));
        for span in spans {
            let (size, height) = span.scripts.iter().take(DEEPEST).fold((size, 0.0), |(size, height), &raised| {
                (0.72 * size, height + size * if raised { -0.38 } else { 0.22 })
            });
            // A superscript straight after a subscript stands above it.
            let is_stacked = matches!((before.1, &span.scripts[..]), ([one], [other]) if one != other);
            let start = if is_stacked { before.0 } else { end };
            let builtin = if span.slanted { Builtin::Oblique } else { Builtin::Regular };
            let fonts: Vec<Font> = self.fonts.iter().cloned().chain([builtin.font()]).collect();
            let text = Text::shape(
                &span.text,
                &TextOptions::new().font(fonts).size(size).missing(Missing::Notdef),
                &mut self.warnings,
            )?;
            let missing = text
                .glyphs()
                .iter()
                .filter(|glyph| glyph.id() == 0)
                .filter_map(|glyph| span.text[glyph.cluster()..].chars().next());
            self.warnings.extend(missing.filter(|character| !character.is_control()).map(|character| {
                let message =
                    format!("no font has {character} (U+{:04X}), so a box stands in its place", u32::from(character));
                Warning::new(message).about("missing glyph").with_help("add a font that has it with `--label-font`")
            }));
            curve.extend(text.curve().map(|point| point + Vector([start, height])).subpaths);
            (end, before) = (end.max(start + text.advance()), (start, &span.scripts[..]));
            words.push_str(&span.text);
        }
        Ok((curve, end))
    }
}

/// A warning, if `markup` seems to hold a command or a stand-in that was lost or is not known.
fn doubt(markup: &str) -> Option<Warning> {
    if markup.contains(|character: char| character.is_control() && !"\n\r".contains(character)) {
        return Some(Warning::new(format!("the words {markup:?} hold a control character")).with_help(QUOTING));
    }
    let unescaped = markup.replace(r"\\", "");
    let unfilled = unescaped.match_indices('{').find_map(|(at, _)| {
        let name = unescaped[at + 1..].split_once('}')?.0;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-');
        (is_name && !unescaped[..at].ends_with(|c: char| c.is_alphabetic() || r"_^\}".contains(c))).then_some(name)
    });
    if let Some(name) = unfilled {
        let help = r"it takes the number of a key that is set in the same entry; `\{` is a plain brace";
        return Some(Warning::new(format!("`{{{name}}}` stands for nothing here")).with_help(help));
    }
    let unknown =
        unescaped.split('\\').skip(1).find(|rest| rest.starts_with(char::is_alphabetic) && escape(rest).0 == '\\')?;
    let name: String = unknown.chars().take_while(char::is_ascii_alphabetic).collect();
    Some(
        Warning::new(format!(r"`\{name}` is not known, and is drawn as it stands"))
            .with_help("only Greek letters and a few symbols have names; type any other character itself"),
    )
}

/// The markup that shows `text` just as it is, for words that were not written with markup in mind.
pub(crate) fn plain(text: &str) -> String {
    text.chars()
        .flat_map(|character| r"\_^{}".contains(character).then_some('\\').into_iter().chain([character]))
        .collect()
}

/// What `markup` says, as plain text.
pub(crate) fn words(markup: &str) -> String {
    characters(markup).into_iter().map(|(character, _)| character).collect()
}

/// `markup` in up to `lines` lines of about the same length.
fn wrapped(markup: &str, lines: usize) -> String {
    let share = markup.len().div_ceil(lines.max(1));
    let (mut text, mut length, mut open) = (String::new(), 0, 0);
    for word in markup.split(' ') {
        if length > 0 {
            let breaks = open == 0 && length + word.len() / 2 >= share;
            text.push(if breaks { '\n' } else { ' ' });
            length = if breaks { 0 } else { length };
        }
        text += word;
        length += word.len() + 1;
        open += word.matches('{').count() as isize - word.matches('}').count() as isize;
    }
    text
}

/// Each character of a line, with the scripts that it is in.
fn characters(line: &str) -> Vec<(char, Vec<bool>)> {
    // Each open group remembers how many scripts there were outside it.
    let (mut found, mut scripts, mut groups, mut pending) = (Vec::new(), Vec::new(), Vec::new(), None);
    let mut rest = line;
    while let Some(mut character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '_' | '^' if !rest.is_empty() && pending.is_none() => pending = Some(character == '^'),
            '{' => {
                groups.push(scripts.len());
                scripts.extend(pending.take().filter(|_| scripts.len() < DEEPEST));
            }
            '}' if !groups.is_empty() => scripts.truncate(groups.pop().unwrap_or(0)),
            _ => {
                if character == '\\' {
                    (character, rest) = escape(rest);
                }
                found.push((character, scripts.iter().copied().chain(pending).collect()));
                // A script takes all the figures of a number, as `10^23` means it to.
                pending = pending
                    .filter(|_| character.is_ascii_digit() && rest.starts_with(|next: char| next.is_ascii_digit()));
            }
        }
    }
    found
}

/// The character that a backslash and the start of `rest` stand for, and what is left.
fn escape(rest: &str) -> (char, &str) {
    let name = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
    let first = if name.starts_with(|c: char| c.is_ascii_uppercase()) { 'Α' } else { 'α' };
    let greek = GREEK
        .iter()
        .position(|greek| greek.eq_ignore_ascii_case(name))
        .and_then(|index| char::from_u32(first as u32 + index as u32));
    match (greek.or_else(|| SYMBOLS.iter().find(|symbol| symbol.0 == name).map(|symbol| symbol.1)), rest.chars().next())
    {
        (Some(character), _) => (character, &rest[name.len()..]),
        (None, Some(mark)) if mark.is_ascii_punctuation() => (mark, &rest[1..]),
        _ => ('\\', rest),
    }
}

fn spans(line: &str) -> Vec<Span> {
    let characters = characters(line);
    let mut spans: Vec<Span> = Vec::new();
    for (index, (character, scripts)) in characters.iter().enumerate() {
        let neighbour = |index: usize| characters.get(index).filter(|other| other.1 == *scripts).map(|other| other.0);
        let (before, after) = (neighbour(index.wrapping_sub(1)), neighbour(index + 1));
        let in_word = before.is_some_and(|c| c.is_alphabetic() || "'’°/._-".contains(c))
            || after.is_some_and(|c| c.is_alphabetic() || "/._-".contains(c));
        // "a" and "I" are words, and a letter in brackets or after a number is a unit.
        let is_word =
            "aAI".contains(*character) && after == Some(' ') && neighbour(index + 2).is_some_and(char::is_alphabetic);
        let is_unit = neighbour(index.wrapping_sub(2)).is_some_and(|c| {
            (c == ' ' && matches!(before, Some('(' | '['))) || (c.is_ascii_digit() && before == Some(' '))
        });
        let slanted = character.is_ascii_alphabetic() && !in_word && !is_word && !is_unit;
        match spans.last_mut().filter(|span| span.scripts == *scripts && span.slanted == slanted) {
            Some(span) => span.text.push(*character),
            None => spans.push(Span { text: character.to_string(), scripts: scripts.clone(), slanted }),
        }
    }
    spans
}

impl Lettering {
    pub fn words(&self) -> &str {
        &self.words
    }

    pub fn size(&self) -> Vector {
        Vector([self.frame.width(), self.frame.height()])
    }

    fn moved(&self, shift: Vector, color: Color) -> Item {
        Item::text(self.curve.map(|point| point + shift), &self.words, color)
    }

    /// The words with the middle of their box at `middle`.
    pub fn centred(&self, middle: Vector, color: Color) -> Item {
        self.moved(middle - Vector::from(self.frame.center()), color)
    }

    /// The words with their first baseline through `point`, and the share `before` of their width to its left.
    pub fn on_baseline(&self, point: Vector, before: f64, color: Color) -> Item {
        self.moved(point - Vector([self.frame.x0 + before * self.frame.width(), 0.0]), color)
    }

    /// The words turned to read upwards.
    pub fn upright(self) -> Self {
        let Rect { x0, y0, x1, y1 } = self.frame;
        Self { curve: self.curve.map(|point| -point.turned()), frame: Rect::new(y0, -x1, y1, -x0), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each span, with `/` if it slants and a mark for each script.
    fn parts(markup: &str) -> Vec<String> {
        let marks = |span: &Span| {
            span.scripts
                .iter()
                .map(|&raised| if raised { '^' } else { '_' })
                .chain(span.slanted.then_some('/'))
                .collect::<String>()
        };
        spans(markup).iter().map(|span| format!("{}{}", marks(span), span.text)).collect()
    }

    #[test]
    fn scripts_and_greek_follow_tex() {
        assert_eq!(parts(r"P_{10}^2 = \alpha\Omega"), ["/P", "_10", "^2", " = αΩ"]);
        assert_eq!(parts("10^23!"), ["10", "^23", "!"]);
        assert!(doubt(r"\frac").is_some() && doubt("\theta").is_some() && doubt(r"\theta \\frac \_").is_none());
        assert!(doubt("α = {alpah}").is_some() && doubt(r"P_{max} \{t\} {0.5}").is_none());
        assert_eq!(parts("e^{x_1}!"), ["/e", "^/x", "^_1", "!"]);
    }

    #[test]
    fn words_and_units_stay_upright() {
        assert_eq!(parts("a curve's depth (m) at 5 s in °C"), ["a curve's depth (m) at 5 s in °C"]);
        assert_eq!(parts("cos(x)"), ["cos(", "/x", ")"]);
    }

    #[test]
    fn plain_text_is_not_markup() {
        let header = r"temp_max^{2} \alpha";
        assert_eq!(parts(&plain(header)), [header]);
    }
}
