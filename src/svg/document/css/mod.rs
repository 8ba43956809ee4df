//! CSS, from the text of a style sheet to the style of each element.
//!
//! `syntax` reads rules and declarations. `cascade` finds those of an element, with `selector` and `conditions`.
//! `style` then takes the strongest that can be used: `variables` and `shorthands` are expanded, and the grammar that
//! `properties` gives each name puts its value in terms that usvg knows. Whatever is not listed there is a loss.

mod cascade;
mod color;
mod conditions;
mod properties;
mod quantity;
mod selector;
mod shorthands;
mod style;
mod syntax;
mod term;
mod transform;
mod values;
mod variables;

pub(super) use cascade::{Sheet, sheets};
pub(super) use properties::{Role, is_presentation_attribute};
pub(super) use style::{DEFAULT_FONT_SIZE, Loss, Style, Styler, Subject};
pub(super) use syntax::{Declaration, declarations};
pub(super) use term::{Term, terms};
pub(super) use transform::svg_transform;
pub(super) use variables::Scope;

/// What each `url(…)` in a value names.
pub(super) fn urls(value: &str) -> impl Iterator<Item = &str> {
    value.split("url(").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim().trim_matches(['"', '\''])))
}

/// Whether `word` is in a `list` of words with spaces between them.
pub(super) fn is_one_of(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Whether a character is white space that may be collapsed. A no-break space is not.
pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}
