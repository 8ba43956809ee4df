//! The grammars of the supported properties. Each gives a value as usvg spells it, or `None` if it is not supported.

use kurbo::Size;
use svgtypes::{FilterValueListParser, LengthListParser, Paint};

use super::color::{color, hex};
use super::quantity::{Kind, Units};
use super::term::{Term, terms};
use super::transform;
use crate::Color;

/// The widths of fonts, in percent.
pub(super) const STRETCHES: [(&str, f64); 9] = [
    ("ultra-condensed", 50.0),
    ("extra-condensed", 62.5),
    ("condensed", 75.0),
    ("semi-condensed", 87.5),
    ("normal", 100.0),
    ("semi-expanded", 112.5),
    ("expanded", 125.0),
    ("extra-expanded", 150.0),
    ("ultra-expanded", 200.0),
];

/// Each piece of text looks its list of families up, so a longer one is not supported.
const LONGEST_FAMILIES: usize = 2_000;

/// Which size of the viewport a percentage is of.
#[derive(Clone, Copy, Debug)]
pub(super) enum Axis {
    Across,
    Down,
    Diagonal,
}

/// In a list of words, `old=new` accepts `old` and gives `new`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Grammar {
    Words(&'static str),
    /// Any number of these words.
    Several(&'static str),
    /// One of these words, which may follow `unsafe`.
    Unsafe(&'static str),
    /// A length, or one of these words.
    Length(Axis, &'static str),
    /// The same, but not negative.
    Size(Axis, &'static str),
    Number,
    Opacity,
    Color,
    Fill,
    Link,
    Dashes,
    Filter,
    Transform,
    Origin,
    PathData,
    FontFamily,
    FontSize,
    FontWeight,
    FontStretch,
    /// Tags of a font, each with a number.
    Settings,
    LineHeight,
    Decoration,
    Scheme,
    Any,
}

/// What a value may depend on. For the size and the colour of text, those are the parent's.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub units: Units<'a>,
    pub viewport: Size,
    pub color: Color,
    /// The weight of the parent's font.
    pub weight: f64,
    pub is_attribute: bool,
}

impl Grammar {
    pub fn read(self, name: &str, value: &str, context: &Context) -> Option<String> {
        if self.is_known_to_usvg(value, context.is_attribute) {
            return Some(value.to_owned());
        }
        let (terms, units) = (terms(value)?, context.units);
        match (self, &terms[..]) {
            (_, []) => None,
            (Self::Unsafe(words), [first, word]) if first.is("unsafe") => listed(word, words),
            (Self::Words(words) | Self::Unsafe(words), [word]) => listed(word, words),
            (Self::Several(words), _) => joined(terms.iter().map(|word| listed(word, words)), " "),
            (Self::Length(axis, words), [term]) => listed(term, words).or_else(|| context.length(term, axis)),
            (Self::Size(axis, words), [term]) => listed(term, words).or_else(|| context.size(term, axis)),
            (Self::Number, [term]) => units.quantity(term).filter(|it| it.1 == Kind::Number).map(|it| number(it.0)),
            (Self::Opacity, [term]) => units.ratio(term).map(number),
            (Self::Color, [term]) => context.paint(term).filter(|paint| paint != "none"),
            (Self::Fill, [link @ Term::Link(_), fallback]) => Some(format!("{link} {}", context.paint(fallback)?)),
            (Self::Fill | Self::Link, [link @ Term::Link(_)]) => Some(link.to_string()),
            (Self::Fill, [term]) => listed(term, "context-fill context-stroke").or_else(|| context.paint(term)),
            (Self::Link | Self::Dashes | Self::Filter | Self::PathData, [word @ Term::Word(_)]) => listed(word, "none"),
            (Self::Dashes, _) => {
                let lengths = terms.iter().filter(|term| **term != Term::Sign(','));
                joined(lengths.map(|term| context.size(term, Axis::Diagonal)), " ")
            }
            (Self::Filter, _) => joined(terms.iter().map(|term| context.filter(term)), " ")
                .filter(|list| self.is_known_to_usvg(list, false)),
            // These are worked out later, when the box that they refer to is known.
            (Self::Transform, _) => transform::list(name, &terms, units, Size::ZERO).map(|_| value.to_owned()),
            (Self::Origin, _) => transform::origin(&terms, units, Size::ZERO).map(|_| value.to_owned()),
            (Self::PathData, [Term::Call(function, arguments)]) if function == "path" => Term::name(arguments),
            (Self::FontFamily, _) if value.len() <= LONGEST_FAMILIES => {
                let mut names = Term::items(&terms).filter(|name| !name.is_empty());
                names.all(|name| Term::name(name).is_some()).then(|| value.to_owned())
            }
            (Self::FontSize, [term]) => context.font_size(term).map(number),
            (Self::FontWeight, [term]) => context.font_weight(term).map(number),
            (Self::FontStretch, [term]) => listed(term, "narrower=condensed wider=expanded").or_else(|| {
                let is_it =
                    |&(word, percent): &(&str, f64)| term.is(word) || units.ratio(term) == Some(percent / 100.0);
                STRETCHES.into_iter().find(is_it).map(|(word, _)| word.to_owned())
            }),
            (Self::Settings, [word]) if word.is("normal") => listed(word, "normal"),
            (Self::Settings, _) => joined(Term::items(&terms).map(|setting| context.setting(setting)), ","),
            (Self::LineHeight, [term]) => {
                listed(term, "normal").or_else(|| match units.of(units.font_size).quantity(term)? {
                    (times @ 0.0.., Kind::Number) => Some(number(times)),
                    (length @ 0.0.., Kind::Length) => Some(number(length) + "px"),
                    _ => None,
                })
            }
            (Self::Decoration, _) => {
                let lines = terms.iter().filter(|term| !term.is("solid auto"));
                joined(lines.map(|word| listed(word, "none underline overline line-through blink=none")), " ")
            }
            (Self::Scheme, _) => terms.iter().any(|word| word.is("normal light")).then(|| "normal".into()),
            _ => None,
        }
    }

    /// Whether usvg reads the value as it stands. In an attribute, it has its own way with some that are not valid.
    fn is_known_to_usvg(self, value: &str, is_attribute: bool) -> bool {
        let is_size = |length: svgtypes::Length| is_attribute || length.number >= 0.0;
        // It takes the bare numbers of `hsl(120 50 40)` for fractions.
        let is_misread =
            || value.get(..3).is_some_and(|it| it.eq_ignore_ascii_case("hsl")) && value.matches('%').count() < 2;
        match self {
            Self::Color | Self::Fill if is_misread() => false,
            Self::Length(..) => value.parse::<svgtypes::Length>().is_ok(),
            Self::Size(..) | Self::FontSize => value.parse().is_ok_and(is_size),
            Self::Number | Self::Opacity => value.parse::<svgtypes::Number>().is_ok(),
            Self::Color => value.parse::<svgtypes::Color>().is_ok(),
            Self::Fill => Paint::from_str(value).is_ok(),
            Self::Link => svgtypes::FuncIRI::from_str(value).is_ok(),
            Self::Dashes => !value.is_empty() && LengthListParser::from(value).all(|it| it.is_ok_and(is_size)),
            Self::Filter => !value.is_empty() && FilterValueListParser::from(value).all(|it| it.is_ok()),
            Self::Transform => value.parse::<svgtypes::Transform>().is_ok(),
            Self::Decoration | Self::Several(_) => is_attribute,
            Self::Any => true,
            _ => false,
        }
    }
}

impl Context<'_> {
    pub fn length(&self, term: &Term, axis: Axis) -> Option<String> {
        let Size { width, height } = self.viewport;
        let whole = match axis {
            Axis::Across => width,
            Axis::Down => height,
            Axis::Diagonal => f64::midpoint(width * width, height * height).sqrt(),
        };
        match term {
            Term::Number(_, unit) if unit == "%" => Some(term.to_string()),
            _ => self.units.of(whole).length(term).map(|length| number(length) + "px"),
        }
    }

    /// A length that is not negative. One that is worked out stops at zero.
    fn size(&self, term: &Term, axis: Axis) -> Option<String> {
        let length = self.length(term, axis)?;
        if length.starts_with('-') { matches!(term, Term::Call(..)).then(|| "0".into()) } else { Some(length) }
    }

    fn paint(&self, term: &Term) -> Option<String> {
        listed(term, "none currentColor").or_else(|| color(term, self.color, self.units).map(hex))
    }

    fn filter(&self, term: &Term) -> Option<String> {
        let Term::Call(name, arguments) = term else { return matches!(term, Term::Link(_)).then(|| term.to_string()) };
        let argument = |term: &Term| match self.units.quantity(term) {
            Some((length, Kind::Length)) => Some(number(length)),
            Some((degrees, Kind::Angle)) => Some(number(degrees) + "deg"),
            Some((_, Kind::Percentage)) if name == "blur" || name == "drop-shadow" => None,
            Some(_) => self.units.ratio(term).map(number),
            None => color(term, self.color, self.units).map(hex),
        };
        Some(format!("{name}({})", joined(arguments.iter().map(argument), " ")?))
    }

    fn font_size(&self, term: &Term) -> Option<f64> {
        const NAMED: [(&str, f64); 8] = [
            ("xx-small", 9.0),
            ("x-small", 10.0),
            ("small", 13.0),
            ("medium", 16.0),
            ("large", 18.0),
            ("x-large", 24.0),
            ("xx-large", 32.0),
            ("xxx-large", 48.0),
        ];
        let stepped = |steps: f64| self.units.font_size * libm::pow(1.2, steps);
        match NAMED.iter().position(|(word, _)| term.is(word)) {
            // resvg's suite has an attribute step up or down from the parent's size.
            Some(index) if self.is_attribute => Some(stepped(index as f64 - 3.0)),
            Some(index) => Some(NAMED[index].1),
            None if term.is("smaller larger") => Some(stepped(if term.is("larger") { 1.0 } else { -1.0 })),
            None => self.units.of(self.units.font_size).length(term).filter(|size| *size >= 0.0),
        }
    }

    fn font_weight(&self, term: &Term) -> Option<f64> {
        let (bolder, lighter) = match self.weight {
            ..350.0 => (400.0, self.weight.min(100.0)),
            ..550.0 => (700.0, 100.0),
            ..750.0 => (900.0, 400.0),
            _ => (self.weight.max(900.0), 700.0),
        };
        let named = [("normal", 400.0), ("bold", 700.0), ("bolder", bolder), ("lighter", lighter)];
        let named = named.into_iter().find(|(word, _)| term.is(word)).map(|(_, weight)| weight);
        named.or_else(|| self.units.ratio(term).filter(|weight| (1.0..=1000.0).contains(weight)))
    }

    /// One tag and its number, as `"wght" 500`.
    fn setting(&self, terms: &[Term]) -> Option<String> {
        let (Term::Text(tag), rest) = terms.split_first()? else { return None };
        let value = match rest {
            [] => 1.0,
            [word] if word.is("on off") => word.is("on").into(),
            [value] => self.units.ratio(value)?,
            _ => return None,
        };
        let is_tag = tag.len() == 4 && tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ');
        is_tag.then(|| format!("\"{tag}\" {}", number(value)))
    }
}

/// The word of the `list` that `term` is.
fn listed(term: &Term, list: &str) -> Option<String> {
    let mut pairs = list.split_ascii_whitespace().map(|word| word.split_once('=').unwrap_or((word, word)));
    pairs.find(|(old, _)| term.is(old)).map(|(_, new)| new.to_owned())
}

fn joined(parts: impl Iterator<Item = Option<String>>, separator: &str) -> Option<String> {
    Some(parts.collect::<Option<Vec<_>>>()?.join(separator))
}

fn number(number: f64) -> String {
    (number as f32).to_string()
}
