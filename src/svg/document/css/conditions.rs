//! Whether `@media` and `@supports` hold. `None` means that it cannot be told.
//!
//! The medium is a light screen as large as the page, with a mouse.

use super::properties;
use super::quantity::Units;
use super::term::{Term, terms};

pub(super) fn media(queries: &str, units: Units) -> Option<bool> {
    let terms = terms(queries)?;
    if terms.is_empty() {
        return Some(true);
    }
    let test = |terms: &[Term]| feature(terms, units);
    let query = |query: &[Term]| match query {
        [not, rest @ ..] if not.is("not") => condition(rest, &test).map(|holds| !holds),
        [only, rest @ ..] if only.is("only") => condition(rest, &test),
        _ => condition(query, &test),
    };
    combined(Term::items(&terms).map(query), true)
}

pub(super) fn supports(text: &str, units: Units) -> Option<bool> {
    // What is not supported here may well be in a browser.
    let test = |terms: &[Term]| match terms {
        [Term::Word(name), Term::Sign(':'), value @ ..] => {
            properties::accepts(&name.to_ascii_lowercase(), &Term::joined(value), units).then_some(true)
        }
        _ => None,
    };
    condition(&terms(text)?, &test)
}

/// Tests in brackets, joined by `not`, `and` or `or`.
fn condition(terms: &[Term], test: &dyn Fn(&[Term]) -> Option<bool>) -> Option<bool> {
    let operand = |term: &Term| match term {
        Term::Call(name, inner) if name.is_empty() => match inner.first()? {
            Term::Call(name, _) if name.is_empty() => condition(inner, test),
            first if first.is("not") => condition(inner, test),
            _ => test(inner),
        },
        Term::Word(_) => Some(term.is("all screen")),
        _ => None,
    };
    let is_joined_by = |word| terms.len() % 2 == 1 && terms.iter().skip(1).step_by(2).all(|term| term.is(word));
    match terms {
        [not, only] if not.is("not") => operand(only).map(|holds| !holds),
        _ if is_joined_by("and") => combined(terms.iter().step_by(2).map(operand), false),
        _ if is_joined_by("or") => combined(terms.iter().step_by(2).map(operand), true),
        _ => None,
    }
}

/// `decisive` if any of the answers is. Otherwise they all have to be known.
fn combined(answers: impl Iterator<Item = Option<bool>>, decisive: bool) -> Option<bool> {
    let answers: Vec<_> = answers.collect();
    if answers.contains(&Some(decisive)) { Some(decisive) } else { (!answers.contains(&None)).then_some(!decisive) }
}

fn feature(terms: &[Term], units: Units) -> Option<bool> {
    let size = |name: &str| match name {
        "width" => Some(units.page.width),
        "height" => Some(units.page.height),
        "aspect-ratio" => Some(units.page.width / units.page.height),
        _ => None,
    };
    let value = |terms: &[Term]| match terms {
        [Term::Word(name)] => size(&name.to_ascii_lowercase()),
        [above, Term::Sign('/'), below] => Some(units.ratio(above)? / units.ratio(below)?),
        [length] => units.length(length),
        _ => None,
    };
    match terms {
        [Term::Word(name)] => Some(!setting(&name.to_ascii_lowercase(), units)?.starts_with("no")),
        [Term::Word(name), Term::Sign(':'), wanted @ ..] => match name.to_ascii_lowercase().as_str() {
            name if name.starts_with("min-") => Some(size(&name[4..])? >= value(wanted)?),
            name if name.starts_with("max-") => Some(size(&name[4..])? <= value(wanted)?),
            name if size(name).is_some() => Some(size(name)? == value(wanted)?),
            name => Some(wanted.first()?.is(setting(name, units)?)),
        },
        // A range, such as `400px <= width < 600px`.
        _ => {
            let is_sign = |term: &Term| matches!(term, Term::Sign('<' | '>' | '='));
            let parts: Vec<_> = terms.chunk_by(|a, b| is_sign(a) == is_sign(b)).collect();
            let compare = |step: &[&[Term]]| {
                let sign = match value(step[0])?.partial_cmp(&value(step[2])?)? {
                    std::cmp::Ordering::Less => '<',
                    std::cmp::Ordering::Equal => '=',
                    std::cmp::Ordering::Greater => '>',
                };
                Some(step[1].contains(&Term::Sign(sign)))
            };
            combined(parts.windows(3).step_by(2).map(compare), false).filter(|_| parts.len() >= 3)
        }
    }
}

fn setting(name: &str, units: Units) -> Option<&'static str> {
    Some(match name {
        "orientation" if units.page.width > units.page.height => "landscape",
        "orientation" => "portrait",
        "prefers-color-scheme" => "light",
        "prefers-contrast" | "prefers-reduced-motion" | "prefers-reduced-transparency" => "no-preference",
        "forced-colors" | "inverted-colors" | "monochrome" => "none",
        "hover" | "any-hover" => "hover",
        "pointer" | "any-pointer" => "fine",
        "color-gamut" => "srgb",
        _ => return None,
    })
}
