//! Properties that set others: shorthands, and other names for one property.

use super::color::color;
use super::quantity::Units;
use super::term::{Term, terms};
use super::values::STRETCHES;
use crate::Color;

const VARIANTS: [&str; 3] = ["font-variant-caps", "font-variant-numeric", "font-variant-ligatures"];

/// The properties that `name` sets, if it stands for others.
pub(super) fn longhands(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "marker" => &["marker-start", "marker-mid", "marker-end"],
        "margin" => &["margin-top", "margin-right", "margin-bottom", "margin-left"],
        "padding" => &["padding-top", "padding-right", "padding-bottom", "padding-left"],
        "border" => &["border-width", "border-style", "border-color"],
        "white-space" => &["white-space-collapse", "text-wrap-mode"],
        "font-variant" => &VARIANTS,
        "font" => &[
            "font-style",
            "font-variant-caps",
            "font-weight",
            "font-stretch",
            "font-size",
            "line-height",
            "font-family",
            "font-variant-numeric",
            "font-variant-ligatures",
            "font-feature-settings",
            "font-kerning",
        ],
        "background" => &["background-color"],
        "text-decoration" => &["text-decoration", "text-decoration-color"],
        "text-decoration-line" => &["text-decoration"],
        "text-wrap" => &["text-wrap-mode"],
        "word-wrap" => &["overflow-wrap"],
        "font-width" => &["font-stretch"],
        "mask-image" | "-webkit-mask" | "-webkit-mask-image" => &["mask"],
        "animation" | "-webkit-animation" | "-webkit-animation-name" => &["animation-name"],
        "-webkit-transform" => &["transform"],
        "-webkit-transform-origin" => &["transform-origin"],
        "-webkit-filter" => &["filter"],
        "-webkit-clip-path" => &["clip-path"],
        "-webkit-font-feature-settings" => &["font-feature-settings"],
        _ => return None,
    })
}

/// The value for each of the [`longhands`] of `name`.
pub(super) fn values(name: &str, value: &str, units: Units) -> Option<Vec<String>> {
    let (terms, count) = (terms(value)?, longhands(name)?.len());
    if matches!(&terms[..], [word] if word.is("inherit initial unset revert")) {
        return Some(vec![value.to_owned(); count]);
    }
    let is_color = |term: &Term| color(term, Color::BLACK, units).is_some();
    match name {
        "margin" | "padding" => {
            let order = [[0, 0, 0, 0], [0, 1, 0, 1], [0, 1, 2, 1], [0, 1, 2, 3]];
            Some(order.get(terms.len().checked_sub(1)?)?.iter().map(|&index| terms[index].to_string()).collect())
        }
        "border" => sorted(&terms, count, |term| match term {
            _ if is_color(term) => Some(2),
            Term::Word(_) if !term.is("thin medium thick") => Some(1),
            _ => Some(0),
        }),
        "background" => {
            let mut rest = terms.iter().filter(|term| !is_color(term));
            let is_plain = rest.all(|term| !matches!(term, Term::Call(..) | Term::Link(_) | Term::Hash(_)));
            let color = terms.iter().rfind(|term| is_color(term));
            is_plain.then(|| vec![color.map_or("initial".into(), Term::to_string)])
        }
        "text-decoration" if terms.iter().any(is_color) => sorted(&terms, count, |term| Some(is_color(term).into())),
        "text-decoration" => Some(vec![value.to_owned(), "initial".into()]),
        "white-space" => {
            let pair = match value.to_ascii_lowercase().as_str() {
                "normal" => ["collapse", "wrap"],
                "nowrap" => ["collapse", "nowrap"],
                "pre" => ["preserve", "nowrap"],
                "pre-wrap" => ["preserve", "wrap"],
                "pre-line" => ["preserve-breaks", "wrap"],
                _ => return sorted(&terms, count, |term| Some(term.is("wrap nowrap").into())),
            };
            Some(pair.map(String::from).into())
        }
        "font-variant" => sorted(&terms, count, |term| match term.to_string().to_ascii_lowercase() {
            word if word.ends_with("ligatures") || word.ends_with("contextual") || word == "none" => Some(2),
            word => Some((!word.ends_with("caps")).into()),
        }),
        "font" => font(&terms, count),
        _ => Some(vec![value.to_owned(); count]),
    }
}

/// Gives each term to the longhand that `index` names. The others have their initial values.
fn sorted(terms: &[Term], count: usize, index: impl Fn(&Term) -> Option<usize>) -> Option<Vec<String>> {
    let mut parts = vec![Vec::new(); count];
    for term in terms {
        parts[index(term)?].push(term);
    }
    Some(parts.into_iter().map(|part| if part.is_empty() { "initial".into() } else { Term::joined(part) }).collect())
}

fn font(terms: &[Term], count: usize) -> Option<Vec<String>> {
    let index = |term: &Term| match term {
        _ if term.is("italic oblique") => Some(0),
        _ if term.is("small-caps") => Some(1),
        _ if term.is("bold bolder lighter") => Some(2),
        Term::Number(_, unit) if unit.is_empty() => Some(2),
        _ => STRETCHES.iter().any(|(word, _)| term.is(word)).then_some(3),
    };
    // A bare number just before the family is the size.
    let bare_size = terms.iter().rposition(|term| matches!(term, Term::Number(..)));
    let size = terms.iter().position(|term| index(term).is_none())?;
    let size = bare_size.filter(|&bare| bare + 1 == size && is_family(&terms[size])).unwrap_or(size);
    let before: Vec<_> = terms[..size].iter().filter(|term| !term.is("normal")).cloned().collect();
    let mut values = sorted(&before, count, index)?;
    let family = match &terms[size + 1..] {
        [Term::Sign('/'), height, family @ ..] => {
            values[5] = height.to_string();
            family
        }
        family => family,
    };
    (values[4], values[6]) = (terms[size].to_string(), Term::joined(family));
    (!family.is_empty()).then_some(values)
}

fn is_family(term: &Term) -> bool {
    matches!(term, Term::Word(_) | Term::Text(_))
        && !term.is("xx-small x-small small medium large x-large xx-large xxx-large smaller larger")
}
