//! TeX mathematics as outlines. RaTeX lays it out, in KaTeX's fonts.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use kurbo::{Affine, Rect, Shape};
use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::{LayoutOptions, layout, to_display_list, validate_layout};
use ratex_parser::ParseNode;
use ratex_types::{DisplayItem, MathStyle, PathCommand};

use crate::curve::{Curve, Vector};
use crate::font::Font;
use crate::scene::lettering::{EM, Letter, Outline};
use crate::{Error, Result, Warning, Warnings, limits};

/// The width of the lines that are stroked, as in `\cancel`, in ems.
const LINE_WIDTH: f64 = 0.0375;

/// A formula in ems, with y down and its baseline through the origin.
pub(super) struct Formula {
    pub letters: Vec<Letter>,
    pub width: f64,
    /// The characters that the fonts of mathematics lack, each with its place and its size.
    pub others: Vec<(char, Vector, f64)>,
}

/// The parts of `tex`; or an error, and the bytes that are at fault.
pub(crate) fn parse(tex: &str) -> Result<Vec<ParseNode>, (Error, Range<usize>)> {
    limits::check("characters in the formula", tex.chars().count() as f64, limits::FORMULA_CHARACTERS)
        .map_err(|error| (error, 0..tex.len()))?;
    if let Some((message, span)) = misread_part(tex) {
        return Err((Error::input(format!("`{}` {message}", &tex[span.clone()])), span));
    }
    ratex_parser::parse(tex).map_err(|cause| {
        let span = cause.loc.map(|at| at.start..at.end).filter(|span| tex.get(span.clone()).is_some());
        match cause.message.strip_prefix("Undefined control sequence: ") {
            Some(command) => {
                // A command that came out of a macro has its place in that macro.
                let span = span.filter(|span| tex[span.clone()].starts_with(command)).map(|span| span.start);
                let span = span.or(tex.find(command)).map_or(0..tex.len(), |start| start..start + command.len());
                let help = r"the commands are those of KaTeX; `\$` is a plain dollar";
                (Error::input(format!("`{command}` is not a command of mathematics")).with_help(help), span)
            }
            None => {
                let (first, rest) = cause.message.split_at_checked(1).unwrap_or_default();
                let reason = format!("{}{rest}", first.to_lowercase()).replace("'EOF'", "the end");
                let error = Error::input(format!("the mathematics cannot be read: {reason}"));
                (error.with_help(r"`\$` is a plain dollar"), span.unwrap_or(0..tex.len()))
            }
        }
    })
}

/// What is wrong with a part that RaTeX would take without complaint, and its bytes.
fn misread_part(tex: &str) -> Option<(&'static str, Range<usize>)> {
    let find = |name: &'static str, is_fault: fn(&str) -> bool| {
        let mut spans = tex.match_indices(name).map(|(start, _)| start..start + name.len());
        spans.find(|span| !tex[..span.start].trim_end().ends_with(r"\end") && is_fault(&tex[span.end..]))
    };
    let is_unclosed = |rest: &str| {
        let mut letters = rest.strip_prefix('*').unwrap_or(rest).chars();
        letters.next().is_some_and(|mark| !mark.is_alphabetic() && !letters.any(|letter| letter == mark))
    };
    // It would make room for that many columns before it checked any limit.
    let has_many_columns = |rest: &str| {
        let count = rest.trim_start_matches(['*', '}', '{', ' ']).split('}').next().unwrap_or_default();
        rest.starts_with(['*', '}']) && !count.trim().parse().is_ok_and(|count: u8| count < 100)
    };
    let columns = find("{alignat", has_many_columns).or_else(|| find("{alignedat", has_many_columns));
    (find(r"\includegraphics", |_| true).map(|span| ("cannot be drawn in a label", span)))
        .or_else(|| find(r"\verb", is_unclosed).map(|span| ("lacks its closing mark", span)))
        .or_else(|| columns.map(|span| ("needs a count of columns below 100", span.start + 1..span.end)))
}

/// Whether `tex` has a `%` that hides the rest of its line.
fn has_comment(tex: &str) -> bool {
    let is_escaped = |before: &str| (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
    !tex.contains(r"\verb") && tex.match_indices('%').any(|(at, _)| !is_escaped(&tex[..at]))
}

pub(super) fn set(tex: &str, warnings: &mut Warnings) -> Result<Formula> {
    let within = |error: Error| error.within(&format!("`${}$`", tex.chars().take(60).collect::<String>()));
    let nodes = parse(tex).map_err(|(error, _)| within(error))?;
    if has_comment(tex) {
        let warning = Warning::new("within mathematics `%` starts a comment, so what follows it is not drawn");
        warnings.push(warning.with_help(r"write `\%`"));
    }
    let laid = layout(&nodes, &LayoutOptions { style: MathStyle::Text, ..LayoutOptions::default() });
    validate_layout(&laid).map_err(|reason| within(Error::limit(format!("the mathematics is too large: {reason}"))))?;
    let list = to_display_list(&laid);
    let mut formula = Formula { letters: Vec::new(), width: list.width, others: Vec::new() };
    for item in &list.items {
        let (DisplayItem::GlyphPath { x, y, color, .. }
        | DisplayItem::Line { x, y, color, .. }
        | DisplayItem::Rect { x, y, color, .. }
        | DisplayItem::Path { x, y, color, .. }) = item;
        if *color != ratex_types::Color::BLACK || tex.contains("colorbox") {
            let warning = Warning::new("colours within mathematics are not drawn");
            warnings.push(warning.with_help("`stroke` sets the colour of a whole note"));
        }
        let origin = Vector([*x, y - list.height]);
        // All is filled at once by the nonzero rule, so parts that overlap must wind the same way.
        let mut add = |outline: Curve, advance: f64, characters: String, size: f64| {
            let outline = Outline::of(if outline.area() < 0.0 { outline.reversed() } else { outline });
            let place = Affine::scale(size / EM).then_translate(origin.into());
            formula.letters.push(Letter { outline, advance, characters, place });
        };
        if let DisplayItem::GlyphPath { scale, ref font, char_code, .. } = *item {
            let (id, character) = (FontId::parse(font).unwrap_or(FontId::CjkFallback), char::from_u32(char_code));
            match font_of(id).and_then(|font| Some((font.glyph_id(katex_ttf_glyph_char(id, char_code))?, font))) {
                Some((glyph, font)) => {
                    let (outline, advance) = super::letters::outline(&font, glyph)?;
                    add(outline, advance, character.into_iter().collect(), scale);
                }
                None => formula.others.extend(character.map(|character| (character, origin, scale))),
            }
        }
        for shape in strokes(item).map_err(within)? {
            add(shape.mapped(|point| point * EM).map_err(within)?, 0.0, String::new(), 1.0);
        }
    }
    Ok(formula)
}

/// What `item` fills, from its own origin, unless it is a glyph.
fn strokes(item: &DisplayItem) -> Result<Vec<Curve>> {
    let rectangle = |rect: Rect| Curve::from_elements(rect.path_elements(0.0));
    match *item {
        DisplayItem::GlyphPath { .. } => Ok(Vec::new()),
        DisplayItem::Line { width, thickness, dashed, .. } => {
            let dash = if dashed { (3.0 * thickness).max(width / 500.0) } else { width };
            let starts = (0..).map(|index| 2.0 * dash * f64::from(index)).take_while(|&start| start < width);
            starts.map(|x| rectangle(Rect::new(x, -thickness / 2.0, (x + dash).min(width), thickness / 2.0))).collect()
        }
        // The background of a box would hide the words on it, which have the same colour.
        DisplayItem::Rect { color, width, height, .. }
            if color != ratex_types::Color::BLACK && width.min(height) > 0.2 =>
        {
            Ok(Vec::new())
        }
        DisplayItem::Rect { width, height, .. } => Ok(vec![rectangle(Rect::new(0.0, 0.0, width, height))?]),
        DisplayItem::Path { ref commands, fill: true, .. } => {
            Ok(path(commands)?.subpaths.into_iter().map(Curve::from).collect())
        }
        DisplayItem::Path { ref commands, .. } => Ok(vec![path(commands)?.outline(LINE_WIDTH, 1e-3)?]),
    }
}

fn path(commands: &[PathCommand]) -> Result<Curve> {
    let element = |command: &PathCommand| match *command {
        PathCommand::MoveTo { x, y } => kurbo::PathEl::MoveTo((x, y).into()),
        PathCommand::LineTo { x, y } => kurbo::PathEl::LineTo((x, y).into()),
        PathCommand::QuadTo { x1, y1, x, y } => kurbo::PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
            kurbo::PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        PathCommand::Close => kurbo::PathEl::ClosePath,
    };
    Curve::from_elements(commands.iter().map(element))
}

/// One of KaTeX's fonts, which is read when it is first needed.
fn font_of(id: FontId) -> Option<Font> {
    static FONTS: Mutex<BTreeMap<&str, Option<Font>>> = Mutex::new(BTreeMap::new());
    let read = || Font::shared(Arc::new(font_file(id)?), 0).ok();
    FONTS.lock().unwrap_or_else(PoisonError::into_inner).entry(id.as_str()).or_insert_with(read).clone()
}

fn font_file(id: FontId) -> Option<impl AsRef<[u8]> + Send + Sync + use<>> {
    let name = format!("KaTeX_{}.ttf", id.as_str());
    #[cfg(all(target_family = "wasm", feature = "bindings"))]
    return (![FontId::CjkRegular, FontId::CjkFallback, FontId::EmojiFallback].contains(&id))
        .then(|| (crate::host::get().load_font)(&name));
    #[cfg(not(all(target_family = "wasm", feature = "bindings")))]
    ratex_katex_fonts::ttf_bytes(&name)
}
